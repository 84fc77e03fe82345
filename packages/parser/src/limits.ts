import { MAX_STATE_DEPTH } from "#lexer";

/** The bounds that keep every parse quick and within memory. Passing one gives a diagnostic. */
export const LIMITS = Object.freeze({
  /** The longest text, in UTF-16 units. */
  textLength: 2 ** 28,
  /** The most brackets open at once. */
  openBrackets: 1024,
  /** The most nodes open at once. */
  openNodes: 2560,
  /** The most links in a chain that nests to the right. */
  chainLinks: 1_000_000,
  /** The most lexer states that have been pushed and not yet popped. */
  lexerStates: MAX_STATE_DEPTH,
  /** The most diagnostics kept for one text. */
  diagnostics: 1000,
});
