// Why ast-grep and Whitebeam disagree about a range. Each reason is checked on the case at hand.
import type { SgNode } from "@ast-grep/napi";
import type { SyntaxElement } from "whitebeam";

/** A range that only one of the two reports, as each of their trees has it. */
export interface Difference {
  readonly source: string;
  readonly isOurs: boolean;
  /** The innermost element of our tree that covers the range. */
  readonly element: SyntaxElement;

  /** The nodes of their tree that cover the range and end where it does. */
  readonly theirEnding: readonly SgNode[];
  /** The innermost node of their tree that covers the range. */
  readonly theirNode: SgNode;
}

/** By the first word of a pattern: whether the children of a node have a part that it lacks. */
const EXTRAS: Record<string, (kinds: string[]) => boolean> = {
  const: (kinds) => kinds.filter((kind) => kind === "VariableDeclarator").length > 1,
  for: (kinds) => kinds.includes("AwaitKw"),
  function: (kinds) => kinds.includes("AsyncKw"),
  try: (kinds) => kinds.includes("FinallyClause"),
  class: (kinds) => kinds.includes("TSTypeParameterInstantiation"),
};

const REASONS: Record<string, (difference: Difference) => boolean> = {
  "ast-grep passes over a part that the pattern lacks": ({ source, isOurs, element }) => {
    if (isOurs || element.isToken) return false;
    const heritage = [...element.children()].filter((it) => it.kindName === "ExtendsClause");
    const parts = [element, ...heritage].flatMap((node) => [...node.childrenWithTokens()]);
    const kinds = parts.map(({ kindName }) => kindName);
    return EXTRAS[source.split(" ")[0]!]?.(kinds) ?? false;
  },
  "the pattern is also a type, and ast-grep reads it only as an expression": ({
    isOurs,
    element,
  }) => isOurs && /^TS(Tuple|Function)Type$/.test(element.kindName),
  "a comment before `else` stops ast-grep's match": ({ isOurs, theirNode }) =>
    isOurs &&
    theirNode.kind() === "if_statement" &&
    theirNode.children().some((it) => it.kind() === "comment"),
  "tree-sitter has no node for the `const` of `as const`": ({ source, isOurs, element }) =>
    isOurs && source === "$A as $T" && /\bas\s+const$/.test(element.text),
  "tree-sitter ends the type in `a as b.c.d` before `.d`": ({ source, element }) =>
    source === "$A as $T" && /\bas\s+[\w$]+\.[\w$]+\.[\w$]+$/.test(element.text),
  "tree-sitter applies the `!` of `a + b!` to the sum": ({ source, theirEnding }) =>
    source === "$A!" &&
    theirEnding.some(
      (node) =>
        node.kind() === "non_null_expression" &&
        /^(binary|unary|update)_expression$/.test(String(node.child(0)!.kind())),
    ),
  "tree-sitter takes a comment after a function for part of it": ({ theirNode }) =>
    theirNode.kind() === "arrow_function" && /\}\s*\/\/.*$/.test(theirNode.text()),
};

/** The known reason for a difference, if it has one. */
export function reasonFor(difference: Difference): string | undefined {
  return Object.keys(REASONS).find((reason) => REASONS[reason]!(difference));
}
