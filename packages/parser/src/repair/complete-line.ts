import type { TokenKind } from "#syntax";
import { Role } from "../engine/grammar.js";
import type { Search } from "./search.js";
import { suggest } from "./suggest.js";
import type { Trial } from "./trials.js";
import { lineStartOf, MID_LINE } from "./window.js";

interface Step {
  readonly insert: readonly TokenKind[];
  /** How unpromising the way here was. */
  readonly effort: number;
}

const MAX_STEPS = 90;
const MAX_STEPS_MID_LINE = 24;
const MAX_LENGTH = 10;
const BRANCHES = 7;
const EFFORT_OF_STEP = 0.25;
const EFFORT_OF_LOST_MERIT = 0.3;
const EFFORT_OF_OPENER = 1;
const CHEAPEST_COMPLETION = 1;

/**
 * Tries to finish a line that was cut short, by a best-first search over what the grammar says it
 * wants next. Ways that leave the parser in the same state are followed only once.
 */
export function completeLine(
  { grammar, window, habits, trials, judge }: Search,
  site: number,
): void {
  const { tokens } = window;
  const { start, kind: next, indent } = tokens[site]!;
  // A deeper line below means that the lost text opened a block.
  const opensBlock = site > 0 && indent > tokens[lineStartOf(tokens, site - 1, Infinity)]!.indent;
  const states = new Set<string>();
  const queue: Step[] = [{ insert: [], effort: 0 }];

  let steps = indent === MID_LINE ? MAX_STEPS_MID_LINE : MAX_STEPS;
  for (; steps > 0 && queue.length > 0 && judge.couldBeBeatenAt(CHEAPEST_COMPLETION); steps--) {
    const { insert, effort } = queue.sort((left, right) => right.effort - left.effort).pop()!;
    const edit = { from: site, to: site, insert };
    if (insert.length > 1 && !judge.couldBeBeatenAt(judge.costOf(edit) - 0.25)) continue;
    let trial = insert.length > 0 ? judge.try(edit) : undefined;
    if ((trial && trial.untaken > 0) || insert.length === MAX_LENGTH) continue;
    if (trial?.reach !== start) trial = trials.probe(start, insert);
    if (!trial?.failure || states.has(signature(trial))) continue;
    states.add(signature(trial));

    const ranked = suggest(
      grammar,
      habits,
      trial.failure,
      insert.at(-1) ?? tokens[site - 1]?.kind,
      next,
    );
    for (const [rank, { kind, merit }] of ranked.entries()) {
      const role = grammar.roles[kind];
      if (rank >= BRANCHES && role === Role.Plain) continue;
      let added = EFFORT_OF_STEP + EFFORT_OF_LOST_MERIT * (ranked[0]!.merit - merit);
      if (role === Role.Opener && rank > 0)
        added = opensBlock ? added / 2 : added + EFFORT_OF_OPENER;
      queue.push({ insert: [...insert, kind], effort: effort + added });
    }
  }
}

/** Tells parser states apart well enough: by how deep they are and by what they test. */
function signature({ failure, depth }: Trial): string {
  const { tests, bracket, message } = failure!;
  const names = tests.map((test) => (typeof test === "object" ? "set" : test));
  return `${depth} ${bracket?.depth} ${bracket?.kind} ${message} ${names.join()}`;
}
