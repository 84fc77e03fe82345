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
  let token = tokenAfter(root, start);
  for (; token && token.start < end; token = token.nextToken) yield token;
}

/** By root, the token that was last looked up. */
const lastFound = new WeakMap<SyntaxNode, SyntaxToken>();
/** How many siblings a look-up passes before it starts again from the root. */
const MAX_STEPS = 32;

/**
 * The token that holds the character at an offset. A search from the root passes all earlier items
 * of each list, so this one starts from the last token found, which is mostly near.
 */
export function tokenAfter(root: SyntaxNode, offset: number): SyntaxToken | undefined {
  const holds = ({ start, end }: TextRange) => start <= offset && offset < end;
  let near: SyntaxElement | undefined = lastFound.get(root);
  while (near?.parent && !holds(near.parent)) near = near.parent;
  for (let steps = 0; near && !holds(near) && steps < MAX_STEPS; steps++) {
    near = offset < near.start ? near.previousSiblingOrToken : near.nextSiblingOrToken;
  }
  const holder = near && holds(near) ? near : root;
  const token = holder.isToken ? holder : holder.tokenAtOffset(offset).right;
  if (token) lastFound.set(root, token);
  return token;
}

/** The token that holds the character before an offset. */
export function tokenBefore(root: SyntaxNode, offset: number): SyntaxToken | undefined {
  return tokenAfter(root, offset - 1);
}
