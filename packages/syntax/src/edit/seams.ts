// Whether two items stay apart is for the grammar to say: a line break ends `a = 1` before `b`, but
// not before `[b]`. So the edited text is parsed, and each seam that gave way gets a mark.
import type { SyntaxElement, SyntaxNode, SyntaxToken, TextChange, TextRange } from "../elements.js";
import type { TreeOrigin } from "../placement.js";
import type { RedNode } from "../red.js";
import { firstWhere } from "../search.js";
import { EditConflictError } from "./batch.js";
import { ownLineEnd } from "./gap.js";
import { OffsetMap } from "./offset-map.js";
import type { EditResult } from "./rebuild.js";
import { shrinkChanges } from "./shrink.js";
import { indentationAt, isWhitespace, lineEndNear } from "./whitespace.js";

/** The part of a list that was edited: all between two children that stay, or an edge. */
export interface EditedStretch {
  readonly list: SyntaxNode;
  readonly left: SyntaxElement | undefined;
  readonly right: SyntaxElement | undefined;
  readonly separator: string | undefined;
}

/** A place where new neighbours meet, in the offsets of the edited text. */
interface Seam {
  /** What is left to try, in order. The first is in use, and undefined leaves the text alone. */
  readonly marks: (TextChange | undefined)[];
  holds(parse: TreeOrigin, moved: OffsetMap): boolean;
  /** The old item that must not come to mean something else. */
  readonly guards?: SyntaxElement | undefined;
}

/**
 * Adds the `;`, separator or line break that an edit needs to parse as it was built. A tree that
 * no parser made is left as it is. If `isStrict`, it throws sooner than change an item unnoticed.
 */
export function mendSeams(
  old: RedNode,
  built: EditResult,
  stretches: readonly EditedStretch[],
  isStrict: boolean,
): EditResult {
  const { origin, text: oldText } = old.placement.source;
  const { text } = (built.root as RedNode).placement.source;
  const moved = new OffsetMap(built.changes);
  const seams = [
    ...built.changes.flatMap((change) => commentSeams(built.root, text, moved.rangeOf(change))),
    ...stretches.flatMap((stretch) => listSeams(built.root, text, stretch, moved)),
  ];
  if (!origin || seams.length === 0) return built;

  const whole = [{ start: 0, end: origin.text.length, text }];
  const toText = origin.text === oldText ? built.changes : whole;
  const unmended = origin.edit(shrinkChanges(origin.text, toText), text);
  for (let parse = unmended, marks: TextChange[] = []; ;) {
    const marked = new OffsetMap(marks);
    const failed = seams.filter((seam) => !seam.holds(parse, marked));
    const hopeful = failed.filter((seam) => seam.marks.length > 1);
    if (hopeful.length === 0) {
      const lost = failed.find(({ guards }) => guards && !survives(guards, parse, marked))?.guards;
      if (lost && isStrict && parse.diagnostics.length === 0) {
        throw new EditConflictError(
          `the edit would change how the ${lost.kindName} beside it parses`,
        );
      }
      if (marks.length === 0) return built;
      return { root: parse.root, changes: moved.followedBy(marks, text) };
    }
    for (const seam of hopeful) seam.marks.shift();
    marks = seams.flatMap((seam) => seam.marks[0] ?? []).sort((a, b) => a.start - b.start);
    marks = marks.filter((mark, at) => at === 0 || mark.start > marks[at - 1]!.end);
    parse = marks.length > 0 ? unmended.edit(marks) : unmended;
  }
}

/** The comments at the ends of a change that have more after them on their line. */
function commentSeams(root: SyntaxNode, text: string, { start, end }: TextRange): Seam[] {
  return [...new Set([start, end])].flatMap((offset) => {
    let comment = root.tokenAtOffset(offset).left;
    while (comment && /^[ \t]+$/.test(comment.text)) comment = comment.previousToken;
    if (!comment?.isTrivia || isWhitespace(comment.text.slice(-1))) return [];
    const blanks = /[ \t]*(?=\S)/y;
    blanks.lastIndex = comment.end;
    if (!blanks.test(text)) return [];
    const { start: from, end: to } = comment;
    const lineBreak = lineEndNear(text, to) + indentationAt(text, from);
    const holds: Seam["holds"] = (parse, moved) => {
      const token = parse.root.tokenAtOffset(moved.after(from)).right!;
      return token.start !== moved.after(from) || token.end <= moved.before(to);
    };
    return { marks: [undefined, { start: to, end: blanks.lastIndex, text: lineBreak }], holds };
  });
}

