import { expect, test } from "vitest";
import { attempt, defineKinds, defineLanguage, defineLexerStates, LIMITS, list } from "whitebeam";
import { json } from "whitebeam/json";
import { K, languageOf, rest } from "./support.js";

const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test("lexer states may be pushed up to their limit", () => {
  const lexer = defineLexerStates({
    main: { In: { match: "<", push: "main" }, Out: { match: ">", pop: 1 } },
  });
  const kinds = defineKinds(lexer, ["File"]);
  const language = defineLanguage({
    name: "states",
    lexer,
    kinds,
    root: kinds.File,
    entries: { file: rest },
  });
  const nested = (depth) => "<".repeat(depth) + ">".repeat(depth);
  expect(codes(language.parse(nested(LIMITS.lexerStates).repeat(2)))).toEqual([]);
  expect(language.parse(nested(LIMITS.lexerStates + 1)).diagnostics).toMatchObject([
    { code: "too-deep", start: LIMITS.lexerStates },
  ]);
});

test("a huge rest after too deep a nesting is one token", () => {
  const parse = json.parse("[".repeat(5_000_000));
  expect(codes(parse)).toEqual(["too-deep"]);
  expect(parse.root.tokenAtOffset(2000).right).toMatchObject({
    kindName: "UNKNOWN",
    end: 5_000_000,
  });
});

test("faulty tokens too many to record are still found after an edit", () => {
  const parse = json.parse(`[${"01,".repeat(80_000)}0]`);
  const edited = parse.edit([{ start: 1, end: 1 + 3 * 79_000, text: "" }]);
  expect([edited.diagnostics.length, edited.hasMoreDiagnostics]).toEqual([1000, false]);
});

test("the budget for repairs counts text that an attempt read in vain", () => {
  let items = 0;
  const item = (p) => (items++, p.eat(K.Name));
  const names = list({ item, separator: K.Comma, until: K.Semi });
  const language = languageOf((p) => {
    attempt(p, (p) => (names(p), false));
    names(p);
  });
  language.parse(`${"a,".repeat(20_000)}${"1 1 - - a a,a,a,a,".repeat(40)}a`);
  expect(items).toBeLessThan(10_000_000);
});
