import type { TextRange } from "./elements.js";
import { doubled } from "./tape.js";

/** What a column counts: UTF-16 units, UTF-8 bytes or code points. The names are the LSP's. */
export type ColumnEncoding = "utf-16" | "utf-8" | "utf-32";

/** A place in a text. Both numbers start at 0. */
export interface LineColumn {
  readonly line: number;
  readonly column: number;
}

const LF = 0x0a;
const CR = 0x0d;

/** Converts between offsets and lines and columns. LF, CRLF and a lone CR each end a line. */
export class LineIndex {
  readonly #text: string;
  readonly #starts: Int32Array;
  /** The last column counted. Resuming from it keeps many look-ups on one huge line linear. */
  #counted = { line: -1, encoding: "utf-8", offset: 0, column: 0 };

  constructor(text: string) {
    this.#text = text;
    this.#starts = lineStarts(text);
  }

  /** The number of lines, which is one more than the number of line ends. */
  get lineCount(): number {
    return this.#starts.length;
  }

  /** The range of a line without its line end. A line out of range gives the nearest one. */
  lineRange(line: number): TextRange {
    line = clamp(line, this.lineCount - 1);
    const start = this.#starts[line]!;
    const next = this.#starts[line + 1];
    if (next === undefined) return { start, end: this.#text.length };
    const isCrlf = this.#text.charCodeAt(next - 1) === LF && this.#text.charCodeAt(next - 2) === CR;
    return { start, end: next - (isCrlf ? 2 : 1) };
  }

  /** The line and column of an offset. An offset out of range gives the nearest place. */
  position(offset: number, encoding: ColumnEncoding = "utf-16"): LineColumn {
    offset = clamp(offset, this.#text.length);
    const line = this.#lineOf(offset);
    const start = this.#starts[line]!;
    if (encoding === "utf-16") return { line, column: offset - start };

    const last = this.#counted;
    const resumes = last.line === line && last.encoding === encoding && last.offset <= offset;
    const from = resumes ? last : { offset: start, column: 0 };
    const reached = this.#advance(from, offset, Infinity, encoding);
    this.#counted = { line, encoding, ...reached };
    return { line, column: reached.column };
  }

  /** The offset of a place. A column past the line gives its end; a line past the text, the text's. */
  offset(position: LineColumn, encoding: ColumnEncoding = "utf-16"): number {
    const { line, column } = position;
    if (line >= this.lineCount) return this.#text.length;
    if (line < 0) return 0;
    const { start, end } = this.lineRange(line);
    if (encoding === "utf-16") return start + clamp(column, end - start);
    return this.#advance({ offset: start, column: 0 }, end, column, encoding).offset;
  }

  #lineOf(offset: number): number {
    let low = 0;
    let high = this.lineCount - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Steps over whole code points for as long as both limits hold. */
  #advance(
    { offset, column }: { offset: number; column: number },
    maxOffset: number,
    maxColumn: number,
    encoding: ColumnEncoding,
  ): { offset: number; column: number } {
    while (offset < maxOffset) {
      const code = this.#text.codePointAt(offset)!;
      const units = code > 0xffff ? 2 : 1;
      const width = encoding === "utf-8" ? utf8Length(code) : 1;
      if (offset + units > maxOffset || column + width > maxColumn) break;
      offset += units;
      column += width;
    }
    return { offset, column };
  }
}

/** A typed array, since a plain one for a text of nothing but line breaks would fill the heap. */
function lineStarts(text: string): Int32Array {
  let starts = new Int32Array(16);
  let count = 1;
  const add = (start: number) => {
    if (count === starts.length) starts = doubled(starts);
    starts[count++] = start;
  };
  if (text.includes("\r")) {
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) add(lineEnd.lastIndex);
  } else {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) add(at + 1);
  }
  return starts.subarray(0, count);
}

function utf8Length(code: number): number {
  if (code < 0x80) return 1;
  if (code < 0x800) return 2;
  return code < 0x10000 ? 3 : 4;
}

function clamp(value: number, max: number): number {
  return value > 0 ? Math.min(Math.trunc(value), max) : 0;
}
