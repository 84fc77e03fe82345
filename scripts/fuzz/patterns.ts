import { pick } from "#testing";
import { type Random, some } from "./target.js";

const { raw } = String;

/** What texts are made of: letters that fold oddly, pairs and their halves, and patterns' own marks. */
const CHARACTERS = [..."aaabbbcAk1 \n\r\\-]{},é\0\x01ſKİ\u2028😀𐐀𐐨", "\ud83d", "\ude00"];

const PLAIN = [..."aabbcAk1 é.ſ😀𐐀"];
const ODD = raw`\n \r \s \S \w \W \d \D \\ \/ \- \. \0 \x61 \u0061 \u00e9 \cA \cJ \ud83d \ude00
  \ud83d\ude00 [ab] [^a] [^] [] [a-c] [\]] [\\] [-a] [\b] [\s\d] [^\n] [(] [|] [😀] [^😀] [a-ſ]
  \u{61} \u{1F600} \p{L} \P{L} \p{Lu} [\p{L}1] \( \) \[ \{ \| \* \^ \$
  ] { } {,2} {a} \c \c1 \1 \01 \141 \8 \k \a \é \😀 \x6 \u00 \p [\c] [\w-a] \u{2}`.split(/\s+/);
const SHORT_REPEATS = "? ?? {2} {0} {1} {0,2} {1,3}?".split(" ");
const LOOPS = "* + *? +? {2,} {0,}? {1,600}".split(" ");
const EDGES = ["^", "$", "\\b", "\\B"];

/** A short text for a lexer. */
export function randomText(min: number, max: number, random: Random): string {
  return some(min, max, random, () => pick(CHARACTERS, random)).join("");
}

/**
 * A regular expression in the whole of the syntax, with its oddities from the web's past. One for
 * long texts has a single plain loop at most, or the native engine could backtrack for ever.
 */
export function randomRegExp(flags: string, isForLongTexts: boolean, random: Random): RegExp {
  let loopsLeft = isForLongTexts ? 1 : 2;
  const alternatives = (depth: number): string =>
    some(1, depth > 0 ? 3 : 1, random, () => sequence(depth)).join("|");
  const sequence = (depth: number) =>
    some(depth > 0 ? 0 : 1, 3, random, () => term(depth)).join("");
  const term = (depth: number) => {
    const choice = random();
    if (choice < 0.03) return pick(EDGES, random);
    if (choice < 0.08 && depth < 2) {
      return `(?${pick(["=", "!", "=", "!", "<=", "<!"], random)}${alternatives(depth + 1)})`;
    }
    const isGroup = choice < 0.25 && depth < 2;
    const atom = isGroup
      ? `(?:${alternatives(depth + 1)})`
      : pick(choice < 0.65 ? PLAIN : ODD, random);
    if (random() > 0.35) return atom;
    const loops = random() < 0.5 && !(isGroup && isForLongTexts) && loopsLeft-- > 0;
    return atom + pick(loops ? LOOPS : SHORT_REPEATS, random);
  };
  for (;;) {
    try {
      return new RegExp(alternatives(0), flags);
    } catch {
      // Not every piece is allowed with every flag.
    }
  }
}
