import type { SyntaxElement } from "#syntax";

/**
 * What a language may tell `whitebeam/patterns`, which works without it too. A context is code with
 * `$PATTERN` in a fragment's place.
 */
export interface PatternHints {
  /** The contexts for a fragment that no entry takes. They are tried in place of a search for some. */
  readonly contexts?: readonly string[];
  /** The contexts that give a pattern a further meaning, as `type x = $PATTERN` does to `Set<$T>`. */
  readonly alsoIn?: readonly string[];
  /**
   * Whether an element changes the meaning of its parent in a way that parentheses would stop and
   * the tree does not show, as `a?.b` does in `a?.b.c`. No rewrite makes that newly true.
   */
  readonly needsGrouping?: (element: SyntaxElement) => boolean;
}

/** A dialect's hints. Its contexts come after its base's, and its function replaces the base's. */
export function extendHints(base: PatternHints = {}, own: PatternHints = {}): PatternHints {
  const both = (key: "contexts" | "alsoIn") => [...(base[key] ?? []), ...(own[key] ?? [])];
  return { ...base, ...own, contexts: both("contexts"), alsoIn: both("alsoIn") };
}
