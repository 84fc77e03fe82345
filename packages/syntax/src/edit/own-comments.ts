import { leadingComments, trailingComments } from "../comments.js";
import type { SyntaxToken } from "../elements.js";
import type { RedElement } from "../red.js";
import { type Gap, isComment, isHardBreak, readGap, splitLeading, splitTrailing } from "./gap.js";
import type { ListShape } from "./list-shape.js";

/** The comments that go with an item, also where the line breaks around it are not trivia. */
export function ownComments(shape: ListShape, item: RedElement): SyntaxToken[] {
  return [...commentsBefore(shape, item), ...commentsAfter(shape, item)];
}

/** Whether an element ends with a line break of its own, as a statement may. */
export function endsLine(element: RedElement | undefined): boolean {
  if (!element || element.start === element.end) return false;
  return /[\r\n]/.test(element.placement.source.text[element.end - 1]!);
}

function commentsBefore(shape: ListShape, item: RedElement): SyntaxToken[] {
  const { tokens, reached } = shape.stepBack(item);
  const gap = readGap(tokens);
  if (endsLine(reached)) return commentsIn(splitLeading(gap, "edge")[1]);
  if (!gap.some(isHardBreak)) return leadingComments(item);
  const startsLine = !reached && shape.node.start === 0;
  return commentsIn(splitLeading(gap, startsLine ? "edge" : "item")[1]);
}

function commentsAfter(shape: ListShape, item: RedElement): SyntaxToken[] {
  if (endsLine(item)) return [];
  const gap = readGap(shape.stepOn(item).tokens);
  return gap.some(isHardBreak) ? commentsIn(splitTrailing(gap, "item")[0]) : trailingComments(item);
}

function commentsIn(gap: Gap): SyntaxToken[] {
  return gap.filter(isComment).map(({ tokens }) => tokens![0]!);
}
