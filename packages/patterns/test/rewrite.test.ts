import { runInThisContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyChanges } from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { jsonc } from "whitebeam/json";
import { leo } from "whitebeam/leo";
import { pattern, PatternError, rewrite } from "whitebeam/patterns";
import { typescript } from "whitebeam/typescript";
import { lua } from "../../../examples/lua/grammar.js";
import { python } from "../../../examples/python/grammar.js";

function run(language, source, template, text, options?) {
  const result = rewrite(language.parse(text), pattern(language, source), template, options);
  expect(applyChanges(text, result.changes)).toBe(result.text);
  return result;
}

/** Each row is a pattern, a template, a text, the new text and the codes of the skipped matches. */
function check(language, rows) {
  test.each(rows)("%j to %j in %j", (source, template, text, expected, ...codes) => {
    const result = run(language, source, template, text);
    expect([result.text, ...result.skipped.map(({ code }) => code)]).toEqual([
      expected ?? text,
      ...codes,
    ]);
  });
}

describe("grouping", () => {
  const twice = (text, expected) => ["twice($A)", "$A * 2", text, expected];
  check(javascript, [
    twice("twice(a + 1)", "(a + 1) * 2"),
    twice("twice(a * b)", "a * b * 2"),
    twice("twice(a) ** 2", "(a * 2) ** 2"),
    twice("-twice(a * b)", "-(a * b * 2)"),
    twice("twice(a + 1).b", "((a + 1) * 2).b"),
    twice("twice(a) * twice(b) + twice(c)", "a * 2 * (b * 2) + c * 2"),
    twice("twice({})", "({}) * 2"),
    twice("twice(() => a)", "(() => a) * 2"),
    twice("x\ntwice(a + 1)", "x\n;(a + 1) * 2"),
    ["id($A)", "$A", "id(a + 1) * id(b)", "(a + 1) * b"],
    ["id($A)", "$A", "f = () => id({ a: 1 })", "f = () => ({ a: 1 })"],
    ["id($A)", "$A", "a-id(-b); id(1).x; a ?? id(b || c)", "a-(-b); (1).x; a ?? (b || c)"],
    ["id($A)", "$A", "id(function () {})", "(function () {})"],
    ["id($A)", "$A", "id(a?.b).c; id(a?.b.c)(); id(a?.b)?.c", "(a?.b).c; (a?.b.c)(); a?.b?.c"],
    ["get($A)", "$A.c", "get(a?.b); get(a[b?.c])", "(a?.b).c; a[b?.c].c"],
    ["get($A)", "$A?.b", "get(a).c; get(a?.z)", "(a?.b).c; a?.z?.b"],
    ["$A.c", "$A.d", "a?.b.c.e", "a?.b.d.e"],
    ["($A)", "$A", "typeof(a)in b", "typeof a in b"],
    ["make($A)", "new $A()", "make(f()); make(a.b)", "new (f())(); new a.b()"],
    ["pow($A, $B)", "$A ** $B", "pow(-a, -b)", "(-a) ** -b"],
    ["get($A, $B)", "$A.$B", "get(1, b); get(a, 1)", "(1).b; get(a, 1)", "unsafe"],
    ["set($A, $B)", "$A = $B", "set([a, b], c)", "[a, b] = c"],
    ["throw $A", "throw f($A)", "throw a, b;", "throw f((a, b));"],
  ]);
  check(typescript, [["cast($A)", "$A as T", "cast(a).b; f(cast(a))", "(a as T).b; f(a as T)"]]);
  check(typescript, [["id($A)", "$A", "id(a?.b)!.c; id(a?.b!).c", "(a?.b)!.c; (a?.b!).c"]]);
  check(lua, [twice("x = twice(a + 1) ^ 2", "x = ((a + 1) * 2) ^ 2")]);
  check(leo, [twice("const A: u8 = twice(a + 1);", "const A: u8 = (a + 1) * 2;")]);
  check(python, [
    twice("x = -twice(a if b else c)\n", "x = -((a if b else c) * 2)\n"),
    ["less($A, $B)", "$A < $B", "x < less(a, b)\n", "x < (a < b)\n"],
    ["return $A", "return f($A)", "def g():\n  return a, b\n", "def g():\n  return f((a, b))\n"],
  ]);

  test("the value stays, and no parenthesis is needless", () => {
    const { expression } = fc.letrec((tie) => ({
      expression: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("1", "2", "3"),
        fc
          .tuple(tie("expression"), fc.constantFrom(..."+-*<&"), tie("expression"))
          .map((it) => it.join(" ")),
        tie("expression").map((it) => `~${it}`),
        fc.tuple(tie("expression"), tie("expression")).map((it) => `sub(${it.join(", ")})`),
      ),
    }));
    const evaluate = (text) => runInThisContext(`(sub) => ${text}`)((a, b) => a - b);
    const shapeOf = (text) =>
      [...javascript.parse(text).root.descendants()]
        .filter(({ kindName }) => kindName !== "ParenthesizedExpression")
        .map(({ start, end }) =>
          [start, end].map((at) => text.slice(0, at).replace(/[()]/g, "").length),
        )
        .join();
    const property = fc.property(expression, (text) => {
      const result = run(javascript, "sub($A, $B)", "$A - $B", text);
      expect(result.skipped).toEqual([]);
      expect(evaluate(result.text), result.text).toBe(evaluate(text));
      for (const { kindName, start, end } of javascript.parse(result.text).root.descendants()) {
        if (kindName !== "ParenthesizedExpression") continue;
        const bare = applyChanges(result.text, [
          { start, end: start + 1, text: "" },
          { start: end - 1, end, text: "" },
        ]);
        expect(shapeOf(bare), result.text).not.toBe(shapeOf(result.text));
      }
    });
    fc.assert(property, { seed: 15, numRuns: 80 });
  });
});

