import { EOF } from "#syntax";
import type { Engine } from "../engine/engine.js";
import type { Failure } from "../engine/failure.js";
import { HEAD_LENGTH, type Item } from "../engine/items.js";
import { indentBefore, indentOfLine, isAligned, NO_INDENT } from "../engine/lines.js";
import * as Role from "../engine/role.js";
import { isBlank } from "./layout.js";
import { vocabularyOf } from "./spelling.js";

const NEXT_LINE = /.{0,256}(?:\r?\n[ \t]*){1,16}/y;

/** Whether an item is a good one to search in: it stands where it should, and the error is in it. */
export function isHome(p: Engine, item: Item, failure: Failure): boolean {
  const { text, grammar, items } = p;
  const { start, consumedEnd, listOffset, listStart, brackets, depth } = item;
  if (depth > 1 && items[depth - 1]!.start === start) return false;
  if (failure.kind === EOF) return false;
  const indent = indentBefore(text, start);
  const isInHead = consumedEnd < listOffset + HEAD_LENGTH;
  // A line that never ends has no layout, and any item of a long list will do.
  if (indent === NO_INDENT) return !isInHead && indentOfLine(text, start) === NO_INDENT;

  // Indents and dedents, and the margin that they are made of, belong to the item around.
  const isAtIndent = failure.start === start && isBlank(text, failure.start, failure.end);
  if (vocabularyOf(grammar).hasIndents && (isAtIndent || indent % 2 === 1)) return false;

  const first = listStart < 0 ? NO_INDENT : indentBefore(text, listStart);
  const opener =
    brackets && brackets.end > brackets.start ? indentOfLine(text, brackets.start) : NO_INDENT;
  const isCloser = grammar.roles[failure.kind] === Role.Closer;
  const isUneven = first !== NO_INDENT && !isAligned(indent, first);
  if ((isUneven && (brackets || isCloser)) || (isInHead && indent <= opener)) return false;
  if (failure.start === start) {
    // What stands first in a list may be the fault of its head, and a closer under deeper lines too.
    return (
      consumedEnd > listOffset &&
      (first !== NO_INDENT || !isInHead) &&
      !(isCloser && indentOfLine(text, consumedEnd - 1) > indent + 1)
    );
  }
  const line = indentOfLine(text, failure.start);
  if (line === NO_INDENT || failure.start === failure.end) return true;
  if (line >= indent - 1) return opener === NO_INDENT || !leavesUnclosed(p, item, failure, indent);
  const startsLine = indentBefore(text, failure.start) !== NO_INDENT;
  return startsLine && item.loop.endsAt(failure.kind) && isAligned(line, opener);
}

/** Whether the line after the error lies outside the item's list, and does not close that. */
function leavesUnclosed(
  p: Engine,
  { brackets }: Item,
  { start }: Failure,
  indent: number,
): boolean {
  const { text, grammar } = p;
  const { literal, isKeyword } = grammar.kinds[grammar.closers[brackets!.kind]!]!;
  NEXT_LINE.lastIndex = start;
  if (literal === undefined || !NEXT_LINE.test(text)) return false;
  const next = NEXT_LINE.lastIndex;
  p.scanner.extendReach(next + literal.length + 1);
  const own = indentBefore(text, next);
  if (own >= indent - 1) return false;
  const isAtOpener = isAligned(own, indentOfLine(text, brackets!.start));
  return !isAtOpener || !(isKeyword || text.startsWith(literal, next));
}
