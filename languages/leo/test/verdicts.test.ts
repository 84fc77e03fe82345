import { describe, expect, test } from "vitest";
import { leo } from "whitebeam/leo";
import { type Entry, fixture, fixtureNames } from "./support.js";

function check(entry: Entry, text: string, valid: boolean) {
  const { root, diagnostics } = leo.parse(text, { entry });
  const elements = [...root.descendantsWithTokens()];
  expect(elements.map((it) => (it.isToken ? it.text : "")).join("")).toBe(text);
  if (!valid) return expect(diagnostics).not.toEqual([]);
  expect(diagnostics).toEqual([]);
  expect(elements.filter((it) => it.kindName === "ERROR")).toEqual([]);
}

function verdicts(name: string, entry: Entry, valid: string[], invalid: string[]) {
  describe(name, () => {
    test.each(valid)("accepts %j", (text) => check(entry, text, true));
    test.each(invalid)("rejects %j", (text) => check(entry, text, false));
  });
}

verdicts(
  "integers",
  "expression",
  ["0_", "1__0_u128", "007", "0xfF_0i8", "0xffield", "0o17group", "0b1_0scalar", "1field"],
  [
    "0x",
    "0xu8",
    "0x_1",
    "0xG",
    "0X1",
    "0o8",
    "0b2u8",
    "1a",
    "1u",
    "1u7",
    "1u8x",
    "1u8_",
    "1u8u8",
    "1bool",
  ],
);
verdicts(
  "other tokens",
  "expression",
  ['"a\\"', '"a\nb"', '"\u202e"', "'a_1'", "'let'", "_a1", "\fa\r\n", "a // b\r+ c", "/*/*/ a"],
  [
    '"a\\""',
    '"a',
    "''",
    "'_a'",
    "'1'",
    "'a b'",
    "__a",
    "é",
    "\va",
    "\u00a0a",
    "\ufeffa",
    "script",
    "/* /* */ */ a",
  ],
);
verdicts(
  "bidirectional controls",
  "expression",
  ["a // \u2029\u202f\u2065\u206a"],
  ["a \u202a", "a // \u202e", "a /* \u2066 */", "a /* \u2069 */"],
);
verdicts(
  "paths",
  "expression",
  [
    "Self",
    "Self::a",
    "Final::a",
    "signature::verify(a)",
    "a.aleo",
    "a::b::[]",
    "a::<>",
    "a::<1,>",
    "a.b.aleo",
  ],
  [
    "group",
    "group ::a",
    "group:: a",
    "u8::MAX",
    "a::Self",
    "a::[1]::b",
    "a::<-1>",
    "a::<b::c>",
    "a.b.aleo::c",
    "bank.aleo::",
  ],
);
verdicts(
  "arguments in square brackets",
  "expression",
  [
    "f::[[u8; 2], [N; 2]]",
    "f::[(dyn record, u8)]",
    "f::[Final<Fn()>]",
    "f::[private [T]]",
    "f::[group::GEN]",
    "f::[u8?, N + 1,]",
  ],
  [
    "f::[T?]",
    "f::[[[u8; 2]; 2]]",
    "f::[(T, u8)]",
    "f::[Final::a]",
    "f::[public 1]",
    "f::[mapping a => b]",
  ],
);
verdicts(
  "other expressions",
  "expression",
  [
    "[]",
    "a.1u8",
    "a.true.fn",
    "1()",
    "a as dyn record",
    "a.aleo::S::[1] {}",
    "S { ..a }",
    "S { a, }",
    "a.aleo::I@(b)::f",
  ],
  [
    "",
    "a as T",
    "a as u8?",
    "a as u8.b",
    "a < b <= c",
    "a == b != c",
    "a = b",
    "S { ..a, }",
    "S { ..a, b }",
    "S { a ..b }",
    "S { 0: a }",
    "I@()::f",
    "I@(a,)::f",
    "I@(a, b, c)::f",
    "I@(a)",
    "a[1, 2]",
    "[1, 2; 3]",
  ],
);
verdicts(
  "heads",
  "statement",
  [
    "if (S {}).a {}",
    "if f(S {}) {}",
    "if a[S {}] {}",
    "if [S {}] {}",
    "if f::[S {}] {}",
    "if I@(S {})::f {}",
    "if final { S {}; } {}",
    "if a { S {}; }",
    "for i: [u8; S {}] in a..b {}",
  ],
  [
    "if S { a: 1 } {}",
    "if a ? S { b: 1 } : c {}",
    "if (a) + S { b: 1 } {}",
    "for i in S { a: 1 }..b {}",
    "for i in a..S { b: 1 } {}",
  ],
);
verdicts(
  "statements",
  "statement",
  [
    "{{}}",
    "let () = a;",
    "let ((a, _), b,) = c;",
    "a ||= b;",
    "1 = 2;",
    "final {};",
    "const A: u8 = 1;",
  ],
  [
    "",
    ";",
    "a; b;",
    "a = b = c;",
    "final {}",
    "assert();",
    "assert(a,);",
    "assert_eq(a);",
    "assert_neq(a, b,);",
    "for _ in a..b {}",
    "for i in a {}",
    "let a;",
    "export const A: u8 = 1;",
  ],
);
verdicts(
  "types",
  "type",
  [
    "()",
    "(u8,)",
    "identifier",
    "Final?",
    "Final<Fn(u8,) -> Final<Fn()> >",
    "a.aleo::b::C::<1>",
    "group::T",
  ],
  [
    "",
    "[]",
    "u8??",
    "Self",
    "dyn",
    "Final<>",
    "Final<u8>",
    "Final::a",
    "Fn()",
    "[u8;]",
    "Final<Fn() -> Final<Fn()>>",
  ],
);
verdicts(
  "items",
  "file",
  [
    "",
    "@a @let() export view fn f() {}",
    "final constructor(a: u8) {}",
    '@a(address = "", mapping = "",) fn f() {}',
    "fn f::[]() -> () {}",
    "program a.aleo: A + B { record R::[N: u8] {} struct S {} }",
    "interface I: J { record R { a: u8 .. } record S { a: u8, .. } }",
  ],
  [
    "@/**/a fn f() {}",
    '@a(field = "") fn f() {}',
    "@a(b = 1) fn f() {}",
    "@a struct S {}",
    "export @a fn f() {}",
    "final view fn f() {}",
    "constructor() -> u8 {}",
    "fn f::[public N: u8]() {}",
    "fn f() -> (public u8)? {}",
    "fn f(a: []) {}",
    "fn f();",
    "script f() {}",
    "record R {}",
    "storage a: u8;",
    "import a;",
    "export import a.aleo;",
    "program a.aleo: A + {}",
    "program a.aleo { import b.aleo; }",
    "program a.aleo { @a export fn f() {} }",
    "program a.aleo { program b.aleo {} }",
    "interface I { record R { a: u8 } }",
    "interface I { final fn f(); }",
    "interface I { fn f() {} }",
  ],
);
verdicts(
  "modules",
  "module",
  ["", "export const A: u8 = 1; struct S {} fn f() {} interface I {}"],
  ["import a.aleo;", "program a.aleo {}", "mapping m: u8 => u8;"],
);

test.each(fixtureNames)("%s", (name) => check("file", fixture(name), !name.includes(".broken.")));
