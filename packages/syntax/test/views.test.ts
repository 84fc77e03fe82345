import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { checkViews, defineViews, dumpTree } from "whitebeam";
import { json, jsonViews } from "whitebeam/json";
import { build, K, node } from "./model.js";

/** A `Pair` of one token for each character: letters are words, and the rest are marks. */
const pairOf = (text: string) =>
  build(
    node("Pair", ...[...text].map((it) => ({ kind: /\w/.test(it) ? "Word" : "Mark", text: it }))),
  );

function check(fields: object, text: string, expected: object) {
  const view = defineViews(K, { Pair: fields }).Pair.cast(pairOf(text));
  const read = (value) => (Array.isArray(value) ? value.join("") : value?.text);
  const found = Object.keys(fields).map((name) => [name, read(view[name])]);
  expect(Object.fromEntries(found)).toEqual(expected);
}

describe("a field never takes its neighbour's value", () => {
  const infix = { left: "Word", mark: "Mark", right: "Word" };
  const anchored = { ...infix, right: { one: "Word", after: "mark" } };
  const yielding = { label: { one: "Word", yieldsTo: "name" }, name: "Word" };
  const lists = { words: { many: "Word" }, marks: { many: "Mark" } };
  test.each([
    ["a=b", { left: "a", mark: "=", right: "b" }, infix],
    ["=b", { mark: "=", right: "b" }, infix],
    ["a=", { left: "a", mark: "=" }, infix],
    ["", {}, infix],
    ["ab", { left: "a", right: "b" }, infix],
    ["ab", { left: "a" }, anchored],
    ["ab", { label: "a", name: "b" }, yielding],
    ["a", { name: "a" }, yielding],
    ["a,b,c", { words: "abc", marks: ",," }, lists],
    [
      "ab=c",
      { head: "ab", mark: "=", tail: "c" },
      { head: lists.words, mark: "Mark", tail: lists.words },
    ],
  ])("%j gives %j", (text, expected, fields) => check(fields, text, expected));
});

describe("view types", () => {
  const { root } = json.parse('{"a": [1, {"b": 2}]}');
  const { Member, Value, Array: List } = jsonViews;
  const [outer, inner] = Member.findAll(root);

  test("cast and test by kind, union and language", () => {
    expect([Member.is(outer), Member.is(outer.syntax), Value.is(outer.key)]).not.toContain(false);
    expect([Member.is(root), Member.is(undefined), Value.is(outer)]).not.toContain(true);
    expect(Member.cast(root)).toBeUndefined();
    const foreign = build(node("Root", node("List"), node("Pair")));
    const views = defineViews(K, { Any: ["Word", "Mark", "Root"], Root: {} });
    expect([...root.descendantsWithTokens()].some(views.Any.is)).toBe(false);
    expect([...Value.findAll(foreign)]).toEqual([]);
  });

  test("find upwards and downwards, and give one object by every route", () => {
    expect([...Value.findAll(inner)].map(String)).toEqual(['"b"', "2"]);
    expect([...Value.findAll(inner.key!)].map(String)).toEqual(['"b"']);
    expect(List.closest(inner)).toBe(outer.value);
    expect(Member.closest(inner)).toBe(inner);
    expect(List.closest(outer)).toBeUndefined();
  });

  test("give views that show their syntax", () => {
    expect([inner.start, inner.end, inner.text]).toEqual([11, 17, '"b": 2']);
    expect(inspect(inner)).toBe(dumpTree(inner.syntax));
  });
});

test.each([
  [{ Pair: { a: "Nothing" } }, "the field `Pair.a` names `Nothing`"],
  [{ Pair: { a: "List" } }, "which is no token, view or union"],
  [{ Pair: { text: "Word" } }, "has a name that every view has"],
  [{ Pair: { a: { one: "Word", after: "b" }, b: "Mark" } }, "must name an earlier field"],
  [{ Pair: ["Word"] }, "the union `Pair` has the name of a kind"],
  [{ Pair: {}, Word: {} }, "the view `Word` is not named after a node kind"],
])("the schema %j is refused", (schema, message) => {
  expect(() => defineViews(K, schema).Pair.cast(pairOf(""))).toThrow(message);
});

test("checkViews finds what a schema misses", () => {
  const views = defineViews(K, { Pair: { word: "Word" } });
  const messages = (...args) => checkViews(views, ...args).map(({ message }) => message);
  expect(messages(pairOf("a,"))).toEqual(["Mark@1..2 is in no field of Pair"]);
  expect(messages(pairOf("a,"), K.set(K.Mark))).toEqual([]);
  expect(messages(build(node("List")))).toEqual(["List@0..0 has no view"]);
  expect(() => messages(json.parse("1").root)).toThrow("not in the language");
  expect(() => checkViews({}, pairOf(""))).toThrow("made by `defineViews`");
});

// Vitest strips types without checking them, so the compiler is asked here.
test("the types are as view-types.ts says", () => {
  const program = ts.createProgram([fileURLToPath(new URL("view-types.ts", import.meta.url))], {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: [],
  });
  const errors = ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const line = file ? file.getLineAndCharacterOfPosition(start!).line + 1 : 0;
    return `line ${line}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
  });
  expect(errors).toEqual([]);
});