describe("statements", () => {
  check(javascript, [
    ["var $A = $B", "let $A = $B", "var a = 1; var b = 2\nc", "let a = 1; let b = 2\nc"],
    ["fail($A)", "throw $A;", "fail(a);\nx = fail(b);", "throw a;\nx = fail(b);", "unsafe"],
    ["f();", "a(); b();", "f();\nif (x) f();", "a(); b();\nif (x) f();", "unsafe"],
    ["f();", "if (a) b();", "if (x) f(); else y();", undefined, "unsafe"],
    ["f();", "g()", "f(); h()", "g(); h()"],
    ["if (true) { $$$A }", "$$$A", "if (true) {\n  a();\n  b();\n}\nc();", "a();\nb();\nc();"],
    ["if (true) { $$$A }", "$$$A", "while (x) if (true) {}\nc();", "while (x) ;\nc();"],
    ["log($$$)", "", "a = 1\nlog()\n;[1].map(f)\nlog(2);\n", "a = 1\n;[1].map(f)\n"],
    ["log()", "", "f(log(), a, log(), log()); [log()]", "f(a); []"],
    ["log()", "", "if (a) log();\nb(); x + log()", undefined, "unsafe", "unsafe"],
  ]);
  check(python, [["log()", "", "if a:\n  log()\nlog()\nb\n", "if a:\n  log()\nb\n", "unsafe"]]);
  check(jsonc, [['"a": $V', '"b": $V, "c": 0', '{"a": [1]}', '{"b": [1], "c": 0}']]);
});

describe("lists", () => {
  check(javascript, [
    ["f($$$A)", "g(0, $$$A)", "f(); f(a,b); f(a,)", "g(0); g(0, a,b); g(0, a)"],
    ["f($$$A)", "g($$$A, 0)", "f(); f(a, b)", "g(0); g(a, b, 0)"],
    ["f($$$A, x, $$$B)", "g($$$B, $$$A)", "f(x); f(a, x); f(x, b)", "g(); g(a); g(b)"],
    ["f($$$A)", "g($$$A)", "f(\n  a, // one\n  b, // two\n)", "g(\n  a, // one\n  b, // two\n)"],
    ["f($$$A)", "g(\n  0,\n  $$$A\n)", "f()", "g(\n  0\n)"],
    ["try { $$$A } finally {}", "{\n  x();\n  $$$A\n}", "try {} finally {}", "{\n  x();\n}"],
  ]);
});

