import { indentationAt, lastLineStart, type LexerState, TokenStream } from "#lexer";
import { type Chunk, EOF, placeRoot, type TextRange, type TokenKind } from "#syntax";
import type { Failure } from "../engine/failure.js";
import { firstFrom, NEVER, type Repair } from "../engine/plan.js";
import type { Session } from "../engine/session.js";

/** A significant token near an error. */
export interface NearToken extends TextRange {
  readonly kind: TokenKind;
  /** Its line's indentation if it is the first on the line, or else `MID_LINE`. */
  readonly indent: number;
  readonly isMadeUp: boolean;
}

/** The indentation of a token that does not start a line. */
export const MID_LINE = -1;

/** A trial that gets this far past the error has succeeded. */
export const HORIZON = 8192;

/** How far around an error the text's habits are read. */
export const NEAR = 2048;

const MAX_TOKENS = 200_000;
const MAX_LINE = 64;
const MAX_GAP = 256;
const REST_OF_LINE = /.{0,256}[\r\n]+/y;

/** Where a pass halted, and all that it had built by then. */
export interface Scene {
  readonly session: Session;
  readonly failure: Failure;
  /** The lexer's state after the token in the way. */
  readonly state: LexerState;
  readonly tree: Chunk;
  readonly repairs: readonly Repair[];
  /** How much text a trial must parse again to get to the error. */
  readonly replayLength: number;
}

/** The tokens around an error. */
export interface Window {
  readonly tokens: readonly NearToken[];
  /** The index of the token in the way. */
  readonly error: number;
  /** Whether the error's line ends in a faulty token, as it does after a stray quote. */
  readonly isLineGarbled: boolean;
}

/** A change to a window: `insert` in place of the tokens from `from` up to `to`. */
export interface Edit {
  readonly from: number;
  readonly to: number;
  readonly insert: readonly TokenKind[];
}

/** Reads the tokens close to an error. */
export function readNear(scene: Scene): Window {
  return readWindow(scene, { start: scene.failure.start - NEAR, end: scene.failure.end + NEAR });
}

/** Reads the tokens in a range: before the error as the parser saw them, after it as the lexer does. */
export function readWindow(
  { session, failure, state, tree, repairs }: Scene,
  range: TextRange,
): Window {
  const { text, grammar, start: textStart } = session;
  const tokens: NearToken[] = [];
  let previousEnd = -1;
  let lineIndent = MID_LINE;
  let nextRepair = firstFrom(repairs, range.start);
  const add = (kind: TokenKind, start: number, end: number) => {
    for (; nextRepair < repairs.length && repairs[nextRepair]!.start <= start; nextRepair++) {
      const { insert, start: at } = repairs[nextRepair]!;
      tokens.push(...madeUp(insert, at));
    }
    let line = lastLineStart(text, previousEnd < 0 ? Math.max(0, range.start) : previousEnd, start);
    if (line < 0 && previousEnd < 0 && range.start <= textStart) line = textStart;
    const indent = kind === EOF ? 0 : line < 0 ? MID_LINE : indentationAt(text, line);
    tokens.push({ kind, start, end, indent, isMadeUp: false });
    previousEnd = end;
    if (indent !== MID_LINE) lineIndent = indent;
  };

  const cursor = placeRoot({ text, kinds: grammar.kinds }, tree, textStart).cursor();
  const near = failure.start - HORIZON;
  for (let from = range.start, more = cursor.skipTo(from); more; more &&= cursor.skipTo(from)) {
    const { kind, start, end } = cursor;
    const { isToken, isTrivia } = grammar.kinds[kind]!;
    if (isToken && !isTrivia) add(kind as TokenKind, start, end);
    const isFar = end < near && !isToken && previousEnd >= 0;
    if (isFar && end + MAX_GAP < (repairs[nextRepair]?.start ?? NEVER)) {
      if (isInStep(text, previousEnd, cursor, lineIndent)) previousEnd = from = end;
    }
    if (end < near && tokens.length > MAX_TOKENS) {
      tokens.length = 0;
      previousEnd = from = near;
      nextRepair = firstFrom(repairs, from);
    }
    more = kind === grammar.error || from === end ? cursor.skip() : cursor.next();
  }
  add(failure.kind, failure.start, failure.end);
  const error = tokens.length - 1;

  const stream = new TokenStream(grammar.program, text, session.foreign);
  stream.seek(failure.end, state);
  let isOnLine = true;
  let isLineGarbled = false;
  for (let { kind } = failure; kind !== EOF && previousEnd < range.end;) {
    kind = stream.next();
    const { start, end, flagged } = stream.scanner;
    add(kind, start, end);
    isOnLine &&= tokens.at(-1)!.indent === MID_LINE;
    if (isOnLine) isLineGarbled = flagged?.start === start;
  }
  stream.close();
  return { tokens, error, isLineGarbled };
}

/**
 * Whether a node starts a line, and the lines before and after it are indented alike. It then hides
 * no lost bracket, so far from the error it need not be read.
 */
function isInStep(text: string, previousEnd: number, { start, end }: TextRange, indent: number) {
  const line = lastLineStart(text, previousEnd, start);
  if (line < 0 || indentationAt(text, line) !== indent) return false;
  REST_OF_LINE.lastIndex = end;
  return REST_OF_LINE.test(text) && indentationAt(text, REST_OF_LINE.lastIndex) === indent;
}

/** The repair that makes an edit, if one can. Tokens without text can be neither split nor removed. */
export function repairFor({ tokens }: Window, { from, to, insert }: Edit): Repair | undefined {
  const first = tokens[from];
  if (!first || first.isMadeUp || to > tokens.length) return undefined;
  const { start } = first;
  if (to > from) {
    const hasText = tokens.slice(from, to).every((it) => it.isMadeUp || it.end > it.start);
    return hasText ? { start, end: tokens[to - 1]!.end, insert } : undefined;
  }
  const precedesEmpty = first.end === start && first.kind !== EOF;
  if (precedesEmpty && tokens[from - 1]?.start === start) return undefined;
  return { start, end: start, insert, precedesEmpty };
}

/** The tokens as they would be after an edit. What is inserted belongs to the end of the line before. */
export function applyEdit(tokens: readonly NearToken[], { from, to, insert }: Edit): NearToken[] {
  const { start } = tokens[from]!;
  const made = madeUp(insert, start);
  const next = tokens[to];
  const lostIndent = tokens.slice(from, to).findLast(({ indent }) => indent !== MID_LINE)?.indent;
  if (lostIndent === undefined || next?.indent !== MID_LINE)
    return tokens.toSpliced(from, to - from, ...made);
  return tokens.toSpliced(from, to - from + 1, ...made, { ...next, indent: lostIndent });
}

function madeUp(kinds: readonly TokenKind[], start: number): NearToken[] {
  return kinds.map((kind) => ({ kind, start, end: start, indent: MID_LINE, isMadeUp: true }));
}

/** The index of the first token on the line of the one at `index`, looking back at most `limit`. */
export function lineStartOf(tokens: readonly NearToken[], index: number, limit = MAX_LINE): number {
  const earliest = Math.max(0, index - limit);
  while (index > earliest && tokens[index]!.indent === MID_LINE) index--;
  return index;
}

/** The index of the first token on the line after the one at `index`, looking at most `limit` ahead. */
export function nextLineOf(tokens: readonly NearToken[], index: number, limit = MAX_LINE): number {
  const latest = Math.min(tokens.length - 1, index + limit);
  do index++;
  while (index < latest && tokens[index]!.indent === MID_LINE);
  return Math.min(index, latest);
}
