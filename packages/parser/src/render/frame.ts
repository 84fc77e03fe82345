import type { LineIndex, TextRange } from "#syntax";
import { Excerpt } from "./excerpt.js";
import { type Mark, underline } from "./underline.js";

/** The text that frames are cut from. */
export interface Source {
  readonly text: string;
  readonly lines: LineIndex;
  /** The most columns of a line to show. */
  readonly width: number;
}

/** One row of a frame: a numbered line of the text, marks under one, or a gap between two. */
export interface Row {
  readonly gutter: number | "marks" | "gap";
  readonly text: string;
}

interface PlacedMark extends Mark {
  readonly firstLine: number;
  readonly lastLine: number;
}

/**
 * Lays out the lines that the marks touch. The first mark that covers several lines gets a bracket
 * in the margin. Any other is shown on its first line only.
 */
export function frame(source: Source, marks: readonly Mark[]): Row[] {
  const placed = marks.map((mark) => place(source, mark));
  const tall = placed.find((mark) => mark.lastLine > mark.firstLine);
  const flat = placed.filter((mark) => mark !== tall).sort((a, b) => a.start - b.start);
  const margin = (isInside: boolean) => (!tall ? "" : isInside ? `${tall.paint("|")} ` : "  ");

  const rows: Row[] = [];
  let previous: number | undefined;
  let isInside = false;
  for (const line of linesToShow(flat, tall)) {
    if (line > (previous ?? line) + 1) rows.push({ gutter: "gap", text: margin(isInside) });
    previous = line;

    const corner = tall && cornerOn(line, tall);
    const here = flat.filter((mark) => mark.firstLine === line);
    for (const part of excerpts(source, line, here, corner?.start)) {
      rows.push({ gutter: line + 1, text: margin(isInside) + part.excerpt.text });
      for (const text of underline(part.marks)) {
        rows.push({ gutter: "marks", text: margin(isInside) + text });
      }
      if (!corner || !part.hasCorner) continue;
      const rule = "_".repeat(part.excerpt.columns(corner).start + 1) + corner.symbol;
      const text = isInside ? `|${rule} ${corner.label}`.trimEnd() : ` ${rule}`;
      rows.push({ gutter: "marks", text: corner.paint(text) });
      isInside = !isInside;
    }
  }
  return rows;
}

/** The range of a line, without its line end or a byte-order mark. */
export function visibleRange({ text, lines }: Source, line: number): TextRange {
  const { start, end } = lines.lineRange(line);
  return { start: line === 0 && text.startsWith("\ufeff") ? 1 : start, end };
}

function place({ text, lines }: Source, mark: Mark): PlacedMark {
  const start = Math.max(0, Math.min(mark.start, text.length));
  const end = Math.max(start, Math.min(mark.end, text.length));
  const firstLine = lines.position(start).line;
  // A range that takes in its line end does not reach the next line.
  const lastLine = lines.position(Math.max(start, end - 1)).line;
  return { ...mark, start, end, firstLine, lastLine };
}

function linesToShow(flat: readonly PlacedMark[], tall: PlacedMark | undefined): number[] {
  const wanted = new Set(flat.map((mark) => mark.firstLine));
  if (tall) {
    const { firstLine, lastLine } = tall;
    for (const line of [firstLine, firstLine + 1, lastLine - 1, lastLine]) wanted.add(line);
  }
  // A gap of one line would take as much room as the line.
  for (const line of [...wanted]) if (wanted.has(line + 2)) wanted.add(line + 1);
  return [...wanted].sort((a, b) => a - b);
}

/** The first or last character of a tall mark, if it is on this line. */
function cornerOn(line: number, tall: PlacedMark): Mark | undefined {
  if (line === tall.firstLine) return { ...tall, end: tall.start };
  return line === tall.lastLine ? { ...tall, start: tall.end - 1 } : undefined;
}

/** Shows a line once, or once for each group of marks if they are too far apart. */
function* excerpts(source: Source, line: number, marks: readonly Mark[], corner?: number) {
  const range = visibleRange(source, line);
  do {
    const next = Math.min(marks[0]?.start ?? Infinity, corner ?? Infinity);
    const anchor = next === Infinity ? range.start : Math.min(next, range.end);
    const excerpt = new Excerpt(source.text, range, Math.max(anchor, range.start), source.width);
    const shown = marks.filter((mark) => excerpt.reaches(mark.start, range));
    const hasCorner = corner !== undefined && excerpt.reaches(corner, range);
    yield {
      excerpt,
      hasCorner,
      marks: shown.map((mark) => ({ ...mark, ...excerpt.columns(mark) })),
    };
    marks = marks.slice(shown.length);
    if (hasCorner) corner = undefined;
  } while (marks.length > 0 || corner !== undefined);
}
