// A fragment that no entry takes is tried after short beginnings of code, such as `return` or
// `class x {`. They are found by asking the grammar, once for each language and only when needed.
import { oncePer } from "#ide";
import type { Language } from "whitebeam";
import type { Setting } from "./draft.js";
import { isNew, phrases, stateAfter, tryText, wordsAfter } from "./probe.js";
import { wordsOf } from "./words.js";

/** The most tokens before a fragment. */
const MAX_BEGINNING = 6;
/** The most parses in the search for a language's beginnings. */
const MAX_TRIALS = 600;

const searchOf = oncePer((language: Language) => ({
  found: [] as Setting[][],
  rest: discover(language),
}));

/** The beginnings of a language's code that each lead somewhere new: of one token, of two, and so on. */
export function* beginningsOf(
  language: Language,
  maxLength: number,
): Generator<readonly Setting[]> {
  const { found, rest } = searchOf(language);
  for (let index = 0; index < maxLength; index++) {
    if (index === found.length) {
      const { done, value } = rest.next();
      if (done) return;
      found.push(value);
    }
    yield found[index]!;
  }
}

/** Searches all entries in step, so that what two of them share is explored once. */
function* discover(language: Language): Generator<Setting[]> {
  const { all } = wordsOf(language);
  const seen = new Set<string>();
  const searches = language.entries.map((entry) =>
    phrases(language, all, MAX_BEGINNING, (text) => {
      const probe = tryText(language, entry, text);
      const state = probe.reach >= text.length ? stateAfter(probe, text.length) : undefined;
      const next = isNew(state, seen) ? wordsAfter(probe) : [];
      return {
        setting: { entry, before: `${text} `, after: "" },
        isTaken: state !== undefined,
        next,
      };
    }),
  );
  for (let length = 1, count = 0; length <= MAX_BEGINNING; length++) {
    const level: Setting[] = [];
    for (const search of searches) {
      for (let it; count++ < MAX_TRIALS && (it = search.next().value);) {
        if (it.next.length > 0) level.push(it.setting);
      }
    }
    yield level;
  }
}
