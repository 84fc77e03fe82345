import type { TextRange, TokenKind } from "#syntax";
import type { Diagnostic } from "../diagnostic.js";
import { TUNING } from "../tuning.js";
import { Budget } from "./budget.js";
import type { Boundary } from "./state.js";

/** Shows the parser other tokens than the text has: `insert` in place of those in the range. */
export interface Repair extends TextRange {
  readonly insert: readonly TokenKind[];
  /** Whether the new tokens start the line of the one at `start`, and do not end the line before. */
  readonly isLeading: boolean;
  /** Whether it goes before the empty tokens at its start, such as dedents, and not after them. */
  readonly precedesEmpty: boolean;
  /** Whether the range counts as one token, and leaves the lexer in the state that it was in. */
  readonly isUnlexed: boolean;
  /**
   * Gives the line whose first token starts at `end` this margin. The range then drops nothing: it
   * holds the line break, indents and dedents before that token, which are lexed anew.
   */
  readonly margin: { readonly text: string; readonly tokenLength: number } | undefined;
  /** Ends the item whose first token starts at `item`, at the offset `at`. Errors up to there pass. */
  readonly fence: { readonly at: number; readonly item: number } | undefined;
  /** The list and the start of the item that it was chosen in. The parser sees it only in there. */
  readonly scope: { readonly loop: object; readonly start: number };
}

/** The text that a search read, the state in which its scope began, and all else that it knew. */
export interface Basis extends TextRange {
  readonly entry: Boundary;
  readonly setting: string;
}

/** A repair that was chosen, and what to tell the user about it. */
export interface MadeRepair extends Repair {
  readonly diagnostic: Diagnostic;
  /** Where the token before the error ends. */
  readonly previousEnd: number;
  /** Where the parser was stopped, which may be well after the repair. */
  readonly noticedAt: number;
  /** What the choice depends on, unless that is the whole text. */
  readonly basis: Basis | undefined;
  /** Whether it has to do with a closer too many, which would be welcome if a bracket above were open. */
  readonly isAboutCloser: boolean;
  /** How many tokens its trials read. */
  readonly work: number;
}

/** An offset past any text that is still a small integer, which `Infinity` is not. */
export const NEVER = 0x3fffffff;

/** Far more than are ever shown. Garbage whose every line is easily mended would fill the heap. */
const MAX_REPAIRS = 1 << 15;

/** The repairs to one text, in text order, and the budget for more. */
export class Plan {
  readonly repairs: MadeRepair[] = [];
  /** The repair on trial, which comes after the first `trialIndex` of the others. */
  #trial: Repair | undefined = undefined;
  #trialIndex = NEVER;
  #settled = -1;
  #budget = new Budget();

  /** Errors up to this offset are left to the grammar's own recovery. */
  get settled(): number {
    return this.#settled;
  }

  /** The repair in force with this index. */
  at(index: number): Repair | undefined {
    if (index < this.#trialIndex) return this.repairs[index];
    return index === this.#trialIndex ? this.#trial : this.repairs[index - 1];
  }

  /** Puts one more repair in force until the next call. */
  setTrial(repair: Repair | undefined): void {
    this.#trial = repair;
    this.#trialIndex = repair ? firstFrom(this.repairs, repair.start) : NEVER;
  }

  /** Adds a repair, and its search to the debt. Those after it were chosen for text that now reads differently, so they go. */
  add(repair: MadeRepair): void {
    this.repairs.length = firstFrom(this.repairs, repair.start);
    this.repairs.push(repair);
    this.charge(repair.noticedAt, repair.work);
    if (this.repairs.length >= MAX_REPAIRS) this.settle(NEVER);
  }

  /** Leaves the errors up to `offset` to the grammar. */
  settle(offset: number): void {
    this.#settled = Math.max(this.#settled, offset);
  }

  /** Notes an error that the grammar has dealt with. One soon after it is most likely more of the same. */
  skip(offset: number): void {
    this.settle(offset + TUNING.aftermath);
    this.#budget = this.#budget.afterSkip(offset);
  }

  /** Accounts for the tokens that were read to deal with an error at `offset`. */
  charge(offset: number, work: number): void {
    this.#budget = this.#budget.after(offset, work);
    if (this.#budget.pauseEnd > offset) this.settle(this.#budget.pauseEnd);
  }

  /** Whether a search at `offset` may go beyond the cheap explanations. */
  isAmpleAt(offset: number): boolean {
    return this.#budget.isAmpleAt(offset);
  }

  /** Forgets the repairs, verdicts and debt for the text from `offset` on, which was read `upTo` an error. */
  dropFrom(offset: number, upTo = offset): void {
    this.repairs.length = firstFrom(this.repairs, offset);
    this.#settled = Math.min(this.#settled, offset - 1);
    // Garbage must not get a new budget with each start over.
    if (this.isAmpleAt(upTo)) this.#budget = new Budget();
  }

  /** Whether the searches that found these repairs would all be allowed again. */
  affords(repairs: readonly MadeRepair[]): boolean {
    if (repairs.length > 0 && this.repairs.length + repairs.length >= MAX_REPAIRS) return false;
    let budget = this.#budget;
    return repairs.every(({ scope, noticedAt, work }) => {
      const isOpen =
        Math.max(this.#settled, budget.pauseEnd) < scope.start && budget.isAmpleAt(noticedAt);
      budget = budget.after(noticedAt, work);
      return isOpen;
    });
  }
}

/** A text that two repairs share only if they do the same. */
export function keyOf(repair: Repair): string {
  const { start, end, insert, isLeading, precedesEmpty, fence, margin } = repair;
  const place = `${start} ${end} ${Number(isLeading) + 2 * Number(precedesEmpty)}`;
  const more = fence ? ` ${fence.at} ${fence.item}` : (margin?.text.length ?? "");
  return `${place} ${insert.join()} ${more}`;
}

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
