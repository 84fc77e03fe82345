import { describe, expect, test } from "vitest";
import type { SyntaxNode } from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { typescript } from "whitebeam/typescript";
import { SAMPLES } from "../../javascript/test/samples.js";

/** The kinds of a node and all below it, without the ones that every case has. */
function shape(node: SyntaxNode): string {
  const inside = [...node.children()].map(shape).join(" ").trim();
  if (/^(Program|ExpressionStatement|TSTypeAliasDeclaration)$/.test(node.kindName)) return inside;
  const name = node.kindName
    .replace(/^TS|Expression$/g, "")
    .replace("TypeParameterInstantiation", "Args")
    .replace("TypeParameterDeclaration", "Params")
    .replace("TypeReference", "Ref");
  return inside ? `${name}(${inside})` : name;
}

function check(text: string, expected: string): void {
  const { root, diagnostics } = typescript.parse(text);
  expect(diagnostics).toEqual([]);
  expect(shape(root)).toBe(expected);
}

describe("what only later tokens decide", () => {
  test.each([
    ["f<T>(x)", "Call(Args(Ref) ArgumentList)"],
    ["a < b > c", "Binary(Binary)"],
    ["a < b >> c", "Binary(Binary)"],
    ["a < b >= c", "Binary(Binary)"],
    ["a < b > +c", "Binary(Binary Unary)"],
    ["a < f(x) > (c)", "Binary(Binary(Call(ArgumentList)) Parenthesized)"],
    ["f<A<B<C>>>(x)", "Call(Args(Ref(Args(Ref(Args(Ref))))) ArgumentList)"],
    [
      "f<<T>() => T>()",
      "Call(Args(FunctionType(Params(TypeParameter) ParameterList TypeAnnotation(Ref))) ArgumentList)",
    ],
    ["f?.<T>()", "Call(Args(Ref) ArgumentList)"],
    ["f<T>`a`", "TaggedTemplate(Args(Ref) TemplateLiteral)"],
    ["f<T>;", "Instantiation(Args(Ref))"],
    ["new A<T>", "New(Args(Ref))"],
    ["<T>(a)", "TypeAssertion(Ref Parenthesized)"],
    ["<T>(a) => a", "ArrowFunction(Params(TypeParameter) ParameterList)"],
    ["async<T>(a)", "Call(Args(Ref) ArgumentList)"],
    ["a ? (b) : c => d", "Conditional(Parenthesized ArrowFunction(ParameterList))"],
    ["a ? (b): c => d : e", "Conditional(ArrowFunction(ParameterList TypeAnnotation(Ref)))"],
    [
      "a ? x => (b) : c => d",
      "Conditional(ArrowFunction(ParameterList Parenthesized) ArrowFunction(ParameterList))",
    ],
    ["(a = 1, b?) => 1", "ArrowFunction(ParameterList(AssignmentPattern Identifier))"],
    ["(a = 1, b)", "Parenthesized(Sequence(Assignment))"],
    ["a + b as T == c", "Binary(As(Binary Ref))"],
    ["a! = b", "Assignment(NonNull)"],
    ["a\n!b", "Unary"],
    ["type\nA = 1", "Assignment"],
  ])("%j", check);
});

describe("types", () => {
  test.each([
    ["| A | B & C", "UnionType(Ref IntersectionType(Ref Ref))"],
    ["keyof A[]", "TypeOperator(ArrayType(Ref))"],
    ["string.A", "Ref(QualifiedName)"],
    ["(A)[0]", "IndexedAccessType(ParenthesizedType(Ref) LiteralType)"],
    ["[a?: A, ...b: B]", "TupleType(NamedTupleMember(Ref) RestType(NamedTupleMember(Ref)))"],
    [
      "A extends B ? 1 : C extends D ? 2 : 3",
      "ConditionalType(Ref Ref LiteralType ConditionalType(Ref Ref LiteralType LiteralType))",
    ],
    [
      "A extends infer U extends B ? U : never",
      "ConditionalType(Ref InferType(TypeParameter(Ref)) Ref)",
    ],
    [
      "[infer U extends B ? any : never]",
      "TupleType(ConditionalType(InferType(TypeParameter) Ref))",
    ],
    ["{ -readonly [K in A as B]+?: C }", "MappedType(Ref Ref TypeAnnotation(Ref))"],
    [
      "{ readonly: any; new(); get a() }",
      "TypeLiteral(PropertySignature(TypeAnnotation) ConstructSignatureDeclaration(ParameterList) MethodSignature(ParameterList))",
    ],
    [
      "abstract new () => asserts a is B",
      "ConstructorType(ParameterList TypeAnnotation(TypePredicate(Ref)))",
    ],
    ["`a${B}`", "TemplateLiteralType(TemplateSubstitution(Ref))"],
    ["typeof import('a').b", "TypeQuery(ImportType)"],
  ])("%s", (text, expected) => check(`type T = ${text}`, expected));
});

