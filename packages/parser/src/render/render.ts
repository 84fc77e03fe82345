import { escapeUnprintable, LineIndex } from "#syntax";
import type { Diagnostic } from "../diagnostic.js";
import { frame, type Row, type Source, visibleRange } from "./frame.js";
import { type Style, styleFor } from "./style.js";
import type { Mark } from "./underline.js";

/** What the renderer reads of a diagnostic. Without a severity it is an error. */
export interface RenderableDiagnostic extends Pick<Diagnostic, "message" | "start" | "end"> {
  readonly code?: string | undefined;
  readonly severity?: "error" | "warning" | "info" | undefined;
  readonly related?: Diagnostic["related"] | undefined;
  readonly fix?: { readonly title: string } | undefined;
  readonly suggestions?: readonly { readonly title: string }[] | undefined;
}

/** The options of `renderDiagnostics`. */
export interface RenderOptions {
  /** What to print before the line and column. */
  readonly fileName?: string | undefined;
  /** Whether to use ANSI colours. The default is false. */
  readonly color?: boolean | undefined;
  /** The most columns of a line to show. The default is 120. */
  readonly width?: number | undefined;
}

const DEFAULT_WIDTH = 120;
const MIN_WIDTH = 20;

/**
 * Prints diagnostics as rustc does, with a blank line between them. Give it a parse, or any text
 * with diagnostics. Lines and columns start at 1, and columns count code points.
 */
export function renderDiagnostics(
  subject: { readonly text: string; readonly diagnostics: readonly RenderableDiagnostic[] },
  options: RenderOptions = {},
): string {
  const { text, diagnostics } = subject;
  if (diagnostics.length === 0) return "";
  const width = Math.max(MIN_WIDTH, Math.floor(options.width || DEFAULT_WIDTH));
  const source = { text, lines: new LineIndex(text), width };
  const places = placesOf(source, diagnostics);
  const file = options.fileName === undefined ? "" : `${escapeUnprintable(options.fileName)}:`;
  return diagnostics
    .map((it) => renderOne(source, it, file + places.get(it.start), options.color ?? false))
    .join("\n\n");
}

/** Counts columns in text order, so that one huge line is read once. */
function placesOf(source: Source, diagnostics: readonly RenderableDiagnostic[]) {
  const places = new Map<number, string>();
  const markLength = visibleRange(source, 0).start;
  for (const offset of diagnostics.map(({ start }) => start).sort((a, b) => a - b)) {
    const { line, column } = source.lines.position(offset, "utf-32");
    const visible = line === 0 ? Math.max(0, column - markLength) : column;
    places.set(offset, `${line + 1}:${visible + 1}`);
  }
  return places;
}

function renderOne(
  source: Source,
  diagnostic: RenderableDiagnostic,
  place: string,
  color: boolean,
): string {
  const { code, message, severity = "error", fix, suggestions = [] } = diagnostic;
  const style = styleFor(severity, color);
  const rows = frame(source, marksOf(source.text, diagnostic, style));
  const pad = " ".repeat(String(rows.findLast((row) => isNumbered(row))!.gutter).length);
  const bar = style.secondary(`${pad} |`);

  const title = escapeUnprintable(code ? `${severity}[${code}]` : severity);
  const lines = [
    style.primary(title) + style.strong(`: ${escapeUnprintable(message)}`),
    `${pad}${style.secondary("-->")} ${place}`,
    bar,
    ...rows.map((row) => `${style.secondary(gutterOf(row, pad))} ${row.text}`.trimEnd()),
  ];
  const helps = [...(fix ? [fix] : []), ...suggestions].map(
    ({ title }) =>
      `${pad} ${style.secondary("=")} ${style.strong("help")}: ${escapeUnprintable(title)}`,
  );
  if (helps.length > 0) lines.push(bar, ...helps);
  return lines.join("\n");
}

function marksOf(text: string, diagnostic: RenderableDiagnostic, style: Style): Mark[] {
  const { start, end, related = [] } = diagnostic;
  return [
    {
      start,
      end,
      label: start < end ? explainBlank(text.charAt(start)) : "",
      symbol: "^",
      paint: style.primary,
    },
    ...related.map(({ start, end, message }): Mark => {
      return { start, end, label: escapeUnprintable(message), symbol: "-", paint: style.secondary };
    }),
  ];
}

/** Text pasted from a page or a word processor has spaces that look like any other. */
function explainBlank(character: string): string {
  if (!/(?! )\p{Zs}/u.test(character)) return "";
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return `this is U+${code}, not a plain space`;
}

function isNumbered(row: Row): boolean {
  return typeof row.gutter === "number";
}

function gutterOf(row: Row, pad: string): string {
  if (row.gutter === "gap") return "...".padEnd(pad.length + 2);
  return `${isNumbered(row) ? String(row.gutter).padStart(pad.length) : pad} |`;
}
