// The words from which stand-ins and contexts are made. All come from the language's lexer.
import { oncePer, spellingsOf } from "#ide";
import { programOf } from "#lexer";
import { describeKinds, type Language } from "whitebeam";
import { sampleOf } from "./sample.js";

/** A spelling for each kind of token. */
export interface Words {
  /** For the kinds with many spellings, such as names and strings. Names come first. */
  readonly open: readonly string[];
  readonly keywords: readonly string[];
  readonly openers: readonly string[];
  readonly all: readonly string[];
}

/** These serve where tokens are matched by functions, of which no sample can be made. */
const USUAL = ["x", "X", '"x"', "0"];

/** The words of a language. */
export const wordsOf = oncePer((language: Language): Words => {
  const { lexer, kinds, brackets } = language;
  const infos = describeKinds(kinds);
  const spellings = spellingsOf(language);
  const byKind = new Map<string, string>();
  for (const word of USUAL) {
    const [token] = lexer.tokenize(word);
    const isWhole = token?.text === word && !token.isTrivia && token.kind !== kinds.UNKNOWN;
    if (isWhole && !byKind.has(token.kindName)) byKind.set(token.kindName, word);
  }
  const solid = infos.filter(({ isToken, isTrivia }) => isToken && !isTrivia);
  const unspelt = new Set(solid.filter((it) => !spellings[it.kind]![0]).map(({ name }) => name));
  for (const { order } of programOf(lexer).modes.values()) {
    for (const { name, patterns, options } of order.keys()) {
      if (options.diagnostic || byKind.has(name) || !unspelt.has(name)) continue;
      const sample = patterns.map((it) => it instanceof RegExp && sampleOf(it)).find(Boolean);
      if (sample && sample.trim() === sample) byKind.set(name, sample);
    }
  }
  const open = [...new Set(byKind.size > 0 ? byKind.values() : USUAL)];
  const fixed = solid.flatMap(({ kind }) => spellings[kind]!.slice(0, 1));
  return {
    open,
    keywords: fixed.filter((word) => /^\p{L}/u.test(word)),
    openers: brackets.flatMap(([opener]) => spellings[opener]!.slice(0, 1)),
    all: [...new Set([...open, ...fixed])],
  };
});
