import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { lexer } from "../lexer.js";
import { scannedLexer } from "./scanned-lexer.js";

const significant = (own, text) =>
  [...own.tokenize(text)].filter((it) => !it.isTrivia).map((it) => `${it.kindName} ${it.text}`);

test("both lexers have the same kinds", () => {
  expect(scannedLexer.tokens.map((it) => it.name)).toEqual(lexer.tokens.map((it) => it.name));
});

test.each(["duplicates", "jobs", "ledger", "shapes"])(
  "scan functions give the same tokens as the option on the sample %s",
  (name) => {
    const text = readFileSync(new URL(`../samples/${name}.py`, import.meta.url), "utf8");
    expect(significant(scannedLexer, text)).toEqual(significant(lexer, text));
  },
);
