// A fragment that no entry takes is tried after short beginnings of code, such as `return` or
// `class x {`. They are found by asking the grammar, once for each language and only when needed.
import { oncePer } from "#ide";
import type { Language } from "whitebeam";
import type { Setting } from "./draft.js";
import { phrases, stateAfter, tryText } from "./trial.js";
import { wordsOf } from "./words.js";

/** The most tokens before a fragment. */
const MAX_BEGINNING = 5;
/** The most parses in the search for a language's beginnings. */
const MAX_TRIALS = 30_000;

const searchOf = oncePer((language: Language) => ({
  found: [] as Setting[],
  rest: discover(language),
}));

/** The beginnings of a language's code that each lead somewhere new, the shortest first. */
export function* beginningsOf(language: Language): Generator<Setting> {
  const { found, rest } = searchOf(language);
  for (let index = 0; ; index++) {
    if (index === found.length) {
      const { done, value } = rest.next();
      if (done) return;
      found.push(value);
    }
    yield found[index]!;
  }
}

function* discover(language: Language): Generator<Setting> {
  const entry = language.entries[0]!;
  const { all, openers } = wordsOf(language);
  const words = [...new Set([...openers, ...all])];
  const tries = phrases(words, words, MAX_BEGINNING, (text) => {
    const trial = tryText(language, entry, text);
    return { text, state: trial.reach >= text.length ? stateAfter(trial, text.length) : undefined };
  });
  let count = 0;
  for (const { text, isNew } of tries) {
    if (++count > MAX_TRIALS) return;
    if (isNew) yield { entry, before: `${text} `, after: "" };
  }
}
