/** A mistake in a grammar, as opposed to one in the text that it parses. */
export class GrammarError extends Error {
  override readonly name = "GrammarError";
}
