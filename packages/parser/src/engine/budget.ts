import { TUNING } from "../tuning.js";

/**
 * What may still be spent on searching. A search runs up a debt that each character parsed pays off,
 * so the budget belongs to a neighbourhood and garbage stays linear. It is immutable.
 */
export class Budget {
  constructor(
    /** The offset at which the debt will be paid off, and that of the last search. */
    private readonly debtEnd = 0,
    private readonly lastSearch = -Infinity,
    /** Where the last stretch with no searches ends, and how long it is. */
    readonly pauseEnd = -1,
    private readonly pause = 0,
  ) {}

  /** Whether a search at `offset` may go beyond the cheap explanations. */
  isAmpleAt(offset: number): boolean {
    const isAfterPause = offset <= this.pauseEnd + 3 * this.pause;
    return this.debtEnd - offset <= TUNING.credit / 2 && !isAfterPause;
  }

  /** The budget after an error that was not searched. While those keep coming, a large debt stays. */
  afterSkip(offset: number): Budget {
    const debtEnd = offset + (TUNING.credit * 3) / 4;
    if (this.isAmpleAt(offset) || debtEnd <= this.debtEnd) return this;
    return new Budget(debtEnd, offset, Math.max(offset, this.pauseEnd), this.pause);
  }

  /** The budget after a search at `offset` that read `work` tokens. */
  after(offset: number, work: number): Budget {
    const { credit } = TUNING;
    // One dear search right after another is the mark of text in the wrong language.
    const isCrowded = offset - this.lastSearch < TUNING.aftermath && work > TUNING.horizon;
    const cost = Math.ceil(work / TUNING.tokensPerCharacter) + (isCrowded ? credit / 8 : 0);
    const debtEnd = Math.max(this.debtEnd, offset) + cost;
    if (debtEnd - offset <= credit) return new Budget(debtEnd, offset, this.pauseEnd, this.pause);
    // For as long as the text stays bad, each pause is longer than the last.
    const pause = Math.max(
      credit / 4,
      offset <= this.pauseEnd + 3 * this.pause ? 4 * this.pause : 0,
    );
    return new Budget(offset + pause + (credit * 3) / 4, offset, offset + pause, pause);
  }
}
