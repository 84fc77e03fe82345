import { expect, test } from "vitest";
import { javascriptSupport } from "whitebeam/javascript";
import { jsonc } from "whitebeam/json";
import { languageConfiguration } from "whitebeam/textmate";
import { luaSupport } from "../../../examples/lua/support.js";

const closing = (support) =>
  languageConfiguration(support).autoClosingPairs.map(({ open, close }) => open + close);

test("comments and brackets come from the language, and a quote that it rejects is left out", () => {
  const notIn = ["string", "comment"];
  const brackets = [
    ["{", "}"],
    ["[", "]"],
  ];
  const pairs = [...brackets, ['"', '"']];
  expect(languageConfiguration(jsonc)).toEqual({
    comments: { lineComment: "//", blockComment: ["/*", "*/"] },
    brackets,
    autoClosingPairs: pairs.map(([open, close]) => ({ open, close, notIn })),
    surroundingPairs: pairs,
  });
});

test("a string of several tokens has quotes too", () => {
  expect(closing(javascriptSupport)).toEqual(expect.arrayContaining(['""', "''", "``", "${}"]));
});

test("keyword blocks are no brackets", () => {
  expect(closing(luaSupport).sort()).toEqual(['""', "''", "()", "[]", "{}"]);
});
