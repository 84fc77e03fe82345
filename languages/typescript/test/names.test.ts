import { expect, test } from "vitest";
import { namesOf } from "whitebeam/ide";
import { typescript, typescriptSupport } from "whitebeam/typescript";

const namesIn = (text) => namesOf(typescriptSupport, typescript.parse(text));

// Each text shows the result of renaming its first `A` to `Z`.
test.each([
  "type Z = 1; function f(A: Z): typeof A { return A as Z; }",
  "const Z = 1; function f<A>(a: A): A { return Z; }",
  "const Z = 1; type Z = typeof Z; export { Z as A };",
  "interface Z {} interface Z {} class Z {} class B extends Z implements Z {}",
  "function Z(A: 1): void; function Z(a) {} namespace Z {} Z();",
  "let c = class Z { a: Z = new Z(); }, d: A;",
  "enum E { Z, B = Z } let e: E.Z = E.Z;",
  "namespace N { export interface Z {} } class C implements N.Z { a: N.Z } let a: A;",
  "namespace Z.B {} function f<A>(a: Z.B, b: A) {} import C = Z.B;",
  "type T = U extends (a: infer Z) => 1 ? Z : A extends 1 ? A : 2;",
  "type Z = 1; type T = Z extends B<infer A> ? A : Z;",
  "type T = { [Z in K as `a${Z}`]: U[Z] } | A;",
  "let Z; type T = [A: 1, { [A: string]: 1 }, (A: 1) => typeof A, typeof Z.A];",
  "function f(Z: unknown): Z is 1 {}",
  "let Z; class C { @d(Z) m(@d(Z) A = 1) { A; } }",
  'import { type A as Z } from "a"; let a: Z;',
  "function f<Z>(a: Z) {\n  let b: Map<Z,\n}",
])("renaming gives %j", (expected) => {
  const text = expected.replace(/Z as A|A as Z(?= })|Z/g, "A");
  const { changes } = namesIn(text).rename(text.indexOf("A"), "Z");
  expect(typescript.parse(text).edit(changes).text).toBe(expected);
});

test("a parameter property is not renamed", () => {
  const text = "class C { constructor(private a: 1) { a; } }";
  expect(namesIn(text).definitionAt(text.indexOf("a;")).start).toBe(text.indexOf("a:"));
  expect(namesIn(text).rename(text.indexOf("a:"), "b").reason).toBe("uncertain");
});

test.each([
  ["type A = 1; type A = 2;", 1],
  ["class A {} type A = 1;", 1],
  ["enum A {} let A;", 1],
  ["enum A {} enum A {} namespace A {}", 0],
  ["export function A(); export function A() {}", 0],
  ['import { A } from "a"; const A: A = 1;', 0],
])("%j has %i duplicates", (text, count) => {
  expect(namesIn(text).duplicates).toHaveLength(count);
});

test("a cast can be assigned to", () => {
  const { references } = namesIn("(a as any) = 1; a!++; [a!] = a!;");
  expect(references.map((it) => it.role)).toEqual(["write", "update", "write", "read"]);
});

test("only the file's own exports are exports, and signatures leave nothing unused", () => {
  const { exports, unused, unresolved } =
    namesIn(`export default interface I { m(a: Partial<I>): U }
    export namespace N { export const b = 1; } export type T = (c: 1) => 1; type V = { [K in T]: 1 };`);
  expect(exports.map((it) => it.name)).toEqual(["default", "N", "T"]);
  expect([...unused, ...unresolved].map((it) => it.name)).toEqual(["V", "U"]);
});

test("an import finds the source of the file that it names", () => {
  const { resolveImport } = typescriptSupport.names;
  expect(resolveImport("./a.js").slice(0, 3)).toEqual(["./a.ts", "./a.tsx", "./a.d.ts"]);
  expect(resolveImport("./a")).toContain("./a/index.ts");
  expect(resolveImport("a")).toEqual([]);
});
