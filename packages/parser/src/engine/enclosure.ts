import type { Rule } from "../parser.js";
import type { Mutable } from "./engine.js";

/** Runs a rule to which the closer of the innermost bracket looks like the end of the text. */
export function runEnclosed<Result>(p: Mutable, rule: Rule<Result>): Result {
  const { enclosure, enclosureSightings, spoils } = p;
  enclose(p, p.brackets!.depth);
  const result = rule(p);
  p.spoils = Math.max(spoils, p.spoils - (p.enclosureSightings - enclosureSightings));
  p.enclosureSightings = enclosureSightings;
  enclose(p, enclosure);
  return result;
}

function enclose(p: Mutable, depth: number): void {
  p.enclosure = depth;
  p.watch = 0;
  p.showCurrent();
}
