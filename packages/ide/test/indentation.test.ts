import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Parse } from "whitebeam";
import {
  defineSupport,
  indentationAt,
  indentChanges,
  type IndentOptions,
  indentTrigger,
  type LanguageOrSupport,
  supportOf,
} from "whitebeam/ide";
import { javascript, javascriptSupport as js, jsxSupport as jsx } from "whitebeam/javascript";
import { json } from "whitebeam/json";
import { leoSupport as leo } from "whitebeam/leo";
import { typescriptSupport as ts } from "whitebeam/typescript";
import { html } from "../../../examples/html/grammar.js";
import { htmlSupport } from "../../../examples/html/support.js";
import { lua } from "../../../examples/lua/grammar.js";
import { python } from "../../../examples/python/grammar.js";
import { pythonSupport } from "../../../examples/python/support.js";
import { toml } from "../../../examples/toml/grammar.js";

type Cases = [LanguageOrSupport, string][];

function parseOf(support: LanguageOrSupport, text: string): Parse {
  return supportOf(support).language.parse(text);
}

function indented(support: LanguageOrSupport, text: string, options?: IndentOptions): string {
  const parse = parseOf(support, text);
  return parse.edit(indentChanges(support, parse, parse.root, options)).text;
}

function each(cases: Cases, check: (support: LanguageOrSupport, text: string) => void): void {
  for (const [support, text] of cases) {
    test(`${supportOf(support).language.name} ${JSON.stringify(text)}`, () => check(support, text));
  }
}

const FORMATTED: Cases = [
  [json, '{\n  "a": [\n    1,\n    {\n      "b":\n        "["\n    }\n  ]\n}'],
  [javascript, "if (a)\n  b;\nelse if (c)\n  for (;;)\n    d;\nelse\n  e;\nf;"],
  [javascript, "if (a)\n{\n  b;\n}\nelse\n{\n  c;\n}\ntry {\n}\ncatch {\n}"],
  [javascript, "switch (a) {\n  case 1:\n    b;\n    c;\n  // d\n  default: {\n    e;\n  }\n}"],
  [javascript, "a\n  .b(() => {\n    c;\n  })\n  // d\n  .e();\nf(g, {\n  h,\n  // i\n});"],
  [
    javascript,
    "x =\n  a +\n  b;\nf(\n  a +\n    b,\n);\nif (\n  a ===\n    b &&\n  c\n) {\n  d;\n}",
  ],
  [javascript, "function f(a,\n  b) {\n  c;\n}\nclass A\n  extends B {\n  m() {}\n}"],
  [js, "do\n  a;\nwhile (b);\nl:\nfor (;;) {}\nif (a &&\n    b) {\n  c;\n}"],
  [js, "x = a\n  ? {\n      b,\n    }\n  : c\n    ? d\n    : e;\ny = a ? b\n  : c ? d\n  : e;"],
  [jsx, "x = (\n  <a\n    b={1}\n  >\n    text\n    {c}\n    <d\n      e\n    />\n  </a>\n);"],
  [
    ts,
    "type A<\n  T,\n> =\n  | B\n  | {\n      c: T;\n    };\n@d\nclass E {\n  @f\n  g(): void {}\n}",
  ],
  [leo, "program a.aleo {\n  @b\n  fn c(\n    d: u8,\n  ) {\n    let e = d\n      + 1u8;\n  }\n}"],
  [lua, "if a and\n  b then\n  c()\n  d()\nelseif e then\n  -- f\nelse\n  g()\nend"],
  [lua, "while a\ndo\n  f(function()\n    b()\n  end)\nend\nrepeat\n  c()\nuntil d"],
  [toml, "[a]\nb = [\n  1,\n  [\n    2,\n  ],\n]\n# c\nd = 1\n"],
  [html, '<ul>\n  <li>\n    a\n    <br>\n    b\n  </li>\n  <li\n    c="d"\n  >e</li>\n</ul>'],
];

describe("a text without its indentation gets it back", () => {
  each(FORMATTED, (support, text) => {
    expect(indented(support, text.replace(/^ +/gm, ""))).toBe(text);
    const crlf = text.replaceAll("\n", "\r\n");
    expect(indented(support, crlf.replace(/\n */g, "\n\t "))).toBe(crlf.replace(/\n$/, "\n\t "));
  });
});

describe("content stays as it is", () => {
  each(
    [
      [js, "{\n  x = `a\n${b}\n${c}${d}\n\n     e\n`;\n}"],
      [javascript, "{\n  x = `\n${b}\n`;\n  y = 'a\\\nb';\n  /* c\n d\n\n*/\n}"],
      [lua, "do\n  x = [[\na\n]]\n  --[[\nb\n]]\nend"],
      [toml, 'a = [\n  """\nb\n""",\n]'],
      [htmlSupport, "<div>\n  <pre>\na\n      <b>c</b>\n</pre>\n</div>"],
      [python, 'if a:\n     b\n     if c:\n      """\n d"""\n # e\nelse:\n\tf \\\n + g\n'],
    ],
    (support, text) => expect(indented(support, text)).toBe(text),
  );
});

