import { describeKinds, type Parse, type SyntaxToken, type TextRange } from "whitebeam";
import { isBlank } from "./comments.js";

/** A token that has one spelling, so that an editor can offer it. */
export interface Completion {
  readonly label: string;
  readonly kind: "keyword" | "punctuation";
}

/** What may stand at a place. The range is the word that an item would replace, and may be empty. */
export interface Completions extends TextRange {
  /** They are not narrowed by what has been typed, since editors do that themselves. */
  readonly items: readonly Completion[];
  /** The names of all the token kinds that fit, also those with no one spelling. */
  readonly kinds: readonly string[];
}

const WORD = /^[\p{L}_$][\p{L}\p{N}_$-]*$/u;

/** What the grammar takes at `offset`. Within a comment, a string or a number that is nothing. */
export function completions(parse: Parse, offset: number): Completions {
  offset = Math.max(0, Math.min(offset, parse.text.length));
  const { left, right } = parse.root.tokenAtOffset(offset);
  const word = left && !left.isTrivia && WORD.test(left.text) ? left : undefined;
  const { start, end } = word ?? { start: offset, end: offset };
  if (!word && left && isWithin(parse, left, right, offset)) {
    return { start, end, items: [], kinds: [] };
  }

  const infos = describeKinds(parse.language.kinds);
  const expected = parse.expectedAt(start).map((kind) => infos[kind]!);
  const items = expected.flatMap(({ literal }): Completion[] => {
    if (literal === undefined || literal.trim() === "") return [];
    return [{ label: literal, kind: /\p{L}/u.test(literal) ? "keyword" : "punctuation" }];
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
