import type { SyntaxElement, SyntaxToken } from "./elements.js";

const LINE_BREAKS = /\r\n?|\n/g;
/** What minifiers keep, wherever it stands. */
const NOTICE = /^\/\*!|@(license|preserve)\b/;
const LEGAL = /\b(copyright|licen[cs]ed?|SPDX)\b|©/i;
const PRAGMA =
  /@(file|fileoverview|flow|jsx\w*|ts-(no)?check)\b|^\/\/\/\s*<|-\*-|\bcoding[:=]|^\W*\w+-disable(?!-)/;
const HEADER = new RegExp(`${LEGAL.source}|${PRAGMA.source}`, "i");
const SEPARATORS = new Set([",", ";"]);

/** The trivia between two significant tokens, split by who owns its comments. */
interface Gap {
  readonly before: SyntaxToken | undefined;
  readonly after: SyntaxToken | undefined;
  /** The comments on each line of the gap. A comment counts for the line where it starts. */
  readonly lines: readonly (readonly SyntaxToken[])[];
}

/**
 * The comments that introduce an element: those before it on its line, and those on the lines
 * directly above. A blank line ends them, and a comment that trails other code is not among them.
 * Nor is a licence or a file's pragma. Any trivia that is not white space counts as a comment.
 */
export function leadingComments(element: SyntaxElement): SyntaxToken[] {
  const { before, lines } = gapAround(element, "before");
  if (lines.length === 1 && before && !startsItem(element)) return [];
  const firstOwnLine = before ? 1 : 0;
  let first = lines.length - 1;
  while (first > firstOwnLine && lines[first - 1]!.length > 0) first--;
  const all = lines.flat();
  return all.slice(Math.max(all.length - lines.slice(first).flat().length, headerLength(all)));
}

/**
 * How many of the comments in one gap belong to the file and not to what follows them: all up to
 * the last legal notice or, at the top of the file, the last pragma.
 */
export function headerLength(comments: readonly SyntaxToken[]): number {
  let before = comments[0]?.previousToken;
  while (before && isLayout(before)) before = before.previousToken;
  const isHeader = ({ text }: SyntaxToken) => NOTICE.test(text) || (!before && HEADER.test(text));
  let length = comments.findLastIndex(isHeader) + 1;
  // A notice may go on over several line comments.
  const mark = /^(\/\/|--|#|;)/.exec(comments[length - 1]?.text ?? "")?.[0];
  if (!mark || !LEGAL.test(comments[length - 1]!.text)) return length;
  while (comments[length]?.text.startsWith(mark) && followsOnNextLine(comments[length]!)) length++;
  return length;
}

function followsOnNextLine(comment: SyntaxToken): boolean {
  let space = "";
  let token = comment.previousToken;
  for (; token?.text.trim() === ""; token = token.previousToken) space = token.text + space;
  return (`${token?.text.slice(-1)}${space}`.match(LINE_BREAKS)?.length ?? 0) <= 1;
}

/**
 * The comments that follow an element on its last line, also past a `,` or `;` that ends the line.
 * A comment with another item after it on the same line introduces that item instead.
 */
export function trailingComments(element: SyntaxElement): SyntaxToken[] {
  if (endsLine(element)) return [];
  const { after, lines } = gapAround(element, "after");
  if (lines.length > 1 || !after) return [...lines[0]!];
  if (startsItem(after)) return [];
  if (!SEPARATORS.has(after.text) || after.parent !== element.parent) return [...lines[0]!];
  const past = gapAround(after, "after");
  return past.lines.length > 1 || !past.after ? [...lines[0]!, ...past.lines[0]!] : [...lines[0]!];
}

/** Whether an element ends with a line break of its own, as a statement may. */
function endsLine(element: SyntaxElement | undefined): boolean {
  return element !== undefined && /[\r\n]/.test(element.text.slice(-1));
}

/** Whether an element is more than punctuation that continues or closes its parent. */
function startsItem(element: SyntaxElement): boolean {
  if (!element.isToken) return true;
  const startsNode = element.parent.start === element.start;
  return startsNode || /[\p{L}\p{N}"'`_]/u.test(element.text);
}

/** Line breaks and indentation part comments alike, whether or not the grammar sees them. */
function isLayout(token: SyntaxToken): boolean {
  return token.isTrivia || /^[\r\n]*$/.test(token.text);
}

/** A `#!` line belongs to the file and not to its first item. A byte-order mark may precede it. */
function isShebang(token: SyntaxToken): boolean {
  return token.start <= 1 && token.text.startsWith("#!");
}

function gapAround(element: SyntaxElement, side: "before" | "after"): Gap {
  const step = side === "before" ? "previousToken" : "nextToken";
  const trivia: SyntaxToken[] = [];
  let token = element[step];
  for (; token && isLayout(token) && !isShebang(token); token = token[step]) trivia.push(token);
  if (side === "before") trivia.reverse();

  const lines: SyntaxToken[][] = [[]];
  let spacing = side === "before" && token?.isTrivia ? /\s*$/.exec(token.text.slice(-2))![0] : "";
  const flushSpacing = () => {
    for (let breaks = spacing.match(LINE_BREAKS)?.length ?? 0; breaks > 0; breaks--) lines.push([]);
  };
  for (const piece of trivia) {
    const content = piece.text.trimEnd();
    if (content !== "") {
      flushSpacing();
      lines.at(-1)!.push(piece);
      spacing = "";
    }
    // Some lexers make the line end part of a line comment.
    spacing += piece.text.slice(content.length);
  }
  flushSpacing();
  return side === "before"
    ? { before: token, after: undefined, lines }
    : { before: undefined, after: token, lines };
}
