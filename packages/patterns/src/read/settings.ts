// A fragment that no entry takes is tried after short beginnings of code, such as `return` or
// `class x {`. They are found by asking the grammar, once for each language and only when needed.
import { oncePer } from "#ide";
import type { Language, Parse } from "whitebeam";
import { anatomyOf } from "../parts.js";
import type { Setting } from "./draft.js";
import { isNew, phrases, stateAfter, tryText } from "./trial.js";
import { wordsOf } from "./words.js";

/** The most tokens before a fragment. */
const MAX_BEGINNING = 6;
/** The most parses in the search for a language's beginnings. */
const MAX_TRIALS = 60_000;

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
  const { all, open, openers, closers } = wordsOf(language);
  const skeleton = [open[0]!, ...openers, ...closers];
  const seen = new Set<string>();
  const searches = language.entries.map((entry) =>
    phrases(all, MAX_BEGINNING, (text) => {
      const trial = tryText(language, entry, text);
      const state = trial.reach >= text.length ? stateAfter(trial, text.length) : undefined;
      const isNewState = isNew(state, seen);
      // A known state under another head is followed only as far as that construct's body.
      const isVariant = isNew(state && state + headOf(trial.parse), seen);
      const next = isNewState ? all : isVariant ? skeleton : [];
      return { setting: { entry, before: `${text} `, after: "" }, next };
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

/**
 * The fixed tokens of the construct that a text ends in, if that starts with a keyword. They tell
 * apart what its body allows, as `*` does after `function`.
 */
function headOf({ root, language }: Parse): string {
  const anatomy = anatomyOf(language);
  const token = root.tokenAtOffset(root.end).left!;
  const owner = (anatomy.isBracket(token) && token.parent.parent) || token.parent;
  const { elements } = anatomy.partsOf(owner);
  if (!anatomy.isKeyword(elements[0]!)) return "";
  const punctuation = elements.filter((it) => !anatomy.isItem(it));
  return [elements[0]!, ...punctuation].map(({ kind }) => ` ${kind}`).join("");
}
