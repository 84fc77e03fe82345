// Tells lists, bodies and continued lines apart, from the shape of the tree alone.
import type { SyntaxElement, SyntaxNode, SyntaxToken } from "whitebeam";
import { type Layout, LOOK_BACK } from "./layout.js";

/** How many links of a chain, such as `a.b().c()`, to search for one that starts a line. */
const CHAIN_LINKS = 16;

/** What lies before a place among the children of a node. */
interface Before {
  /** The bracket or word whose body the place is in. */
  readonly opener?: SyntaxToken;
  /** An earlier child, in the same body, that starts a line. */
  readonly peer?: SyntaxElement;
}

/** Searches from a child back to the opener of the body that it is in, or to a peer if that is wanted. */
export function lookBack(layout: Layout, from: SyntaxElement, wantsPeer: boolean): Before {
  const { closerOf, innerWords, separators } = layout.rules;
  let child: SyntaxElement | undefined = from;
  for (let seen = 0; child && seen < LOOK_BACK; seen++, child = layout.siblingBefore(child)) {
    if (child.isToken) {
      const partner = layout.openerOf(child);
      if (partner) {
        child = partner;
        continue;
      }
      const isOpener = closerOf.has(child.kind) || innerWords.has(child.kind);
      if (isOpener || layout.isAngle(child)) return { opener: child };
      if (separators.has(child.kind)) continue;
    }
    if (!wantsPeer || !layout.startsLine(child)) continue;
    return isFlush(layout, child) ? {} : { peer: child };
  }
  if (!child) return {};
  // So many children can only be a list, which its first child opens if any does.
  const first = from.parent!.firstChildOrToken!;
  return first.isToken && closerOf.has(first.kind) && layout.isCode(first) ? { opener: first } : {};
}

/** The nearest opener that is still open after an element. */
export function enclosingOpener(
  layout: Layout,
  last: SyntaxElement,
  accepts: (opener: SyntaxToken) => boolean = () => true,
): SyntaxToken | undefined {
  for (let child = last; child.parent; child = child.parent) {
    const { opener } = lookBack(layout, child, false);
    if (opener && accepts(opener)) return opener;
  }
  return undefined;
}

/** The decorator that a token finishes. */
export function decoratorEndingWith(layout: Layout, last: SyntaxToken): SyntaxNode | undefined {
  for (const node of last.ancestors()) {
    if (node.end !== last.end) break;
    if (!layout.rules.decorators.has(node.kind)) continue;
    const opener = enclosingOpener(layout, last);
    return opener && opener.start >= node.start ? undefined : node;
  }
  return undefined;
}

/** The start of an earlier line of the same chain. Chains lean left, so it is in a first child. */
export function earlierLink(layout: Layout, node: SyntaxNode): SyntaxElement | undefined {
  let link = node.firstChildOrToken;
  for (let seen = 0; link && !link.isToken && seen < CHAIN_LINKS; seen++) {
    if (link.kind === node.kind) {
      const { peer } = lookBack(layout, link.lastChildOrToken!, true);
      if (peer && layout.siblingBefore(peer)) return peer;
    }
    link = link.firstChildOrToken;
  }
  return undefined;
}

/** Whether an element starts with a closer, a middle word or an end tag. */
export function endsBody(layout: Layout, element: SyntaxElement): boolean {
  const token = layout.firstCode(element);
  const { closers, innerWords } = layout.rules;
  if (closers.has(token.kind) || innerWords.has(token.kind) || token.text === "</") return true;
  return layout.openerOf(token) !== undefined;
}

/** Whether a line that starts with an element is level with the start of its parent. */
export function isFlush(layout: Layout, element: SyntaxElement): boolean {
  const { rules } = layout;
  const style = rules.styleOf(element);
  if (style === "flush" || style === "indent") return style === "flush";
  const previous = layout.siblingBefore(element);
  if (!previous || !element.parent!.parent) return false;
  const token = layout.firstCode(element);
  if (rules.clauseWords.has(token.kind) || token.text === "</") return true;
  if (rules.decorators.has(previous.kind)) return true;
  // A brace or a word such as `do`, on a line of its own below its header.
  const isBody = token.text === "{" || (element.isToken && rules.keywords.has(token.kind));
  if (!isBody || !rules.closerOf.has(token.kind)) return false;
  const endsHeader = !previous.isToken || !isPunctuation(layout, previous);
  return (
    endsHeader && !isBlock(layout, element.parent!) && !lookBack(layout, previous, false).opener
  );
}

