import { describe, expect, test } from "vitest";
import type { SyntaxElement } from "whitebeam";
import { leo } from "whitebeam/leo";
import { type Entry, shape } from "./support.js";

function check(entry: Entry, text: string, expected: string, show = shape) {
  const { root, diagnostics } = leo.parse(text, { entry });
  expect(diagnostics).toEqual([]);
  expect(show(root)).toBe(expected);
}

function grouped(element: SyntaxElement): string {
  if (element.isToken || !/^(File|(Binary|Unary|Cast|Ternary)Expr)$/.test(element.kindName))
    return element.text;
  const inside = [...element.childrenWithTokens()].map(grouped).join("");
  return element.kindName === "File" ? inside : `(${inside})`;
}

describe("precedence", () => {
  const LEVELS = ["**", "* / %", "+ -", "<< >>", "&", "^", "|", "< <= > >=", "== !=", "&&", "||"];

  test.each(LEVELS.slice(0, -1))("`%s` binds tighter than every level below", (level) => {
    const looser = LEVELS.slice(LEVELS.indexOf(level) + 1).flatMap((it) => it.split(" "));
    for (const tight of level.split(" ")) {
      for (const loose of looser) {
        check("expression", `a ${tight} b ${loose} c`, `((a ${tight} b) ${loose} c)`, grouped);
        check("expression", `a ${loose} b ${tight} c`, `(a ${loose} (b ${tight} c))`, grouped);
      }
    }
  });

  test.each([
    ["a - b + c", "((a - b) + c)"],
    ["a / b % c * d", "(((a / b) % c) * d)"],
    ["a << b >> c", "((a << b) >> c)"],
    ["a || b || c", "((a || b) || c)"],
    ["a ** b ** c", "(a ** (b ** c))"],
    ["-a.b[c](d)", "(-a.b[c](d))"],
    ["-a ** -b", "((-a) ** (-b))"],
    ["!-a as u8", "((!(-a)) as u8)"],
    ["a as u8 as field", "((a as u8) as field)"],
    ["a as u8 ** b as u8", "((a as u8) ** (b as u8))"],
    ["a as u8 < b", "((a as u8) < b)"],
    ["a as bool ? b : c", "((a as bool) ? b : c)"],
    ["a < b == c > d", "((a < b) == (c > d))"],
    ["a || b ? c : d || e", "((a || b) ? c : (d || e))"],
    ["a ? b : c ? d : e", "(a ? b : (c ? d : e))"],
    ["a ? b ? c : d : e", "(a ? (b ? c : d) : e)"],
  ])("%s", (text, expected) => check("expression", text, expected, grouped));
});

test.each([
  ["()", "TupleExpr<( )>"],
  ["(a)", "ParenExpr<( a )>"],
  ["(a,)", "TupleExpr<( a , )>"],
  ["[a, b]", "ArrayExpr<[ a , b ]>"],
  ["[0; 4]", "RepeatExpr<[ 0 ; 4 ]>"],
  ["t.0.1", "FieldExpr<FieldExpr<t . 0> . 1>"],
  ["self.address", "FieldExpr<ContextExpr<self> . address>"],
  ["a[i](x)", "CallExpr<IndexExpr<a [ i ]> ArgList<( x )>>"],
  ["group::GEN", "PathExpr<Path<group :: GEN>>"],
  ["bank.aleo::pay", "PathExpr<Path<ProgramId<bank . aleo> :: pay>>"],
  ["f::<N, 2>", "PathExpr<Path<f :: ConstArgList<< N , 2 >>>>"],
  [
    "f::[u8, (N)]",
    "PathExpr<Path<f :: ConstArgList<[ TypeArg<PrimitiveType<u8>> , ParenExpr<( N )> ]>>>",
  ],
  [
    "f::[public T, ()]",
    "PathExpr<Path<f :: ConstArgList<[ TypeArg<public PathType<Path<T>>> , TypeArg<TupleType<( )>> ]>>>",
  ],
  [
    "P { x, y: 1, ..q }",
    "StructExpr<Path<P> FieldInitList<{ FieldInit<x> , FieldInit<y : 1> , BaseInit<.. q> }>>",
  ],
  ["I@(a, b)::f()", "CallExpr<DynamicTargetExpr<Path<I> @ ( a , b ) :: f> ArgList<( )>>"],
  ["final { a; }", "FinalExpr<final Block<{ ExprStmt<a ;> }>>"],
])("the expression %s", (text, expected) => check("expression", text, expected));

