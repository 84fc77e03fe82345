import type { LongToken } from "#lexer";
import { type Chunk, HOLE, type TextChange } from "#syntax";
import { firstFrom, type MadeRepair, NEVER } from "../engine/plan.js";
import { provenanceOf } from "./provenance.js";
import { shiftRepair } from "./shift.js";

/** A stretch of the new text that the changes left alone. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  /** Its new offsets less its old ones. */
  readonly shift: number;
}

/** The tree before an edit, and how its text maps to the new one. */
export interface PreviousTree {
  readonly chunk: Chunk;
  readonly stretches: readonly Stretch[];
}

/** A token may depend on the units just before it: `\b`, `^`, the halves of a CRLF. */
export const LOOKBEHIND = 2;

/** The stretches between changes that are in text order. The last has no end. */
export function unchangedStretches(changes: readonly TextChange[]): Stretch[] {
  const stretches: Stretch[] = [];
  let start = 0;
  let shift = 0;
  for (const change of changes) {
    stretches.push({ start, end: change.start + shift, shift });
    shift += change.text.length - (change.end - change.start);
    start = change.end + shift;
  }
  stretches.push({ start, end: NEVER, shift });
  return stretches;
}

/** What is kept of a parse for the next one to take over. */
export interface Kept {
  readonly chunk: Chunk;
  /** Where the chunk starts in the old text, if not at 0. */
  readonly start?: number;
  readonly longTokens?: ReadonlyMap<number, LongToken> | undefined;
  /** In text order. */
  readonly repairs?: readonly MadeRepair[];
}

/** An earlier tree of much the same text, in which runs are looked up by their new offsets. */
export class OldTree {
  /** No chunk starts in this range of the new text, so most look-ups end at once. */
  #barrenStart = 0;
  #barrenEnd = 0;

  constructor(
    readonly outcome: Kept,
    readonly stretches: readonly Stretch[],
    /** The range of the new text that it can have runs in. */
    private readonly start = 0,
    readonly end = NEVER,
  ) {}

  /** Part of this very text, which starts at `offset`. */
  static undone(chunk: Chunk, offset: number): OldTree {
    const stretches = [{ start: 0, end: NEVER, shift: offset }];
    return new OldTree({ chunk }, stretches, offset, offset + chunk.length);
  }

  /** The largest chunk at `offset` that `fits`, if the changes have left all that it depends on. */
  find(offset: number, fits: (chunk: Chunk) => boolean): Chunk | undefined {
    if (offset >= this.#barrenStart && offset < this.#barrenEnd) return undefined;
    if (offset < this.start || offset >= this.end) return undefined;
    const stretch = this.stretchAt(offset);
    const behind = stretch === this.stretches[0] ? NEVER : offset - stretch.start - LOOKBEHIND;
    if (offset >= stretch.end || behind < 0) return undefined;
    const ahead = stretch.end - offset;

    let { chunk } = this.outcome;
    let inside = offset - stretch.shift - (this.outcome.start ?? 0);
    if (inside < 0) return undefined;
    let index = chunk.leafAt(inside);
    let isRunStart = false;
    while (chunk.kindAt(index) === HOLE) {
      inside -= chunk.startAt(index);
      chunk = chunk.holeAt(index);
      const provenance = inside === 0 ? provenanceOf(chunk) : undefined;
      const isIntact =
        provenance &&
        provenance.lookbehind <= behind &&
        chunk.length + provenance.lookahead <= ahead;
      if (isIntact && fits(chunk)) return chunk;
      isRunStart ||= inside === 0;
      index = chunk.leafAt(inside);
    }
    if (chunk.holes.length === 0) index = chunk.count;
    while (index < chunk.count && chunk.kindAt(index) !== HOLE) index++;
    this.#barrenStart = offset + Number(isRunStart);
    this.#barrenEnd = Math.min(offset - inside + chunk.startAt(index), stretch.end);
    return undefined;
  }

  /** The long token that started here, if the changes have left all that it depends on. */
  longTokenAt(start: number): LongToken | undefined {
    const { shift, end } = this.stretchAt(start);
    const token = this.outcome.longTokens?.get(start - shift);
    return token && start + token.length + 2 <= end ? token : undefined;
  }

  /** The repair for the error that showed here, if the changes have left all that its search read. */
  repairNoticedAt(offset: number): MadeRepair | undefined {
    const { repairs = [] } = this.outcome;
    const { start, end, shift } = this.stretchAt(offset);
    const known = repairs[firstFrom(repairs, offset - shift + 1) - 1];
    if (known?.noticedAt !== offset - shift || !known.basis) return undefined;
    const from = known.basis.start + shift;
    const isIntact =
      ((start === 0 && shift === 0) || from - LOOKBEHIND >= start) &&
      known.basis.end + shift <= end;
    return isIntact ? shiftRepair(known, shift) : undefined;
  }

  /** The last stretch that starts at or before an offset in the new text. */
  stretchAt(offset: number): Stretch {
    return this.stretches[firstFrom(this.stretches, offset + 1) - 1]!;
  }
}
