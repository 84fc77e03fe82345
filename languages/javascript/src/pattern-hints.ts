import type { PatternHints, SyntaxElement, SyntaxNode } from "whitebeam";
import { K } from "./kinds.js";

const LINKS = K.set(K.MemberExpression, K.IndexExpression, K.CallExpression);

/** Where fragments stand, and what a rewrite must know of optional chains. */
export const patternHints: PatternHints = {
  contexts: [
    "[$PATTERN]",
    "class x { $PATTERN }",
    "class x $PATTERN {}",
    "function x($PATTERN) {}",
    "async function* x() { $PATTERN }",
    "switch (x) { $PATTERN }",
    "try {} $PATTERN",
    'import { $PATTERN } from "x"',
    'export { $PATTERN } from "x"',
  ],
  alsoIn: ["({ $PATTERN })"],
  needsGrouping: (element) => isContinued(element) && isOptionalChain(element),
};

/** Whether a `.`, `[` or `(` goes on from an element. */
function isContinued(element: SyntaxElement): boolean {
  let link = element.parent;
  while (link?.start === element.start && isAssertion(link)) link = link.parent;
  return link?.start === element.start && LINKS.has(link.kind) && !isOptional(link);
}

function isOptionalChain(element: SyntaxElement): boolean {
  let link: SyntaxElement | undefined = element;
  while (link && !link.isToken && (LINKS.has(link.kind) || isAssertion(link))) {
    if (isOptional(link)) return true;
    link = link.firstChildOrToken;
  }
  return false;
}

function isOptional(link: SyntaxNode): boolean {
  return [...link.childrenWithTokens()].some(({ kind }) => kind === K.QuestionDot);
}

/** A chain runs through a dialect's `!` after an operand. */
function isAssertion(node: SyntaxNode): boolean {
  return node.lastChildOrToken?.kind === K.Bang;
}