test.each([
  ["[u8; 2]?", "OptionalType<ArrayType<[ PrimitiveType<u8> ; 2 ]> ?>"],
  ["[dyn record]", "VectorType<[ DynRecordType<dyn record> ]>"],
  ["Final<Fn() -> u8>", "FinalType<Final < FnType<Fn TypeList<( )> -> PrimitiveType<u8>> >>"],
  [
    "mapping u8 => u8?",
    "MappingType<mapping PrimitiveType<u8> => OptionalType<PrimitiveType<u8> ?>>",
  ],
])("the type %s", (text, expected) => check("type", text, expected));

test.each([
  ["let (a, _) = b;", "LetStmt<let TuplePattern<( NamePattern<a> , WildcardPattern<_> )> = b ;>"],
  ["a.b **= 2;", "AssignStmt<FieldExpr<a . b> **= 2 ;>"],
  ["for i in 0..=n {}", "ForStmt<for i in 0 ..= n Block<{ }>>"],
  ["assert_eq(a, b);", "AssertStmt<assert_eq ( a , b ) ;>"],
  ["if a { b; }", "IfStmt<if a Block<{ ExprStmt<b ;> }>>"],
  [
    "if a {} else if b {} else {}",
    "IfStmt<if a Block<{ }> else IfStmt<if b Block<{ }> else Block<{ }>>>",
  ],
])("the statement %s", (text, expected) => check("statement", text, expected));

test.each([
  ["import a.aleo;", "Import<import ProgramId<a . aleo> ;>"],
  [
    "program a.aleo: I {}",
    "Program<program ProgramId<a . aleo> ParentList<: PathType<Path<I>>> ItemList<{ }>>",
  ],
  [
    "export struct S::[N: u8] {}",
    "Struct<export struct S ConstParamList<:: [ ConstParam<N : PrimitiveType<u8>> ]> FieldList<{ }>>",
  ],
  [
    '@a(b = "") constructor() {}',
    'Constructor<Annotation<@ a AnnotationArgList<( AnnotationArg<b = ""> )>> constructor ParamList<( )> Block<{ }>>',
  ],
  [
    "fn f() -> (public u8) {}",
    "Function<fn f ParamList<( )> -> OutputList<( Output<public PrimitiveType<u8>> )> Block<{ }>>",
  ],
  [
    "fn f() -> ()? {}",
    "Function<fn f ParamList<( )> -> Output<OptionalType<TupleType<( )> ?>> Block<{ }>>",
  ],
  [
    "interface I { record R { .. } fn f(); }",
    "Interface<interface I PrototypeList<{ RecordPrototype<record R FieldList<{ .. }>> FunctionPrototype<fn f ParamList<( )> ;> }>>",
  ],
])("the item %s", (text, expected) => check("file", text, expected));

test.each([
  ["aleo1abc aleo1aBc aleo1a_ aleo", "Address Name Name AleoKw"],
  ["group group::a group ::a", "Primitive Name ColonColon Name Primitive ColonColon Name"],
  [
    "0..1 0..=1u8 'a' _ _a",
    "Integer DotDot Integer Integer DotDotEq Integer IdentifierLiteral Underscore Name",
  ],
  [">>= >> >= &&= => ->", "CompoundAssign Shr GtEq CompoundAssign FatArrow Arrow"],
  ["a.return", "Name Dot Name"],
])("the tokens of %s", (text, expected) => {
  const elements = [...leo.parse(text, { entry: "expression" }).root.descendantsWithTokens()];
  const tokens = elements.filter((it) => it.isToken && !it.isTrivia);
  expect(tokens.map((it) => it.kindName).join(" ")).toBe(expected);
});
