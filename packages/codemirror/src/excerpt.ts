import { firstWhere } from "#syntax";
import type { Input } from "@lezer/common";

type Range = { readonly from: number; readonly to: number };

/**
 * The ranges of a document that are parsed as one text, such as the lines of a quoted code block
 * without their `> `. An offset is in that text. A position counts the gaps too, and starts at the
 * first range, so it stays right when the block moves.
 */
export class Excerpt {
  /** The length with the gaps. */
  readonly length: number;
  /** For each range, its start as a position and as an offset. */
  readonly #pieces: { readonly position: number; readonly offset: number }[] = [];
  readonly #textLength: number = 0;

  constructor(private readonly ranges: readonly Range[]) {
    const base = ranges[0]!.from;
    for (const { from, to } of ranges) {
      this.#pieces.push({ position: from - base, offset: this.#textLength });
      this.#textLength += to - from;
    }
    this.length = ranges.at(-1)!.to - base;
  }

  /** Whether it is all of the input. */
  covers(input: Input): boolean {
    return this.#textLength === input.length;
  }

  /** The text, from the input that the ranges were given for. */
  read(input: Input): string {
    return this.ranges.map(({ from, to }) => input.read(from, to)).join("");
  }

  /** At a gap, `side` picks the position before it or the one after. */
  positionOf(offset: number, side: -1 | 1): number {
    const pieces = this.#pieces;
    const next = firstWhere(pieces, (it) => (side < 0 ? it.offset >= offset : it.offset > offset));
    const piece = pieces[Math.max(0, next - 1)]!;
    return piece.position + offset - piece.offset;
  }

  /** A position outside the ranges counts as the nearest offset. */
  offsetOf(position: number): number {
    const pieces = this.#pieces;
    const next = firstWhere(pieces, (it) => it.position > position);
    const piece = pieces[next - 1];
    const limit = pieces[next]?.offset ?? this.#textLength;
    return piece ? Math.min(limit, piece.offset + position - piece.position) : 0;
  }
}
