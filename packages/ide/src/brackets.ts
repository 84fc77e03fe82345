import type { Kind, Language, Parse, SyntaxElement, SyntaxToken, TextRange } from "whitebeam";
import { fileLayer } from "./guests/layer.js";
import { oncePer } from "./once.js";
import type { LanguageOrSupport } from "./support.js";

/** A bracket and the one that it pairs with. */
export interface BracketMatch {
  readonly bracket: TextRange;
  /** Absent where the bracket is unbalanced. */
  readonly partner?: TextRange;
}

/**
 * The bracket that touches `offset`, the one after it first, and its partner. Partners are children
 * of one node, so in broken text the answer agrees with the parser's diagnostics. With a `support`,
 * the brackets of its guests count too.
 */
export function matchingBracket(
  parse: Parse,
  offset: number,
  support: LanguageOrSupport = parse.language,
): BracketMatch | undefined {
  const found = fileLayer(support, parse)
    .layersAt(offset)
    .flatMap((layer): BracketMatch[] => {
      const { bracket, partner } = ownMatch(layer.parse, layer.toGuest(offset)) ?? {};
      if (!bracket || layer.touchesHole(bracket)) return [];
      return [
        { bracket: layer.toHost(bracket), ...(partner && { partner: layer.toHost(partner) }) },
      ];
    });
  return found.findLast(({ bracket }) => bracket.end > offset) ?? found.at(-1);
}

function ownMatch(parse: Parse, offset: number): BracketMatch | undefined {
  const { closerOf, closers } = bracketsOf(parse.language);
  const { left, right } = parse.root.tokenAtOffset(offset);
  const token = [right, left].find((it) => it && (closerOf.has(it.kind) || closers.has(it.kind)));
  if (!token) return undefined;
  const partner = partnerOf(parse.language, token);
  return { bracket: rangeOf(token), ...(partner && { partner: rangeOf(partner) }) };
}

/** A language's brackets, for look-up. Several openers may share a closer. */
export const bracketsOf = oncePer(({ brackets }: Language) => ({
  closerOf: new Map<Kind, Kind>(brackets.map((pair) => [pair[0], pair[1]])),
  closers: new Set<Kind>(brackets.map((pair) => pair[1])),
}));

/** A range as plain data. */
export function rangeOf({ start, end }: TextRange): TextRange {
  return { start, end };
}

/** How many children to look at before guessing that a node is one long list between brackets. */
export const LONG_LIST = 256;

/** The bracket that pairs with one, among its siblings. */
export function partnerOf(language: Language, token: SyntaxToken): SyntaxElement | undefined {
  const { closerOf } = bracketsOf(language);
  const isOpener = closerOf.has(token.kind);
  const closer = closerOf.get(token.kind) ?? token.kind;
  const step = isOpener ? "nextSiblingOrToken" : "previousSiblingOrToken";
  const { firstChildOrToken: first, lastChildOrToken: last } = token.parent;
  const spansParent =
    token === (isOpener ? first : last) &&
    closerOf.get(first!.kind) === closer &&
    last!.kind === closer;

  let open = 1;
  for (let other = token[step], seen = 0; other; other = other[step], seen++) {
    if (seen === LONG_LIST && spansParent && open === 1) return isOpener ? last : first;
    if (other.kind === closer) open += isOpener ? -1 : 1;
    else if (closerOf.get(other.kind) === closer) open += isOpener ? 1 : -1;
    if (open === 0) return other;
  }
  return undefined;
}
