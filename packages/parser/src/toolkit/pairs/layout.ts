/*
 * Finds from the layout which element has lost a tag, and where that tag was.
 *
 * A lost tag leaves each element of that name around it with the end tag of its neighbour, and the
 * fault shows only at the outermost. So the search goes inwards for as long as it finds an element
 * whose two tags are indented differently.
 */
import type { TextRange } from "#syntax";
import {
  followsBlankLine,
  indentBefore,
  indentOfLine,
  lineStartNear,
  NO_INDENT,
} from "../../engine/lines.js";
import { firstFrom, NEVER } from "../../engine/plan.js";
import { endOf, type Evidence, hasName, type Parts, partsOf, type Piece } from "./outline.js";
import { findRemnant } from "./remnants.js";

/** Where an element that has lost its end tag starts and ends. */
export interface LostEnd {
  readonly open: TextRange;
  readonly end: number;
  /** Where the end tag still stands, but for its first token. */
  readonly remnant?: number;
  /** The pieces that turn out to follow the element that was searched. */
  readonly after: Piece[];
}

/** The end tag that has lost its start tag, and where its element starts, unless it is merely extra. */
export interface LostStart {
  readonly close: TextRange;
  readonly start: number | undefined;
  /** Where the start tag still stands, but for its first token. */
  readonly remnant?: number;
}

/** Ends an element that no end tag closed. It changes `element` to what it turns out to be. */
export function findLostEnd(
  evidence: Evidence,
  name: string,
  element: Parts,
  outerIndent: number,
): LostEnd {
  const { text } = evidence;
  const remnant = findRemnant(evidence, "end", name, element.children);
  if (remnant) {
    const holder = remnant.within ?? element;
    const { end } = holder.children[remnant.index]!;
    const after = element.children.splice(remnant.outerIndex + 1);
    return { open: holder.open, end, remnant: remnant.at, after };
  }
  const after: Piece[] = [];
  for (let siblings = after; ;) {
    const { open, children } = element;
    const indent = indentOfLine(text, open.start);
    const count = countInside(evidence, name, open, children, outerIndent);
    const thief =
      findBroken(evidence, name, children) ??
      findElement(evidence, children.slice(0, count), (piece, close) => {
        const own = indentBefore(text, close.start);
        const isOutdented = isWithin(own, indent) && own < indentOfLine(text, piece.start);
        return isOutdented && hasName(evidence, close, name);
      });
    for (const piece of children.splice(thief ? thief.index + 1 : count)) siblings.push(piece);
    if (!thief) return { open, end: endOf(element), after };
    element.close = thief.parts.close;
    element = { ...thief.parts, close: undefined };
    children[thief.index] = { ...children[thief.index]!, node: undefined, parts: element };
    siblings = children;
    outerIndent = indent;
  }
}

/** Finds the element of an end tag that closed nothing, among the pieces before it. */
export function findLostStart(
  evidence: Evidence,
  name: string,
  close: TextRange,
  before: readonly Piece[],
  outerIndent: number,
): LostStart {
  const { text } = evidence;
  const remnant = findRemnant(evidence, "start", name, before);
  if (remnant) {
    const { start } = (remnant.within?.children ?? before)[remnant.index]!;
    return { close: remnant.within?.close ?? close, start, remnant: remnant.at };
  }
  for (;;) {
    const indent = indentBefore(text, close.start);
    if (indent === NO_INDENT) return { close, start: undefined };
    const from = before.findLastIndex(({ start }) => isWithin(indentBefore(text, start), indent));
    const early = findElement(evidence, before.slice(Math.max(0, from)), (piece, own) => {
      const isIndented = indentBefore(text, own.start) > indentOfLine(text, piece.start);
      return isIndented && hasName(evidence, own, name);
    });
    if (!early) {
      const deeper = before.slice(from + 1).find(({ start }) => indentBefore(text, start) > indent);
      const first = deeper ?? (indent > outerIndent ? undefined : lastAfterBlankLine(text, before));
      return { close, start: first?.start };
    }
    outerIndent = indent;
    ({ close, children: before } = early.parts);
  }
}

/** How many of the pieces after a start tag are laid out as its content. */
function countInside(
  evidence: Evidence,
  name: string,
  open: TextRange,
  pieces: readonly Piece[],
  outerIndent: number,
): number {
  const { text } = evidence;
  const indent = indentOfLine(text, open.start);
  const countUpTo = (isOutside: (start: number, index: number) => boolean) => {
    const index = pieces.findIndex(({ start }, at) => isOutside(start, at));
    return index < 0 ? pieces.length : index;
  };
  const count = countUpTo((start) => isWithin(indentBefore(text, start), indent));
  if (count > 0 || indent > outerIndent || isUsuallyInline(evidence, name, open)) return count;
  // Content is not indented here, so all that shows the end is a gap or a line further left.
  return countUpTo(
    (start, index) =>
      isWithin(indentBefore(text, start), indent - 1) ||
      (index > 0 && followsBlankLine(text, pieces[index - 1]!.end, start)),
  );
}

/** Whether no end tag of this name nearby starts a line, or with none, the start tag does not. */
function isUsuallyInline({ text, options }: Evidence, name: string, open: TextRange): boolean {
  const tag = options.end.spell(name);
  const near = [text.lastIndexOf(tag, open.start), text.indexOf(tag, open.end)].filter(
    (at) => at >= 0,
  );
  return (near.length > 0 ? near : [open.start]).every(
    (at) => indentBefore(text, at) === NO_INDENT,
  );
}

/** Where content is not indented, a gap is all that shows where an element began. */
function lastAfterBlankLine(text: string, pieces: readonly Piece[]): Piece | undefined {
  return pieces.findLast(({ start }) => {
    let from = start;
    while (/\s/.test(text.charAt(from - 1))) from--;
    return followsBlankLine(text, from, start);
  });
}

/** Finds the piece that is or holds an element of this name whose first line was cut short. */
function findBroken(evidence: Evidence, name: string, pieces: readonly Piece[]) {
  const { text, errors } = evidence;
  const error = errors[firstFrom(errors, pieces[0]?.start ?? NEVER)];
  if (!error) return undefined;
  const line = lineStartNear(text, error.start);
  const isWanted = (close: TextRange) =>
    lineStartNear(text, close.start) > error.start && hasName(evidence, close, name);
  for (let outermost; ;) {
    const index = firstFrom(pieces, error.start) - 1;
    const parts = index < 0 ? undefined : partsOf(evidence, pieces[index]!, isWanted);
    if (!parts) return undefined;
    outermost ??= { index, parts };
    if (parts.open.start >= line) return outermost;
    pieces = parts.children;
  }
}

function isWithin(indent: number, limit: number): boolean {
  return indent !== NO_INDENT && indent <= limit;
}

/** The last element among some pieces whose end tag passes a test. */
function findElement(
  evidence: Evidence,
  pieces: readonly Piece[],
  test: (piece: Piece, close: TextRange) => boolean,
) {
  for (let index = pieces.length - 1; index >= 0; index--) {
    const piece = pieces[index]!;
    const parts = partsOf(evidence, piece, (close) => test(piece, close));
    if (parts) return { index, parts };
  }
  return undefined;
}
