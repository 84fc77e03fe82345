import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { defineSupport, highlight, outline } from "whitebeam/ide";
import { leo, leoSupport } from "whitebeam/leo";
import { createLinter } from "whitebeam/lint";

const linter = createLinter(defineSupport(leoSupport));
const inFunction = (body) => `fn f() { ${body} }`;

function check(text, expected) {
  const found = linter.check(leo.parse(text));
  expect(found.map((it) => `${it.code} ${text.slice(it.start, it.end)}`)).toEqual(expected);
}

test("names are styled by their place", () => {
  const text = `program p.aleo: I { record R { owner: address }
    @a fn f::[N: u8](public x: T) { let y = S { z: x.w.m(MAX) }; lib::T::g(self.caller); } }`;
  const shown = [...highlight(leoSupport, leo.parse(text))]
    .filter(({ type }) => !["punctuation", "keyword", "operator"].includes(type))
    .map((it) => `${text.slice(it.start, it.end)}:${[it.type, ...it.modifiers].join(".")}`);
  // prettier-ignore
  expect(shown).toEqual([
    "p:namespace.definition", "aleo:namespace", "I:interface", "R:struct.definition",
    "owner:property.definition", "address:type.defaultLibrary", "@:decorator", "a:decorator",
    "f:function.definition", "N:typeParameter.definition", "u8:type.defaultLibrary",
    "public:modifier", "x:parameter.definition", "T:type", "y:variable.definition", "S:struct",
    "z:property", "x:variable", "w:property", "m:method", "MAX:variable.readonly", "lib:namespace",
    "T:type", "g:function", "self:variable.defaultLibrary", "caller:property",
  ]);
});

test("the outline has items and fields with their signatures", () => {
  const text = `const A: u8 = 1; program p.aleo { record R { a: u8 } mapping m: u8 => bool;
    fn f(x: u8) -> u8 { const B: u8 = 2; } constructor() {} }`;
  const show = (items) =>
    items.flatMap((it) => [
      `${it.kind} ${it.name} ${it.detail ?? ""}`.trim(),
      ...show(it.children),
    ]);
  // prettier-ignore
  expect(show(outline(leoSupport, leo.parse(text)))).toEqual([
    "constant A u8", "module p.aleo", "struct R", "field a u8", "variable m u8 => bool",
    "function f (x: u8) -> u8", "constructor constructor",
  ]);
});

test.each([
  [inFunction("f((a,), (a), (a, b), ());"), ["no-single-element-tuples (a,)"]],
  ["fn f(a: (u8,)) -> (u8) {}", ["no-single-element-tuples (u8,)"]],
  [inFunction(`f(aleo1abc, aleo1${"q".repeat(58)});`), ["address-length aleo1abc"]],
  [
    "fn _f(_a: u8) { let (_b, _) = _c(); }",
    ["no-leading-underscores _f", "no-leading-underscores _a", "no-leading-underscores _b"],
  ],
  [inFunction("f(0x1field, 0xfu8, 1field);"), ["decimal-field-literals 0x1field"]],
  [inFunction("Self::g();"), ["no-self-type Self"]],
  [
    "struct A {} program p.aleo { struct B {} interface I {} fn f() { const C: u8 = 1; } }",
    ["no-definitions-in-program struct", "no-definitions-in-program interface"],
  ],
  [
    "view fn f() {} interface I { view fn g(); } program p.aleo { view fn h() {} }",
    ["no-view-outside-program view"],
  ],
  [
    "program p.aleo { constructor() {} constructor() {} }",
    ["no-duplicate-constructors constructor"],
  ],
  [inFunction("f(0b2field, 0x_field);"), ["invalid-number 2", "invalid-number 0x_field"]],
])("linting %s", check);

test("fixes keep comments and precedence", () => {
  const text = inFunction("let (a): (/* b */ u8,) = 2 * (0xf_fgroup + 1,); let(c) = (d,).0;");
  expect(linter.fix(leo.parse(text)).parse.text).toBe(
    inFunction("let a: /* b */ u8 = 2 * (255group + 1); let(c) = (d,).0;"),
  );
});

test("a fix never moves a `?`", () => {
  const text = "fn f(a: (mapping u8 => u8,)?) {}";
  expect(linter.fix(leo.parse(text)).parse.text).toBe(text);
});

test("no rule fails on a fixture, broken or not", () => {
  const folder = new URL("../../../fixtures/leo/", import.meta.url);
  const texts = readdirSync(folder).map((name) => readFileSync(new URL(name, folder), "utf8"));
  const codes = texts.flatMap((text) => linter.lint(leo.parse(text)).map(({ code }) => code));
  expect(codes).not.toContain("rule-failed");
});

test("no rule, style or outline fails when any one token is missing", () => {
  const text =
    "program _p.aleo { constructor() {} struct S { _a: (u8,) } fn f(x: T) { let (a) = Self::g((0x1field,)); } }" +
    "view fn g() {} const A: u8 = 1;";
  const whole = leo.parse(text, { entry: "file" });
  expect(whole.diagnostics).toEqual([]);
  for (const token of whole.root.descendantsWithTokens()) {
    if (!token.isToken || token.isTrivia) continue;
    const parse = whole.edit([{ start: token.start, end: token.end, text: " " }]);
    expect(linter.lint(parse).filter(({ code }) => code === "rule-failed")).toEqual([]);
    expect([...highlight(leoSupport, parse)]).not.toEqual([]);
    expect(outline(leoSupport, parse)).not.toEqual([]);
  }
});
