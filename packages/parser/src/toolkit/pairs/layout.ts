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
import { firstFrom } from "../../engine/plan.js";
import { type Evidence, hasName, type Parts, partsOf, type Piece } from "./outline.js";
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

/** Ends an element that no end tag closed. It takes what follows that end out of `children`. */
export function findLostEnd(
  evidence: Evidence,
  name: string,
  { open, children }: Parts,
  outerIndent: number,
): LostEnd {
  const { text } = evidence;
  const remnant = findRemnant(evidence, "end", name, children);
  if (remnant) {
    const holder = remnant.within ?? { open, children };
    const { end } = holder.children[remnant.index]!;
    const after = children.splice(remnant.outerIndex + 1);
    return { open: holder.open, end, remnant: remnant.at, after };
  }
  for (let after: Piece[] | undefined; ;) {
    const indent = indentOfLine(text, open.start);
    const count = countInside(evidence, name, open, children, outerIndent);
    const thief = findElement(evidence, children.slice(0, count), (piece, close) => {
      const own = indentBefore(text, close.start);
      const isOutdented = isWithin(own, indent) && own < indentOfLine(text, piece.start);
      return (isOutdented || startsWithError(evidence, piece)) && hasName(evidence, close, name);
    });
    if (!thief) {
      const rest = children.splice(count);
      return { open, end: (children.at(-1) ?? open).end, after: after ?? rest };
    }
    after ??= children.splice(thief.index + 1);
    ({ open, children } = thief.parts);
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

/** Whether the nearest end tag of this name shares a line, or with none, whether the start tag does. */
function isUsuallyInline({ text, options }: Evidence, name: string, open: TextRange): boolean {
  const tag = options.end.spell(name);
  const earlier = text.lastIndexOf(tag, open.start);
  const other = earlier < 0 ? text.indexOf(tag, open.end) : earlier;
  return indentBefore(text, other < 0 ? open.start : other) === NO_INDENT;
}

/** Where content is not indented, a gap is all that shows where an element began. */
function lastAfterBlankLine(text: string, pieces: readonly Piece[]): Piece | undefined {
  const isAfterGap = ({ start }: Piece, index: number) =>
    index > 0 && followsBlankLine(text, pieces[index - 1]!.end, start);
  return pieces.findLast(isAfterGap) ?? pieces[0];
}

/** Whether an element of several lines has an error on the first, which may have been cut short. */
function startsWithError({ text, errors }: Evidence, { start, end }: Piece): boolean {
  const error = errors[firstFrom(errors, start)];
  if (!error || error.start >= end) return false;
  return lineStartNear(text, error.start) <= start && lineStartNear(text, end) > start;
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
