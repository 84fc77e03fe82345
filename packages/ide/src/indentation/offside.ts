// Blocks that are made by indentation. There a line's level is its meaning, so a line of code stays
// where it is unless the parser refuses it there.
import { firstWhere } from "#syntax";
import { describeKinds, type Parse, type SyntaxElement, type SyntaxToken } from "whitebeam";
import { lacksAfter } from "./depth.js";
import { type Layout, lineStart, LOOK_BACK } from "./layout.js";
import { enclosingOpener } from "./shapes.js";

/** How many of the enclosing blocks a clause is tried in. Each try is an edit of the parse. */
const TRIED_LEVELS = 8;

/**
 * Whether the level of a line has a meaning, which it has not inside brackets. The line follows
 * `last`, and starts with `first` if it has code. That may lie outside a bracket which lacks its closer.
 */
export function isOffside(layout: Layout, last?: SyntaxToken, first?: SyntaxToken): boolean {
  if (layout.rules.indentKind === undefined) return false;
  const before = first ? layout.siblingBefore(layout.outermost(first)) : last;
  return !before || !enclosingOpener(layout, before);
}

/** The level for a new line after `last`. */
export function levelAfter(
  layout: Layout,
  last: SyntaxToken,
  isSplit: boolean,
): number | undefined {
  const { rules, measures, parse, text, limit } = layout;
  // After an empty line or a comment, only the author knows which blocks have ended.
  const isApart = /(\r\n?|\n)[^]+/.test(text.slice(last.end, limit).replaceAll("\r\n", "\n"));
  const head = statementHead(layout, last);
  const level = layout.indentAt(head.start);
  let next = last.nextToken;
  while (next && next.kind !== rules.indentKind && !layout.isCode(next)) next = next.nextToken;
  if (next && next.kind === rules.indentKind) {
    return layout.startsLine(next) ? layout.indentAt(next.start) : layout.columnAt(next.start);
  }
  const { display } = describeKinds(parse.language.kinds)[rules.indentKind!]!;
  if (lacksAfter(layout, last).includes(display)) return level + measures.unit;
  if (isApart) return undefined;
  if (isSplit) return rules.separators.has(last.kind) ? level : level + measures.unit;
  if (/^\s*\\\s*$/.test(text.slice(last.end, limit))) return level + measures.unit;
  const statement = layout.outermost(head);
  for (let it: SyntaxElement | undefined = head; it?.start === head.start; it = it.parent) {
    if (rules.styleOf(it) === "exit") return outerLevels(layout, statement)[0] ?? level;
  }
  return level;
}

/** The level for a clause, such as `else`, that was typed at the level of the body above it. */
export function levelOfClause(layout: Layout, word: SyntaxToken): number | undefined {
  const { rules, parse } = layout;
  const isClause = [rules.clauseWords, rules.caseWords].some((it) => it.has(word.kind));
  if (!isClause && rules.styleOf(word) !== "flush") return undefined;
  const last = layout.codeBefore(word.start);
  if (!last || !isRefused(parse, word.start)) return undefined;
  const start = lineStart(layout.text, word.start);
  for (const level of outerLevels(layout, last).slice(0, TRIED_LEVELS)) {
    const moved = parse.edit([{ start, end: word.start, text: " ".repeat(level) }]);
    if (!isRefused(moved, start + level)) return level;
  }
  return undefined;
}

function isRefused({ root, language, diagnostics }: Parse, offset: number): boolean {
  if (root.tokenAtOffset(offset).right!.parent.kind === language.kinds.ERROR) return true;
  const near = diagnostics[firstWhere(diagnostics, ({ end }) => end >= offset)];
  return near !== undefined && near.start <= offset;
}

/** The first token after the line break that ended the statement before. */
function statementHead(layout: Layout, last: SyntaxToken): SyntaxToken {
  let head = layout.lineHead(last);
  for (let seen = 0; seen < LOOK_BACK; seen++) {
    const before = layout.codeBefore(head.start);
    const isJoined = before && /^\s*\\\s*$/.test(layout.text.slice(before.end, head.start));
    if (!isJoined) break;
    head = layout.lineHead(before);
  }
  return head;
}

/** The levels of the headers of the blocks around an element, the innermost first. */
function outerLevels(layout: Layout, element: SyntaxElement): number[] {
  const levels: number[] = [];
  let inner = layout.indentAt(statementHead(layout, layout.firstCode(element)).start);
  for (const node of element.ancestors()) {
    const first = layout.firstCode(node);
    if (!node.parent || !layout.startsLine(first)) continue;
    const level = layout.indentAt(first.start);
    if (level < inner) levels.push((inner = level));
  }
  return levels;
}