function isPunctuation({ rules }: Layout, token: SyntaxToken): boolean {
  return !rules.closers.has(token.kind) && !/^[\p{L}\p{N}_$]/u.test(token.text);
}

/** Whether what follows the first child of a node is a body, as in a `case` or an element. */
export function isBlock(layout: Layout, node: SyntaxNode): boolean {
  if (layout.rules.styleOf(node) === "block") return true;
  const [first, last] = [node.firstChildOrToken!, node.lastChildOrToken!];
  if (layout.rules.caseWords.has(first.kind)) return true;
  return !last.isToken && last !== first && layout.text.startsWith("</", last.start);
}

/** Whether the children of a node without brackets are a list, such as statements in a block. */
export function isList(
  layout: Layout,
  parent: SyntaxNode,
  previous: SyntaxElement,
  element: SyntaxElement | undefined,
): boolean {
  if (isBlock(layout, parent) || parent.firstChildOrToken!.isToken) return false;
  if (element?.isToken) return false;
  return !previous.isToken || previous.text === ";";
}

/** Whether a line break that is a token parts a child from the one before. */
export function followsLineEnd(layout: Layout, child: SyntaxElement): boolean {
  let before = child.previousSiblingOrToken;
  while (before?.isToken && before.isTrivia) before = before.previousSiblingOrToken;
  return (
    before !== undefined &&
    before.isToken &&
    !layout.isCode(before) &&
    layout.rules.indentKind === undefined
  );
}

/** The binary operator at a line break, on either side of it. Strings side by side are their own. */
export function operatorAt(
  layout: Layout,
  previous: SyntaxElement,
  element: SyntaxElement | undefined,
): SyntaxElement | undefined {
  const { strings } = layout.rules;
  if (element && strings.has(element.kind) && strings.has(previous.kind)) return element;
  return [element, previous].find((it) => it && isInfix(layout, it));
}

/**
 * Whether the lines of an operation are level with its first. They are where it starts a line that
 * is indented for its sake, as after `=` or in a condition, and so needs no more to stand out.
 */
export function staysLevel(layout: Layout, node: SyntaxNode, operator: SyntaxElement): boolean {
  const { rules } = layout;
  if (node.firstChildOrToken!.kind === operator.kind) return layout.startsLine(node);
  const whole = layout.outermost(node);
  const before = layout.siblingBefore(whole);
  if (!before?.isToken) return false;
  if (isOperandOfAnother(layout, node)) return false;
  if (layout.isMarker(before)) return operator.text !== "?" || whole === node;
  if (operator.text === "?" || !layout.startsLine(whole)) return false;
  if (rules.separators.has(before.kind)) return false;
  if (!rules.closerOf.has(before.kind))
    return isPunctuation(layout, before) || isInfix(layout, before);
  if (rules.keywords.has(before.kind)) return whole.parent!.start === before.start;
  // Arguments are a list, in which the next line could be taken for the next item.
  const callee = layout.codeBefore(before.start);
  return (
    before.text === "(" &&
    (!callee || isPunctuation(layout, callee) || rules.keywords.has(callee.kind))
  );
}

/** Whether an operation lies in one of another kind, as a comparison does between `&&`. */
function isOperandOfAnother(layout: Layout, node: SyntaxNode): boolean {
  let operand = node;
  while (operand.parent?.kind === node.kind) operand = operand.parent;
  return [layout.siblingBefore(operand), layout.siblingAfter(operand)].some(
    (it) => it && isInfix(layout, it) && it.text !== "?",
  );
}

function isInfix({ rules }: Layout, element: SyntaxElement): boolean {
  if (!element.isToken || /^(\?\.|[-+*/|&?]*=|=>)$/.test(element.text)) return false;
  return rules.operators.has(element.kind) || /^(and|or)$/.test(element.text);
}
