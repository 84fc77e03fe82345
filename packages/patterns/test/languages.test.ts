import { describe, expect, test } from "vitest";
import {
  defineKinds,
  defineLanguage,
  defineLexer,
  extendLanguage,
  type Language,
  list,
  type Rule,
} from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { json } from "whitebeam/json";
import { leo } from "whitebeam/leo";
import { tsx, typescript } from "whitebeam/typescript";
import { pattern } from "whitebeam/patterns";
import { html } from "../../../examples/html/grammar.js";
import { lua } from "../../../examples/lua/grammar.js";
import { python } from "../../../examples/python/grammar.js";
import { toml } from "../../../examples/toml/grammar.js";
import { search } from "./support.js";

type Case = [source: string, text: string, ...matches: string[]];

function check(language: Language, cases: Case[], wrap = (text: string) => text): void {
  describe(language.name, () => {
    test.each(cases)("%j in %j", (source, text, ...matches) => {
      expect(search(language, source, wrap(text))).toEqual(matches);
    });
  });
}

check(json, [
  [
    "[$A, $A]",
    '[[1,1], [1,2], [{"a":1}, { "a" : 1 }]]',
    "[1,1] A=1",
    '[{"a":1}, { "a" : 1 }] A={"a":1}',
  ],
  ["{$K: $V}", '[{"a":1}, {}, {"a":1,"b":2}]', '{"a":1} K="a" V=1'],
  ["{$$$M}", '[{"a":1,"b":2}, {}]', '{"a":1,"b":2} M=["a":1|"b":2]', "{} M=[]"],
  ["{$M}", '[{"a":1}, {}]', '{"a":1} M="a":1'],
  ['{$$$, "b": $V, $$$}', '[{"a":1,"b":2}, {"b":3}]', '{"a":1,"b":2} V=2', '{"b":3} V=3'],
  ['"a": $V', '{"a":1,"b":2}', '"a":1 V=1'],
  ["[1,]", "[[1], [1,1]]", "[1]"],
  ['"$A"', '["$A", "b"]', '"$A"'],
]);

check(
  leo,
  [
    ["let $N: $T = $V;", "let a: u8 = g(1,); let b = 1;", "let a: u8 = g(1,); N=a T=u8 V=g(1,)"],
    ["let $N = $V", "let a = 1;", "let a = 1; N=a V=1"],
    ["g($$$A)", "g(a::b); g();", "g(a::b) A=[a::b]", "g() A=[]"],
    ["if $C { $$$B }", "if a { g(); h(); }", "if a { g(); h(); } C=a B=[g();|h();]"],
    ["fn $F($$$P) { $$$ }", "", "fn f(a: u8) {  } F=f P=[a: u8]"],
  ],
  (text) => `program a.aleo { fn f(a: u8) { ${text} } }`,
);

check(lua, [
  ["$A + $B", "x = 1 + 2 - 3", "1 + 2 A=1 B=2"],
  ["$A.$B", "x = a.b", "a.b A=a B=b"],
  ["local $N = $V", "local a = 1 local b, c = 1", "local a = 1 N=a V=1"],
  [
    "if $C then $$$B end",
    "if a then f() g() end if b then end if c then f() else g() end",
    "if a then f() g() end C=a B=[f()|g()]",
    "if b then end C=b B=[]",
  ],
  ["function($$$P) $$$ end", "x = function(a, b) end", "function(a, b) end P=[a|b]"],
]);

check(python, [
  [
    "def $F($$$P):\n    $$$B",
    "def f(a, b):\n  x\n  y\nz",
    "def f(a, b):\n  x\n  y F=f P=[a|b] B=[x|y]",
  ],
  ["if $C: $$$B", "if a:\n  b\nif c: d; e\n", "if a:\n  b C=a B=[b]", "if c: d; e C=c B=[d|e]"],
  ["$A = $B\nreturn $A", "def f():\n a = 1\n return a\n", "a = 1\n return a A=a B=1"],
  ["[$X for $X in $Y]", "[a for a in b], [c for a in b]", "[a for a in b] X=a Y=b"],
]);

test("a clause is read after the code that its context gives", () => {
  const [source, context] = ["except $E:\n  $$$B", "try:\n  pass\n$PATTERN"];
  expect(() => pattern(python, source)).toThrow("if `except` needs other code before it");
  const text = "try:\n    a\nexcept E:\n    b\n";
  expect(search(python, source, text, { context })).toEqual(["except E:\n    b E=E B=[b]"]);
});

