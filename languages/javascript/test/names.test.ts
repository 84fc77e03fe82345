import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges } from "whitebeam";
import { type Names, namesOf } from "whitebeam/ide";
import { javascript, javascriptSupport, jsx, jsxSupport } from "whitebeam/javascript";
import { createLinter } from "whitebeam/lint";

const read = (text: string) => namesOf(javascriptSupport, javascript.parse(text));
/** `¦` marks the cursor. */
const at = (marked: string) => [read(marked.replace("¦", "")), marked.indexOf("¦")] as const;
const sample = (name: string) => readFileSync(`fixtures/javascript/${name}`, "utf8");
const SAMPLES = ["queue.mjs", "table.cjs", "legacy.js"].map(sample);

// `^` marks the definition, if there is one.
test.each([
  "¦f(); function ^f() {}",
  "function f() { ¦a; { var ^a } }",
  "{ let a } ¦a",
  "let ^a; function f(b = ¦a) { var a }",
  "let ^a; switch (¦a) { case 1: let a }",
  "let ^a; ({ [¦a](a) {} })",
  "(function f() { let ^f; ¦f })",
  "(function f() {}); ¦f",
  "let a; with (b) ¦a",
  "let arguments; function f() { ¦arguments }",
  "let a; ^a: for (;;) break ¦a",
  "class A { m() { this.¦#a } ^#a }",
  "let { b: [^a = 1] } = c; ¦\\u0061",
  "function f(^a) {\n  g(¦a,\n}",
])("resolves %s", (marked) => {
  const [names, offset] = at(marked.replace("^", ""));
  const expected = marked.replace("¦", "").indexOf("^");
  expect(names.at(offset)?.role).toBe("read");
  expect(names.definitionAt(offset)?.start ?? -1).toBe(expected);
});

test("tells reads from writes", () => {
  const names = read("let a; a = a; a += 1; (a)++; [a, { a = a }] = b; for (a of a);");
  const roles = names.referencesTo(names.definitions[0]!).map(({ role }) => role);
  expect(roles.join(" ")).toBe("write read update update write write read write read");
});

test.each([
  ["let a; function f(b) {\n  let c;\n  ¦\n} function g(d) {}", "b c a f g"],
  ["function f(b) {}\n¦", "f"],
  ["function f(b) {}¦", "f"],
  ["¦{ let a }", ""],
  ["function f(b) {\n  ¦", "b f"],
  ["g((b) => ¦)", "b"],
  ["g((b) => x¦)", "b"],
  ["let a; a.¦", ""],
  ["a: for (;;) { (() => { ¦ }) }", ""],
])("offers the names at %j", (marked, expected) => {
  const [names, offset] = at(marked);
  const own = names.visibleAt(offset).filter(({ definition }) => definition);
  expect(own.map(({ name }) => name).join(" ")).toBe(expected);
});

test("finds unused and unresolved names", () => {
  const names = read("let a, b; b = Map; function f() { f(c) } export let d; (function g() {})");
  expect(names.unused.map(({ name }) => name)).toEqual(["a", "b", "f"]);
  expect(names.unresolved.map(({ name }) => name)).toEqual(["c"]);
});

test("doubts only the names that damage may hide", () => {
  const names = read("let a;\nlet b;\nf('x, a);\n");
  expect(names.unused.map((it) => names.isInDoubt(it))).toEqual([true, false]);
});

test("lists imports and exports as plain data", () => {
  const { imports, exports } = read(`
    import a, { b as c } from "m"; import * as n from "n"; n.d;
    export { c as e }; export * from "o"; export { f as g } from "p"; export default class H {}`);
  expect(structuredClone(exports)).toEqual(exports);
  expect(imports.map((it) => `${it.specifier}:${it.name}`).join(" ")).toBe(
    "m:default m:b n:* n:d o:* p:f",
  );
  expect(exports.map((it) => [it.name, it.definition?.name, it.import?.name])).toEqual([
    ["e", "c", "b"],
    ["*", undefined, "*"],
    ["g", undefined, "f"],
    ["default", "H", undefined],
  ]);
});

test.each([
  ["let ¦a; ({ a })", "let z; ({ a: z })"],
  ["let { ¦a = 1 } = b; ({ a } = b)", "let { a: z = 1 } = b; ({ a: z } = b)"],
  ['import { ¦a } from "m"; export { a }', 'import { a as z } from "m"; export { z as a }'],
  [
    'import { b as ¦a } from "m"; export { a as c }',
    'import { b as z } from "m"; export { z as c }',
  ],
  ["var a; var ¦a; { let z }", "var z; var z; { let z }"],
])("renames %s", (marked, expected) => {
  const [names, offset] = at(marked);
  const result = names.rename(offset, "z");
  expect(result).toMatchObject({ ok: true, exports: [] });
  expect(result.ok && applyChanges(marked.replace("¦", ""), result.changes)).toBe(expected);
});

test("carries the rename of an export to its importers", () => {
  expect(read("export let a").rename(11, "z")).toMatchObject({ exports: [{ name: "a" }] });
  const text = 'import { a, a as b } from "m"; export { a } from "m"; import * as m from "m"; m.a';
  const names = read(text);
  const imports = names.imports.filter(({ name }) => name === "a");
  const changes = imports.map((it) => names.renameImport(it, "z"));
  expect(applyChanges(text, changes)).toBe(
    'import { z as a, z as b } from "m"; export { z as a } from "m"; import * as m from "m"; m.z',
  );
});

