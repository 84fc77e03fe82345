import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { expectError, expectOk, expectSameTree } from "whitebeam/testing";
import { outline } from "../../test/outline.js";
import { python } from "../grammar.js";

/** Leaves out the nodes around single tokens and the last line's end, so that a tree fits on a line. */
const shape = (text) =>
  outline(python.parse(text)).map((line) =>
    line
      .replace(/\b(?:Variable|Literal|CapturePattern|LiteralPattern)<(.+?)>/g, "$1")
      .replace(/ Newline(?=(?:>| Dedent)*$)/, ""),
  );

test.each([
  [
    "a = *b, (c, d.e) = f",
    "Assignment<a = Tuple<Starred<* b> , Tuple<( c , Attribute<d . e> )>> = f>",
  ],
  [
    "(a + b).c += yield",
    "AugmentedAssignment<Attribute<Parenthesized<( Binary<a + b> )> . c> += Yield<yield>>",
  ],
  ["a: b = 1; del a;", "AnnotatedAssignment<a Annotation<: b> = 1> ; Del<del a> ;"],
  [
    "from ...a import (b as c,)",
    "ImportFrom<from ... DottedName<a> import ( ImportedName<b as c> , )>",
  ],
  [
    "if a:\n  pass\nelse: pass",
    "If<if a : Newline Block<Indent Pass<pass> Newline Dedent> ElseClause<else : Block<Pass<pass>>>>",
  ],
  ["with (a as b, c): pass", "With<with ( WithItem<a as b> , WithItem<c> ) : Block<Pass<pass>>>"],
  ["with (a, b) as c: pass", "With<with WithItem<Tuple<( a , b )> as c> : Block<Pass<pass>>>"],
  [
    "@a\nasync def b(*c: *d): pass",
    "FunctionDefinition<Decorator<@ a Newline> async def b Parameters<( Parameter<* c Annotation<: Starred<* d>>> )> : Block<Pass<pass>>>",
  ],
  ["match(a)", "ExpressionStatement<Call<match Arguments<( a )>>>"],
  ["match[a]: case", "AnnotatedAssignment<Subscript<match [ a ]> Annotation<: case>>"],
])("the statement %j", (text, tree) => {
  expect(shape(text)).toEqual([tree]);
});

test.each([
  ["-await a ** -b", "Unary<- Binary<Await<await a> ** Unary<- b>>>"],
  ["not a not in b is not c", "Unary<not Comparison<a not in b is not c>>"],
  [
    "a if b else lambda c=1: d",
    "Conditional<a if b else Lambda<lambda Parameters<Parameter<c = 1>> : d>>",
  ],
  ["a[::2, b:=1]", "Subscript<a [ Slice<: : 2> , NamedExpression<b := 1> ]>"],
  [
    "f(a for a in b if c)",
    "Call<f Arguments<( Generator<a ForClause<for a in b> IfClause<if c>> )>>",
  ],
  [
    "{**a, b: c}, {a}, {}",
    "Tuple<Dict<{ DoubleStarred<** a> , Pair<b : c> }> , Set<{ a }> , Dict<{ }>>",
  ],
  [`Rf'{a}\\x' """b"'"""`, `Rf'{a}\\x' """b"'"""`],
  ["1if größe else 0_0.e1j", "Conditional<1 if größe else 0_0.e1j>"],
])("the expression %j", (text, tree) => {
  expect(shape(text)).toEqual([`ExpressionStatement<${tree}>`]);
});

test.each([
  ["a, *_", "SequencePattern<a , StarPattern<* _>>"],
  ["-1 + 2j | a.b as c", "AsPattern<OrPattern<- 1 + 2j | ValuePattern<a . b>> as c>"],
  [
    "A((b), c=_)",
    "ClassPattern<A ( GroupPattern<( b )> , KeywordPattern<c = WildcardPattern<_>> )>",
  ],
  ["{1: a, **b} if c", "MappingPattern<{ PairPattern<1 : a> , RestPattern<** b> }> Guard<if c>"],
])("the pattern %j", (text, tree) => {
  expect(shape(`match -x:\n case ${text}: pass`)).toEqual([
    `Match<match Unary<- x> : Newline Block<Indent CaseClause<case ${tree} : Block<Pass<pass>>> Dedent>>`,
  ]);
});

test.each([
  ["blank lines and comments", "# a\n\nif a:  # b\n\n# c\n      # d\n  b(c)\n \n  d\n"],
  ["line breaks in brackets", "if a:\n  b(\n# e\nc\n        )\n  d\n"],
  ["continued lines", "if \\\n    a:\n  b \\\n(c)\n  d\n"],
  ["tabs", "if a:\n\tb(c)\n\td\n"],
  ["a last comment", "if a:\n  b(c)\n  d\n  # e"],
])("the blocks are the same with %s", (_, text) => {
  expectSameTree(expectOk(python, text), python.parse("if a:\n  b(c)\n  d\n"));
});

test.each(["\uFEFF# a\nb", "if a:\r\n\r\n  # b\r\n  c\r\n", "if a:\n  b \\\n.c"])(
  "%j is valid",
  (text) => {
    expectOk(python, text);
  },
);

test.each([
  ["«007»", "invalid-number"],
  ["'«\\x»1'", "invalid-escape"],
  ["b'«é»'", "non-ascii-bytes"],
  ["a, [b, «c()»] = d", "invalid-target"],
  ["«a + b» = c", "invalid-target"],
  ["«a, b» += c", "invalid-target"],
  ["del a, «*»b", "misplaced-star"],
  ["f(a=1, «b»)", "misplaced-argument"],
  ["def f(a=1, «b»): pass", "missing-default"],
  ["lambda *a, «/»: 1", "misplaced-parameter"],
  ["match a:\n case {«b»: c}: pass", "invalid-pattern"],
])("the grammar explains %j", (text, code) => {
  expectError(python, text, { errors: [code] });
});

test.each([
  "a b",
  "a = 'b",
  "a = (1,\nb = 2",
  "a + not b",
  "a := 1",
  "(*a)",
  "'a' b'c'",
  "{a: b, c}",
  "a = 1 \\\n",
  " a",
  "if a:\nb",
  "if a:\n    b\n  c",
  "class A(b for b in c): d",
  "try: a",
  "try: a\nexcept* b: c\nexcept d: e",
  "@a\nfor b in c: d",
  "match a:\n  b",
  "match *a:\n  case b: c",
])("%j is invalid", (text) => {
  expectError(python, text);
});

test.each(["duplicates", "jobs", "ledger", "shapes"])("the sample %s is valid", (name) => {
  expectOk(python, readFileSync(new URL(`../samples/${name}.py`, import.meta.url), "utf8"));
});
