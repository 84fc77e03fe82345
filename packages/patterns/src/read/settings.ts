// A fragment that no entry takes is tried after short beginnings of code, such as `return` or
// `class x {`. They are found by asking the grammar, once for each language and only when needed.
import { oncePer } from "#ide";
import { expectedAt, type Language, type Parse } from "whitebeam";
import { anatomyOf } from "../parts.js";
import type { Setting } from "./draft.js";
import { phrases, stateAfter, tryText } from "./trial.js";
import { wordsOf } from "./words.js";

/** The most tokens before a fragment. */
const MAX_BEGINNING = 6;
/** The most parses in the search for a language's beginnings. */
const MAX_TRIALS = 30_000;

const searchOf = oncePer((language: Language) => ({
  found: [] as Setting[][],
  rest: discover(language),
}));

/** The beginnings of a language's code that each lead somewhere new: of one token, of two, and so on. */
export function* beginningsOf(language: Language): Generator<readonly Setting[]> {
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

function* discover(language: Language): Generator<Setting[]> {
  const entry = language.entries[0]!;
  const { all, open, openers, byKind } = wordsOf(language);
  const words = [...new Set([...openers, ...all])];
  const wordsAfter = (parse: Parse) => {
    const expected = new Set(expectedAt(parse, parse.text.length).map((kind) => byKind[kind]));
    return words.filter((word) => expected.has(word) || open.includes(word));
  };
  const tries = phrases(
    words,
    ({ trial }) => wordsAfter(trial.parse),
    MAX_BEGINNING,
    (text) => {
      const trial = tryText(language, entry, text);
      const state = trial.reach >= text.length ? stateAfter(trial, text.length) : undefined;
      return { text, trial, state: state && state + headOf(trial.parse) };
    },
  );
  let count = 0;
  let level: Setting[] = [];
  for (const { text, isNew, endsLevel } of tries) {
    if (isNew) level.push({ entry, before: `${text} `, after: "" });
    if (++count === MAX_TRIALS) return yield level;
    if (!endsLevel) continue;
    yield level;
    level = [];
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
  return elements.map((it) => (anatomy.isItem(it) ? "" : it.kind)).join("");
}
