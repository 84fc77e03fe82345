import type { SyntaxNode, SyntaxToken, TextRange } from "whitebeam";

/** Matches either character that ends a line. */
export const LINE_BREAK = /[\n\r]/;

/** The tokens that a person sees and a grammar reads: no trivia, line breaks or indents. */
export function visibleTokens(node: SyntaxNode): SyntaxToken[] {
  return [...node.descendantsWithTokens()].filter(
    (it): it is SyntaxToken => it.isToken && !it.isTrivia && it.text.trim() !== "",
  );
}

/** The line that holds an offset, without its line break. */
export function lineAround(text: string, offset: number): TextRange {
  let start = offset;
  let end = offset;
  while (start > 0 && !LINE_BREAK.test(text[start - 1]!)) start--;
  while (end < text.length && !LINE_BREAK.test(text[end]!)) end++;
  return { start, end };
}

/** Whether only indentation comes before an offset on its line. */
export function startsLine(text: string, offset: number): boolean {
  while (text[offset - 1] === " " || text[offset - 1] === "\t") offset--;
  return offset === 0 || LINE_BREAK.test(text[offset - 1]!);
}
