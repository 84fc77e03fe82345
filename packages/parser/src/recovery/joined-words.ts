// An opener that is lost between two words leaves one word and a closer too many: `hashvalue)`.
import { MAX_LINE } from "../engine/lines.js";
import { TUNING } from "../tuning.js";
import { lineStartOf, type Scene } from "./scene.js";
import { vocabularyOf } from "./spelling.js";

/** How far on each side of a closer the words are read. */
export const WORD_RANGE = 2 * TUNING.window;

/** Whether a word before the token at `site` is found nowhere near, though one of its halves is. */
export function followsJoinedWord({ p, tokens }: Scene, site: number): boolean {
  const { name } = vocabularyOf(p.grammar);
  const { start } = tokens[site]!;
  const near = p.text.slice(Math.max(0, start - WORD_RANGE), start + WORD_RANGE);
  const counts = new Map<string, number>();
  for (const [word] of near.matchAll(/[\w$]+/g)) counts.set(word, (counts.get(word) ?? 0) + 1);
  return tokens.slice(lineStartOf(tokens, site), site).some((token) => {
    const word = p.text.slice(token.start, Math.min(token.end, token.start + MAX_LINE));
    if (token.kind !== name || counts.get(word) !== 1) return false;
    for (let at = 2; at < word.length; at++) {
      if (
        counts.has(word.slice(at)) ||
        (near.includes(`${word.slice(0, at)}(`) && counts.has(word.slice(0, at)))
      )
        return true;
    }
    return false;
  });
}
