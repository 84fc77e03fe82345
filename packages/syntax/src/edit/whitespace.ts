const LINE_BREAKS = /\r\n?|\n/g;

/** Whether a token's text is all white space. A byte-order mark is not. */
export function isWhitespace(text: string): boolean {
  return !/[\S\ufeff]/.test(text);
}

/** Whether a token is layout. A line break is, even where the grammar sees it. */
export function isLayout(isTrivia: boolean, text: string): boolean {
  return isWhitespace(text) && (isTrivia || countBreaks(text) > 0);
}

/** How many lines a text ends. */
export function countBreaks(text: string): number {
  return text.match(LINE_BREAKS)?.length ?? 0;
}

/** What follows the last line end of some white space. */
export function lastLine(space: string): string {
  return space.slice(Math.max(space.lastIndexOf("\n"), space.lastIndexOf("\r")) + 1);
}

/** The white space that starts the line on which `offset` lies. */
export function indentationAt(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  let end = start;
  while (end < offset && (text[end] === " " || text[end] === "\t")) end++;
  return text.slice(start, end);
}

/** The line end that a text uses at `offset`, or else before it. */
export function lineEndNear(text: string, offset: number): string {
  const next = text.indexOf("\n", offset);
  return text[(next < 0 ? text.lastIndexOf("\n") : next) - 1] === "\r" ? "\r\n" : "\n";
}
