import { expect, test } from "vitest";
import { applyChanges, LineIndex } from "whitebeam";
import { leo } from "whitebeam/leo";
import { type Entry, fixture, messages, shape } from "./support.js";

function check(entry: Entry, text: string, expected: string) {
  expect(messages(text, entry)).toEqual([expected]);
}

function lines(text: string): number[] {
  const index = new LineIndex(text);
  return leo.parse(text).diagnostics.map(({ start }) => index.position(start).line + 1);
}

test.each<[Entry, string, string]>([
  ["statement", "let 🐢: u32 = 1u32;", "expected a pattern, found `🐢`"],
  ["statement", "let x = ;", "expected an expression, found `;`"],
  ["statement", "let x: = 1;", "expected a type, found `=`"],
  ["statement", "let x = 1 2;", "expected `;`, found `2`"],
  ["statement", "bank.aleo::;", "expected one of a name, `[` or `<`, found `;`"],
  ["statement", "a as T;", "expected a primitive type, found `T`"],
  ["statement", "f(a];", "expected `,` or `)`, found `]`"],
  ["file", "fn f(a: []) {}", "expected a type, found `]`"],
  ["file", "@ a fn f() {}", "no space may follow an annotation's `@`"],
  ["file", "record R {}", "`record` is only allowed inside a program"],
  ["file", "program a.aleo { export fn f() {} }", "`export` is not allowed inside a program"],
  ["module", "import a.aleo;", "`import` is not allowed in a module"],
  ["expression", "S { ..a, }", "`..` comes last, with no comma after it"],
  ["expression", "a < b < c", "`<` cannot be chained with the operator before it; add parentheses"],
  ["expression", "0b102u8", "`2` is not a binary digit"],
  ["expression", "0xu8", "`0x` must be followed by a hexadecimal digit"],
  ["expression", "1u24", "an integer type has 8, 16, 32, 64 or 128 bits"],
  ["expression", "__a", "a name starts with a letter, or with `_` and a letter"],
  ["expression", '"a', 'this string has no closing `"`'],
  ["expression", "a /* b", "this comment has no closing `*/`"],
  ["expression", "a // \u202e", "the bidirectional control U+202E is not allowed in a comment"],
  ["type", "Final<Fn() -> Final<Fn()>>", "`>>` is one token; put a space after the `>`"],
])("the %s %j", check);

test.each([
  "program a.aleo { export fn f() {} }",
  "const A: Final<Fn()>= a;",
  "// \u2066",
  "fn f() { g(a]; }",
])("the fix mends %j", (text) => {
  const { fix } = leo.parse(text).diagnostics[0]!;
  expect(messages(applyChanges(text, fix!.changes))).toEqual([]);
});

test("an unfinished `let` keeps the next one", () => {
  const { root, diagnostics } = leo.parse("{\n  let x =\n  let y = 1;\n}", { entry: "statement" });
  expect(diagnostics).toHaveLength(1);
  expect(shape(root)).toBe(
    "Block<{ LetStmt<let NamePattern<x> => LetStmt<let NamePattern<y> = 1 ;> }>",
  );
});

test("a missing `}` leaves later functions where they were, and points at the opener", () => {
  const text = "fn a() {\n  if x {\n    y;\n  z;\n}\n\nfn b() {}\n\nfn c() {}\n";
  const { root, diagnostics } = leo.parse(text);
  expect([...root.children()].map((it) => it.text.slice(0, 4))).toEqual(["fn a", "fn b", "fn c"]);
  expect(diagnostics).toMatchObject([{ related: [{ start: text.indexOf("{\n    y") }] }]);
});

test("five slips in five functions give five diagnostics", () => {
  const slips = ["let x = 1", "let y = (1 + 2;", "return 1 +;", "let = 3;", "g(1, 2));"];
  const text = slips.map((slip) => `fn f() {\n  ${slip}\n  done();\n}\n`).join("");
  expect(lines(text)).toEqual([2, 6, 10, 14, 18]);
  expect([...leo.parse(text).root.children()].map((it) => it.kindName)).toEqual(
    Array(5).fill("Function"),
  );
});

test.each([
  ["demo.broken.leo", [5, 11, 16]],
  ["brackets.broken.leo", [4, 7, 11, 15, 22]],
  ["tokens.broken.leo", [2, 5, 9, 13, 14, 15, 16, 17]],
  ["unfinished.broken.leo", [2, 5, 8, 13, 14]],
])("%s has one diagnostic for each slip", (name, expected) => {
  expect(lines(fixture(name))).toEqual(expected);
});
