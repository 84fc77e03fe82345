import type { SyntaxElement } from "#syntax";

/**
 * Optional hints for `whitebeam/patterns`. A pattern that is not valid on its own is parsed in a
 * context: code with `$PATTERN` where the pattern goes, such as `class x { $PATTERN }`.
 */
export interface PatternHints {
  /** The contexts for a pattern that no entry accepts. Without these, some are searched for. */
  readonly contexts?: readonly string[];
  /** The contexts that give a pattern a further meaning, as `type x = $PATTERN` does to `Set<$T>`. */
  readonly alsoIn?: readonly string[];
  /**
   * Whether an element changes the meaning of its parent in a way that parentheses would stop and
   * the tree does not show, as `a?.b` does in `a?.b.c`. A rewrite adds parentheses where it would
   * make this true.
   */
  readonly needsGrouping?: (element: SyntaxElement) => boolean;
}

/** A dialect's hints. Its contexts come after its base's, and its function replaces the base's. */
export function extendHints(base: PatternHints = {}, own: PatternHints = {}): PatternHints {
  const both = (key: "contexts" | "alsoIn") => [...(base[key] ?? []), ...(own[key] ?? [])];
  return { ...base, ...own, contexts: both("contexts"), alsoIn: both("alsoIn") };
}
