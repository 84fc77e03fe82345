import type { SyntaxToken } from "../elements.js";
import {
  type Atom,
  type Bound,
  concat,
  type Gap,
  hasLeadingSeparator,
  indentedAs,
  isBreak,
  isComment,
  isHardBreak,
  isSeparator,
  space,
  splitEnd,
  splitStart,
  textOf,
} from "./gap.js";
import { countBreaks, lastLine } from "./whitespace.js";

/** An item that is being removed, as its surroundings. */
export interface Removal {
  readonly previous: Bound;
  readonly before: Gap;
  readonly after: Gap;
  readonly next: Bound;
  /** The comments that go with it. */
  readonly comments: ReadonlySet<SyntaxToken | undefined>;
}

/** The one gap that is left of the two around an item, less a separator and the item's comments. */
export function closeGap({ previous, before, after, next, comments }: Removal): Gap {
  const goes = (atom: Atom | undefined) => comments.has(atom?.tokens?.[0]);
  // Each comment takes along the space on the item's side of it.
  const without = (gap: Gap, side: 1 | -1) =>
    concat(gap.filter((atom, at) => !goes(atom.role === "space" ? gap[at + side] : atom)));
  const bare = without(before, -1);
  // What comes to start the item's line starts where the item did, and not where its comments did.
  before = isBreak(before.at(-1)) && isBreak(bare.at(-1)) ? indentedAs(bare, before) : bare;
  after = without(after, 1);
  // The last item takes the separator before it along, unless the list has a trailing one.
  if (after.some(isSeparator) && !hasLeadingSeparator(before)) {
    after = withoutSeparator(after, after.findIndex(isSeparator));
  } else if (before.some(isSeparator)) {
    before = withoutSeparator(before, before.findLastIndex(isSeparator));
  }
  const [head, left] = splitEnd(before);
  const [right, tail] = splitStart(fromLineEnd(after));
  const isFirst = previous !== "item" && head.length === 0;
  const isLast = next !== "item" && tail.length === 0;
  // Without its line break, the list could run into what follows it.
  if (isFirst && isLast) return previous === "edge" && isHardBreak(left[0]) ? right : [];
  const endsComment = isComment(head.at(-1)) && isBreak(left[0]);
  if (isLast) return concat(head, endsComment && !isBreak(right[0]) ? left : right);

  const startsComment = isComment(tail[0]) && isBreak(right[0]) && previous !== "edge";
  const keepsPlace = isFirst && (isBreak(left[0]) || !startsComment);
  return concat(head, keepsPlace ? left : widerSpace(left, right), tail);
}

function withoutSeparator(gap: Gap, index: number): Gap {
  const head = gap.slice(0, index);
  const tail = gap.slice(index + 1);
  if (!isBreak(head.at(-1))) return concat(splitEnd(head)[0], tail);
  return isBreak(tail[0])
    ? concat(splitEnd(head)[0], fromLineEnd(tail))
    : concat(head, splitStart(tail)[1]);
}

/** Drops the blanks at the end of a line that goes, which would land on the line before. */
function fromLineEnd(gap: Gap): Gap {
  const blanks = isBreak(gap[0]) ? gap[0]!.text.search(/[\r\n]/) : 0;
  return blanks === 0 ? gap : concat(space(gap[0]!.text.slice(blanks)), gap.slice(1));
}

/** Keeps the blank lines that set groups of items apart, and the next line's own indentation. */
function widerSpace(left: Gap, right: Gap): Gap {
  const [leftText, rightText] = [textOf(left), textOf(right)];
  if (!isBreak(right[0])) return left.length > 0 ? left : right;
  if (countBreaks(rightText) >= countBreaks(leftText)) return right;
  const blankLines = leftText.slice(0, leftText.length - lastLine(leftText).length);
  return space(blankLines + lastLine(rightText));
}
