import { expect, test } from "vitest";
import { applyChanges } from "whitebeam";
import { defineSupport, foldingRanges, highlight, outline, completions } from "whitebeam/ide";
import { javascript, javascriptSupport } from "whitebeam/javascript";
import { createLinter } from "whitebeam/lint";

const linter = createLinter(defineSupport(javascriptSupport));

function check(text, expected) {
  const found = linter.check(javascript.parse(text));
  expect(found.map((it) => `${it.code} ${text.slice(it.start, it.end)}`)).toEqual(expected);
}

test.each([
  [
    "function f(a, { b: [c = d] }, ...e) {}",
    "f:function.definition a:parameter.definition b:property c:parameter.definition d:variable e:parameter.definition",
  ],
  [
    "const a = () => b, [c] = d; [e] = undefined;",
    "a:function.definition b:variable c:variable.definition.readonly d:variable e:variable undefined:literal",
  ],
  [
    "a.b.c(d(), new E(), Math.PI); x: for (;;) break x;",
    "a:variable b:property c:method d:function E:class Math:variable.defaultLibrary PI:property x:label x:label",
  ],
  [
    "class A extends B { static #c = 1; get d() {} e() {} }",
    "A:class.definition B:class static:modifier #c:property.definition 1:number get:modifier d:property.definition e:method.definition",
  ],
  [
    "/** a */ `b${/c/}`; get = of;",
    "/** a */:comment.documentation `:string b:string /c/:regexp `:string get:variable of:variable",
  ],
])("styling %s", (text, expected) => {
  const shown = [...highlight(javascriptSupport, javascript.parse(text))]
    .filter(({ type }) => !["punctuation", "keyword", "operator"].includes(type))
    .map((it) => `${text.slice(it.start, it.end)}:${[it.type, ...it.modifiers].join(".")}`);
  expect(shown.join(" ")).toBe(expected);
});

test("the outline has functions, classes, members and the top level's variables", () => {
  const text = `export const a = 1, b = function own() { let local; function c() {} };
    export default class { constructor() {} d = 1; get e() {} }
    exports.f = () => {}; run({ g() {}, h: () => {}, i: 1 }, function j() {}, () => {});`;
  const show = (items) =>
    items.map((it) => `${it.kind} ${it.name}${it.children[0] ? `(${show(it.children)})` : ""}`);
  expect(show(outline(javascriptSupport, javascript.parse(text)))).toEqual([
    "constant a",
    "function b(function c)",
    "class default(constructor constructor,field d,property e)",
    ...["function exports.f", "method g", "method h", "function j"],
  ]);
});

test("the outline has every name that a declaration of the top level binds", () => {
  const text = `const { a, key: b, c = other, [k]: [d, e = function f() {}, ...g], ...h } = all, i = 1;
    if (a) { var j; let local } for (var [k] of l); function m() { var { local } = a }`;
  const items = outline(javascriptSupport, javascript.parse(text));
  expect(items.map((it) => it.name).join("")).toBe("abcdefghijkm");
  expect(items[1]).toMatchObject({ kind: "constant", start: 16, end: 17 });
});

test("cases and templates fold", () => {
  const text = "switch (a) { case 1:\n b; }\n`c\n`";
  const folds = foldingRanges(javascriptSupport, javascript.parse(text));
  expect(folds.map((it) => text.slice(it.start, it.end))).toEqual([
    " case 1:\n b; ",
    "\n b;",
    "c\n",
  ]);
});

test.each([
  ["({ a: 1, '\\x61': 2, [`a`]() {}, a, [a]: 3 })", ["'\\x61'", "[`a`]", "a"]],
  ["({ 1: 0, 0x1: 0, '1': 0, 1n: 0, 1.5: 0 })", ["0x1", "'1'", "1n"]],
  ["({ get a() {}, set a(b) {}, get a() {} })", ["a"]],
  ["({ __proto__: null, ['__proto__']: 1 }); ({ a, a } = b);", []],
])("duplicate keys in %s", (text, keys) =>
  check(
    text,
    keys.map((key) => `no-duplicate-keys ${key}`),
  ),
);