function listSeams(root: SyntaxNode, text: string, stretch: EditedStretch, moved: OffsetMap) {
  const { list, left, right, separator } = stretch;
  const depth = [...list.ancestors()].length;
  const start = moved.before(left?.end ?? list.start);
  const end = moved.after(right?.start ?? list.end);
  const around = root.tokenAtOffset(start);
  let child = ancestorAt(left && left.end > left.start ? around.left : around.right, depth);
  if (child?.parent?.kind !== list.kind) return [];
  const items: (SyntaxElement | undefined)[] = [];
  while (!isItem(child) && child.previousSiblingOrToken) child = child.previousSiblingOrToken;
  for (; child && (items.at(-1)?.start ?? -1) < end; child = child.nextSiblingOrToken) {
    if (isItem(child)) items.push(child);
  }
  if (items.length === 0) return [];
  if (items[0]!.end > start) items.unshift(undefined);
  if (items.at(-1)!.start < end) items.push(undefined);

  return items.slice(1).map((next, index): Seam => {
    const previous = items[index];
    const from = previous ? contentEnd(previous) : next!.start;
    const to = next?.start ?? from;
    const isOld = (item?: SyntaxElement) => item && (item.end <= start || item.start >= end);
    const itemAt = (parse: TreeOrigin, offset: number) => {
      const item = ancestorAt(parse.root.tokenAtOffset(offset).right, depth);
      return item?.parent!.kind === list.kind ? item : undefined;
    };
    const holds: Seam["holds"] = (parse, marked) => {
      const [gapStart, gapEnd] = [marked.before(from), marked.after(to)];
      const { diagnostics } = parse;
      const error = diagnostics[firstWhere(diagnostics, (it) => it.start >= gapStart)];
      if (error && error.start <= gapEnd) return false;
      const before = previous && itemAt(parse, gapStart - 1);
      if (previous && (!before || contentEnd(before) !== gapStart)) return false;
      if (!next) return true;
      const after = itemAt(parse, gapEnd);
      if (after?.start !== gapEnd) return false;
      // An item that runs on is the next seam's fault.
      const runsOn = contentEnd(after) !== marked.before(contentEnd(next));
      return after.kind === next.kind || runsOn || !isOld(next);
    };
    const marks = marksFor(text, previous, next, separator);
    return { marks: [undefined, ...marks, undefined], holds, guards: [next, previous].find(isOld) };
  });
}

function isItem(child: SyntaxElement): boolean {
  return contentEnd(child) > child.start && !(child.isToken && /^[,()[\]{}]$/.test(child.text));
}

/** The ways to part two items, the least intrusive first. */
function marksFor(
  text: string,
  previous: SyntaxElement | undefined,
  next: SyntaxElement | undefined,
  separator: string | undefined,
): TextChange[] {
  const insert = (at: number, mark: string) => ({ start: at, end: at, text: mark });
  if (!previous) return separator ? [] : [insert(next!.start, ";")];
  const terminator = ownLineEnd(previous) ? [] : [insert(previous.end, separator ?? ";")];
  if (!next || separator) return terminator;
  const gap = text.slice(previous.end, next.start);
  const instead = (mark: string) =>
    /^[\s;]*$/.test(gap) ? [{ start: previous.end, end: next.start, text: mark }] : [];
  const guard = insert(next.start, ";");
  // Code without semicolons puts one before the line that needs it.
  if (/[\r\n]/.test(gap)) return [guard, ...terminator, ...instead("; ")];
  const lineBreak = lineEndNear(text, next.start) + indentationAt(text, previous.start);
  return [...(gap ? terminator : instead("; ")), guard, ...instead(lineBreak)];
}

/** Whether an item is still there, with its kind and extent, under whatever parent. */
function survives(item: SyntaxElement, parse: TreeOrigin, moved: OffsetMap): boolean {
  const [start, end] = [moved.after(item.start), moved.before(contentEnd(item))];
  let element: SyntaxElement | undefined = parse.root.tokenAtOffset(start).right;
  for (; element?.start === start; element = element.parent) {
    if (element.kind === item.kind && contentEnd(element) === end) return true;
  }
  return false;
}

/** Where an element ends, but for the `;` and the layout that may close it. */
function contentEnd(element: SyntaxElement): number {
  let token = element.isToken ? element : element.lastToken;
  for (; token && token.start >= element.start; token = token.previousToken) {
    if (!token.isTrivia && !/^[\s;]*$/.test(token.text)) return token.end;
  }
  return element.start;
}

function ancestorAt(token: SyntaxToken | undefined, depth: number): SyntaxElement | undefined {
  return token && [token, ...token.parent.ancestors()].at(-1 - depth);
}
