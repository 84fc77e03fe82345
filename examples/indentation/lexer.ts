// Scan functions turn changes of indentation into `Indent` and `Dedent` tokens, which have no text.
// The widths of the open blocks live in `input.memory`, so the parser can rewind and resume anywhere.
import { defineLexer, type ScanInput } from "whitebeam";

/** The tokens of task files. Only spaces indent. */
export const lexer = defineLexer({
  BlankLine: { scan: blankLine, trivia: true },
  Indent: { scan: indent, display: "an indented line" },
  Dedent: { scan: dedent, display: "the end of the block" },
  Newline: { match: /\r\n?|\n/, display: "the end of the line" },
  Space: { match: / +/, trivia: true },
  Comment: { match: /#[^\r\n]*/, trivia: true },
  Name: { match: /[\w.-]+/, keywords: { TaskKw: "task", IfKw: "if", ElseKw: "else" } },
  Colon: ":",
});

/** A line with nothing but spaces or a comment neither opens nor closes a block. */
function blankLine(input: ScanInput): boolean {
  if (!input.atLineStart) return false;
  input.advance(indentation(input));
  if (input.peek() === "#") while (!["\r", "\n", ""].includes(input.peek())) input.advance();
  return input.eat("\r\n") || input.eat("\n") || input.eat("\r") || input.peek() === "";
}

function indent(input: ScanInput): boolean {
  if (!input.atLineStart || indentation(input) <= blockWidth(input)) return false;
  input.memory = [...input.memory, indentation(input)];
  return true;
}

/** It matches once for each block that a line, or the end of the text, closes. */
function dedent(input: ScanInput): boolean {
  const mayClose = input.atLineStart || input.peek() === "";
  if (!mayClose || indentation(input) >= blockWidth(input)) return false;
  input.memory = input.memory.slice(0, -1);
  return true;
}

function indentation(input: ScanInput): number {
  let width = 0;
  while (input.peek(width) === " ") width++;
  return width;
}

function blockWidth({ memory }: ScanInput): number {
  return Number(memory.at(-1) ?? 0);
}
