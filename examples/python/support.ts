// For an editor: `npx whitebeam lsp --stdio --language examples/python/support.ts`.
import type { SyntaxElement, SyntaxNode } from "whitebeam";
import { defineSupport, type OutlineEntry } from "whitebeam/ide";
import { python } from "./grammar.js";
import { K } from "./kinds.js";

/** Python with an outline, and the indentation of PEP 8. Its blocks need no description. */
export const pythonSupport = defineSupport({
  language: python,
  outline: {
    FunctionDefinition: "function",
    ClassDefinition: "class",
    "Assignment|AnnotatedAssignment": variables,
  },
  indent: { "LParen|LBracket|LBrace": "column", "Return|Raise|Pass|Break|Continue": "exit" },
});

/** The variables that a statement gives to its module or class. */
function variables(statement: SyntaxNode): OutlineEntry | undefined {
  let owner = statement.parent;
  while (owner && owner.kind !== K.FunctionDefinition && owner.kind !== K.ClassDefinition) {
    owner = owner.parent;
  }
  if (owner?.kind === K.FunctionDefinition) return undefined;
  const parts = [...statement.children()];
  const sign = [...statement.childrenWithTokens()].findLast((it) => it.kind === K.Eq);
  const isTarget = (part: SyntaxNode, index: number) =>
    index === 0 || (statement.kind === K.Assignment && part.end <= (sign?.start ?? 0));
  return { kind: owner ? "field" : "variable", names: parts.filter(isTarget).flatMap(namesIn) };
}

const UNPACKING = K.set(K.Tuple, K.List, K.Starred, K.Parenthesized);

function namesIn(target: SyntaxNode): SyntaxElement[] {
  if (target.kind === K.Variable) return [target];
  return UNPACKING.has(target.kind) ? [...target.children()].flatMap(namesIn) : [];
}
