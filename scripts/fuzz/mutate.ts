import { pick } from "#testing";
import type { Subject } from "./subjects.js";
import { below, type Random } from "./target.js";

const AWKWARD = [
  ..."\"'`\\/*#$(){}[]<>,;:.=-+0e \t\n\r\0\x7f\xa0é😀\ufeff\u2028",
  ...["\r\n", "/*", "*/", "//", "${", "\\u", "\ud83d", "\ude00"],
];
const SHORT_TOKENS = 16;

/** Makes a source of mutants of a subject's samples. Most are short excerpts, which cost least. */
export function mutator({ language, samples }: Subject): (random: Random) => string {
  const tokenized = samples.map((text) => Array.from(language.lexer.tokenize(text), (t) => t.text));
  const vocabulary = [...new Set(tokenized.flat())];

  return (random) => {
    let pieces = [...pick(tokenized, random)];
    if (pieces.length > SHORT_TOKENS && random() < 0.8) {
      pieces = pieces.slice(below(pieces.length, random)).slice(0, 1 + below(SHORT_TOKENS, random));
    }
    if (random() < 0.3) pieces = pieces.join("").split("");
    for (let slips = pick([0, 1, 1, 1, 2, 2, 4], random); slips > 0; slips--) {
      const at = below(pieces.length + 1, random);
      const from = below(pieces.length, random);
      const stretch = pieces.slice(from, from + 1 + below(6, random));
      const added = [[], [pick(vocabulary, random)], [pick(AWKWARD, random)], stretch];
      pieces.splice(at, pick([0, 1, 1, below(8, random)], random), ...pick(added, random));
    }
    return pieces.join("");
  };
}
