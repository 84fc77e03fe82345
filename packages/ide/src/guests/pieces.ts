import { firstWhere } from "#syntax";
import type { TextRange } from "whitebeam";

/** A range of the file, and where it stands in a guest's text. */
export interface Piece extends TextRange {
  readonly at: number;
}

/** Maps offsets between a guest's text and the file. There is always a piece, maybe an empty one. */
export class Pieces {
  constructor(readonly all: readonly Piece[]) {}

  /** The map for ranges of this text that are joined with `gap` units between them. */
  select(ranges: readonly TextRange[], gap: number): Pieces {
    const pieces: Piece[] = [];
    let at = 0;
    for (const range of ranges) {
      for (const it of this.within(range)) pieces.push({ ...it, at: at + it.at - range.start });
      at += range.end - range.start + gap;
    }
    return new Pieces(pieces);
  }

  /** The parts of the pieces that lie in a range of the text, or touch it. */
  within({ start, end }: TextRange): Piece[] {
    const found: Piece[] = [];
    for (let index = this.#firstReaching(start); (this.all[index]?.at ?? Infinity) <= end;) {
      const piece = this.all[index++]!;
      const at = Math.max(piece.at, start);
      found.push({ start: inFile(piece, at), end: inFile(piece, end), at });
    }
    return found;
  }

  /** An end that lies in a hole takes in all of the hole. */
  toHost({ start, end }: TextRange): TextRange {
    const { all } = this;
    const from = inFile(all[Math.max(0, firstWhere(all, ({ at }) => at > start) - 1)]!, start);
    const last = all[this.#firstReaching(end)] ?? all.at(-1)!;
    return { start: from, end: Math.max(from, inFile(last, end)) };
  }

  toGuest(offset: number): number {
    const { start, end, at } = this.#lastFrom(offset);
    return at + Math.max(0, Math.min(offset, end) - start);
  }

  /** Whether an offset of the file is in a piece or at its edge. */
  has(offset: number): boolean {
    const { start, end } = this.#lastFrom(offset);
    return start <= offset && offset <= end;
  }

  touchesHole({ start, end }: TextRange): boolean {
    const piece = this.all[this.#firstReaching(end)];
    return !piece || piece.at > start;
  }

  #firstReaching(offset: number): number {
    return firstWhere(this.all, ({ start, end, at }) => at + end - start >= offset);
  }

  #lastFrom(offset: number): Piece {
    return this.all[Math.max(0, firstWhere(this.all, ({ start }) => start > offset) - 1)]!;
  }
}

function inFile({ start, end, at }: Piece, offset: number): number {
  return Math.min(end, start + Math.max(0, offset - at));
}
