import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkViews } from "whitebeam";
import { outline as symbols } from "whitebeam/ide";
import { createLinter } from "whitebeam/lint";
import { checkGrammar, expectError, expectOk } from "whitebeam/testing";
import { outline } from "../../test/outline.js";
import { K, toml } from "../grammar.js";
import { tomlSupport } from "../support.js";
import { views } from "../views.js";

const SAMPLES = ["cargo", "pyproject", "service"].map((name) =>
  readFileSync(new URL(`../samples/${name}.toml`, import.meta.url), "utf8"),
);
const linter = createLinter(tomlSupport);

test.each([
  ["1.5 = 1.5", "Pair<Key<1 . 5> = 1.5>"],
  ["true.007.2024-13-01 = true", "Pair<Key<true . 007 . 2024-13-01> = true>"],
  [
    "[[a]]\r\nb = [[1]]",
    "ArrayTable<Header<[ [ Key<a> ] ]> Newline Pair<Key<b> = Array<[ Array<[ 1 ]> ]>>>",
  ],
  ["a = [ # c\n1\n,\n]", "Pair<Key<a> = Array<[ Newline 1 Newline , Newline ]>>"],
  ['a = """"b"""""', 'Pair<Key<a> = """"b""""">'],
  ["a = 2024-02-29 07:32:00Z", "Pair<Key<a> = 2024-02-29 07:32:00Z>"],
])("%j is valid", (text, tree) => {
  expect(outline(toml.parse(text))).toEqual([tree]);
});

test.each([
  ["a = «007»", "invalid-number"],
  ["a = «1.2.3»", "invalid-number"],
  ["a = «2023-02-29»", "invalid-date"],
  ['a = "C:«\\U»sers"', "invalid-escape"],
  ['a = "«\\uD800»"', "invalid-escape"],
  ["a = '«\0»'", "control-character"],
  ['a = «"b»', "not closed"],
  ["«+1» = 2", "invalid-key"],
  ["[[a] «]»", "split-brackets"],
  ["a = 1 «b» = 2", "expected a line break"],
  ["a = [1 «2»]", "expected `]` or `,`"],
  ["a = { b = 1«,» }", "trailing-separator"],
])("%j has one error, and leaves the next table alone", (text, error) => {
  const { root } = expectError(toml, `${text}\n[z]\ny = 1`, { errors: [error] });
  expect(root.lastChild?.text).toBe("[z]\ny = 1");
});

test("the views reach all of the samples", () => {
  const punctuation = K.set(
    K.Newline,
    K.Eq,
    K.Dot,
    K.Comma,
    K.LBracket,
    K.RBracket,
    K.LBrace,
    K.RBrace,
  );
  for (const text of SAMPLES)
    expect(checkViews(views, expectOk(toml, text).root, punctuation)).toEqual([]);
});

test("the outline has pairs under their tables", () => {
  const items = symbols(tomlSupport, toml.parse("[a.b]\nc = 1\n[[d]]\n"));
  expect(items).toMatchObject([{ name: "a.b", children: [{ name: "c" }] }, { name: "d" }]);
});

test.each([
  ['[t]\n  a = 1\n  "\\u0061" = 1\n  b = 2\n', "[t]\n  a = 1\n  b = 2\n"],
  ["a = { b.c = 1, b.'c' = 1 }", "a = { b.c = 1 }"],
  ["a = 1\na = 2\n", "a = 1\na = 2\n"],
])("a duplicate key is removed only if its value is the same: %j", (text, fixed) => {
  const parse = toml.parse(text);
  expect(linter.check(parse).map((it) => it.code)).toEqual(["no-duplicate-keys"]);
  expect(linter.fix(parse).parse.text).toBe(fixed);
});

test("keys that only look alike are no duplicates", () => {
  expect(linter.check(toml.parse('a.b = 1\n"a.b" = 1\n[[t]]\nc = 1\n[[t]]\nc = 1'))).toEqual([]);
});

test("the grammar stands up to slips and edits", () => {
  const { contained, single } = checkGrammar(toml, SAMPLES, {
    slips: 60,
    typos: 6,
    statements: 1,
    edits: 6,
  });
  expect(Math.min(contained, single)).toBeGreaterThan(0.9);
});

test.each([
  ["tables", '[[t]]\na = "b"\n'.repeat(5000)],
  ["pairs", 'a = "b"\n'.repeat(10_000)],
  ["elements", `a = [\n${'  "b",\n'.repeat(10_000)}]`],
])("an edit among many %s reuses the rest", (_, text) => {
  const start = text.indexOf("b", text.length / 2);
  const { reusedLength } = toml.parse(text).edit([{ start, end: start, text: "x" }]);
  expect(reusedLength / text.length).toBeGreaterThan(0.9);
});

test("lines that end with CR alone get one error, which says so", () => {
  const { diagnostics } = toml.parse("a = 1\r[b]\rc = 2\r");
  expect(diagnostics).toMatchObject([{ code: "lone-carriage-return", start: 5 }]);
});
