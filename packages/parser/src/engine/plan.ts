import type { TextRange, TokenKind } from "#syntax";
import type { Diagnostic } from "../diagnostic.js";
import { TUNING } from "../tuning.js";

/** Shows the parser other tokens than the text has: `insert` in place of those in the range. */
export interface Repair extends TextRange {
  readonly insert: readonly TokenKind[];
  /** Whether the new tokens start the line of the one at `start`, and do not end the line before. */
  readonly isLeading?: boolean;
  /** Whether it goes before the empty tokens at its start, such as dedents, and not after them. */
  readonly precedesEmpty?: boolean;
  /** Whether the range counts as one token, and leaves the lexer in the state that it was in. */
  readonly isUnlexed?: boolean;
  /** Ends the item whose first token starts at `item`, at the offset `at`. Errors up to there pass. */
  readonly fence?: { readonly at: number; readonly item: number } | undefined;
}

/** The item that a repair was chosen in: its list, and where its first token starts. */
export interface Scope {
  readonly loop: object;
  readonly start: number;
}

/** A repair that is in force. The parser sees it only while it is inside the repair's scope. */
export interface PlannedRepair extends Repair {
  readonly scope: Scope;
}

/** A repair that was chosen, and what to tell the user about it. */
export interface MadeRepair extends PlannedRepair {
  readonly diagnostic: Diagnostic;
  /** Where the token before the error ends. */
  readonly previousEnd: number;
  /** Where the parser was stopped, which may be well after the repair. */
  readonly noticedAt: number;
  /** The earliest offset that the choice depends on, or -1 if it depends on the whole text. */
  readonly dependsFrom: number;
  /** How many tokens its trials read. */
  readonly work: number;
}

/** An offset past any text that is still a small integer, which `Infinity` is not. */
export const NEVER = 0x3fffffff;

/**
 * The repairs to one text, in text order, and the budget for more. Searching runs up a debt that
 * each character parsed pays off, so the budget belongs to a neighbourhood and garbage stays linear.
 */
export class Plan {
  readonly repairs: MadeRepair[] = [];
  /** The repair on trial, which comes after the first `trialIndex` of the others. */
  #trial: PlannedRepair | undefined = undefined;
  #trialIndex = NEVER;
  #settled = -1;
  /** The offset at which the debt will be paid off. */
  #debtEnd = 0;

  /** Errors up to this offset are left to the grammar's own recovery. */
  get settled(): number {
    return this.#settled;
  }

  /** The repair in force with this index. */
  at(index: number): PlannedRepair | undefined {
    if (index < this.#trialIndex) return this.repairs[index];
    return index === this.#trialIndex ? this.#trial : this.repairs[index - 1];
  }

  /** Puts one more repair in force until the next call. */
  setTrial(repair: PlannedRepair | undefined): void {
    this.#trial = repair;
    this.#trialIndex = repair ? firstFrom(this.repairs, repair.start) : NEVER;
  }

  /** Adds a repair. Those after it were chosen for text that now reads differently, so they go. */
  add(repair: MadeRepair): void {
    this.repairs.length = firstFrom(this.repairs, repair.start);
    this.repairs.push(repair);
  }

  /** Leaves the errors up to `offset` to the grammar. */
  settle(offset: number): void {
    this.#settled = Math.max(this.#settled, offset);
  }

  /** Accounts for the tokens that were read to deal with an error at `offset`. */
  charge(offset: number, work: number): void {
    this.#debtEnd = debtAfter(this.#debtEnd, offset, work);
    this.settle(this.#debtEnd - TUNING.credit);
  }

  /** Forgets the repairs, verdicts and debt for the text from `offset` on, which will be read anew. */
  dropFrom(offset: number): void {
    this.repairs.length = firstFrom(this.repairs, offset);
    this.#settled = Math.min(this.#settled, offset - 1);
    this.#debtEnd = Math.min(this.#debtEnd, offset);
  }

  /** Whether the searches that found these repairs would all be allowed again. */
  affords(repairs: readonly MadeRepair[]): boolean {
    let debtEnd = this.#debtEnd;
    return repairs.every(({ scope, noticedAt, work }) => {
      const isOpen = Math.max(this.#settled, debtEnd - TUNING.credit) < scope.start;
      debtEnd = debtAfter(debtEnd, noticedAt, work);
      return isOpen;
    });
  }
}

function debtAfter(debtEnd: number, offset: number, work: number): number {
  return Math.max(debtEnd, offset) + Math.ceil(work / TUNING.tokensPerCharacter);
}

/** A text that two repairs share only if they do the same. */
export function keyOf({ start, end, insert, isLeading, precedesEmpty, fence }: Repair): string {
  return `${start} ${end} ${isLeading} ${precedesEmpty} ${fence?.at} ${fence?.item} ${insert.join()}`;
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
