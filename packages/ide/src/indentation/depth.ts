// Works out how deep a line belongs.
//
// The largest element that starts the line is one of three things. A closer or a middle word is
// level with the line that opened its block. An item of a list is level with an earlier item that
// starts a line, or else one unit inside the opener. Anything else continues its parent, and is one
// unit deeper than where that starts. A line with no code is judged by the token before it.
//
// Every answer is relative to a line above, so one line never needs more than the path to it.
import { firstWhere } from "#syntax";
import type { SyntaxElement, SyntaxNode, SyntaxToken } from "whitebeam";
import type { Layout } from "./layout.js";
import {
  decoratorEndingWith,
  earlierLink,
  enclosingOpener,
  endsBody,
  followsLineEnd,
  isBlock,
  isFlush,
  isList,
  lookBack,
  operatorAt,
  staysLevel,
} from "./shapes.js";

/** The depth of a line that starts with a token of code. */
export function depthOfCode(layout: Layout, token: SyntaxToken): number {
  const { rules, parse } = layout;
  const element = layout.outermost(token);
  const parent = element.parent!;
  const previous = layout.siblingBefore(element);
  if (!previous) return 0;
  const opener = layout.openerOf(token);
  if (opener) return depthOfCloser(layout, opener);
  if (token.parent.kind === parse.language.kinds.ERROR) return depthOfSkipped(layout, token);
  if (rules.innerWords.has(token.kind)) {
    const { opener } = lookBack(layout, previous, false);
    return opener ? depthOfOpener(layout, opener) : depthOfStart(layout, parent);
  }
  if (rules.closers.has(token.kind)) return depthOfStart(layout, parent);
  return depthAmong(layout, parent, previous, element);
}

/** The depth of a line that has no code yet, and follows the token `last`. */
export function depthAfter(layout: Layout, last: SyntaxToken): number {
  const decorator = decoratorEndingWith(layout, last);
  if (decorator) return depthOfStart(layout, decorator);
  const lacks = lacksAfter(layout, last);
  // What follows a body, as `catch` does, is a clause and not the rest of a line.
  const isUnfinished =
    lacks.length > 0 && last.text !== "}" && !lacks.some((it) => layout.rules.boundaries.has(it));
  let child: SyntaxElement = last;
  for (; child.parent!.parent; child = child.parent!) {
    const parent: SyntaxNode = child.parent!;
    const next = layout.siblingAfter(child);
    if (lookBack(layout, child, false).opener) break;
    if (next) return depthAmong(layout, parent, child, endsBody(layout, next) ? undefined : next);
    if (parent.kind === layout.parse.language.kinds.ERROR) continue;
    const isAlone = !layout.siblingBefore(child);
    if (isBlock(layout, parent)) {
      if (isAlone ? lacks.length > 0 : !isFlush(layout, child)) break;
    } else if (!isAlone && (isUnfinished || followsLineEnd(layout, child))) break;
  }
  return depthAmong(layout, child.parent!, child, undefined);
}

/** The depth of a comment that starts a line. It goes with the code below, unless that ends a body. */
export function depthOfComment(layout: Layout, last: SyntaxToken, next?: SyntaxToken): number {
  return !next || endsBody(layout, next) ? depthAfter(layout, last) : depthOfCode(layout, next);
}

/** What the parser missed after a token, in the words of its diagnostics. */
export function lacksAfter(layout: Layout, last: SyntaxToken): readonly string[] {
  const { diagnostics } = layout.parse;
  const first = diagnostics[firstWhere(diagnostics, ({ start }) => start >= last.end)];
  if (!first) return [];
  const gapEnd = layout.codeAfter(last.end)?.start ?? Infinity;
  return first.start <= gapEnd ? first.expected : [];
}

/** The depth of a child of `parent` that follows `previous`. It may not have been written yet. */
function depthAmong(
  layout: Layout,
  parent: SyntaxNode,
  previous: SyntaxElement,
  element: SyntaxElement | undefined,
): number {
  const { rules, measures } = layout;
  if (element && rules.styleOf(element) === "indent") {
    return depthOfStart(layout, parent) + measures.unit;
  }
  if (element ? isFlush(layout, element) : rules.decorators.has(previous.kind)) {
    return depthOfStart(layout, parent);
  }
  if (layout.isMarker(previous)) return depthAfterMarker(layout, previous);
  const { opener, peer } = lookBack(layout, previous, true);
  if (opener) return columnAfter(layout, opener) ?? depthOfOpener(layout, opener) + measures.unit;
  if (!parent.parent)
    return layout.indentAt(layout.lineHead(layout.firstCode(peer ?? previous)).start);
  if (peer && (layout.siblingBefore(peer) || isList(layout, parent, previous, element))) {
    return layout.indentAt(layout.firstCode(peer).start);
  }
  return depthOfContinuation(layout, parent, previous, element);
}