test.each([
  ["class A { a() {} static a() {} #a; '#a'; a = 1; }", ["no-duplicate-class-members a"]],
  [
    "switch (x) { case a.b: case 'c': case c: case 1: case 1n: case a . b: case (\"c\"): }",
    ["no-duplicate-cases a . b", 'no-duplicate-cases ("c")'],
  ],
  [
    "typeof a === 'strnig'; undefined != typeof a; typeof a == `bigint`; typeof a === b;",
    ["no-invalid-typeof 'strnig'", "no-invalid-typeof undefined"],
  ],
  ["(typeof a) == ('x'); a == (NaN)", ["no-invalid-typeof 'x'", "no-nan-comparisons a == (NaN)"]],
  ["a === NaN; a + NaN;", ["no-nan-comparisons a === NaN"]],
  ["!a in b; (!a) in b; !(a in b);", ["no-negated-left-operands !a"]],
  ["[a, , b,]; [, c] = d;", ["no-sparse-arrays ,"]],
])("linting %s", check);

test.each([
  ["(a, b) !== Number.NaN", "!Number.isNaN((a, b))"],
  ["throw(a) === NaN", "throw Number.isNaN((a))"],
  ["!a instanceof B", "!(a instanceof B)"],
])("the suggestion for %s", (text, expected) => {
  const parse = javascript.parse(text);
  expect(parse.edit(linter.lint(parse)[0].suggestions[0].changes).text).toBe(expected);
});

test.each([
  ["a;\r\n  debugger;\r\nb;\r\n", "a;\r\nb;\r\n"],
  [
    "function f() {\n  // why\n  debugger;\n  debugger\n  b;\n}",
    "function f() {\n  // why\n  debugger\n  b;\n}",
  ],
  ["switch (a) {\n  case 1:\n    debugger;\n    b;\n}", "switch (a) {\n  case 1:\n    b;\n}"],
  ["switch (a) { case 1: debugger; }", "switch (a) { case 1: }"],
  ["if (a) debugger; else b;", "if (a) {} else b;"],
  ["function f() { return\ndebugger; b }", "function f() { return\nb }"],
  ["a\ndebugger;\n(b)", "a\n;(b)"],
  ["let\ndebugger;\nb", "let\n;b"],
  ["debugger;\n'use strict';", ";'use strict';"],
])("removing `debugger` from %j is only suggested", (text, expected) => {
  const parse = javascript.parse(text);
  expect(linter.fix(parse).parse.text).toBe(text);
  expect(applyChanges(text, linter.lint(parse)[0].suggestions[0].changes)).toBe(expected);
});

test("no rule, style or outline fails when any one token is missing", () => {
  const text =
    "({ a, 1n: 2, get b() {} }); class A { static a = 1; a() {} } switch (x) { case (2): debugger; }" +
    "typeof a == 'x'; a === NaN; !a in b; [, a]; let [q = 1, { z }] = () => {}; export default class {}";
  const whole = javascript.parse(text, { entry: "module" });
  expect(whole.diagnostics).toEqual([]);
  for (const token of whole.root.descendantsWithTokens()) {
    if (!token.isToken || token.isTrivia) continue;
    const parse = whole.edit([{ start: token.start, end: token.end, text: " " }]);
    expect(linter.lint(parse).filter(({ code }) => code === "rule-failed")).toEqual([]);
    expect([...highlight(javascriptSupport, parse)]).not.toEqual([]);
    expect(outline(javascriptSupport, parse)).not.toEqual([]);
  }
});

test.each([
  ["export ", "async class const default function let var"],
  ["for (a ", "in instanceof of"],
  ["class A { ", "async get set static"],
  ["a.", ""],
])("the keywords after %j", (text, expected) => {
  const { items } = completions(javascript.parse(text), text.length);
  const keywords = items.filter(({ kind }) => kind === "keyword").map(({ label }) => label);
  expect(keywords.sort().join(" ")).toBe(expected);
});
