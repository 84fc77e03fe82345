import type { Parse, SyntaxElement, SyntaxToken, TextRange } from "whitebeam";
import type { Match } from "../types.js";
import type { Template, TemplatePart } from "./template.js";
import {
  codeFrom,
  codeRange,
  isCode,
  isComment,
  tokenAfter,
  tokenBefore,
  tokensIn,
} from "./tokens.js";

/** What goes into one hole of a template. */
export interface Filling extends TextRange {
  /** The captured elements, which must each come out whole. */
  readonly items: readonly SyntaxElement[];
  /** Whether it is all that stood between two brackets, with its own spaces and line breaks. */
  readonly isVerbatim: boolean;
  /** Whether it is one element, which parentheses could hold together. */
  readonly isGroupable: boolean;
}

/** A match, with the text that it gives up and the text that it takes along. */
export interface Site extends TextRange {
  readonly match: Match;
  /** By the index of the hole among the template's parts. */
  readonly fillings: ReadonlyMap<number, Filling>;
  readonly lostComments: readonly SyntaxToken[];
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** Works out what a template keeps of a match. */
export function siteOf(parse: Parse, match: Match, template: Template): Site {
  const range = codeRange(match.element, match.elements.at(-1));
  const fillings = new Map<number, Filling>();
  for (const [index, part] of template.parts.entries()) {
    if (!("name" in part)) continue;
    const items = [match.captures[part.name]!].flat();
    const bare = items[0] ? codeRange(items[0], items.at(-1)) : { start: 0, end: 0 };
    const inside = items[0] && withBrackets(parse, bare, range, template.parts, index);
    const kept =
      inside ?? (items[0] && part.type === "many" ? withComments(parse, bare, range) : bare);
    fillings.set(index, {
      ...kept,
      items,
      isVerbatim: inside !== undefined,
      isGroupable: items.length === 1,
    });
  }
  return {
    ...range,
    match,
    fillings,
    lostComments: lostComments(parse, range, fillings, template),
  };
}

/** All between the brackets around a capture, if it has a layout and the template the same brackets. */
function withBrackets(
  { root, text }: Parse,
  bare: TextRange,
  match: TextRange,
  parts: readonly TemplatePart[],
  index: number,
): TextRange | undefined {
  const codeAt = (part?: TemplatePart) => (part?.type === "code" ? part.text.trim() : "");
  const [opener, closer] = [codeAt(parts[index - 1]).at(-1), codeAt(parts[index + 1])[0]];
  if (!opener || !closer || CLOSERS[opener] !== closer) return undefined;
  const open = codeFrom(tokenBefore(root, bare.start), "previousToken");
  const close = codeFrom(tokenAfter(root, bare.end), "nextToken", ",");
  if (open?.text !== opener || close?.text !== closer) return undefined;
  if (open.start < match.start || close.end > match.end) return undefined;
  const margins = text.slice(open.end, bare.start) + text.slice(bare.end, close.start);
  return /[^ \t,]/.test(margins) ? { start: open.end, end: close.start } : undefined;
}

/** Some items with the comments directly before and after them. */
function withComments({ root }: Parse, { start, end }: TextRange, match: TextRange): TextRange {
  let token = tokenBefore(root, start);
  for (; token && token.start >= match.start && !isCode(token); token = token.previousToken) {
    if (isComment(token)) start = token.start;
  }
  token = tokenAfter(root, end);
  for (; token && token.end <= match.end && !isCode(token); token = token.nextToken) {
    if (isComment(token)) end = token.start + token.text.trimEnd().length;
  }
  return { start, end };
}

function lostComments(
  { root }: Parse,
  range: TextRange,
  fillings: ReadonlyMap<number, Filling>,
  template: Template,
): SyntaxToken[] {
  const lost: SyntaxToken[] = [];
  let from = range.start;
  const kept = [...fillings.values()].sort((left, right) => left.start - right.start);
  for (const { start, end } of [...kept, { start: range.end, end: range.end }]) {
    for (const token of tokensIn(root, { start: from, end: start })) {
      const isLost = isComment(token) && token.start >= from;
      if (isLost && !template.comments.includes(token.text.trim())) lost.push(token);
    }
    from = Math.max(from, end);
  }
  return lost;
}
