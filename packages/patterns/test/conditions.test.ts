import { expect, test } from "vitest";
import { selector } from "whitebeam/ide";
import { javascript, javascriptSupport, javascriptViews } from "whitebeam/javascript";
import { type Condition, pattern, PatternError, type PatternOptions } from "whitebeam/patterns";
import { search } from "./support.js";

const K = javascript.kinds;

/** The arguments of the calls of `f` that pass. */
function passing(text: string, options: PatternOptions): string {
  return search(javascriptSupport, "f($A)", text, options)
    .map((it) => it.split(" A=")[1])
    .join();
}

test.each<[Condition, string]>([
  [{ kind: "Number" }, "1"],
  [{ kind: "Number, ArgumentList > String" }, "1,'a'"],
  [{ kind: K.Number }, "1"],
  [{ kind: K.set(K.Number, K.Name) }, "1,b"],
  [{ kind: javascriptViews.CallExpression }, "g(2)"],
  [{ text: "^[a-z]" }, "b,g(2)"],
  [{ text: /^[A-Z]/gi }, "b,g(2)"],
  ["g($_)", "g(2)"],
  [{ has: { kind: "Number" } }, "g(2)"],
  [{ has: { kind: "Number", stopAt: true } }, ""],
  [{ not: { any: [{ kind: "Name" }, { text: "\\d" }] } }, "'a'"],
  [{ all: [{ text: "\\d" }, { not: "1" }] }, "g(2)"],
  [({ text }) => text.length === 3, "'a'"],
])("a hole with the condition %o", (A, expected) => {
  expect(passing("f(1); f('a'); f(b); f(g(2))", { holes: { A } })).toBe(expected);
});

test.each<[Condition, string]>([
  [{ inside: "while ($_) $_" }, "2,a"],
  [{ inside: { kind: "WhileStatement", stopAt: { kind: "ArrowFunctionExpression" } } }, "2"],
  [{ inside: { kind: "ArrayExpression", stopAt: true } }, "3,4,5"],
  [{ inside: "$A => $_" }, "a"],
  [{ follows: "f(3)" }, "4,5"],
  [{ follows: { pattern: "f(3)", stopAt: true } }, "4"],
  [{ precedes: "f(4)" }, "3"],
  [(_, { A }) => "text" in A! && A.text === "5", "5"],
])("a match with the condition %o", (where, expected) => {
  const text = "f(1); while (x) { f(2); a => f(a) } [f(3), f(4), f(5)]; b => f(c)";
  expect(passing(text, { where })).toBe(expected);
});

test("a condition steers a hole between two lists, and holds for each item of one", () => {
  const X = { kind: "String" };
  expect(search(javascript, "[$$$, $X, $$$]", "[1, 'a', 2]", { holes: { X } })).toEqual([
    "[1, 'a', 2] X='a'",
  ]);
  expect(search(javascript, "[$$$X]", "['a', 'b']; ['a', 2]", { holes: { X } })).toEqual([
    "['a', 'b'] X=['a'|'b']",
  ]);
});

test("a hole's condition can repeat a later hole", () => {
  const holes = { X: "g($Y)" };
  expect(search(javascript, "[$$$, $X, $$$, $Y]", "[g(1), g(2), 2]", { holes })).toEqual([
    "[g(1), g(2), 2] X=g(2) Y=2",
  ]);
});

test("a hole can be held to a definition", () => {
  const text = "import g from 'm'; f(require); f(g); f(1); require => f(require)";
  const starts = (definition: boolean | Condition) =>
    pattern(javascriptSupport, "f($A)", { holes: { A: { definition } } })
      .findAll(javascript.parse(text))
      .map(({ start }) => start);
  expect(starts(false)).toEqual([text.indexOf("f(require)")]);
  expect(starts(true)).toEqual([text.indexOf("f(g)"), text.lastIndexOf("f(require)")]);
  expect(starts({ inside: "import $_ from 'm'" })).toEqual([text.indexOf("f(g)")]);
});

test("a condition on the kind narrows where a match can start", () => {
  expect([...pattern(javascript, "$A", { where: { kind: "Number" } }).kinds]).toEqual([K.Number]);
});

test.each<[unknown, string]>([
  [{ wher: {} }, "`wher` is none of"],
  [{ holes: { B: {} } }, "there is no hole `$B`"],
  [{ where: { insde: "a" } }, "`insde` is not a condition"],
  [{ where: { kind: "Nope" } }, "there is no kind `Nope`"],
  [{ where: { kind: null } }, "`kind` must be"],
  [{ where: { text: "(" } }, "Invalid regular expression"],
  [{ where: { any: "a" } }, "`any` must be an array"],
  [{ where: { not: 1 } }, "a condition must be"],
  [{ where: { has: "g(" } }, "not valid javascript"],
  [{ where: { has: "g($$$A)" } }, "both one element and a list"],
  [{ where: { definition: true } }, "describes the names"],
])("the options %j are refused", (options, message) => {
  const make = () => pattern(javascript, "f($A)" as string, options as PatternOptions);
  expect(make).toThrow(PatternError);
  expect(make).toThrow(message);
});

test.each([
  ["CallExpression > Name:first", "f"],
  ["Comma + *", "b"],
  ["Program > * > * > *:last, Dot + PropertyName", "(a, b) c"],
  ["ArgumentList > Name", "a b"],
])("the selector %s finds and matches the same elements", (source, expected) => {
  const parse = javascript.parse("f(a, b); x.c");
  const { findAll, matches } = selector(javascript, source);
  expect(
    findAll(parse)
      .map(({ text }) => text)
      .join(" "),
  ).toBe(expected);
  const matching = [...parse.root.descendantsWithTokens()].filter(matches);
  expect(matching.map(({ text }) => text).join(" ")).toBe(expected);
});
