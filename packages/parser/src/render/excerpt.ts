import type { TextRange } from "#syntax";
import { type Cell, toCells } from "./cells.js";

const ELLIPSIS = "...";

/** As much of one line as fits in a given width, around a point of interest. */
export class Excerpt {
  /** What to print, with `...` where the line goes on. */
  readonly text: string;
  readonly #cells: readonly Cell[];
  readonly #indent: number;
  /** The first offset that is not shown. */
  readonly #end: number;

  /** Reads only the text near `anchor`, so that the cost does not grow with the line. */
  constructor(source: string, line: TextRange, anchor: number, width: number) {
    const from = onBoundary(source, Math.max(line.start, anchor - 2 * width));
    const to = onBoundary(source, Math.min(line.end, anchor + 2 * width));
    const nearby = toCells(source.slice(from, to), from);
    const [first, last] = fit(nearby, anchor, width);
    const shownEnd = nearby[last]?.offset ?? to;
    const before = (nearby[first]?.offset ?? from) > line.start ? ELLIPSIS : "";
    const after = shownEnd < line.end ? ELLIPSIS : "";

    this.#cells = nearby.slice(first, last);
    this.#indent = before.length;
    this.#end = shownEnd;
    this.text = before + this.#cells.map((cell) => cell.text).join("") + after;
  }

  /** Whether an offset of the line, at or after the anchor, has a column here. */
  reaches(offset: number, line: TextRange): boolean {
    return offset < this.#end || this.#end === line.end;
  }

  /** The columns under a range: whole cells, and at least one column. */
  columns({ start, end }: TextRange): TextRange {
    let from = this.#indent;
    let to = this.#indent;
    this.#cells.forEach((cell, index) => {
      if ((this.#cells[index + 1]?.offset ?? this.#end) <= start) from += cell.width;
      if (cell.offset < end) to += cell.width;
    });
    return { start: from, end: start === end ? from + 1 : Math.max(to, from + 1) };
  }
}

/** Chooses the cells to show: a third of the width before the anchor, or more if there is room. */
function fit(cells: readonly Cell[], anchor: number, width: number): [number, number] {
  let last = cells.findLastIndex((cell) => cell.offset <= anchor) + 1;
  let first = Math.max(0, last - 1);
  let used = cells[first]?.width ?? 0;
  const growLeft = (limit: number) => {
    while (first > 0 && used + cells[first - 1]!.width <= limit) used += cells[--first]!.width;
  };
  growLeft(width / 3);
  while (last < cells.length && used + cells[last]!.width <= width) used += cells[last++]!.width;
  growLeft(width);
  return [first, last];
}

/** Steps back out of the middle of a surrogate pair. */
function onBoundary(text: string, offset: number): number {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
}
