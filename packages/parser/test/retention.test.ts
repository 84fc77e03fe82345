import { expect, test } from "vitest";
import { defineContext, list, withContext } from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { usedBytes } from "../../../scripts/bench/measure.js";
import { K, languageOf } from "./support.js";

const OWNER = defineContext("");
const words = list({ open: K.LParen, close: K.RParen, item: (p) => p.bump() });
function namedGroup(p) {
  const name = p.currentText();
  p.bump();
  withContext(p, OWNER, name, words);
}

const ITEMS = 100;
const calls = "a.b();".repeat(600);
const parameters = Array.from({ length: 300 }, (_, index) => `aLongParameterName${index}`);

// V8 copies short slices, so the names here are long.
test.each([
  [
    "a token's text in a context",
    languageOf(list({ item: namedGroup, until: K.EOF })),
    `averyverylongname (${"word ".repeat(750)}|${"word ".repeat(750)})\n`,
  ],
  ["a long parameter list", javascript, `function f(|${parameters.join(", ")}) {}\n`],
  ["a label", javascript, `aVeryLongLabelName: for (;;) {${calls}|${calls}}\n`],
])("%s keeps no old text alive", async (_, language, marked) => {
  const item = marked.replace("|", "");
  let parse = language.parse(item.repeat(ITEMS));
  const before = await usedBytes();
  for (let index = ITEMS - 1; index >= 0; index--) {
    const start = index * item.length + marked.indexOf("|");
    parse = parse.edit([{ start, end: start, text: "x" }]);
  }
  const grownBy = (await usedBytes()) - before;
  expect(parse.diagnostics).toEqual([]);
  // A leak keeps one text for each edit. Compiled code alone comes to a few.
  expect(grownBy / parse.text.length).toBeLessThan(ITEMS / 4);
});