function depthOfContinuation(
  layout: Layout,
  node: SyntaxNode,
  previous: SyntaxElement,
  element: SyntaxElement | undefined,
): number {
  const link = earlierLink(layout, node);
  if (link) return layout.indentAt(link.start);
  const operator = operatorAt(layout, previous, element);
  const before = layout.siblingBefore(layout.outermost(node));
  const column = operator && before?.isToken ? columnAfter(layout, before) : undefined;
  if (column !== undefined) return column;
  // Conditionals with a test and its result on each line stay in one column.
  const isLastPart = element && before?.kind === element.kind && layout.siblingBefore(previous);
  if (isLastPart && layout.isMarker(before)) return layout.indentAt(before.start);
  const start = depthOfStart(layout, node);
  return operator && staysLevel(layout, node, operator) ? start : start + layout.measures.unit;
}

/** The column of the code beside an opener, if the lines below are to line up with it. */
function columnAfter(layout: Layout, opener: SyntaxToken): number | undefined {
  if (layout.measures.useTabs || layout.rules.styleOf(opener) !== "column") return undefined;
  const first = layout.siblingAfter(opener);
  const isBeside = first && first.start < layout.limit && !layout.startsLine(first);
  return isBeside ? layout.columnAt(first.start) : undefined;
}

/** Styles differ on whether a marker shifts the brackets after it, so there the content decides. */
function depthOfCloser(layout: Layout, opener: SyntaxToken): number {
  const depth = depthOfOpener(layout, opener);
  const head = layout.lineHead(opener);
  const first = layout.siblingAfter(opener)!;
  if (
    !layout.isMarker(head) ||
    first.start >= layout.limit ||
    !layout.startsLine(first) ||
    endsBody(layout, first)
  )
    return depth;
  const level = layout.indentAt(head.start);
  return layout.indentAt(first.start) === level + layout.measures.unit ? level : depth;
}

/** A statement's body goes by the statement's first line, however many lines its header takes. */
function depthOfOpener(layout: Layout, opener: SyntaxToken): number {
  const { keywords } = layout.rules;
  const isBody = keywords.has(opener.kind) || opener.text === "{";
  if (!isBody || layout.startsLine(opener)) return depthOfStart(layout, opener);
  const isFirst = opener.start === opener.parent.start && !keywords.has(opener.kind);
  const owner = (isFirst && opener.parent.parent) || opener.parent;
  const head = owner.firstChildOrToken!;
  const before = layout.codeBefore(opener.start);
  const isValue = before && layout.rules.separators.has(before.kind);
  return depthOfStart(layout, keywords.has(head.kind) && !isValue ? head : opener);
}

/** The depth of the line on which an element starts. */
function depthOfStart(layout: Layout, element: SyntaxElement): number {
  const token = layout.firstCode(element);
  const head = layout.lineHead(token);
  const isMarked = head !== token && layout.isMarker(head);
  return isMarked ? depthAfterMarker(layout, head) : layout.indentAt(head.start);
}

function depthAfterMarker(layout: Layout, { start, end }: SyntaxElement): number {
  const { useTabs, unit } = layout.measures;
  return layout.indentAt(start) + (useTabs ? unit : end - start + " ".length);
}

/** A closer or a middle word that the parser skipped goes with the block that it would belong to. */
function depthOfSkipped(layout: Layout, token: SyntaxToken): number {
  const { closerOf, innerWords } = layout.rules;
  const last = layout.codeBefore(token.start)!;
  const opener = enclosingOpener(layout, last, ({ kind }) =>
    innerWords.has(token.kind) ? innerWords.has(kind) : closerOf.get(kind) === token.kind,
  );
  return opener ? depthOfOpener(layout, opener) : depthAfter(layout, last);
}
