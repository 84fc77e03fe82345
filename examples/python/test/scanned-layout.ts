// Scan functions that turn lines and indentation into tokens. The indentations of the open blocks
// live in `input.memory`, so the parser can rewind and resume anywhere.
import type { ScanInput } from "whitebeam";

// Python also rejects a mix of tabs and spaces whose meaning depends on this width. We accept it.
const TAB_WIDTH = 8;

/** A line with nothing but spaces ends no statement, and opens or closes no block. */
export function blankLine(input: ScanInput): boolean {
  if (!input.atLineStart) return false;
  while (isSpace(input.peek())) input.advance();
  return lineBreak(input);
}

/** The spaces before a comment that has its line to itself. */
export function commentMargin(input: ScanInput): boolean {
  if (!input.atLineStart) return false;
  while (isSpace(input.peek())) input.advance();
  return input.peek() === "#";
}

/** A comment at the very start of its line. */
export function unindentedComment(input: ScanInput): boolean {
  if (!input.atLineStart) return false;
  while (!["\r", "\n", ""].includes(input.peek())) input.advance();
  return true;
}

/** A backslash that joins its line to the next, of which there must be one. */
export function continuation(input: ScanInput): boolean {
  return input.eat("\\") && lineBreak(input) && input.peek() !== "";
}

/** Opens a block at a line that is indented further than the one before. */
export function indent(input: ScanInput): boolean {
  const width = indentation(input);
  if (width === undefined || width <= blockWidth(input)) return false;
  input.memory = [...input.memory, width];
  return true;
}

/** Matches once for each block that a line, or the end of the text, closes. */
export function dedent(input: ScanInput): boolean {
  const width = input.peek() === "" ? 0 : indentation(input);
  if (width === undefined || width >= blockWidth(input)) return false;
  input.memory = input.memory.slice(0, -1);
  return true;
}

/** Closes blocks only at the end of the text, for a line whose own indentation does not count. */
export function dedentAtEnd(input: ScanInput): boolean {
  return input.peek() === "" && dedent(input);
}

/** The width of the indentation that starts here, if this is the start of a line with code. */
function indentation(input: ScanInput): number | undefined {
  if (!input.atLineStart) return undefined;
  let width = 0;
  let length = 0;
  for (; isSpace(input.peek(length)); length++) {
    const space = input.peek(length);
    if (space === "\t") width += TAB_WIDTH - (width % TAB_WIDTH);
    else width = space === "\f" ? 0 : width + 1;
  }
  return ["#", "\r", "\n", ""].includes(input.peek(length)) ? undefined : width;
}

function lineBreak(input: ScanInput): boolean {
  return input.eat("\r\n") || input.eat("\n") || input.eat("\r");
}

function isSpace(character: string): boolean {
  return character === " " || character === "\t" || character === "\f";
}

function blockWidth({ memory }: ScanInput): number {
  return Number(memory.at(-1) ?? 0);
}
