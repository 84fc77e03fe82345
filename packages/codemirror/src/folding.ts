import { keptWith } from "#ide";
import { foldService } from "@codemirror/language";
import type { Parse, SyntaxToken } from "whitebeam";
import { type FoldingRange, foldingRanges, type LanguageSupport } from "whitebeam/ide";
import { withRegion } from "./parse-state.js";

/** How much of a line's end is searched. The gutter asks at each edit, and a line may be a file. */
const SEARCHED_LENGTH = 2000;
/** The gutter asks about every line in view, so folds are found for this much text at a time. */
const PAGE_LENGTH = 1024;

/** Folds the longest range that starts on a line. */
export const folding = foldService.of(
  (state, lineStart, lineEnd) =>
    withRegion(state, lineEnd, ({ parse, support, offsetOf, positionOf }) => {
      const start = offsetOf(Math.max(lineStart, lineEnd - SEARCHED_LENGTH));
      const end = offsetOf(lineEnd);
      let longest: FoldingRange | undefined;
      for (let page = start - (start % PAGE_LENGTH); page < end; page += PAGE_LENGTH) {
        for (const range of foldsOfPage(support, parse, page)) {
          const isOnLine = range.start > start && range.start <= end;
          if (isOnLine && range.end > (longest?.end ?? end)) longest = range;
        }
      }
      if (!longest || (longest.kind === "comment" && continuesComments(parse, end))) return null;
      return { from: positionOf(longest.start, 1), to: positionOf(longest.end, 1) };
    }) ?? null,
);

function foldsOfPage(support: LanguageSupport, parse: Parse, start: number): FoldingRange[] {
  const pages = keptWith(parse, folding, () => new Map<number, FoldingRange[]>());
  if (!pages.has(start)) {
    const end = Math.min(start + PAGE_LENGTH, parse.text.length);
    pages.set(start, foldingRanges(support, parse, { start, end }));
  }
  return pages.get(start)!;
}

/** A run of line comments folds from its first line only. */
function continuesComments(parse: Parse, lineEnd: number): boolean {
  const lineStart = parse.text.lastIndexOf("\n", lineEnd - 1) + 1;
  const comment = lineStart > 1 && loneComment(parse, lineEnd);
  return !!comment && loneComment(parse, lineStart - 1)?.kind === comment.kind;
}

function loneComment({ root, text }: Parse, lineEnd: number): SyntaxToken | undefined {
  const line = text.slice(text.lastIndexOf("\n", lineEnd - 1) + 1, lineEnd).trimStart();
  if (line === "") return undefined;
  const token = root.tokenAtOffset(lineEnd - line.length).right!;
  return token.isTrivia && token.text.trim() === line.trim() ? token : undefined;
}
