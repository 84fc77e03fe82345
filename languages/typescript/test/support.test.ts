import { expect, test } from "vitest";
import { applyChanges } from "whitebeam";
import { completions, defineSupport, foldingRanges, highlight, outline } from "whitebeam/ide";
import { createLinter } from "whitebeam/lint";
import { typescript, typescriptSupport } from "whitebeam/typescript";

const linter = createLinter(defineSupport(typescriptSupport));

function parse(text) {
  const result = typescript.parse(text);
  expect(result.diagnostics).toEqual([]);
  return result;
}

test.each([
  [
    "interface A<T> extends n.B { readonly c?: T; d(e: string): e is n.m.F }",
    "A:interface.definition T:typeParameter.definition n:namespace B:interface readonly:modifier c:property.definition.readonly T:type d:method.definition e:parameter.definition string:type.defaultLibrary e:parameter n:namespace m:namespace F:type",
  ],
  [
    "@a.b() abstract class C { constructor(private d = e) {} abstract get f(): void }",
    "@:decorator a:variable b:decorator abstract:modifier C:class.definition constructor:method.definition private:modifier d:parameter.definition e:variable abstract:modifier get:modifier f:property.definition void:type.defaultLibrary",
  ],
  [
    "declare const a: typeof b.c; enum D { E } namespace f.g {} void type;",
    "declare:modifier a:variable.definition.readonly b:variable c:property D:enum.definition E:enumMember.definition f:namespace.definition g:namespace.definition type:variable",
  ],
  [
    "const a: B = (c?, ...d: E) => f<G>(c);",
    "a:function.definition B:type c:parameter.definition d:parameter.definition E:type f:function G:type c:variable",
  ],
])("styling %s", (text, expected) => {
  const shown = [...highlight(typescriptSupport, parse(text))]
    .filter(({ type }) => !["punctuation", "keyword", "operator"].includes(type))
    .map((it) => `${text.slice(it.start, it.end)}:${[it.type, ...it.modifiers].join(".")}`);
  expect(shown.join(" ")).toBe(expected);
});

test.each([
  [
    "interface A { b: { c: 1 }; d(): void; new (): A }",
    "interface A(property b,method d,constructor new)",
  ],
  ["type A = B & { c: 1 }; enum D { E }", "typeParameter A(property c),enum D(enumMember E)"],
  ["function a(b: { c: 1 }): void; function a() {}", "function a,function a"],
  ["namespace a.b { export const c: D = 1 }", "namespace a.b(constant c)"],
  ['declare module "a" {} declare global {}', 'module "a",namespace global'],
  ["declare const a: () => void; let b: C = () => {}", "constant a,function b"],
  [
    "abstract class A { constructor(readonly b: 1 = 1, c) {} abstract d(); accessor e }",
    "class A(constructor constructor(field b),method d,property e)",
  ],
  [
    "namespace A { const { b, c: [d] }: T = e; export import F = G.H; import I = J }",
    "namespace A(constant b,constant d,variable F)",
  ],
])("the outline of %s", (text, expected) => {
  const show = (items) =>
    items.map((it) => `${it.kind} ${it.name}${it.children[0] ? `(${show(it.children)})` : ""}`);
  expect(show(outline(typescriptSupport, parse(text))).join()).toBe(expected);
});

test("a union over several lines folds", () => {
  const text = "type A =\n  | 1\n  | 2;\n";
  const folds = foldingRanges(typescriptSupport, parse(text));
  expect(folds.map(({ start, end }) => text.slice(start, end))).toEqual(["\n  | 1\n  | 2;"]);
});

test.each([
  ["let a: ‸", ["string", "keyof", "typeof"]],
  ["‸", ["interface", "type", "declare", "enum", "const"]],
  ["let a: B<C, ‸>", ["string", "keyof"]],
  ["interface A { ‸ }", ["readonly"]],
  ["export ‸", ["interface", "type", "abstract"]],
  ["class A { ‸ }", ["private", "readonly", "static"]],
  ["class A { constructor(‸) {} }", ["private", "readonly"]],
  ["class A ‸ {}", ["extends", "implements"]],
])("completion in %s", (marked, expected) => {
  const { items } = completions(typescript.parse(marked.replace("‸", "")), marked.indexOf("‸"));
  expect(items.map(({ label }) => label)).toEqual(expect.arrayContaining(expected));
});

test.each([
  ["class A { constructor(); constructor(a?) {} b(): void; b(c: 1): void; b() {} }", []],
  ["declare class A { b(): void; b(c: 1): void; static b: 1; [d: string]: 1 }", []],
  ["abstract class A { abstract b(): void; abstract b(c: 1): void }", []],
  ["class A { private static b = 1; public b = 1 }", []],
  ["class A { b(): void; b() {} private b() {} }", ["no-duplicate-class-members b"]],
  ["class A { readonly b: 1; accessor b }", ["no-duplicate-class-members b"]],
  [
    "(a as B) === NaN; ({ c: 1, c: d! })",
    ["no-nan-comparisons (a as B) === NaN", "no-duplicate-keys c"],
  ],
  ["switch (a) { case b!: case b!: }", ["no-duplicate-cases b!"]],
])("JavaScript's rules on %s", (text, expected) => {
  const found = linter.check(parse(text));
  expect(found.map((it) => `${it.code} ${text.slice(it.start, it.end)}`)).toEqual(expected);
});

test("a fix that builds a tree builds it in the dialect", () => {
  const text = "if (a as B) debugger;";
  const [{ suggestions }] = linter.check(parse(text));
  expect(applyChanges(text, suggestions[0].changes)).toBe("if (a as B) {}");
});
