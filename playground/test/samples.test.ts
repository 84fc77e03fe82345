import { expect, test } from "vitest";
import { findLanguage } from "whitebeam/ide";
import { LANGUAGES } from "../src/languages.js";

const all = LANGUAGES.flatMap(({ support, samples }) => samples.map((it) => ({ ...it, support })));

test.each(all)("$name is what its title says", ({ name, title, text, support }) => {
  const parse = support.language.parse(text());
  expect(parse.diagnostics.length > 0).toBe(title.startsWith("Broken"));
  expect(parse.text.length >= 2 ** 20).toBe(title.startsWith("Large"));
  expect(findLanguage([support], { path: name })).toBeDefined();
});

test("each sample has an address of its own", () => {
  expect(new Set(all.map(({ name }) => name)).size).toBe(all.length);
});
