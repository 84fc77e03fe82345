import type { Lexer } from "whitebeam/lexer";

/** The tokens of a text on one line: `Kind:text`, separated by spaces. */
export function tokens(lexer: Lexer, text: string): string {
  return [...lexer.tokenize(text)].map((token) => `${token.kindName}:${token.text}`).join(" ");
}
