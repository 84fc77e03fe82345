import type { Parse, TextChange, TextRange } from "whitebeam";
import { fileLayer, type Layer } from "../guests/layer.js";
import { supportsIn } from "../guests/supports.js";
import { type LanguageOrSupport, supportOf } from "../support.js";
import { depthAfter, depthOfCode, depthOfComment } from "./depth.js";
import { Layout, lineStart, type Measures } from "./layout.js";
import { isOffside, levelAfter, levelOfClause } from "./offside.js";
import { rulesOf } from "./rules.js";

/** How a text is indented. */
export interface IndentOptions {
  /** The columns of one level. The default is 2, or `tabSize` with `useTabs`. */
  readonly unit?: number | undefined;
  /** The columns from one tab stop to the next. The default is 4. */
  readonly tabSize?: number | undefined;
  /** Whether indentation is written with tabs, as far as they reach. */
  readonly useTabs?: boolean | undefined;
}

/** The options of `indentationAt`. */
export interface LineIndentOptions extends IndentOptions {
  /**
   * Asks about a line that Enter would make at the offset. With `split` it takes the rest of the
   * offset's line, and with `empty` it takes nothing, as between `{` and `}`.
   */
  readonly newLine?: "split" | "empty" | undefined;
  /** The indentation of a line above, by its start, if it has been moved since the parse. */
  readonly movedTo?: ((lineStart: number) => number | undefined) | undefined;
}

/**
 * The column at which the line that holds `offset` should start, given the lines above it. It is
 * undefined for a line to leave alone: one that starts inside a string or a comment, or whose
 * indentation is its meaning.
 */
export function indentationAt(
  support: LanguageOrSupport,
  parse: Parse,
  offset: number,
  options: LineIndentOptions = {},
): number | undefined {
  const { text } = parse;
  checkOffset(offset, text);
  const { newLine } = options;
  const indenter = new Indenter(fileLayer(support, parse), measuresOf(options));
  return indenter.columnOf(newLine ? offset : lineStart(text, offset), newLine);
}

/**
 * The changes that indent each line which `range` touches. Blank lines stay as they are, except
 * that an empty range indents its line whatever it holds, as after Enter.
 */
export function indentChanges(
  support: LanguageOrSupport,
  parse: Parse,
  range: TextRange = parse.root,
  options: IndentOptions = {},
): TextChange[] {
  const { text } = parse;
  checkOffset(range.start, text);
  checkOffset(range.end, text);

  const moved = new Map<number, number>();
  const measures = measuresOf({ ...options, movedTo: (start) => moved.get(start) });
  const indenter = new Indenter(fileLayer(support, parse), measures);
  const { layout } = indenter;
  const isCursor = range.start === range.end;
  const changes: TextChange[] = [];
  const lineBreak = /\r\n?|\n/g;
  let start = lineStart(text, range.start);
  do {
    const end = layout.skipSpaces(start);
    const column = isCursor || !layout.isLineEnd(end) ? indenter.columnOf(start) : undefined;
    if (column !== undefined) {
      moved.set(start, column);
      const spaces = spell(column, measures);
      if (spaces !== text.slice(start, end)) changes.push({ start, end, text: spaces });
    }
    lineBreak.lastIndex = end;
    start = lineBreak.test(text) ? lineBreak.lastIndex : Infinity;
  } while (start < range.end);
  return changes;
}

/**
 * A regular expression that says when to indent a line again. It matches the line's text up to the
 * cursor if that is a closer or a word such as `else`. It also matches one letter later, so that a
 * line which moved at `end` moves back at `endp`.
 */
export function indentTrigger(support: LanguageOrSupport): RegExp {
  const triggers = supportsIn(supportOf(support)).flatMap((it) => rulesOf(it).triggers);
  const patterns = triggers.map((it) => it.replace(/\W/g, "\\$&") + (/\w$/.test(it) ? ".?" : ""));
  return new RegExp(`^[ \\t]*(?:${patterns.join("|") || "(?!)"})$`);
}

