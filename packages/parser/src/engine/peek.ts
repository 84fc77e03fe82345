import type { LexerState } from "#lexer";
import { EOF, type TokenKind } from "#syntax";
import type { Mutable } from "./engine.js";
import { rewind, save } from "./speculation.js";

/** How far the last long peek got, so that peeking one further each time stays linear. */
export interface Peek {
  readonly fromEnd: number;
  readonly fromState: LexerState;
  readonly distance: number;
  readonly kind: TokenKind;
  readonly start: number;
  readonly end: number;
  readonly state: LexerState;
}

const LONG_PEEK = 3;

/** The kind of the token `distance` places ahead. Tokens are lexed again when they are reached. */
export function peek(p: Mutable, distance: number): TokenKind {
  if (p.kind === EOF) return EOF;
  if (p.pending > 0) return peekByConsuming(p, distance);
  const { scanner, tape, lastPeek } = p;
  const { start, end, state, flagged } = scanner;
  const { leafCount } = tape;
  let kind: TokenKind = p.kind;
  let taken = 0;
  if (lastPeek?.fromEnd === end && lastPeek.fromState === state && lastPeek.distance <= distance) {
    ({
      distance: taken,
      kind,
      start: scanner.start,
      end: scanner.end,
      state: scanner.state,
    } = lastPeek);
    tape.pushToken(kind, scanner.end);
  }
  for (; taken < distance && kind !== EOF; taken++) kind = scanner.next(tape);
  if (distance >= LONG_PEEK) {
    const reached = { start: scanner.start, end: scanner.end, state: scanner.state };
    p.lastPeek = { fromEnd: end, fromState: state, distance, kind, ...reached };
  }
  const mayDiffer =
    scanner.start >= p.watch && (p.enclosure > 0 || p.fence || p.session.plan.at(p.repairCount));
  scanner.extendReach(0);
  scanner.start = start;
  scanner.end = end;
  scanner.state = state;
  scanner.flagged = flagged;
  tape.backUpTo(leafCount, tape.kindOf(leafCount - 1), end);
  return mayDiffer ? peekByConsuming(p, distance) : kind;
}

/** Sees repairs, fences and enclosures just as the parser will. */
function peekByConsuming(p: Mutable, distance: number): TokenKind {
  const saved = save(p);
  for (; distance > 0 && p.kind !== EOF; distance--) p.bump();
  const { kind } = p;
  rewind(p, saved);
  return kind;
}
