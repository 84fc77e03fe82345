import type { SyntaxElement, SyntaxNode } from "../elements.js";
import { quote } from "../escape.js";
import type { KindSet } from "../kind-set.js";
import type { Kind } from "../kinds.js";

/** The options of `parseSnippet`. */
export interface SnippetOptions<Entry extends string = string> {
  /** The entry to parse from. */
  readonly entry?: Entry;
  /** Picks the first element of this kind, for a snippet that only parses inside other text. */
  readonly find?: Kind | KindSet;
}

/** The part of a `Language` that snippets need. */
export interface SnippetLanguage<Entry> {
  parse(
    text: string,
    options: { readonly entry?: Entry | undefined },
  ): {
    readonly root: SyntaxNode;
    readonly diagnostics: readonly { readonly message: string; readonly start: number }[];
  };
}

/**
 * Parses a text into something that a tree edit can insert: its one node or token, without the root
 * and the trivia around it. Throws a `SyntaxError` if the text has errors or no such element.
 */
export function parseSnippet<Entry extends string>(
  language: SnippetLanguage<Entry>,
  text: string,
  options: SnippetOptions<NoInfer<Entry>> = {},
): SyntaxElement {
  const { entry, find } = options;
  const refuse = (problem: string) => {
    return new SyntaxError(`the snippet ${quote(text)} ${problem}`);
  };
  const { root, diagnostics } = language.parse(text, { entry });
  const [error] = diagnostics;
  if (error) throw refuse(`has an error at offset ${error.start}: ${error.message}`);

  if (find === undefined) {
    const found = [...root.childrenWithTokens()].filter((it) => !(it.isToken && it.isTrivia));
    if (found.length === 1) return found[0]!;
    throw refuse(`has ${found.length} elements, not one; pick one with \`find\``);
  }
  const cursor = root.cursor();
  do {
    const { kind } = cursor;
    if (typeof find === "number" ? kind === find : find.has(kind)) return cursor.element();
  } while (cursor.next());
  throw refuse("has no element of the kind to find");
}
