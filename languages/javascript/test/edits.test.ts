import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { javascript } from "whitebeam/javascript";
import { checkGrammar, dumpParse } from "whitebeam/testing";

const read = (path: string) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");
const many = (count: number, item: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => item(index)).join("\n");

const BODY = many(150, (i) => `  var v${i} = f(/a/g, \`\${b}\`, { c: [${i}] }) / 2;`);
const PROPERTIES = many(300, (i) => `  p${i}: ${i},`);
const NAMES = many(400, (i) => `  n${i},`);
const METHODS = many(150, (i) => `  m${i}() { return ${i}; }`);
const CASES = many(200, (i) => `  case ${i}: f();`);

/** Replaces `from` by `to` and back. Both times, the parse must be the same as a fresh one. */
function check(text: string, from: string, to: string) {
  const start = text.indexOf(from);
  const before = javascript.parse(text);
  const after = before.edit([{ start, end: start + from.length, text: to }]);
  const undone = after.edit([{ start, end: start + to.length, text: from }]);
  expect(dumpParse(after)).toBe(dumpParse(javascript.parse(after.text)));
  expect(dumpParse(undone)).toBe(dumpParse(before));
  return { before, after };
}

describe("an edit reaches code far from it", () => {
  test.each([
    [
      "strict mode",
      `function f() { 'use sloppy'; ${BODY} with (a) b; ${BODY} }`,
      "sloppy",
      "strict",
    ],
    ["async", `async function f() { ${BODY} await a; ${BODY} }`, "async", ""],
    ["a generator", `function* f() { ${BODY} yield a; ${BODY} }`, "*", ""],
    ["a loop", `while (a) { ${BODY} continue; ${BODY} }`, "while", "if"],
    ["a label", `outer: { ${BODY} break outer; ${BODY} }`, "outer", "other"],
    ["a later goal", `first; ${BODY} with (a) b; ${BODY}`, "first", "import.meta"],
    ["an earlier goal", `${BODY} with (a) b; ${BODY} last`, "last", "export {}"],
    [
      "extends",
      `class A extends B { ${METHODS} constructor() { super() } ${METHODS} }`,
      "extends B",
      "",
    ],
    [
      "a constructor",
      `class A { first() {} ${METHODS} constructor() {} ${METHODS} }`,
      "first",
      "constructor",
    ],
    [
      "a default case",
      `switch (a) { case first: ${CASES} default: ${CASES} }`,
      "case first",
      "default",
    ],
    [
      "a default export",
      `export let a = 1; ${BODY} export default 2; ${BODY}`,
      "let a =",
      "default",
    ],
    [
      "__proto__",
      `x = { first: 1, ${PROPERTIES} __proto__: 2, ${PROPERTIES} }`,
      "first",
      "__proto__",
    ],
    ["a parameter", `(first, ${NAMES} last) => {}`, "first", "n200"],
    ["a complex parameter", `function f(${NAMES} last) { 'use strict' }`, "n200", "[n200]"],
    ["a pattern", `x = { ${NAMES} a = 1, ${NAMES} } = last`, "= last", ""],
    ["a pattern's default", `x = { a = 1, b = () => { ${BODY} } } = last`, "= last", ""],
    ["a tag", `tag\`${many(300, (i) => (i === 150 ? "\\u" : "${a}"))}\``, "tag", ""],
    ["re-exports", `export { ${NAMES} if, ${NAMES} } from 'a'`, "from 'a'", ""],
  ])("through %s", (_, text, from, to) => {
    const { before, after } = check(text, from, to);
    expect(before.diagnostics).toEqual([]);
    expect(after.diagnostics.length).toBeGreaterThan(0);
  });
});

describe("a keystroke reuses nearly all of", () => {
  const modules = (item: (index: number, body: string) => string) =>
    many(40, (i) => item(i, i === 20 ? `${BODY} typed; ${BODY}` : BODY));

  test.each([
    ["one giant function", `(function () { ${modules((_, body) => body)} })()`],
    ["a bundle's table", `load({ ${modules((i, body) => `${i}: function () { ${body} },`)} })`],
    ["a bundle's array", `load([ ${modules((_, body) => `() => { ${body} },`)} ])`],
    ["a sequence", `${modules((_, body) => `!function () { ${body} }(),`)} 0`],
    ["a declaration", `var ${modules((i, body) => `m${i} = (e = () => { ${body} }),`)} z`],
    ["a class", `class A { ${modules((i, body) => `m${i}() { ${body} }`)} }`],
  ])("%s", (_, text) => {
    const start = text.indexOf("typed");
    const before = javascript.parse(text);
    for (const typed of ["x", ")"]) {
      const after = before.edit([{ start, end: start, text: typed }]);
      expect(after.reusedLength / text.length).toBeGreaterThan(0.9);
    }
  });
});

test("random edits give what a fresh parse does", { timeout: 60_000 }, () => {
  const [queue, table] = ["queue.mjs", "table.cjs"].map((it) => read(`fixtures/javascript/${it}`));
  const bundle = `(function () { load({ a: function () { ${table!.replace(/^#!.*/, "").repeat(8)} }, b: [${NAMES}] }) })()`;
  const pattern = `({ a = () => { ${BODY} }, ${NAMES} } = (b = 1, ${NAMES} ...c) => {})`;
  const samples = [bundle, pattern, { name: "queue", text: queue!, entry: "module" }];
  const report = checkGrammar(javascript, samples, { slips: 0, edits: 72 });
  expect(report.invalidSamples).toEqual([]);
  expect(report.reused).toBeGreaterThan(0.3);
});

test("a long run of comments is reused, wherever the edit is", () => {
  const notes = many(20_000, (i) => (i % 7000 === 1 ? "/* a\n b */" : "// note"));
  const text = `${notes}\nf(a);\n${notes}\n`;
  const before = javascript.parse(text);
  const code = text.indexOf("f(a)");
  for (const [start, typed] of [
    [code + 2, "b"],
    [code + 2, "("],
    [3, "x"],
    [code >> 1, "\ng();"],
    [text.length - 3, "x"],
  ]) {
    const after = before.edit([{ start, end: start, text: typed }]);
    expect(after.reusedLength / text.length).toBeGreaterThan(0.9);
    expect(dumpParse(after)).toBe(dumpParse(javascript.parse(after.text)));
  }
});
