import { expect, test } from "vitest";
import { checkViews, describeKinds } from "whitebeam";
import { leo, leoViews } from "whitebeam/leo";
import { type Entry, fixture, fixtureNames, validNames } from "./support.js";

/** Checks the text of some fields of the first node of a kind. */
function check(entry: Entry, text: string, name: keyof typeof leoViews, expected: object) {
  const [view] = leoViews[name].findAll(leo.parse(text, { entry }).root);
  const read = (value) => (Array.isArray(value) ? value.map(read) : value?.text);
  for (const field of Object.keys(expected)) expect(field in view!).toBe(true);
  const actual = Object.keys(expected).map((field) => [field, read(view![field])]);
  expect(Object.fromEntries(actual)).toStrictEqual(expected);
}

type Case = Parameters<typeof check>;

test.each<Case>([
  [
    "file",
    "@a view fn f(b: u8) -> u8 {}",
    "Function",
    { annotations: ["@a"], modifier: "view", name: "f", returns: "u8", body: "{}" },
  ],
  [
    "file",
    "fn f() {} import a.aleo; const A: u8 = 1;",
    "File",
    { imports: ["import a.aleo;"], items: ["fn f() {}", "const A: u8 = 1;"] },
  ],
  [
    "type",
    "a.aleo::b::C::[1]",
    "Path",
    { program: "a.aleo", segments: ["b", "C"], argList: "[1]" },
  ],
  ["type", "u8?", "File", { fragment: "u8?" }],
  ["expression", "S { a, b, ..c }", "FieldInitList", { fields: ["a", "b"], base: "..c" }],
  [
    "statement",
    "if a {} else if b {}",
    "IfStmt",
    { condition: "a", body: "{}", otherwise: "if b {}" },
  ],
])("the %s `%s`", check);

test.each<Case>([
  ["expression", "a[]", "IndexExpr", { target: "a", index: undefined }],
  ["expression", "a +", "BinaryExpr", { left: "a", right: undefined }],
  ["expression", "a ? : c", "TernaryExpr", { condition: "a", whenTrue: undefined, whenFalse: "c" }],
  ["expression", "a ? b :", "TernaryExpr", { whenTrue: "b", whenFalse: undefined }],
  ["expression", "[a; ]", "RepeatExpr", { element: "a", length: undefined }],
  ["statement", "if { }", "IfStmt", { condition: undefined, body: "{ }", otherwise: undefined }],
  ["statement", "if a else { }", "IfStmt", { condition: "a", body: undefined, otherwise: "{ }" }],
  ["statement", "for i in ..b {}", "ForStmt", { from: undefined, to: "b", body: "{}" }],
  ["statement", "for in a..b {}", "ForStmt", { name: undefined, from: "a", to: "b" }],
  ["statement", "let : T = a;", "LetStmt", { pattern: undefined, type: "T", value: "a" }],
  ["statement", "let x: = a;", "LetStmt", { pattern: "x", type: undefined, value: "a" }],
  ["statement", "a = ;", "AssignStmt", { target: "a", value: undefined }],
  ["statement", "assert_eq(, b);", "AssertStmt", { first: undefined, second: "b" }],
  ["type", "[; N]", "ArrayType", { element: undefined, length: "N" }],
  [
    "file",
    "program a.aleo { mapping m: => V; }",
    "Mapping",
    { keyType: undefined, valueType: "V" },
  ],
  ["file", "fn f(: T) {}", "Param", { name: undefined, type: "T" }],
  ["file", "fn () -> {}", "Function", { name: undefined, returns: undefined, body: "{}" }],
])("in the broken %s `%s` no field takes its neighbour's value", check);

test("every kind of node has a view", () => {
  const nodes = describeKinds(leo.kinds).filter((it) => !it.isToken && it.name !== "ERROR");
  expect(nodes.filter(({ name }) => !(name in leoViews))).toEqual([]);
});

test.each(fixtureNames)("the views reach all of %s", (name) => {
  expect(checkViews(leoViews, leo.parse(fixture(name)).root)).toEqual([]);
});

test("the valid fixtures and the rarest forms have every kind of node", () => {
  const rare = "fn f(m: mapping u8 => u8) { let _ = g::[u8](); }";
  const roots = [...validNames.map(fixture), rare].map((text) => leo.parse(text).root);
  const unused = Object.values(leoViews).filter((type) =>
    roots.every((root) => type.findAll(root).next().done),
  );
  expect(unused.map(({ name }) => name)).toEqual([]);
});
