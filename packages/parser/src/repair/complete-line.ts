import type { TokenKind } from "#syntax";
import * as Role from "../engine/role.js";
import { BracketGoal } from "./bracket-goal.js";
import type { Search } from "./search.js";
import { suggest } from "./suggest.js";
import type { Trial } from "./trials.js";
import { MID_LINE, repairFor } from "./window.js";

interface Step {
  readonly insert: readonly TokenKind[];
  /** The parser's state before the last of them. */
  readonly from: string;
  /** How unpromising the way here was. */
  readonly effort: number;
  /** The effort, and a guess at what the brackets will still take. */
  readonly estimate: number;
}

const MAX_STEPS = 160;
const MAX_STEPS_MID_LINE = 24;
const MAX_STEPS_AGAINST_PLAIN_ANSWER = 12;
const MAX_LENGTH = 12;
const BRANCHES = 9;
const EFFORT_OF_STEP = 0.25;
const EFFORT_OF_LOST_MERIT = 0.2;
const EFFORT_OF_BRACKET = 0.9;
const CHEAPEST_COMPLETION = 0.8;
const HABITS_LEEWAY = 0.5;

/**
 * Tries to finish a line that was cut short, by a best-first search over what the grammar says it
 * wants next, towards the brackets that the lines below need. A step from one parser state to
 * another is followed only once, whichever token makes it. The tokens from `cut` to `site` go.
 */
export function completeLine(
  { grammar, window, habits, trials, judge }: Search,
  site: number,
  cut = site,
): void {
  const { tokens } = window;
  const { start, kind: next, indent } = tokens[site]!;
  const goal = new BracketGoal(grammar, tokens, site);
  const moves = new Set<string>();
  const queue: Step[] = [{ insert: [], from: "", effort: 0, estimate: 0 }];

  let steps = indent === MID_LINE ? MAX_STEPS_MID_LINE : MAX_STEPS;
  const least = cut < site ? Infinity : CHEAPEST_COMPLETION;
  for (; steps > 0 && queue.length > 0 && judge.couldBeBeatenAt(least); steps--) {
    if (judge.hasPlainAnswer) steps = Math.min(steps, MAX_STEPS_AGAINST_PLAIN_ANSWER);
    const { insert, from, effort } = takeBest(queue);
    const edit = { from: cut, to: site, insert };
    if (insert.length > 1 && !judge.couldBeBeatenAt(judge.costOf(edit) - HABITS_LEEWAY)) continue;
    let trial = insert.length > 0 || cut < site ? judge.try(edit) : undefined;
    if ((trial && trial.untaken > 0) || insert.length === MAX_LENGTH) continue;
    if (trial?.reach !== start) trial = trials.probe(repairFor(window, edit), start);
    if (!trial?.failure) continue;
    const state = signature(trial);
    if (moves.has(`${from}>${state}`)) continue;
    moves.add(`${from}>${state}`);

    const { failure } = trial;
    const ranked = suggest(grammar, habits, failure, insert.at(-1) ?? tokens[cut - 1]?.kind, next);
    const distance = goal.distanceFrom(failure.bracket);
    for (const [rank, { kind, merit }] of ranked.entries()) {
      if (rank >= BRANCHES && grammar.roles[kind] === Role.Plain) continue;
      const left = goal.distanceFrom(failure.bracket, kind);
      const spent = effort + EFFORT_OF_STEP + EFFORT_OF_LOST_MERIT * (ranked[0]!.merit - merit);
      // A bracket that the grammar insists on, as after `if`, is no detour.
      const isForced = rank === 0 && kind === failure.required;
      const estimate = spent + EFFORT_OF_BRACKET * (isForced ? Math.min(left, distance) - 1 : left);
      queue.push({ insert: [...insert, kind], from: state, effort: spent, estimate });
    }
  }
}

function takeBest(queue: Step[]): Step {
  let best = 0;
  for (let index = 1; index < queue.length; index++) {
    if (queue[index]!.estimate < queue[best]!.estimate) best = index;
  }
  return queue.splice(best, 1)[0]!;
}

/** Tells parser states apart well enough: by how deep they are and by what they test. */
function signature({ failure, depth }: Trial): string {
  const { tests, bracket, message } = failure!;
  const names = tests.map((test) => (typeof test === "object" ? "set" : test));
  return `${depth} ${bracket?.depth} ${bracket?.kind} ${message} ${names.join()}`;
}