describe("comments", () => {
  check(javascript, [
    ["f($A)", "$A.b", "f(g(/* kept */))", "g(/* kept */).b"],
    ["f($A)", "$A.b", "f(/* lost */ a); f(b)", "f(/* lost */ a); b.b", "loses-comment"],
    ["f($A, $B)", "g($A)", "f(a, h(/* lost */))", undefined, "loses-comment"],
    ["f($$$A)", "[$$$A, 0]", "f(/* one */ a // two\n)", "[/* one */ a // two\n, 0]"],
    ["f($A)", "g($A) // why", "f(a)\nb; f(c), d", "g(a) // why\nb; f(c), d", "unsafe"],
  ]);
  test("a loss is named, and can be allowed", () => {
    const args = [javascript, "f($A)", "$A", "f(/* why */ a)"] as const;
    expect(run(...args).skipped[0].reason).toContain("/* why */");
    expect(run(...args, { dropComments: true }).text).toBe("a");
  });
});

describe("indentation", () => {
  check(javascript, [
    [
      "go($A)",
      "run(() => {\n  return $A;\n})",
      "{\r\n\tgo({\r\n\t\ta: `x\r\n\ty`,\r\n\r\n\t});\r\n}",
      "{\r\n\trun(() => {\r\n\t\treturn {\r\n\t\t\ta: `x\r\n\ty`,\r\n\r\n\t\t};\r\n\t});\r\n}",
    ],
    ["f()", "g(`a\n  b`)", "{\n  f()\n}", "{\n  g(`a\n  b`)\n}"],
  ]);
  check(python, [
    [
      "if True:\n  $$$A",
      "$$$A",
      'def f():\n    if True:\n        # why\n        a = """\n        x"""\n        if b:\n            c\n    d\n',
      'def f():\n    # why\n    a = """\n        x"""\n    if b:\n        c\n    d\n',
    ],
    [
      "while $C:\n  $$$A",
      "with lock:\n  while $C:\n    $$$A",
      "if x:\n\twhile a:\n\t\tb\n\t\tc\n\td\n",
      "if x:\n\twith lock:\n\t\twhile a:\n\t\t\tb\n\t\t\tc\n\td\n",
    ],
    ["f()", "a()\nb()", "if x: f()\nf()\n", "if x: f()\na()\nb()\n", "unsafe"],
  ]);
});

describe("order and damage", () => {
  check(javascript, [
    ["f($A)", "$A * 2", "f(f(a + 1) - f(b))", "((a + 1) * 2 - b * 2) * 2"],
    ["f($A, $B)", "f($B, $A)", "f(f(a, b), f(c, d))", "f(f(d, c), f(b, a))"],
    ["f($A)", "f(f($A))", "f(f(a))", "f(f(f(f(a))))"],
    ["f($A)", "[$A, $A]", "f(f(a))", "[f(a), f(a)]", "overlap"],
    ["f($$$A)", "$$$A * 2", "f(a + b)", "(a + b) * 2"],
    ["f($A)", "[$A]", "f(/* c */ f(a))", "f(/* c */ [a])", "loses-comment"],
    ["f($A)", "throw $A", "x = f(() => { f(a) })", "x = f(() => { throw a })", "unsafe"],
    ["f($A)", "$A * 2", "let = = ;\nf(a + 1);\nf(b +);", "let = = ;\n(a + 1) * 2;\nf(b +);"],
    ["f($A)", 'g("$A", \\$A, $A)', "f(a)", 'g("$A", $A, a)'],
  ]);
});

test("changes leave alone all that stays", () => {
  const { changes } = run(javascript, "t.equal($A, $B)", "t.same($A, $B, 1)", "t.equal(a, b)");
  expect(changes).toEqual([
    { start: 2, end: 7, text: "same" },
    { start: 12, end: 12, text: ", 1" },
  ]);
});

test("more matches than a parse keeps errors for can all need parentheses", () => {
  const { text } = run(javascript, "pow($A)", "$A ** 2", "pow(-a);\n".repeat(1100));
  expect(text === "(-a) ** 2;\n".repeat(1100)).toBe(true);
});

test.each([
  ["g($B)", "the pattern does not capture `$B`; it has `$A`"],
  ["g($$$A)", "the pattern does not capture `$$$A`"],
  ["g($A +)", "not valid javascript"],
])("the template %j is refused with a frame", (template, reason) => {
  const attempt = () => run(javascript, "f($A)", template, "");
  expect(attempt).toThrow(PatternError);
  expect(attempt).toThrow(reason);
  expect(attempt).toThrow(/template:1:\d[^]*\^/);
});
