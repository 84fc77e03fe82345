import { foldService } from "@codemirror/language";
import type { Line, Text } from "@codemirror/state";
import type { Parse, SyntaxToken } from "whitebeam";
import { type FoldingRange, foldingRanges } from "whitebeam/ide";
import { withParse } from "./parse-state.js";

/** How much of a line's end is searched. The gutter asks at each edit, and a line may be a file. */
const SEARCHED_LENGTH = 2000;

/** Folds the longest range that starts on a line. */
export const folding = foldService.of((state, lineStart, lineEnd) => {
  const fold = withParse(state, (parse, { support }) => {
    if (continuesComments(parse, state.doc, state.doc.lineAt(lineStart))) return undefined;
    const searched = { start: Math.max(lineStart, lineEnd - SEARCHED_LENGTH), end: lineEnd };
    let longest: FoldingRange | undefined;
    for (const range of foldingRanges(support, parse, searched)) {
      if (range.start <= lineEnd && range.end > (longest?.end ?? lineEnd)) longest = range;
    }
    return longest;
  });
  return fold ? { from: fold.start, to: fold.end } : null;
});

/** A run of line comments folds from its first line only. */
function continuesComments(parse: Parse, doc: Text, line: Line): boolean {
  const comment = line.number > 1 && loneComment(parse, line);
  return !!comment && loneComment(parse, doc.line(line.number - 1))?.kind === comment.kind;
}

function loneComment({ root }: Parse, { from, text }: Line): SyntaxToken | undefined {
  const indent = text.search(/\S/);
  if (indent < 0) return undefined;
  const token = root.tokenAtOffset(from + indent).right!;
  const fillsLine = token.isTrivia && token.text.trim() === text.trim();
  return fillsLine ? token : undefined;
}
