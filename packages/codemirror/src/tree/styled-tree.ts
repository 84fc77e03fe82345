import { isBlank } from "#ide";
import type { Tree } from "@lezer/common";
import type { Parse } from "whitebeam";
import type { Highlight } from "whitebeam/ide";
import type { Excerpt } from "../excerpt.js";
import { tagOf } from "../tags.js";
import type { NodeTypes } from "./node-types.js";
import { Records } from "./records.js";

/**
 * The children of the root, with tags on the tokens and with the excerpt's gaps put back. This is
 * for trees that Lezer's own highlighter reads, as in a code block. It costs the whole excerpt.
 */
export function styledTree(
  types: NodeTypes,
  { root, text }: Parse,
  excerpt: Excerpt,
  highlights: Iterator<Highlight, undefined>,
): Tree {
  const records = new Records();
  const add = (type: number, start: number, end: number) =>
    records.add(type, excerpt.positionOf(start, 1), excerpt.positionOf(end, -1));

  let style = highlights.next().value;
  for (const cursor = root.cursor(); cursor.next();) {
    const { kind, start, end, isToken } = cursor;
    if (start === end || (isToken && isBlank(text, start, end))) continue;
    while (style && style.end <= start) style = highlights.next().value;
    if (isToken && style && style.start <= start && style.end >= end) {
      add(types.styled(kind, tagOf(style)), start, end);
      continue;
    }
    add(kind, start, end);
    // A token that has a language injected gets a child for each of that language's styles.
    for (; isToken && style && style.start < end; style = highlights.next().value) {
      add(types.styled(kind, tagOf(style)), Math.max(start, style.start), Math.min(end, style.end));
      if (style.end > end) break;
    }
  }
  return records.build(types, excerpt.length);
}
