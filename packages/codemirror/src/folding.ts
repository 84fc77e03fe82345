import { foldService } from "@codemirror/language";
import type { Parse, SyntaxToken } from "whitebeam";
import { type FoldingRange, foldingRanges } from "whitebeam/ide";
import { withRegion } from "./parse-state.js";

/** How much of a line's end is searched. The gutter asks at each edit, and a line may be a file. */
const SEARCHED_LENGTH = 2000;

/** Folds the longest range that starts on a line. */
export const folding = foldService.of(
  (state, lineStart, lineEnd) =>
    withRegion(state, lineEnd, ({ parse, support, offsetOf, positionOf }) => {
      const start = offsetOf(Math.max(lineStart, lineEnd - SEARCHED_LENGTH));
      const end = offsetOf(lineEnd);
      let longest: FoldingRange | undefined;
      for (const range of foldingRanges(support, parse, { start, end })) {
        if (range.start <= end && range.end > (longest?.end ?? end)) longest = range;
      }
      if (!longest || (longest.kind === "comment" && continuesComments(parse, end))) return null;
      return { from: positionOf(longest.start, 1), to: positionOf(longest.end, 1) };
    }) ?? null,
);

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
