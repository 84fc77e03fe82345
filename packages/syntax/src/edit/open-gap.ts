import {
  type Bound,
  concat,
  type Gap,
  hasLeadingSeparator,
  indentedAs,
  isBreak,
  isComment,
  isSeparator,
  space,
  splitEnd,
  splitLeading,
  splitTrailing,
  textOf,
} from "./gap.js";
import type { Style } from "./style.js";
import { countBreaks, lastLine } from "./whitespace.js";

/** The gap that a new item goes into, and what is known about its list. */
export interface Insertion {
  readonly previous: Bound;
  readonly gap: Gap;
  readonly next: Bound;
  /** Which neighbour the item goes next to. Detached comments end up on its other side. */
  readonly anchor: "previous" | "next";
  /** A gap before a neighbour, which shows how items are laid out, and what precedes that gap. */
  readonly model: { readonly gap: Gap; readonly previous: Bound };
  /** A new separator, or nothing in a list without them. */
  readonly separator: Gap;
  readonly requiresTrailing: boolean;
  /** Whether the item would take a line of its own in an empty list. */
  readonly wantsOwnLine: boolean;
  readonly style: Style;
  /** The indentation of the line where the list opens. */
  baseIndentation(): string;
}

/** The gaps before and after a new item. */
export function openGap(insertion: Insertion): [Gap, Gap] {
  const { previous, next, anchor } = insertion;
  if (previous !== "item" && next !== "item") return intoEmptyList(insertion);
  const followsItem = next !== "item" || (previous === "item" && anchor === "previous");
  return followsItem ? afterItem(insertion) : beforeItem(insertion);
}

function afterItem(insertion: Insertion): [Gap, Gap] {
  const { gap, next, separator } = insertion;
  const [trailing, rest] = splitTrailing(gap, next);
  const isSeparated = trailing.some(isSeparator);
  const needsOwn = isSeparated || (next === "item" && !rest.some(isSeparator));
  const after = concat(needsOwn ? separator : [], rest);

  let joint = jointOf(insertion);
  if (!joint.some(isBreak) && trailing.some(isComment) && (isBreak(rest[0]) || next === "edge")) {
    // The comments may run to the end of the line.
    const indentation = next === "item" ? lastLine(rest[0]!.text) : itemIndentation(insertion);
    joint = concat(separator, space(lineEndOf(rest, insertion.style) + indentation));
  }
  if (hasLeadingSeparator(joint) && !isSeparated) return [concat(trailing, joint), after];
  const spacing = joint.some(isBreak) ? joint.filter(isBreak) : splitEnd(joint)[1];
  if (isSeparated) return [concat(trailing, spacing), after];
  // Within a line, a comment after the separator would pass to the new item.
  const parts = isBreak(spacing[0]) ? [separator, trailing] : [trailing, separator];
  return [concat(...parts, spacing), after];
}

function beforeItem(insertion: Insertion): [Gap, Gap] {
  const { gap, previous, separator, style } = insertion;
  const [head, leading] = splitLeading(gap, previous);
  const lacksSeparator = previous === "item" && !head.some(isSeparator);
  let joint = jointOf(insertion);
  if (!joint.some(isBreak) && isBreak(head.at(-1))) {
    joint = concat(separator, space(lineEndOf(head, style) + lastLine(head.at(-1)!.text)));
  }
  const own = lacksSeparator ? separator : [];
  if (!isBreak(head.at(-1)) || !isBreak(leading.at(-1)) || !isBreak(joint.at(-1))) {
    return [concat(own, head), concat(joint, leading)];
  }
  // The new item lines up with its neighbour, wherever the comments above that one start.
  return [concat(own, indentedAs(head, leading)), concat(indentedAs(joint, head), leading)];
}

function intoEmptyList(insertion: Insertion): [Gap, Gap] {
  const { gap, previous, style, wantsOwnLine } = insertion;
  const terminator = insertion.requiresTrailing ? insertion.separator : [];
  const [comments, end] = splitEnd(gap);
  const lineEnd = lineEndOf(gap, style);
  if (previous === "edge") {
    const before = comments.length > 0 ? concat(comments, space(lineEnd)) : [];
    return [before, concat(terminator, end)];
  }
  if (!gap.some(isBreak) && !wantsOwnLine) return [gap, concat(terminator, space(textOf(end)))];
  const closing = isBreak(end[0]) ? lastLine(textOf(end)) : insertion.baseIndentation();
  const commentLine = comments.findLast(isBreak);
  const indentation = commentLine ? lastLine(commentLine.text) : closing + style.unit;
  return [
    concat(comments, space(lineEnd + indentation)),
    concat(terminator, space(lineEnd + closing)),
  ];
}

/** What stands between two items of this list, comments aside. */
function jointOf({ model: { gap, previous }, separator, style, baseIndentation }: Insertion): Gap {
  const head = splitLeading(gap, previous)[0];
  const spacing = textOf(splitEnd(head)[1]);
  const lineBreak = head.findLast(isBreak);
  if (lineBreak) {
    // Blank lines set apart each declaration, but only groups of separated items.
    const isSpacedOut = separator.length === 0 && previous === "item";
    const lines = isSpacedOut ? Math.min(countBreaks(lineBreak.text), 2) : 1;
    const isUnderComment = isBreak(head.at(-1)) && isBreak(gap.at(-1));
    const indentation = lastLine((isUnderComment ? gap.at(-1)! : lineBreak).text);
    const newLine = space(lineEndOf(head, style).repeat(lines) + indentation);
    if (!hasLeadingSeparator(head) || isBreak(head.at(-1))) return concat(separator, newLine);
    return concat(newLine, separator, space(spacing));
  }
  if (separator.length === 0) {
    return space(previous === "edge" ? style.lineEnd + baseIndentation() : spacing || " ");
  }
  return concat(separator, space(head.some(isSeparator) ? spacing : spacing || style.padding));
}

function itemIndentation({ next, style, baseIndentation }: Insertion): string {
  return baseIndentation() + (next === "bracket" ? style.unit : "");
}

function lineEndOf(gap: Gap, style: Style): string {
  return /\r\n?|\n/.exec(gap.find(isBreak)?.text ?? "")?.[0] ?? style.lineEnd;
}
