import { javascript } from "./oracle.js";
import { SAMPLES } from "./samples.js";

const TEXTS = SAMPLES.flatMap(({ texts }) => texts);
const TOKENS = TEXTS.map((text) =>
  [...javascript.parse(text).root.descendantsWithTokens()].flatMap((it) =>
    it.isToken ? [it.text] : [],
  ),
);
const VOCABULARY = [...new Set(TOKENS.flat()), "\n", "\n"];
const CHARACTERS = [..."\\\n\r\u2028 \t'\"`/*{}[]()<>=!?.,:;#$_+-&|^0189abeknoux"];

/** Where a program can be put, to try it under other grammar parameters. */
const SURROUNDINGS = [
  ...["…", "…", "…", "…", "'use strict'; …", "function* z() { … }", "async function z() { … }"],
  ...["async () => { … }", "class Z extends Y { constructor() { … } }", "class Z { z = … }"],
  ...["class Z { static { … } }", "(z = …) => 1", "async (z = …)", "[…] = z", "for (…;;);"],
  ...["function* z(y = …) {}", "z: while (y) …", "(…) => 1"],
];

/** Makes a sample with up to three slips in its tokens or characters. `below` makes each choice. */
export function mutant(below: (count: number) => number): string {
  const pick = <Item>(items: readonly Item[]) => items[below(items.length)]!;
  const byToken = below(10) < 7;
  const original = byToken ? pick(TOKENS) : [...pick(TEXTS)];
  const pieces = [...original];
  for (let slips = pick([0, 1, 1, 1, 1, 2, 2, 3]); slips > 0; slips--) {
    const added = pick([original, byToken ? VOCABULARY : CHARACTERS]);
    const removed = pick([0, 1, 1, below(8)]);
    const inserted = removed === 0 || below(10) < 6 ? [pick(added)] : [];
    pieces.splice(below(pieces.length + 1), removed, ...inserted);
  }
  return pick(SURROUNDINGS).replace("…", () => pieces.join(""));
}
