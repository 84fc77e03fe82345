// Tells code from layout and comments, in any grammar.
import { LINE_BREAK_NAME } from "#syntax";
import type { SyntaxElement, SyntaxNode, SyntaxToken, TextRange } from "whitebeam";

type AnyToken = Pick<SyntaxToken, "isTrivia" | "kindName" | "text" | "end">;

/** Whether a token is code: not trivia, nor a line break or indent that the grammar sees. */
export function isCode({ isTrivia, kindName, text }: AnyToken): boolean {
  return !isTrivia && text !== "" && !(text.trim() === "" && LINE_BREAK_NAME.test(kindName));
}

/** Whether a token is a comment. A backslash that continues a line is not. */
export function isComment({ isTrivia, text }: AnyToken): boolean {
  return isTrivia && !/^\\?\s*$/.test(text);
}

/** Whether the line that starts after a break in `token` may be indented. One in a string may not. */
export function breaksLine(token: AnyToken, lineStart: number, text: string): boolean {
  if (isCode(token)) return false;
  if (!isComment(token) || lineStart >= token.end) return true;
  return /^[ \t]*\*/.test(text.slice(lineStart, token.end));
}

/** The first token of code from `token` on, in one direction, passing over any that `skips` names. */
export function codeFrom(
  token: SyntaxToken | undefined,
  step: "nextToken" | "previousToken",
  skips?: string,
): SyntaxToken | undefined {
  while (token && (!isCode(token) || token.text === skips)) token = token[step];
  return token;
}

/** The range of some siblings, without the layout and comments at its ends. */
export function codeRange(first: SyntaxElement, last = first): TextRange {
  const start = codeFrom(first.isToken ? first : first.firstToken, "nextToken")?.start;
  const end = codeFrom(last.isToken ? last : last.lastToken, "previousToken")?.end;
  const isEmpty = start === undefined || end === undefined || start >= end;
  return isEmpty ? { start: first.start, end: first.start } : { start, end };
}

/** The tokens that start in a range. */
export function* tokensIn(root: SyntaxNode, { start, end }: TextRange): Generator<SyntaxToken> {
  let token = root.tokenAtOffset(start).right;
  for (; token && token.start < end; token = token.nextToken) yield token;
}
