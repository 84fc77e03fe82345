import { escapeDeceptive } from "#syntax";
import type { Highlight } from "./highlight.js";
import type { HighlightType } from "./styles.js";

/** The ANSI colour parameters for each highlight type, such as `"1;31"`. Others stay plain. */
export type AnsiTheme = Readonly<Partial<Record<HighlightType, string>>>;

/** Types that share a colour: in a terminal, on a light page and on a dark one. */
const PALETTE: readonly (readonly [string, string, string, readonly HighlightType[]])[] = [
  ["35", "#8a2fb0", "#d49cf0", ["keyword", "modifier"]],
  ["90", "#66707a", "#939da8", ["comment"]],
  ["32", "#1d7434", "#8fd49a", ["string", "regexp"]],
  ["33", "#a04a00", "#f0b070", ["number", "literal", "enumMember", "decorator", "label"]],
  ["34", "#1f55c4", "#8ab8ff", ["function", "method", "macro"]],
  ["94", "#34508c", "#a9c4f0", ["property"]],
  ["36", "#086e78", "#6fd0d8", ["namespace", "type", "class", "enum", "interface", "struct"]],
  ["3", "#6b5616", "#e0d0a0", ["parameter", "typeParameter"]],
  ["4;31", "#c01c28", "#ff8a8a", ["invalid"]],
];

const DEFAULT_THEME: AnsiTheme = /* @__PURE__ */ Object.fromEntries(
  /* @__PURE__ */ PALETTE.flatMap(([code, , , types]) => types.map((type) => [type, code])),
);

/** A style sheet for the classes of `renderHtml`. It follows the page's `color-scheme`. */
export const HIGHLIGHT_CSS: string = /* @__PURE__ */ styleSheet();

const CHUNK_LENGTH = 1 << 16;
const HTML_ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/**
 * Yields `text` in pieces, coloured for a terminal. Characters that would act on the terminal or
 * hide text are spelt out, and no colour runs over a line end. An empty theme gives no colour.
 */
export function renderAnsi(
  text: string,
  highlights: Iterable<Highlight>,
  theme: AnsiTheme = DEFAULT_THEME,
): IterableIterator<string> {
  return render(text, highlights, (piece, highlight) => {
    const code = highlight && theme[highlight.type];
    return code ? piece.replace(/[^\r\n]+/g, `\x1b[${code}m$&\x1b[0m`) : piece;
  });
}

/**
 * Yields `text` in pieces, as escaped HTML for the inside of a `<pre>`. A highlight becomes a
 * `<span>` with a class for its type and each modifier: `wb-function wb-definition`.
 */
export function renderHtml(
  text: string,
  highlights: Iterable<Highlight>,
): IterableIterator<string> {
  return render(text, highlights, (piece, highlight) => {
    const escaped = piece.replace(/[&<>"']/g, (character) => HTML_ESCAPES[character]!);
    if (!highlight) return escaped;
    const classes = [highlight.type, ...highlight.modifiers].join(" wb-");
    return `<span class="wb-${classes}">${escaped}</span>`;
  });
}

function* render(
  text: string,
  highlights: Iterable<Highlight>,
  paint: (piece: string, highlight: Highlight | undefined) => string,
): IterableIterator<string> {
  let chunk = "";
  let done = text.startsWith("\ufeff") ? 1 : 0;
  for (const [end, highlight] of stretches(text, highlights)) {
    while (done < end) {
      const cut = cutNear(text, Math.min(end, done + CHUNK_LENGTH));
      chunk += paint(printable(text.slice(done, cut)), highlight);
      done = cut;
      if (chunk.length < CHUNK_LENGTH) continue;
      yield chunk;
      chunk = "";
    }
  }
  if (chunk !== "") yield chunk;
}

/** The end of each highlight and of each gap between them. */
function* stretches(text: string, highlights: Iterable<Highlight>) {
  for (const highlight of highlights) {
    yield [Math.min(highlight.start, text.length), undefined] as const;
    yield [Math.min(highlight.end, text.length), highlight] as const;
  }
  yield [text.length, undefined] as const;
}

/** Moves a cut past the second half of a CRLF or a surrogate pair, which must stay whole. */
function cutNear(text: string, offset: number): number {
  const splits = text.codePointAt(offset - 1)! > 0xffff || text.startsWith("\r\n", offset - 1);
  return splits ? offset + 1 : offset;
}

/** A lone CR ends a line, but a terminal would write the next line over it. */
function printable(piece: string): string {
  if (!/[^\t\n -~]/.test(piece)) return piece;
  return piece.replace(/\r(?!\n)/g, "\n").replace(/[^\t\r\n]+/g, escapeDeceptive);
}

function styleSheet(): string {
  const rules = PALETTE.map(([, light, dark, types]) => {
    const selector = types.map((type) => `.wb-${type}`).join(", ");
    return `${selector} { color: ${light}; color: light-dark(${light}, ${dark}); }\n`;
  });
  return rules.join("");
}
