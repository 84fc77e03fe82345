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
  readonly closers: readonly string[];
  /** All of them, with those that most often end a search first. */
  readonly all: readonly string[];
  /** Those of `all` that most code is built of: `open`, brackets and the commonest punctuation. */
  readonly common: readonly string[];
}

/** These serve where tokens are matched by functions, of which no sample can be made. */
const USUAL = ["x", "X", '"x"', "0"];

/** The first stand-in for a hole. Most patterns need no other, so it comes without the rest. */
export const firstWordOf = oncePer(
  (language: Language) =>
    USUAL.find((word) => isOneToken(language, word)) ?? wordsOf(language).open[0]!,
);

/** Whether a text is one token of code. */
export function isOneToken({ lexer, kinds }: Language, text: string): boolean {
  const [token] = lexer.tokenize(text);
  return token?.text === text && !token.isTrivia && token.kind !== kinds.UNKNOWN;
}

/** The words of a language. */
export const wordsOf = oncePer((language: Language): Words => {
  const { lexer, kinds, brackets } = language;
  const infos = describeKinds(kinds);
  const spellings = spellingsOf(language);
  const byName = new Map<string, string>();
  for (const word of USUAL.filter((it) => isOneToken(language, it))) {
    const [token] = lexer.tokenize(word);
    if (!byName.has(token!.kindName)) byName.set(token!.kindName, word);
  }
  const solid = infos.filter(({ isToken, isTrivia }) => isToken && !isTrivia);
  const unspelt = new Set(solid.filter((it) => !spellings[it.kind]![0]).map(({ name }) => name));
  for (const rules of programOf(lexer).states.values()) {
    for (const { name, patterns, options } of rules) {
      if (options.diagnostic || byName.has(name) || !unspelt.has(name)) continue;
      const sample = patterns.map((it) => it instanceof RegExp && sampleOf(it)).find(Boolean);
      if (sample && sample.trim() === sample) byName.set(name, sample);
    }
  }
  const samples = [...new Set(byName.size > 0 ? byName.values() : USUAL)];
  // Some operators are matched by patterns too, but hold no place for a name or a value.
  const open = samples.filter((word) => /[\p{L}\d"'`]/u.test(word));
  const fixed = solid.flatMap(({ kind }) => spellings[kind]!.slice(0, 1));
  const openers = brackets.flatMap(([opener]) => spellings[opener]!.slice(0, 1));
  const closers = brackets.flatMap(([, closer]) => spellings[closer]!.slice(0, 1));
  const all = [...new Set([...open, ...closers, ...openers, ...samples, ...fixed])];
  const common = new Set([...open.slice(0, 4), ...closers, ...openers, ...":=;,"]);
  return {
    open: open.length > 0 ? open : samples,
    keywords: fixed.filter((word) => /^\p{L}/u.test(word)),
    openers,
    closers,
    all,
    common: all.filter((word) => common.has(word)),
  };
});