check(toml, [
  ["$K = [$$$V]", "a = 1\nb = [\n 1,\n 2,\n]", "b = [\n 1,\n 2,\n] K=b V=[1|2]"],
  ["[b]\n$$$P", "[a]\n[b]\nc = 1\nd = 2\n", "[b]\nc = 1\nd = 2 P=[c = 1|d = 2]"],
]);

check(html, [
  [
    "<a href=$U>$$$C</a>",
    '<a href="c">hi<b>x</b></a>',
    '<a href="c">hi<b>x</b></a> U="c" C=[hi|<b>x</b>]',
  ],
]);

check(javascript, [
  [
    "f($A)",
    "f(f(1)); f(/* a */ 2,); f(); f(1, 2)",
    "f(f(1)) A=f(1)",
    "f(1) A=1",
    "f(/* a */ 2,) A=2",
  ],
  ["f($_, $_)", "f(1, 2)", "f(1, 2)"],
  ["f($A, $$$R)", "f(); f(1); f(1, 2, 3)", "f(1) A=1 R=[]", "f(1, 2, 3) A=1 R=[2|3]"],
  ["[$$$A, 0, $$$A]", "[1, 0, 2, 0, 1, 0, 2]; [1, 0]", "[1, 0, 2, 0, 1, 0, 2] A=[1|0|2]"],
  ["[$A, $B]", "[a, , b]; [, a]; [a, b,]", "[a, b,] A=a B=b"],
  ["$A.$A", "a.a; a.b", "a.a A=a"],
  ["g([$$$, $A, $$$], $A)", "g([1, 2, 3], 3)", "g([1, 2, 3], 3) A=3"],
  ["for ($A;;) $B", "for (a;;) b; for (;a;) b; for (;;a) b", "for (a;;) b; A=a B=b;"],
  ["let $A = $B;", "let a = 1\nlet b = 2, c", "let a = 1 A=a B=1"],
  ["if ($A) $B;", "if (a) b; if (a) {} if (a) b; else c", "if (a) b; A=a B=b"],
  ["a(); b()", "a(); b(); a(); c(); b()", "a(); b();"],
  ["{ $$$A return $X }", "function f() { a; b; return c }", "{ a; b; return c } A=[a;|b;] X=c"],
  ["{ a: $X }", "x = { a: 1 }", "{ a: 1 } X=1"],
  ["try $B catch ($E) $C", "try {} catch (e) { f }", "try {} catch (e) { f } B={} E=e C={ f }"],
  ["switch ($A) { $$$C }", "switch (a) { default: }", "switch (a) { default: } A=a C=[default:]"],
  ["class A { $$$M }", "class A { a; b() {} }", "class A { a; b() {} } M=[a;|b() {}]"],
  ["get $N() { $$$ }", "class A { get a() {} b() {} }", "get a() {} N=a"],
  ["function ($A) {}", "f(function (a) {})", "function (a) {} A=a"],
  ["catch ($E) {}", "try {} catch (e) {}", "catch (e) {} E=e"],
  ["a: $X", "a: b = { a: 1 }", "a: b = { a: 1 } X=b = { a: 1 }", "a: 1 X=1"],
  ["...$A", "f(...a)", "...a A=a"],
  ["yield $A", "function* f() { yield 1 }", "yield 1 A=1"],
  ["continue $L", "a: for (;;) continue a", "continue a L=a"],
  ["break", "a: for (;;) { break; break a }", "break;"],
  ["this", "this.a", "this"],
  ["`${$A}\n`", "`${a}`; `${b}\n`", "`${b}\n` A=b"],
  ["\\$A($, $b, a$C)", "$A($, $b, a$C); f($, $b, a$C)", "$A($, $b, a$C)"],
  ['f("$A" /* $B */, $C)', 'f("$A", 1); f("a", 2)', 'f("$A", 1) C=1'],
]);