/** Gives each line of a file to the innermost language that may indent it. */
class Indenter {
  readonly layout: Layout;
  readonly #file: Layer;
  readonly #guests = new Map<Layer, Layout>();

  constructor(file: Layer, measures: Measures) {
    this.#file = file;
    this.layout = new Layout(file.parse, rulesOf(file.support), measures);
  }

  columnOf(limit: number, newLine?: "split" | "empty"): number | undefined {
    const { layout } = this;
    const guest = this.#guestAt(limit);
    if (!guest) return indentLine(layout, limit, newLine);
    // An injected guest may start a line, and then counts from the one above.
    const outside = layout.indentAt(Math.max(0, guest.start - Number(!guest.isEmbedded)));
    // What follows the guest on its last line closes it, as an end tag does.
    if (newLine !== "empty" && layout.skipSpaces(limit) >= guest.end) return outside;
    const margin = outside + (guest.indent === "block" ? layout.measures.unit : 0);
    const column = indentLine(this.#layoutOf(guest, margin), guest.toGuest(limit), newLine);
    return column === undefined ? undefined : Math.max(0, margin + column);
  }

  #guestAt(offset: number): Layer | undefined {
    const guests = this.#file.layersAt(offset).slice(1);
    // The edges of an embedded guest are those of its code, so the host places them.
    const declines = ({ indent, isEmbedded, start, end }: Layer) =>
      !indent || (isEmbedded && (offset === start || offset === end));
    const count = guests.findIndex(declines);
    return count < 0 ? guests.at(-1) : guests[count - 1];
  }

  /** The guest sees its lines as if they had been moved left by the margin. */
  #layoutOf(guest: Layer, margin: number): Layout {
    if (!this.#guests.has(guest)) {
      const movedTo = (start: number) => this.layout.indentAt(guest.start + start) - margin;
      const measures = { ...this.layout.measures, movedTo };
      this.#guests.set(guest, new Layout(guest.parse, rulesOf(guest.support), measures));
    }
    return this.#guests.get(guest)!;
  }
}

function indentLine(
  layout: Layout,
  limit: number,
  newLine?: "split" | "empty",
): number | undefined {
  const { parse } = layout;
  layout.limit = limit;
  const textStart = layout.skipSpaces(limit);
  if (layout.isContent(limit)) return undefined;
  const last = layout.codeBefore(limit);
  const isEmpty = newLine === "empty" || layout.isLineEnd(textStart);
  const next = isEmpty ? undefined : layout.codeAfter(textStart);
  const isCode = next !== undefined && !/[\r\n]/.test(parse.text.slice(textStart, next.start));
  if (isOffside(layout, last, isCode ? next : undefined)) {
    const isNew = isEmpty || (newLine && !layout.startsLine({ start: textStart }));
    if (isNew) return last && levelAfter(layout, last, isCode);
    return isCode && !newLine ? levelOfClause(layout, next) : undefined;
  }
  if (!last) return 0;
  if (isEmpty) return depthAfter(layout, last);
  return isCode ? depthOfCode(layout, next) : depthOfComment(layout, last, next);
}

function measuresOf(options: LineIndentOptions): Measures {
  const { tabSize = 4, useTabs = false, unit = useTabs ? tabSize : 2, movedTo } = options;
  for (const [name, value] of Object.entries({ tabSize, unit })) {
    if (Number.isInteger(value) && value >= 1 && value <= 100) continue;
    throw new RangeError(`\`${name}\` must be a whole number from 1 to 100, not ${value}`);
  }
  return { unit, tabSize, useTabs, movedTo };
}

function checkOffset(offset: number, text: string): void {
  if (Number.isInteger(offset) && offset >= 0 && offset <= text.length) return;
  throw new RangeError(`the offset ${offset} is outside a text of length ${text.length}`);
}

function spell(column: number, { useTabs, tabSize }: Measures): string {
  const tabs = useTabs ? Math.floor(column / tabSize) : 0;
  return "\t".repeat(tabs) + " ".repeat(column - tabs * tabSize);
}
