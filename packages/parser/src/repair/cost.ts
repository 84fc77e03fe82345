// Costs are in slips: one token missing or too many is about 1.
import { EOF, type TokenKind, UNKNOWN } from "#syntax";
import type { Grammar } from "../engine/grammar.js";
import * as Role from "../engine/role.js";
import type { Habits } from "./habits.js";
import { type Edit, lineStartOf, MID_LINE, type NearToken, type Window } from "./window.js";

const FIRST_INSERTION = 1;
/** A line cut short loses several tokens in one slip. */
const FURTHER_INSERTION = 0.2;
const FURTHER_INSERTION_AT_END = 0.05;
/** An opener that is made up only to be closed at once. */
const EMPTY_PAIR = 0.3;
/** More than inserting, which keeps all that was written. */
const DELETION = 1.25;
/** No likelier than a lost opener: the layout decides between the two. */
const STRAY_CLOSER = 1;
/** An opener at the end of a line is seldom a stray one. */
const OPENER_OF_BODY = 0.4;
/** Nor is a closer that stands to the left of the line above. */
const CLOSER_OF_BODY = 0.7;
const DOUBLED = 0.85;
const UNKNOWN_DELETION = 0.3;
/** What the parser took is more likely unfinished than wrong, and its node is worth keeping. */
const TAKEN_TOKEN = 0.1;
const REPLACEMENT_DISCOUNT = 0.3;
/** One closer for another, or `==` for `=`. */
const MIX_UP = 1.1;
const PER_TOKEN_OF_DISTANCE = 0.01;
const MAX_DISTANCE = 8;
const PER_NAT = 0.08;
const MAX_SWAY = 0.6;

/** How unlikely it is that the writer made the slip that `edit` undoes. */
export function costOf(grammar: Grammar, window: Window, habits: Habits, edit: Edit): number {
  const distance = Math.min(MAX_DISTANCE, Math.max(0, window.error - edit.from));
  const sway = PER_NAT * habits.surpriseOf(edit, window.tokens);
  return (
    costOfTokens(grammar, window, edit) +
    PER_TOKEN_OF_DISTANCE * distance +
    Math.max(-MAX_SWAY, Math.min(MAX_SWAY, sway))
  );
}

function costOfTokens(grammar: Grammar, { tokens, error }: Window, { from, to, insert }: Edit) {
  const { roles } = grammar;
  const first = tokens[from]!;
  const further = first.kind === EOF ? FURTHER_INSERTION_AT_END : FURTHER_INSERTION;
  let cost = insert.length > 0 ? FIRST_INSERTION + further * (insert.length - 1) : 0;
  if (to === from) {
    const isClosedAtOnce = roles[first.kind] === Role.Closer && first.indent === MID_LINE;
    const opens = insert.some((kind) => grammar.closers[kind] === first.kind);
    return isClosedAtOnce && opens ? cost + EMPTY_PAIR : cost;
  }
  if (to === from + 1 && insert.length === 1 && areAlike(grammar, first.kind, insert[0]!)) {
    return MIX_UP;
  }
  if (to === from + 1 && insert.length === 0) {
    const isCloser = roles[first.kind] === Role.Closer;
    if (isCloser && endsBody(tokens, from)) cost += CLOSER_OF_BODY;
    if (isCloser && from === error) return cost + STRAY_CLOSER;
    const isDoubled = first.kind === tokens[from - 1]?.kind && first.indent === MID_LINE;
    if (isDoubled && from === error && grammar.kinds[first.kind]!.literal) return DOUBLED;
  }
  for (let at = from; at < to; at++) {
    cost += tokens[at]!.kind === UNKNOWN ? UNKNOWN_DELETION : DELETION;
    const opensBody =
      roles[tokens[at]!.kind] === Role.Opener && tokens[at + 1]?.indent !== MID_LINE;
    if (opensBody) cost += OPENER_OF_BODY;
  }
  return cost + (from < error ? TAKEN_TOKEN : 0) - (insert.length > 0 ? REPLACEMENT_DISCOUNT : 0);
}

function endsBody(tokens: readonly NearToken[], at: number): boolean {
  const { indent } = tokens[at]!;
  return at > 0 && indent !== MID_LINE && tokens[lineStartOf(tokens, at - 1)]!.indent > indent + 1;
}

function areAlike({ roles, kinds }: Grammar, written: TokenKind, meant: TokenKind): boolean {
  if (roles[written] === Role.Closer) return roles[meant] === Role.Closer;
  const { literal, isKeyword } = kinds[written]!;
  const other = kinds[meant]!.literal;
  if (literal === undefined || other === undefined || isKeyword) return false;
  return literal.includes(other) || other.includes(literal);
}
