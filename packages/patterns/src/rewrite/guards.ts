import type { Guard } from "./fill.js";
import type { Faults } from "./verify.js";

/** How a replacement fared in a parse. */
export interface Verdict extends Faults {
  /** The first syntax error that it is blamed for. */
  readonly error: string | undefined;
}

/** Proposes sets of guards, is told how each fared, and returns the least that works, if any does. */
export type GuardSearch = Generator<ReadonlySet<Guard>, ReadonlySet<Guard> | undefined, Verdict>;

/** The ways to set a whole replacement off, the plainest first. */
const OUTER: readonly (readonly Guard[])[] = [
  [],
  ["whole"],
  ["before"],
  ["after"],
  ["before", "whole"],
  ["before", "after"],
];

/** Whether a replacement parses as it was meant to. */
export function isSound({ broken, isLoose, error }: Verdict): boolean {
  return broken.length === 0 && !isLoose && error === undefined;
}

/** Adds guards until a replacement is sound, and then takes away each that it can do without. */
export function* searchGuards(
  groupable: readonly number[],
  mayFollowSemicolon: boolean,
): GuardSearch {
  for (const outer of OUTER) {
    if (outer.includes("before") && !mayFollowSemicolon) continue;
    let guards = new Set<Guard>(outer);
    let verdict = yield guards;
    while (!isSound(verdict)) {
      // The tree around an error is a guess, and so is no guide to which capture caused it.
      const blamed = verdict.error ? groupable : verdict.broken.flatMap((it) => it.guard ?? []);
      const more = new Set([...guards, ...blamed]);
      if (more.size === guards.size) break;
      verdict = yield (guards = more);
    }
    if (!isSound(verdict) && verdict.error && groupable.length > 1) {
      // Some holes take no parentheses, as the name in `$A.$B`.
      for (const one of groupable) {
        if (isSound((verdict = yield (guards = new Set([...outer, one]))))) break;
      }
    }
    if (isSound(verdict)) return yield* refine(guards, verdict);
  }
  return undefined;
}

function* refine(guards: Set<Guard>, verdict: Verdict): GuardSearch {
  const canSpare = [...guards].filter((it) => typeof it === "number" && guards.size > 1);
  for (const spared of canSpare) {
    const fewer = new Set([...guards].filter((it) => it !== spared));
    const outcome = yield fewer;
    if (isSound(outcome)) [guards, verdict] = [fewer, outcome];
  }
  // A capture of a new kind is right where no parentheses fit, as on the left of an assignment.
  for (const { guard } of verdict.recast) {
    if (guard === undefined || guards.has(guard)) continue;
    const more = new Set([...guards, guard]);
    if (isSound(yield more)) guards = more;
  }
  return guards;
}
