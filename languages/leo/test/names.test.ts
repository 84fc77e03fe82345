import { expect, test } from "vitest";
import { namesOf } from "whitebeam/ide";
import { leo, leoSupport } from "whitebeam/leo";

/** In a text, `^` marks a definition and `|` the cursor. */
function open(marked) {
  const parse = leo.parse(marked.replace(/[|^]/g, ""));
  const cursor = marked.replace("^", "").indexOf("|");
  const definition = marked.replace("|", "").indexOf("^");
  return { parse, names: namesOf(leoSupport, parse), cursor, definition };
}

test.each([
  "fn f() { |g(); } fn ^g() {}",
  "fn f(^x: u8) { { let x = |x; } }",
  "fn f() { let (a, (^b, _)) = t; return |b; }",
  "fn f(^i: u8) { for i in 0..|i {} }",
  "fn f() { for ^i in 0..2 { g(|i); } }",
  "fn f() { |N; const N: u8 = 1; }",
  "struct S::[^N: u8] { a: [u8; |N] }",
  "struct ^S {} fn f(S: u8) { return |S {}; }",
  "struct S { ^a: u8 } fn f(a: u8) { S { |a: a }; }",
  "struct S { a: u8 } fn f(s: S) { s.|a; }",
  "final fn f() { |m.get(1); } program p.aleo { mapping ^m: u8 => u8; }",
  "program p.aleo { record ^R {} fn f(r: p.aleo::|R) {} }",
  "import ^q.aleo; fn f() { |q.aleo::g(); }",
  "import q.aleo; fn g() { q.aleo::|g(); }",
  "interface I { fn ^g(); } fn g() { I@(t)::|g(); }",
  "fn f(^x: u8) {\n  let y = g(|x,\n}",
])("the definition in %j", (marked) => {
  const { names, cursor, definition } = open(marked);
  expect(names.definitionAt(cursor)?.start ?? -1).toBe(definition);
});

test.each([
  [
    "struct S { a: u8 } fn f(|a: u8) { S { a }; }",
    "struct S { a: u8 } fn f(z: u8) { S { a: z }; }",
  ],
  [
    "struct S { |a: u8 } fn f(a: u8) { S { a }; }",
    "struct S { z: u8 } fn f(a: u8) { S { z: a }; }",
  ],
  ["fn |g() { q.aleo::g(); g(", "fn z() { q.aleo::g(); z("],
  ["struct S { |a: u8 } fn f(s: S) { s.a; }", "uncertain"],
  ["interface I { fn |g(); } program p.aleo: I { fn g() {} }", "uncertain"],
  ["fn f(|a: u8) { let z = 1; }", "conflict"],
  ["import |q.aleo;", "uncertain"],
])("renaming in %j", (marked, expected) => {
  const { parse, names, cursor } = open(marked);
  const rename = names.rename(cursor, "z");
  expect(rename.ok ? parse.edit(rename.changes).text : rename.reason).toBe(expected);
});

test("a half-typed statement sees what is before it", () => {
  const { names, cursor } = open("fn f(a: u8) {\n  let b = 1;\n  let c = |\n  let d = 2;\n}");
  const defined = names.visibleAt(cursor).filter((it) => it.definition);
  expect(defined.map((it) => it.name)).toEqual(["a", "b", "f"]);
});

test("the core library is not undefined", () => {
  const signature = `sign1${"q".repeat(211)}`;
  const { names } = open(
    `fn f() { Final::run(group::GEN, BHP256::hash(x), _len(), ${signature}); }`,
  );
  expect(names.unresolved.map((it) => it.name)).toEqual(["x"]);
});

test("paths import, and programs and `export` export", () => {
  const { names } = open(`export const A: u8 = q.aleo::m::B; const C: u8 = lib::D;
    program p.aleo { fn f() {} }`);
  const imports = names.imports.map((it) => [
    it.name,
    leoSupport.names.resolveImport(it.specifier)[0],
  ]);
  expect(imports).toEqual([
    ["B", "../../q/src/m.leo"],
    ["D", "../../lib/src/lib.leo"],
  ]);
  expect(names.exports.map((it) => it.name)).toEqual(["A", "f"]);
  expect(names.unused.map((it) => it.name)).toEqual(["C"]);
});
