// The layout of the text, which recovery consults once the text has proved invalid.
import { indentWidthAt, lastLineStart } from "#lexer";
import { copyOf } from "../plain-data.js";

/** The indentation of a token that does not start a line, or of a line too long to look back over. */
export const NO_INDENT = -1;

/** How far back the start of a line is sought. */
export const MAX_LINE = 256;

const SPACE = 0x20;
const TAB = 0x09;
/** A line break that is a token does not count. */
const SEVERAL_LINES = /[\r\n][^]*\S/;
/** A closer at the margin, below a line that is there too. */
const WRAPPER_END = /\n\S.*\s*\n[)\]}].*(?:\s*\n[^\s\w].*)*\s*$/;

/** The indentation of the token at `offset`, if only white space is before it on its line. */
export function indentBefore(text: string, offset: number): number {
  let start = offset;
  for (const earliest = Math.max(0, offset - MAX_LINE); start > earliest; start--) {
    const unit = text.charCodeAt(start - 1);
    if (unit !== SPACE && unit !== TAB) break;
  }
  const startsLine = start === 0 || lastLineStart(text, start - 1, start) >= 0;
  return startsLine ? indentWidthAt(text, start) : NO_INDENT;
}

/** The white space that the line which holds `offset` starts with. */
export function marginAt(text: string, offset: number): string {
  return copyOf(/^[ \t]*/.exec(text.slice(lineStartNear(text, offset), offset))![0]);
}

/** Where the line that holds `offset` starts, or how far back that was sought in vain. */
export function lineStartNear(text: string, offset: number): number {
  const earliest = Math.max(0, offset - MAX_LINE);
  return Math.max(earliest, lastLineStart(text, earliest, offset));
}

/** The indentation of the line that holds `offset`. */
export function indentOfLine(text: string, offset: number): number {
  const start = lineStartNear(text, offset);
  return start === offset - MAX_LINE ? NO_INDENT : indentWidthAt(text, start);
}

/** Whether a line stands at `level`. A first token that was lost leaves its space behind. */
export function isAligned(indent: number, level: number): boolean {
  return indent !== NO_INDENT && level !== NO_INDENT && Math.abs(indent - level) <= 1;
}

/** Whether a token runs over several lines, as the text after a lost quote does. */
export function spansLines(text: string, start: number, end: number): boolean {
  return end - start > 1 && SEVERAL_LINES.test(text.slice(start, Math.min(end, start + MAX_LINE)));
}

/** Whether a line with nothing on it lies between two tokens, as one that was lost leaves. */
export function followsBlankLine(text: string, previousEnd: number, start: number): boolean {
  return /\n[ \t\r]*\n/.test(text.slice(previousEnd, start));
}

/** Whether a text ends as one does that is all inside a bracket, but is not indented for that. */
export function endsLikeWrapper(text: string): boolean {
  return WRAPPER_END.test(text.slice(-MAX_LINE));
}