// The last line break before `|` is the one that Enter makes, and the spaces are the answer.
describe("Enter", () => {
  each(
    [
      [json, '{"a": [\n  |'],
      [json, '{\n  "a":\n    |\n}'],
      [json, '{\n  "a": 1,\n  |'],
      [js, "function f() {\n  if (a) {\n    |\n  b();\n}"],
      [js, "function f() {\n  if (a)\n    |\n}"],
      [js, "function f() {\n  if (a)\n    b();\n  |\n}"],
      [js, "function f() {\n  if (a) b();\n  else\n    |\n}"],
      [js, "function f() {\n  x =\n    |\n}"],
      [js, "function f() {\n  x =\n    a +\n    |\n}"],
      [js, "function f() {\n  foo(a,\n    |\n  b();\n}"],
      [js, "function f() {\n  a()\n  |"],
      [js, "function f() { // a\n  |\n}"],
      [js, "function f()\n|"],
      [js, "try {\n}\n|"],
      [ts, "class A {\n  @b(\n    |\n}"],
      [js, "a\n  .b()\n  |\n  .c();"],
      [js, "a\n  .b();\n|"],
      [js, "x = {\n  a: 1,\n  |"],
      [js, "if (a) {\n  |b();\n}"],
      [js, "if (a) {\n  b();\n|}"],
      [js, "switch (a) {\n  case 1:\n    |\n}"],
      [js, "switch (a) {\n  case 1:\n    b();\n    |\n  case 2:\n}"],
      [js, "{\n     a();\n     |\n}"],
      [jsx, "x = (\n  <a>\n    |\n);"],
      [jsx, "x = (\n  <a>\n    <b />\n    |\n  </a>\n);"],
      [ts, "type A =\n  |"],
      [ts, "class A {\n  @b\n  |\n}"],
      [leo, "fn f() {\n  let a =\n    |\n}"],
      [lua, "function f()\n  if a then\n    |\nend"],
      [lua, "if a then\n  b()\nelse\n  |"],
      [lua, "if a then\n  b()\nend\n|"],
      [lua, "local function f(a)\n  |"],
      [lua, "for i = 1, 2 do\n  a()\n  |\nend"],
      [toml, "[a]\n  b = 1\n  |"],
      [toml, "a = [\n  |"],
      [htmlSupport, "<div>\n  <p>a</p>\n  <div>\n    |\n</div>"],
      [htmlSupport, "<div>\n  <br>\n  |\n</div>"],
      [python, "def f():\n  if a:\n    |\n  b\n"],
      [python, "def f(a,\n      b):  # c\n  |"],
      [python, "if a:\n     |\n     b\n"],
      [python, "if a:\n  b\n  |\nc\n"],
      [python, "if a:\n  b = [\n    1]\n  |"],
      [python, "if a:\n  b = f(\n    |\n  c\n"],
      [python, "if a:\n  |b\n"],
      [pythonSupport, "x = foo(a,\n        |"],
      [pythonSupport, "def f():\n  if a:\n    return b\n  |"],
    ],
    (support, marked) => {
      const [, before, spaces, after] = /^([^]*)\n( *)\|([^]*)$/.exec(marked)!;
      const options = { newLine: "split" } as const;
      const unbroken = parseOf(support, before! + after!);
      expect(indentationAt(support, unbroken, before!.length, options)).toBe(spaces!.length);
      if (supportOf(support).language === python && /^\S/.test(after!)) return;
      const broken = parseOf(support, `${before}\n${after}`);
      expect(indentationAt(support, broken, before!.length + 1)).toBe(spaces!.length);
    },
  );

  test("between a pair, the empty line is inside and the closer is not", () => {
    const parse = javascript.parse("{\n  f(() => {})\n}");
    expect(indentationAt(js, parse, 13, { newLine: "empty" })).toBe(4);
    expect(indentationAt(js, parse, 13, { newLine: "split" })).toBe(2);
  });

  test.each([
    "{ `a|",
    "{ `|a`",
    "{ `${a}|",
    "{ `|",
    "{ `${a}|${b}`",
    "{ `a|${b}`",
    "{ /* a| b */",
    "{ 'a|b'",
  ])("has no answer in %s", (marked) => {
    const parse = javascript.parse(marked.replace("|", ""));
    expect(indentationAt(js, parse, marked.indexOf("|"), { newLine: "split" })).toBeUndefined();
  });
});

