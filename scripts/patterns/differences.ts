// Why ast-grep and Whitebeam disagree about a range. Each reason is checked on the case at hand.
import type { SgNode } from "@ast-grep/napi";
import type { SyntaxElement } from "whitebeam";

/** A range that only one of the two reports, as each of their trees has it. */
export interface Difference {
  readonly source: string;
  readonly isOurs: boolean;
  /** The innermost element of our tree that covers the range. */
  readonly element: SyntaxElement;
  /** Whether the range is all of that element. */
  readonly isOurNode: boolean;
  /** The nodes of their tree that have just that range. */
  readonly theirNodes: readonly SgNode[];
}

/** By the first word of a pattern: whether the children of a node have a part that it lacks. */
const EXTRAS: Record<string, (kinds: string[]) => boolean> = {
  const: (kinds) => kinds.filter((kind) => kind === "VariableDeclarator").length > 1,
  for: (kinds) => kinds.includes("AwaitKw"),
  function: (kinds) => kinds.includes("AsyncKw"),
  try: (kinds) => kinds.includes("FinallyKw"),
  class: (kinds) => kinds.includes("TSTypeParameterInstantiation"),
};

const REASONS: Record<string, (difference: Difference) => boolean> = {
  "ast-grep passes over a part that the pattern lacks": ({ source, isOurs, element }) => {
    if (isOurs || element.isToken) return false;
    const kinds = [...element.childrenWithTokens()].map(({ kindName }) => kindName);
    return EXTRAS[source.split(" ")[0]!]?.(kinds) ?? false;
  },
  "a comment stops ast-grep's match": ({ isOurs, theirNodes }) =>
    isOurs && theirNodes.some((node) => node.children().some((it) => it.kind() === "comment")),
  "tree-sitter has no node for the `const` of `as const`": ({ source, isOurs, element }) =>
    isOurs && source === "$A as $T" && /\bas\s+const$/.test(element.text),
  "tree-sitter's node has another extent": ({ isOurs, isOurNode, theirNodes }) =>
    isOurs ? theirNodes.length === 0 : !isOurNode,
};

/** The known reason for a difference, if it has one. */
export function reasonFor(difference: Difference): string | undefined {
  return Object.keys(REASONS).find((reason) => REASONS[reason]!(difference));
}
