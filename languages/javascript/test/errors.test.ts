import { expect, test } from "vitest";
import { javascript } from "whitebeam/javascript";
import { expectError } from "whitebeam/testing";

test.each([
  ["x = «3in»", "a number cannot be followed directly by a letter"],
  ["x = «0b12»", "a binary number has only the digits 0 and 1"],
  ["x = «'a»", "this string has no closing `'` on its line"],
  ["x = '«\\x»g'", "`\\x` must be followed by two hexadecimal digits"],
  ["x = `«\\1»`", "octal escapes are not allowed in a template"],
  ["x = «/(/»", "invalid regular expression: unterminated group"],
  ["x = «/a/gg»", "invalid regular expression: duplicated flag 'g'"],
  ["a «/*» b", "this comment has no closing `*/`"],
  ["«f()» = a", "only a variable, a property or a valid pattern can be assigned to"],
  ["«[1]» = a", "only a variable, a property or a valid pattern can be assigned to"],
  ["x = { a «=» 1 }", "a property's value follows `:`; `=` gives a default only in a pattern"],
  ["[...a«,»] = b", "nothing can follow a rest element, not even `,`"],
  ["a «?? b || c»", "`??` cannot be mixed with `&&` or `||` without parentheses"],
  ["-a «**» b", "a unary operator on the left of `**` needs parentheses"],
  ["a\n«=>» b", "`=>` must be on the same line as the parameters"],
  ["(a, «a») => b", "there is already a parameter `a`"],
  [
    "function f(a, a) { «'use strict'» }",
    "in strict mode, no two parameters can have the same name",
  ],
  ["function* f() { var «yield» }", "`yield` is reserved in a generator"],
  [
    "function f() { «await» a }",
    "`await` is only allowed in async functions and at the top level of a module",
  ],
  ["a: { for (;;) continue «a» }", "no loop around this has the label `a`"],
  [
    "class A { static { () => «arguments» } }",
    "`arguments` cannot be used in a class field or static block",
  ],
  ["if (a) «class» B {}", "a declaration needs braces around it here"],
  ["class A { constructor() {} «constructor»() {} }", "a class can have only one constructor"],
  ["export {}; «with» (a) b", "`with` is not allowed in strict mode"],
  [
    "with (a) b; «export» {}",
    "`export` is only allowed in a module, but code before it is valid only in a script",
  ],
  ["import 'a' with { b: '', «'b'»: '' }", "an earlier attribute has the same key"],
])("%s", (source, message) => {
  expect(expectError(javascript, source).diagnostics.map((it) => it.message)).toEqual([message]);
});

test.each([
  "let a; let a",
  "try {} catch (a) { let a }",
  "export { a }",
  "let a; export { a, a }",
  "class A { #a; #a }",
  "class A { a() { this.#b } }",
])("`%s` needs scope analysis, and is let through", (text) => {
  expect(javascript.parse(text).diagnostics).toEqual([]);
});

test.each([
  "  g(«`a ${b});»",
  "  g(`a ${b«»",
  "  g(«`a ${b`);»",
  "  g(«`a»",
  "  g(a); «`»",
  "  g(a «b ${c}`);»",
])("a lost backtick or brace in %j stays on its line", (line) => {
  const rest = "  h(`d e`, `${f} g`);\n}\n// `i` j\nfunction k() {}\n";
  const { root, diagnostics } = expectError(javascript, `function f() {\n${line}\n${rest}`);
  expect(diagnostics).toHaveLength(1);
  expect([...root.children()].map((it) => it.kindName)).toEqual(
    Array(2).fill("FunctionDeclaration"),
  );
  const statements = [...root.firstChild!.lastChild!.children()];
  expect(statements.at(-1)!.text).toBe("h(`d e`, `${f} g`);");
});

test.each(["g(`a\nb`«;»", "x = `select\n  a b\n  from c«»"])(
  "the template of several lines in %j stays whole",
  (source) => expect(expectError(javascript, source).diagnostics).toHaveLength(1),
);

test.each([
  ["at the end of the text", "a;\nf(`b ${c.d\n"],
  ["on a long line", `f(\`b \${c.d;${"e();".repeat(100)}\ng();`],
])("a template left open %s keeps its nodes", (_, text) => {
  const kinds = [...javascript.parse(text).root.descendants()].map((it) => it.kindName);
  expect(kinds).toEqual(expect.arrayContaining(["TemplateLiteral", "MemberExpression"]));
});

test.each([
  ["f(`a);", "h(1 2);"],
  ["f(`a);\ng(`b c`);", "h(`d);\ni(`e f`);"],
])("%j and, far below it, %j are two errors", (first, second) => {
  const { diagnostics } = javascript.parse(`${first}\n${"k();\n".repeat(100)}${second}\n`);
  expect(diagnostics.map(({ start }) => start > 500)).toEqual([false, true]);
});
