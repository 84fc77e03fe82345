import { headerLength } from "../comments.js";
import type { PackedGreen } from "../green.js";
import type { RedToken } from "../red.js";
import { countBreaks, isLayout, lastLine } from "./whitespace.js";

/** One part of what stands between the items of a list. */
export interface Atom {
  readonly role: "space" | "comment" | "separator";
  readonly text: string;
  /** The old tokens that spell it, unless it is new. */
  readonly tokens?: readonly RedToken[];
  /** The token of a new separator. */
  readonly green?: PackedGreen;
}

/** All that stands between two items. Spaces are never empty or next to each other. */
export type Gap = readonly Atom[];

/** What bounds a gap on one side: an item, a bracket, or the edge of the list's node. */
export type Bound = "item" | "bracket" | "edge";

/** Reads trivia, line breaks and separators. A line end that a lexer leaves in a comment becomes a space. */
function readGap(tokens: readonly RedToken[]): Gap {
  return concat(
    tokens.flatMap((token): Atom[] => {
      const { text } = token;
      if (isLayout(token.isTrivia, text)) return [{ role: "space", text, tokens: [token] }];
      if (!token.isTrivia) return [{ role: "separator", text, tokens: [token] }];
      const lineEnd = ownLineEnd(token);
      const content = text.slice(0, text.length - lineEnd.length);
      return [{ role: "comment", text: content, tokens: [token] }, ...space(lineEnd)];
    }),
  );
}

/** The line break that an item ends with, as a statement may, or else nothing. */
export function ownLineEnd(item: { readonly text: string } | undefined): string {
  return /\r?\n$|\r$/.exec(item?.text.slice(-2) ?? "")?.[0] ?? "";
}

/** The gap after an item. The item's own line break counts as its start, so all items lie alike. */
export function gapAfter(item: { text: string } | undefined, tokens: readonly RedToken[]): Gap {
  const text = ownLineEnd(item);
  return concat(text ? [{ role: "space", text, tokens: [] }] : [], readGap(tokens));
}

/** Takes a gap's first line break off again, for an item that brings its own. */
export function withoutLineEnd(gap: Gap): Gap {
  if (!isBreak(gap[0])) return gap;
  const text = gap[0]!.text.replace(/^[^\r\n]*(\r\n?|\n)/, "");
  return concat(text ? [{ ...gap[0]!, text }] : [], gap.slice(1));
}

/** Whether some old tokens are exactly a text. */
export function spells(tokens: readonly RedToken[] | undefined, text: string): boolean {
  return tokens?.map((token) => token.text).join("") === text;
}

/** A gap of new white space. */
export function space(text: string): Gap {
  return text === "" ? [] : [{ role: "space", text }];
}

/** Joins gaps, merging spaces that meet. */
export function concat(...gaps: readonly Gap[]): Gap {
  const atoms: Atom[] = [];
  for (const atom of gaps.flat()) {
    const last = atoms.at(-1);
    if (atom.role !== "space" || last?.role !== "space") atoms.push(atom);
    else {
      const tokens = last.tokens && atom.tokens && [...last.tokens, ...atom.tokens];
      atoms[atoms.length - 1] = { role: "space", text: last.text + atom.text, tokens };
    }
  }
  return atoms;
}

/** The text of a gap. */
export function textOf(gap: Gap): string {
  return gap.map((atom) => atom.text).join("");
}

/** Whether an atom is a space that ends a line. */
export function isBreak(atom: Atom | undefined): boolean {
  return atom?.role === "space" && countBreaks(atom.text) > 0;
}

/** Whether an atom holds an old line break that the grammar sees. */
export function isHardBreak(atom: Atom | undefined): boolean {
  return atom?.role === "space" && atom.tokens?.some((token) => !token.isTrivia) === true;
}

/** Whether an atom is a comment. */
export function isComment(atom: Atom | undefined): boolean {
  return atom?.role === "comment";
}

/** Whether an atom is a separator. */
export function isSeparator(atom: Atom | undefined): boolean {
  return atom?.role === "separator";
}

/** Splits off the space at the start of a gap. */
export function splitStart(gap: Gap): [space: Gap, rest: Gap] {
  return splitAt(gap, gap[0]?.role === "space" ? 1 : 0);
}

/** Splits off the space at the end of a gap. */
export function splitEnd(gap: Gap): [rest: Gap, space: Gap] {
  return splitAt(gap, gap.length - (gap.at(-1)?.role === "space" ? 1 : 0));
}

/** Splits off what trails the item before a gap: the comments and separator on its line. */
export function splitTrailing(gap: Gap, next: Bound): [trailing: Gap, rest: Gap] {
  const lineEnd = gap.findIndex(isBreak);
  if (lineEnd >= 0) return splitAt(gap, lineEnd);
  return next === "item" ? splitAt(gap, gap.findIndex(isSeparator) + 1) : splitEnd(gap);
}

/** Splits off the comments that introduce the item after a gap, as `leadingComments` finds them. */
export function splitLeading(gap: Gap, previous: Bound): [rest: Gap, leading: Gap] {
  const separator = gap.findLastIndex(isSeparator);
  const lineEnd = gap.findIndex((atom, index) => index > separator && isBreak(atom));
  const ownLines = previous === "edge" ? 0 : lineEnd + 1;
  const comments = gap.flatMap((atom) => (isComment(atom) ? atom.tokens! : []));
  const header = comments[headerLength(comments) - 1];
  let first = gap.length;
  for (let index = gap.length - 1; index >= ownLines; index--) {
    const atom = gap[index]!;
    if (header && atom.tokens?.[0] === header) break;
    if (isComment(atom)) first = index;
    else if (isSeparator(atom) || countBreaks(atom.text) > 1) break;
  }
  return splitAt(gap, first);
}

/** Whether a gap's separator starts a line, as in the comma-first style. */
export function hasLeadingSeparator(gap: Gap): boolean {
  return isBreak(gap[gap.findLastIndex(isSeparator) - 1]);
}

function splitAt(gap: Gap, index: number): [Gap, Gap] {
  return [gap.slice(0, index), gap.slice(index)];
}

/** A gap with the last line of another. Both end with a line break. */
export function indentedAs(gap: Gap, model: Gap): Gap {
  const { text } = gap.at(-1)!;
  const [old, wanted] = [lastLine(text), lastLine(model.at(-1)!.text)];
  if (old === wanted) return gap;
  return concat(gap.slice(0, -1), space(text.slice(0, text.length - old.length) + wanted));
}
