import { describeKinds, expectedAt, type Parse, type SyntaxToken, type TextRange } from "whitebeam";
import { isBlank } from "./comments.js";
import { fileLayer } from "./guests/layer.js";
import { spellingsOf } from "./spellings.js";
import type { LanguageOrSupport } from "./support.js";

/** A fixed spelling of a token, which an editor can offer. */
export interface Completion {
  readonly label: string;
  readonly kind: "keyword" | "punctuation";
}

/** What may stand at a place. The range is the word that an item would replace, and may be empty. */
export interface Completions extends TextRange {
  /** They are not narrowed by what has been typed, since editors do that themselves. */
  readonly items: readonly Completion[];
  /** The names of all the token kinds that fit, also those with no fixed spelling. */
  readonly kinds: readonly string[];
}

const WORD = /^[\p{L}_$][\p{L}\p{N}_$-]*$/u;

/**
 * The keywords and punctuation that the grammar accepts at `offset`. There are none within a
 * comment, a string or a number. With a `support`, this works inside nested languages too.
 */
export function completions(
  parse: Parse,
  offset: number,
  support: LanguageOrSupport = parse.language,
): Completions {
  const layer = fileLayer(support, parse).layersAt(offset).at(-1)!;
  const found = ownCompletions(layer.parse, layer.toGuest(offset));
  // To take an item must never replace a hole.
  if (layer.touchesHole(found)) return { start: offset, end: offset, items: [], kinds: [] };
  // Both edges of a hole may be one place to the guest, so the offset says which is meant.
  const shift = Math.max(layer.start, Math.min(offset, layer.end)) - layer.toGuest(offset);
  return { ...found, start: found.start + shift, end: found.end + shift };
}

function ownCompletions(parse: Parse, offset: number): Completions {
  offset = Math.max(0, Math.min(offset, parse.text.length));
  const { left, right } = parse.root.tokenAtOffset(offset);
  const word = left && !left.isTrivia && WORD.test(left.text) ? left : undefined;
  const { start, end } = word ?? { start: offset, end: offset };
  if (!word && left && isWithin(parse, left, right, offset)) {
    return { start, end, items: [], kinds: [] };
  }

  const infos = describeKinds(parse.language.kinds);
  const expected = expectedAt(parse, start).map((kind) => infos[kind]!);
  const spellings = spellingsOf(parse.language);
  const labels = new Set(expected.flatMap(({ kind }) => spellings[kind]!));
  const items = [...labels].map((label): Completion => {
    return { label, kind: /\p{L}/u.test(label) ? "keyword" : "punctuation" };
  });
  return { start, end, items, kinds: expected.map(({ name }) => name) };
}

/** Whether a letter typed at `offset` would become part of the token before it. */
function isWithin(parse: Parse, left: SyntaxToken, right: SyntaxToken | undefined, offset: number) {
  if (isBlank(parse.text, left.start, left.end)) return false;
  if (left === right) return true;
  const [first] = parse.language.lexer.tokenize(`${parse.text.slice(left.start, offset)}a`);
  return first!.end > offset - left.start;
}
