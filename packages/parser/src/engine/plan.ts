import type { TextRange, TokenKind } from "#syntax";

/** Shows the parser other tokens than the text has: `insert` in place of those in the range. */
export interface Repair extends TextRange {
  readonly insert: readonly TokenKind[];
  /** Whether it goes before the empty tokens at its start, such as dedents, and not after them. */
  readonly precedesEmpty?: boolean;
  /** Whether the range counts as one token, and leaves the lexer in the state that it was in. */
  readonly isUnlexed?: boolean;
}

/** How to run the grammar once. A text without errors needs one pass. */
export interface Plan {
  /** In text order. Each starts where a token does. */
  readonly repairs: readonly Repair[];
  /** A trial only finds out how far the parser gets, and builds no tree. */
  readonly isTrial: boolean;
  /** What earlier passes did still holds for the text before this offset. */
  readonly knownUpTo: number;
  /** The pass ends, as a success, on reaching this offset. */
  readonly horizon: number;
  /** Tests are recorded, for "expected …", at tokens up to this offset. */
  readonly recordUpTo: number;
}

/** An offset past any text that is still a small integer, which `Infinity` is not. */
export const NEVER = 0x3fffffff;

/** The index of the first range that starts at or after `offset`, among ranges in text order. */
export function firstFrom(ranges: readonly { readonly start: number }[], offset: number): number {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ranges[middle]!.start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The repairs with one more, in its place. */
export function withRepair<Item extends Repair>(repairs: readonly Item[], repair: Item): Item[] {
  return repairs.toSpliced(firstFrom(repairs, repair.start), 0, repair);
}