// `^` marks what is in the way.
test.each([
  ["let ¦a", "class", "keyword"],
  ["let ¦a; a", "this", "keyword"],
  ["let ¦a", "1a", "invalid"],
  ["let ¦a", "b, c", "invalid"],
  ["let ¦a", "", "invalid"],
  ["let ¦a", "#a", "invalid"],
  ["¦Map", "z", "no-definition"],
  ["let ¦a, ^z", "z", "conflict"],
  ["var ¦a, ^z", "z", "conflict"],
  ["var ^z, ¦a", "z", "conflict"],
  ["let ¦a; { let ^z; a }", "z", "conflict"],
  ["let z; { let ¦a; ^z }", "z", "conflict"],
  ["let ¦a; ^Map", "Map", "conflict"],
  ["let ¦a; function f() { ^a }", "arguments", "conflict"],
  ["export let ¦a; let b; export { b as ^z }", "z", "conflict"],
  ["let ¦a; with (b) ^a", "z", "uncertain"],
])("refuses to rename %s to %j", (marked, newName, reason) => {
  const [names, offset] = at(marked.replace("^", ""));
  const result = names.rename(offset, newName);
  expect(result).toMatchObject({ ok: false, reason });
  const obstacle = marked.replace("¦", "").indexOf("^");
  if (obstacle >= 0) expect(result).toMatchObject({ obstacle: { start: obstacle } });
});

test("a rename leaves the same bindings", () => {
  const bindings = ({ references, definitions, duplicates, exports }: Names) => [
    references.map((it) => `${it.role} ${definitions.indexOf(it.definition!)} ${it.isBuiltin}`),
    [definitions.length, duplicates.length, exports.length],
  ];
  const property = fc.property(
    ...([fc.constantFrom(...SAMPLES), fc.nat(), fc.option(fc.nat(), { freq: 2 })] as const),
    (text, which, rival) => {
      const names = read(text);
      const pick = (index: number) => names.definitions[index % names.definitions.length]!;
      const { name, start } = pick(which);
      const fresh = name.startsWith("#") ? "#fresh" : "fresh";
      const result = names.rename(start, rival === null ? fresh : pick(rival).name);
      if (!result.ok)
        return void expect(rival !== null || result.reason === "uncertain").toBe(true);
      expect(bindings(read(applyChanges(text, result.changes)))).toEqual(bindings(names));
    },
  );
  fc.assert(property, { seed: 14, numRuns: 150 });
});

test("a question about one place gets the answer that the whole file gives, damaged or not", () => {
  const property = fc.property(
    ...([
      fc.constantFrom(...SAMPLES),
      fc.nat(),
      fc.nat(12),
      fc.integer({ min: -60, max: 60 }),
    ] as const),
    (whole, place, length, distance) => {
      const cut = place % whole.length;
      const text = whole.slice(0, cut) + whole.slice(cut + length);
      const ask = (names: Names) => [names.visibleAt(cut + distance), names.at(cut + distance)];
      const resolved = read(text);
      fc.pre(resolved.definitions.length > 0);
      expect(ask(read(text))).toEqual(ask(resolved));
    },
  );
  fc.assert(property, { seed: 14, numRuns: 150 });
});

test("does not recurse on a tree's depth", () => {
  const names = read(`let a; a${" + a".repeat(30_000)}; ${"a = ".repeat(30_000)}1`);
  expect(names.referencesTo(names.definitions[0]!)).toHaveLength(60_001);
});

test.each([
  ["let a; var a", "no-redeclarations"],
  ["{ { var a } let a }", "no-redeclarations"],
  ["function f(a) { let a }", "no-redeclarations"],
  ["try {} catch ([a]) { var a }", "no-redeclarations"],
  ["'use strict'; { function f() {} function f() {} }", "no-redeclarations"],
  ["function f() {} function f() {} export {}", "no-redeclarations"],
  ["export { Map }", "no-invalid-exports"],
  ["let a, b; export { a, b as a }", "no-invalid-exports"],
  ["class A { b = this.#a }", "no-invalid-private-names"],
  ["class A { get #a() {} static set #a(b) {} }", "no-invalid-private-names"],
  ["try {} catch (a) { var a } { function f() {} function f() {} }", undefined],
  ["class A { get #a() {} set #a(b) {} } export * from 'a'; export * from 'b'", undefined],
])("judges %s", (text, code) => {
  const found = createLinter(javascriptSupport).check(javascript.parse(text));
  const errors = found.filter(({ severity }) => severity === "error");
  expect(errors.map((it) => it.code)).toEqual(code ? [code] : []);
});

test("takes JSX's capitalised and dotted elements for variables", () => {
  const text = "let A, a, b; <A a='1'><a /><b.a /><this.a /></A>";
  const names = namesOf(jsxSupport, jsx.parse(text));
  expect(names.references.map((it) => it.definition?.name)).toEqual(["A", "b", "A"]);
  expect(names.rename(4, "Z")).toMatchObject({ changes: { length: 3 } });
  expect(names.rename(4, "z")).toMatchObject({ reason: "invalid" });
});
