import { toCells } from "#parser";
import { escapeUnprintable, LineIndex } from "#syntax";
import { furthestFailure } from "./furthest.js";
import { childrenOf, type ErrorTree, leafMessage } from "./tree.js";

/** Deeper levels get no more indentation, or the output would grow with the square of the depth. */
const MAX_INDENT = 40;
/** How much of a long line is shown on each side of the caret. */
const MARGIN = 60;
const MAX_CONTEXTS = 12;

/** Explains an error tree, one line to a node, each indented under its parent. */
export function formatErrorTree(root: ErrorTree, text: string): string {
  const index = new LineIndex(text);
  const lines: string[] = [];
  const seen = new Set<ErrorTree>();
  const stack = [{ error: root, depth: 0 }];
  for (let next; (next = stack.pop());) {
    const { error } = next;
    let { depth } = next;
    const children = childrenOf(error);
    // A shared subtree is spelt out once: there may be exponentially many ways to it.
    const isRepeat = children.length > 0 && seen.has(error);
    seen.add(error);
    const headings =
      error.type === "context"
        ? error.contexts.map(({ name, start }) => ({ start, words: `in ${name}` }))
        : [{ start: error.start, words: heading(error) }];
    for (const { start, words } of headings) {
      const indent = "  ".repeat(Math.min(depth++, MAX_INDENT));
      lines.push(`${indent}${place(index, start)} ${escapeUnprintable(words)}`);
    }
    if (isRepeat) lines.push(`${lines.pop()}, as above`);
    else for (const child of children.toReversed()) stack.push({ error: child, depth });
  }
  return lines.join("\n");
}

/** Shows the furthest failure: its message, its line with a caret, and its contexts from the inside out. */
export function formatFurthestFailure(error: ErrorTree, text: string): string {
  const index = new LineIndex(text);
  const { start, end, message, contexts } = furthestFailure(error);
  const { line } = index.position(start);
  const range = index.lineRange(line);
  const from = Math.max(range.start, start - MARGIN);
  const to = Math.min(range.end, start + MARGIN);
  const show = (first: number, last: number) =>
    escapeUnprintable(text.slice(first, last).replaceAll("\t", "  "));
  const before = (from > range.start ? "…" : "") + show(from, start);
  const source = before + show(start, to) + (to < range.end ? "…" : "");
  const carets = "^".repeat(Math.max(1, widthOf(show(start, Math.min(end, to)))));
  const number = String(line + 1);

  const shown = contexts.slice(-MAX_CONTEXTS).reverse();
  const hidden = contexts.length - shown.length;
  return [
    `${place(index, start)} ${escapeUnprintable(message)}`,
    `${number} | ${source}`.trimEnd(),
    `${" ".repeat(number.length)} | ${" ".repeat(widthOf(before))}${carets}`,
    ...shown.map((it) => `in ${escapeUnprintable(it.name)} at ${place(index, it.start)}`),
    ...(hidden > 0 ? [`in ${hidden} more`] : []),
  ].join("\n");
}

function heading(error: ErrorTree): string {
  switch (error.type) {
    case "alternatives":
      return "no alternative matches";
    case "sequence":
      return error.field === undefined
        ? `in part ${error.index + 1} of a sequence`
        : `in the field \`${error.field}\``;
    case "repeat":
      return `in a repeat of ${bounds(error.min, error.max)}, after ${error.matched}`;
    case "lookahead":
      return "in a lookahead";
    case "label":
      return `expected ${error.label}`;
    default:
      return leafMessage(error);
  }
}

function bounds(min: number, max: number): string {
  if (max === Infinity) return `${min} or more`;
  return min === max ? `exactly ${min}` : `${min} to ${max}`;
}

function place(index: LineIndex, offset: number): string {
  const { line, column } = index.position(offset);
  return `${line + 1}:${column + 1}`;
}

function widthOf(text: string): number {
  return toCells(text, 0).reduce((sum, { width }) => sum + width, 0);
}
