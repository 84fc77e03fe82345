import { type TokenKind, UNKNOWN } from "#syntax";
import { ANY, type Failure } from "../engine/failure.js";
import type { Grammar } from "../engine/grammar.js";
import * as Role from "../engine/role.js";
import type { Habits } from "./habits.js";

/** A kind that may be missing. Higher merit is likelier. */
export interface Suggestion {
  readonly kind: TokenKind;
  readonly merit: number;
}

// Merits: the first four are for how the grammar asked for a kind, and the others are added.
const REQUIRED = 4;
const CLOSES_BRACKET = 3;
const TESTED = 2;
const IN_TESTED_SET = 1.5;
/** Finishing a line needs names and values more than keywords and operators. */
const IS_VALUE = 0.75;
const USUAL_NEIGHBOUR = 1.5;

/** Ranks the kinds that could go in at a failure, by what the grammar tested and the text's habits. */
export function suggest(
  { program, roles, closers }: Grammar,
  habits: Habits,
  { tests, required, bracket }: Failure,
  previous: TokenKind | undefined,
  next: TokenKind,
): Suggestion[] {
  const merits = new Map<number, number>();
  const offer = (kind: number, merit: number) =>
    merits.set(kind, Math.max(merit, merits.get(kind) ?? 0));
  // A `switch` on the current kind, like a test in words, does not say what it wanted.
  if (tests.length === 0 || tests.some((test) => test === ANY || typeof test === "string")) {
    for (const { kind } of program.tokens) offer(kind, 0);
  }
  for (const test of tests) {
    if (typeof test === "number") offer(test, TESTED);
    else if (typeof test === "object" && !("folds" in test)) {
      for (const kind of test) offer(kind, IN_TESTED_SET);
    }
  }
  if (required !== undefined) offer(required, REQUIRED);
  const closer = bracket && closers[bracket.kind]!;
  if (closer !== undefined && merits.has(closer)) offer(closer, CLOSES_BRACKET);

  const suggestions: Suggestion[] = [];
  for (const [kind, tested] of merits) {
    const info = program.tokens[kind];
    if (!info || kind <= UNKNOWN || info.isTrivia) continue;
    if (roles[kind] === Role.Closer && kind !== closer && kind !== required) continue;
    let merit = tested;
    if (info.literal === undefined) merit += IS_VALUE;
    if (previous !== undefined && habits.has(previous, kind)) merit += USUAL_NEIGHBOUR;
    if (habits.has(kind, next)) merit += USUAL_NEIGHBOUR;
    suggestions.push({ kind: kind as TokenKind, merit });
  }
  return suggestions.sort((left, right) => right.merit - left.merit || left.kind - right.kind);
}