// The line before `|` is typed at the level of the line above, and should end up as shown.
describe("a word moves its line as it is typed", () => {
  each(
    [
      [json, "[\n  [\n    1\n  ]|"],
      [js, "function f() {\n  if (a) {\n    b();\n  }|\n  c();\n}"],
      [js, "if (a)\n  b();\nelse|"],
      [js, "switch (a) {\n  case 1:\n    b();\n  case |\n}"],
      [js, "switch (a) {\n  case 1:\n    b();\n  default:|\n}"],
      [jsx, "x = (\n  <a>\n    b\n  </|\n);"],
      [lua, "function f()\n  if a then\n    b()\n  else|\nend"],
      [lua, "function f()\n  if a then\n    b()\n  elseif|\nend"],
      [lua, "function f()\n  if a then\n    b()\n  end|\nend"],
      [lua, "do\n  a()\n  endp|\nend"],
      [htmlSupport, "<div>\n  <p>a</p>\n</|"],
      [python, "def f():\n  if a:\n    b\n  else:|\n"],
      [python, "if a:\n  with b:\n    c\nelif |\n"],
      [python, "try:\n  if a:\n    b\nexcept:|\nc\n"],
    ],
    (support, marked) => {
      const [, above, line, after] = /^([^]*\n)(.*)\|([^]*)$/.exec(marked)!;
      const typed = /( *).*\n$/.exec(above!)![1]! + line!.trimStart();
      expect(typed).toMatch(indentTrigger(support));
      const parse = parseOf(support, above! + typed + after!);
      expect(indentationAt(support, parse, above!.length)).toBe(line!.search(/\S/));
    },
  );
});

test("lines in brackets move where others may not", () => {
  const text = "f(a +\n  b)\nprint('a'\n      'b',\n      c)\nx = (\n  'a'\n  'b'\n)\n";
  expect(indented(pythonSupport, text.replace(/^ +/gm, ""))).toBe(text);
});

test("units and tabs", () => {
  const text = "{\nif (a)\nb;\n}";
  expect(indented(js, text, { unit: 3 })).toBe("{\n   if (a)\n      b;\n}");
  expect(indented(js, text, { useTabs: true, tabSize: 8 })).toBe("{\n\tif (a)\n\t\tb;\n}");
  expect(indented(js, text, { useTabs: true, unit: 2 })).toBe("{\n  if (a)\n\tb;\n}");
});

test("a range takes the lines that it touches, and a cursor takes a blank line too", () => {
  const parse = json.parse("[\n\n1,\n\n2,\n3]");
  const starts = (start: number, end: number) =>
    indentChanges(json, parse, { start, end }).map((change) => change.start);
  expect([starts(4, 10), starts(2, 2)]).toEqual([[3, 7], [2]]);
});

test("the end of a long list is indented as its start is", () => {
  const items = Array.from({ length: 2000 }, () => "1").join(", ");
  expect(indented(json, `[[${items},\n2\n],\n3]`)).toBe(`[[${items},\n  2\n],\n  3]`);
  const body = "  a\n".repeat(600);
  expect(indentationAt(python, python.parse(`if a:\n${body}`), 6 + body.length)).toBe(2);
});

test("misuse gets a clear error", () => {
  const parse = json.parse("[]");
  expect(() => indentationAt(json, parse, 3)).toThrow("outside a text of length 2");
  expect(() => indentationAt(json, parse, 0, { unit: 0 })).toThrow("`unit` must be");
  expect(() => indentChanges(lua, parse)).toThrow(/lua.*json/);
  const indent = { Array: "deep" as "block" };
  expect(() => defineSupport({ language: json, indent })).toThrow("not an indent style");
});

test("any text gets an answer, and valid text keeps its tokens", () => {
  const texts: Cases = [
    ...FORMATTED,
    [js, "x = `a\n${b}\n  ${`\n`}`;\n/* a\n b */ c;"],
    [pythonSupport, "if a:\n  b = (1,\n2)\n  for c in d:\n     return e\n  else:\n   f\ng\n"],
  ];
  const tokensOf = ({ root }: Parse) =>
    [...root.descendantsWithTokens()]
      .filter((it) => it.isToken && !(it.isTrivia && it.text.trim() === ""))
      .map((it) => [it.kind, it.text]);
  const piece = fc.constantFrom("", "\n", "\n ", "\r\n", "}", "(", "`", "else ", "<", "\\\n");
  fc.assert(
    fc.property(fc.constantFrom(...texts), fc.nat(), fc.nat(6), piece, (sample, at, cut, added) => {
      const [support, whole] = sample;
      const offset = at % whole.length;
      const parse = parseOf(support, whole.slice(0, offset) + added + whole.slice(offset + cut));
      for (const newLine of ["split", "empty"] as const) {
        expect(indentationAt(support, parse, offset, { newLine }) ?? 0).toBeGreaterThanOrEqual(0);
      }
      const after = parse.edit(indentChanges(support, parse));
      if (parse.diagnostics.length === 0) expect(tokensOf(after)).toEqual(tokensOf(parse));
    }),
    { seed: 1, numRuns: 100 },
  );
});