test.each([
  "let a: A<B<C>>= 1, b!: D",
  "declare const a; declare function f(package: any, ...b: any[],): void",
  "function f(a: 1): void\nfunction f(this: T, a?) {}",
  "abstract class A<in out T> extends f<T>()<U> implements B.C<T> { abstract accessor a: T; [k: string]: 1; static static; constructor(); constructor(@d private readonly b) { super() } }",
  "@a.b() export default class { @c [d]() {} }",
  "export declare const enum A { a, 'b' = 1 }",
  "declare module 'a' { export default a; global { var b } } namespace A.B { export import c = d.e }",
  "import type A, { type b, type as, type as as, type as as as } from 'a'; import type from 'b'",
  "import a = require('a'); export = a; export as namespace A",
  "import defer * as a from 'a' assert { b: 'c' }; import.defer('a'); export type * from 'a'",
  "[a as T, b!] = c; (<T>a)++; ({ a: b satisfies T } = c)",
  "class A { constructor(@b(() => { const c = 1 }) c) {} }",
  "class A extends b?.c!.d[0]<T> {}",
  "try {} catch (a: unknown) {} for (using a: T of b) ;",
])("%s is valid", (text) => expect(typescript.parse(text).diagnostics).toEqual([]));

test.each([
  ["let a: = 1;", "expected a type, found `=`"],
  ["export interface { a: B }", "expected a name, found `{`"],
  ["class A { constructor() {} constructor() {} }", "only one constructor can have a body"],
  ["f<T>.a", "type arguments cannot be followed by a property without parentheses"],
  ["class A { public public a }", "this member is already `public`"],
  ["(a + b as T) = 1", "only a variable, a property or a valid pattern can be assigned to"],
  ["<T>a ** b", "a unary operator on the left of `**` needs parentheses"],
])("%s has one error", (text, message) => {
  expect(typescript.parse(text).diagnostics.map((it) => it.message)).toEqual([message]);
});

test("valid JavaScript has the same tree as TypeScript", () => {
  const kinds = (root: SyntaxNode) => [...root.descendantsWithTokens()].map(({ kind }) => kind);
  for (const text of SAMPLES.flatMap(({ texts }) => texts)) {
    const { root, diagnostics } = javascript.parse(text);
    if (diagnostics.length === 0)
      expect(kinds(typescript.parse(text).root), text).toEqual(kinds(root));
  }
});

describe("speculation neither explodes nor runs out of depth", () => {
  test.each([
    ...["f<T>(…)", "<T>(…)", "<T>(a = …) => b", "(a = …)", "(a = 1, b = …)", "async(…)"],
    ...["a ? (b): c => … : e", "a ? (b) : c => …", "a ? (…) : b", "a < (…)", "f<{ […]: T }>()"],
  ])("60 levels of %s", (level) => {
    const [open, close] = level.split("…") as [string, string];
    expect(typescript.parse(`${open.repeat(60)}a${close.repeat(60)}`).diagnostics).toEqual([]);
  });

  test.each([
    ["[…]", "a < b, "],
    ["…a", "a < "],
    ["type T = …A", "A | "],
    ["type T = …A", "A extends B ? C : "],
  ])("%s with 3,000 of `%s`", (around, link) => {
    expect(typescript.parse(around.replace("…", link.repeat(3000))).diagnostics).toEqual([]);
  });
});
