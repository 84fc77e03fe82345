// What the way a token is written says about it, in any language.
import { TokenStream } from "#lexer";
import { type TokenKind, UNKNOWN } from "#syntax";
import type { Grammar } from "../engine/grammar.js";
import * as Role from "../engine/role.js";

/** How a token is used in text, which says how it is spaced and how freely it can be made up. */
type Sort = "value" | "keyword" | "opener" | "closer" | "separator" | "dot" | "operator";

/** The marks that are lost most often. They are tried where the grammar does not say what it wants. */
const COMMON_MARKS = [",", ";", "(", ")", "=", ":", ".", "{", "}", "[", "]", "=>", "->", "?", "+"];

/** A language's token kinds, by how they are written. */
export interface Vocabulary {
  readonly sorts: readonly Sort[];
  readonly marks: readonly TokenKind[];
  readonly keywords: readonly TokenKind[];
  /** The kinds that have no one spelling. */
  readonly values: readonly TokenKind[];
  /** By kind: the mark that it spells twice, as `::` does `:`. */
  readonly halves: readonly (TokenKind | undefined)[];
  /** The kind of `==`. */
  readonly equality: TokenKind | undefined;
  /** The one among the values that a plain word gets. */
  readonly name: TokenKind | undefined;
  /** Whether one of the values is an opener, as an indent is. */
  readonly hasIndents: boolean;
}

const vocabularies = new WeakMap<Grammar["program"], Map<Grammar["roles"], Vocabulary>>();

/** The vocabulary of a grammar. */
export function vocabularyOf(grammar: Grammar): Vocabulary {
  const { program, roles } = grammar;
  const known = vocabularies.get(program)?.get(roles);
  if (known) return known;
  const tokens = program.tokens.filter((it) => it.isToken && it.kind > UNKNOWN && !it.isTrivia);
  const kindsOf = (test: (token: (typeof tokens)[number]) => boolean) =>
    tokens.filter(test).map(({ kind }) => kind as TokenKind);
  const spelt = (mark: string) => kindsOf(({ literal }) => literal === mark);
  const vocabulary = {
    sorts: grammar.kinds.map(({ kind }) => sortOf(grammar, kind as TokenKind)),
    marks: COMMON_MARKS.flatMap(spelt),
    keywords: kindsOf(({ isKeyword, literal }) => isKeyword && literal !== undefined),
    values: kindsOf(({ literal }) => literal === undefined),
    halves: grammar.kinds.map(({ literal }) =>
      /^(\W)\1$/.test(literal ?? "") ? spelt(literal![0]!)[0] : undefined,
    ),
    equality: spelt("==")[0],
    name: nameKindOf(grammar),
    hasIndents: tokens.some((it) => it.literal === undefined && roles[it.kind] === Role.Opener),
  };
  vocabularies.set(program, (vocabularies.get(program) ?? new Map()).set(roles, vocabulary));
  return vocabulary;
}

function nameKindOf({ program, kinds }: Grammar): TokenKind | undefined {
  const text = "name ";
  const stream = new TokenStream(program, text, program.foreign?.(text));
  const kind = stream.next();
  const isName = kind > UNKNOWN && stream.scanner.end === text.trimEnd().length;
  stream.close();
  return isName && kinds[kind]!.literal === undefined ? kind : undefined;
}

function sortOf({ kinds, roles }: Grammar, kind: TokenKind): Sort {
  const { literal, isKeyword } = kinds[kind]!;
  if (literal === undefined) return "value";
  if (isKeyword) return "keyword";
  if (roles[kind] === Role.Opener) return "opener";
  if (roles[kind] === Role.Closer) return "closer";
  if (/^[,;:]$/.test(literal)) return "separator";
  return literal === "." || literal === "::" ? "dot" : "operator";
}

/** Whether people write the one for the other: a word misspelt, a mark of the same use, or one struck twice. */
export function isMistakenFor(written: string, meant: string): boolean {
  if (/^\w+$/.test(meant)) return nearlySpells(written, meant) !== undefined;
  if (meant === "") return false;
  const isRepeat = written === meant + meant.at(-1) || (written === "=" && meant === "==");
  return isRepeat || /^(?:[)\]}] [)\]}]|; ,|, ;|= :)$/.test(`${written} ${meant}`);
}

/** Whether `word` is `keyword` with two neighbours swapped, or with one letter lost, added or wrong. */
export function nearlySpells(word: string, keyword: string): "swapped" | "nearly" | undefined {
  if (Math.abs(word.length - keyword.length) > 1 || word === keyword) return undefined;
  let at = 0;
  while (word[at] === keyword[at]) at++;
  const endsAlike = (inWord: number, inKeyword: number) =>
    word.slice(at + inWord) === keyword.slice(at + inKeyword);
  if (word[at] === keyword[at + 1] && word[at + 1] === keyword[at] && endsAlike(2, 2))
    return "swapped";
  // Any short name is one letter away from some keyword.
  const isLongEnough = Math.max(word.length, keyword.length) >= 4;
  return isLongEnough && (endsAlike(0, 1) || endsAlike(1, 0) || endsAlike(1, 1))
    ? "nearly"
    : undefined;
}