check(typescript, [
  ["Set<$T>", "let a: Set<B> = Set<C>", "Set<B> T=B", "Set<C> T=C"],
  ["$A | null", "let a: B | null = c | null", "B | null A=B", "c | null A=c"],
  ["f($A)", "interface I { f(a) } class C { f(b); }"],
  ["$A as $T", "a as B<c>", "a as B<c> A=a T=B<c>"],
  ["keyof $T", "type A = keyof B", "keyof B T=B"],
  ["type $N = $$$A | null", "type A = B | C | null", "type A = B | C | null N=A A=[B|C]"],
  [
    "interface $I { $$$M }",
    "interface A { a: 1; b(): 2 }",
    "interface A { a: 1; b(): 2 } I=A M=[a: 1;|b(): 2]",
  ],
]);

check(tsx, [
  [
    "<$T $$$A>\n  $$$C\n</$T>",
    "<a b {...c}>hi{x}</a>",
    "<a b {...c}>hi{x}</a> T=a A=[b|{...c}] C=[hi|{x}]",
  ],
  ["<a b=$V />", '<a b="1" />; <a b={2} />', '<a b="1" /> V="1"', "<a b={2} /> V={2}"],
  ["<a>\n$X\n$Y\n</a>", "<a>\n  <b/>\n  <c/>\n</a>", "<a>\n  <b/>\n  <c/>\n</a> X=<b/> Y=<c/>"],
]);

// No token of this language is a plain word, and its lists have no commas.
const lexer = defineLexer({
  Space: { match: /[ ]+/, trivia: true },
  Register: /%r[0-7]/,
  Address: /@[a-f]{4}/,
  Arrow: "->",
  Bar: "|",
  Open: "<",
  Close: ">",
});
const K = defineKinds(lexer, ["File", "Bundle", "Move"]);
const moves = list({
  first: K.set(K.Register),
  separator: K.Bar,
  until: K.Close,
  item(p) {
    const m = p.start();
    for (const kind of [K.Register, K.Arrow, K.Address]) p.expect(kind);
    m.complete(K.Move);
  },
});
let parses = 0;
const bundles = defineLanguage({
  name: "bundles",
  lexer,
  kinds: K,
  root: K.File,
  brackets: [[K.Open, K.Close]],
  entries: {
    file(p) {
      parses++;
      const m = p.start();
      p.expect(K.Open);
      moves(p);
      p.expect(K.Close);
      m.complete(K.Bundle);
    },
  },
});

check(bundles, [
  ["$R -> @beef", "<%r1 -> @beef | %r2 -> @face>", "%r1 -> @beef R=%r1"],
  ["<$$$M>", "<%r1->@beef | %r2->@face>", "<%r1->@beef | %r2->@face> M=[%r1->@beef|%r2->@face]"],
  ["<$$$ | %r2 -> $A>", "<%r1->@beef | %r2->@face>", "<%r1->@beef | %r2->@face> A=@face"],
]);

test("a language's contexts spare the search for one", () => {
  const dialect = (context: string) =>
    extendLanguage(bundles, { name: "hinted", patterns: { contexts: [context] } });
  parses = 0;
  expect(search(dialect("<$PATTERN>"), "$R -> @beef", "<%r1->@beef>")).toEqual([
    "%r1->@beef R=%r1",
  ]);
  expect(parses).toBeLessThan(15);
  expect(() => dialect("<>")).toThrow("one `$PATTERN` in each");
});

test("a fragment is found a place under several brackets", () => {
  const lexer = defineLexer({
    Space: { match: / +/, trivia: true },
    Name: { match: /[a-z]+/, keywords: { Task: "task", When: "when" } },
    Open: "{",
    Close: "}",
    Plus: "+",
  });
  const K = defineKinds(lexer, ["File", "Sum"]);
  const steps: Rule = list({
    open: K.Open,
    close: K.Close,
    first: K.set(K.When),
    item(p) {
      p.bump();
      const m = p.start();
      for (const kind of [K.Name, K.Plus, K.Name]) p.expect(kind);
      m.complete(K.Sum);
      steps(p);
    },
  });
  const file: Rule = (p) => {
    p.expect(K.Task);
    steps(p);
  };
  const brackets = [[K.Open, K.Close]] as const;
  const tasks = defineLanguage({
    name: "tasks",
    lexer,
    kinds: K,
    root: K.File,
    brackets,
    entries: { file },
  });
  expect(search(tasks, "$A + $A", "task { when a + a {} when a + b {} }")).toEqual(["a + a A=a"]);
  expect(() => pattern(tasks, "when $A $B")).toThrow("expected `+`, found `$B`");
});
