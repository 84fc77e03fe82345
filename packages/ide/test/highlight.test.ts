import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { defineSupport, highlight, renderAnsi, renderHtml, supportOf } from "whitebeam/ide";
import { hasty, tiny } from "./tiny.js";

function check(support, text, expected) {
  const shown = [...highlight(support, tiny.parse(text))]
    .filter(({ type }) => type !== "punctuation")
    .map((it) => `${text.slice(it.start, it.end)}:${[it.type, ...it.modifiers].join(".")}`);
  expect(shown.join(" ")).toBe(expected);
}

const styled = (rules) =>
  defineSupport({ language: tiny, highlight: { "LetKw, Eq, Plus": "none", ...rules } });

describe("highlight", () => {
  test("a bare language is styled from its lexer", () =>
    check(
      tiny,
      'let a = 1 + "s" + true; #c\n?',
      'let:keyword =:operator 1:number +:operator "s":string +:operator true:literal #c:comment ?:invalid',
    ));

  test("the longest selector wins, wherever it is written", () =>
    check(
      styled({
        Name: "variable",
        "Let > LetKw + Name": "variable.definition.readonly",
        "Call > Name:first": "function",
        "Args > Sum > Name:last": "parameter",
      }),
      "let (**) a = f(b + c) + d;",
      "(**):comment a:variable.definition.readonly f:function b:variable c:parameter d:variable",
    ));

  test("a node's style goes to its own tokens, but not its comments", () =>
    check(styled({ Sum: "macro" }), "let a = b (**) + f(c);", "b:macro (**):comment +:macro"));

  test("a function may leave the choice to a weaker selector", () =>
    check(
      styled({
        "Sum > Name": (token) => (token.text === "pi" ? "variable.defaultLibrary" : undefined),
        Name: "variable",
      }),
      "let a = pi + e;",
      "a:variable pi:variable.defaultLibrary e:variable",
    ));

  test("a range gives just the whole file's highlights that overlap it", () => {
    const support = styled({ "Comma + *": "label", "Call > *:first": "function", Do: "macro" });
    const piece = fc.constantFrom("let a = f(x, (**) y + 1, z);", "do b ", "end ", "?", ",", "\n");
    const text = fc.array(piece, { maxLength: 300, size: "max" }).map((it) => it.join(""));
    const property = fc.property(text, fc.nat(), fc.nat(40), (text, at, length) => {
      const parse = hasty.parse(text);
      const start = at % (text.length + 1);
      const end = start + length + 1;
      const expected = [...highlight(support, parse)].filter((h) => h.end > start && h.start < end);
      expect([...highlight(support, parse, { start, end })]).toEqual(expected);
    });
    fc.assert(property, { seed: 7, numRuns: 60 });
  });

  test("a range visits no token outside it", () => {
    let visits = 0;
    const support = styled({ Name: () => void visits++ });
    const parse = tiny.parse("let a = b;\n".repeat(20_000));
    Array.from(highlight(support, parse, { start: 110_000, end: 110_022 }));
    expect(visits).toBe(4);
  });

  test("depth is no obstacle", () => {
    const parse = tiny.parse(`let a = 1${"+1".repeat(50_000)};`);
    expect([...highlight(tiny, parse)]).toHaveLength(100_004);
  });

  test.each([
    [{ "Let > Nmae": "variable" }, "there is no kind `Nmae`"],
    [{ "Let > > Name": "variable" }, "is not a step"],
    [{ "Name:second": "variable" }, "is not a step"],
    [{ Name: "varaible" }, "`varaible` is not a highlight type"],
    [{ Name: "variable.bold" }, "`bold` is not a highlight modifier"],
  ])("a slip in %j is named", (rules, message) => expect(() => styled(rules)).toThrow(message));

  test("something that is no language is refused", () => {
    for (const value of [undefined, null, {}, { language: 1 }]) {
      expect(() => supportOf(value)).toThrow("expected a language");
    }
  });
});

describe("writers", () => {
  const pieces = (writer, text, ...rest) => [
    ...writer(text, highlight(tiny, tiny.parse(text)), ...rest),
  ];

  test("HTML is escaped inside spans and out", () =>
    expect(pieces(renderHtml, `"<b>&'"\0`).join("")).toBe(
      '<span class="wb-string">&quot;&lt;b&gt;&amp;&#39;&quot;</span><span class="wb-invalid">\\u{0}</span>',
    ));

  test.each([
    ["Persian", "می\u200cخواهم"],
    ["Hindi", "क्\u200dष"],
    ["a soft hyphen", "Donau\xaddampf"],
    ["a flag", "🏴\u{e0067}\u{e0062}\u{e0077}\u{e006c}\u{e0073}\u{e007f}"],
    ["joined emoji", "🏳\ufe0f\u200d🌈 👩🏽\u200d🔬"],
    ["an Arabic number sign", "\u0600١٢"],
  ])("%s stays as it is written", (_, text) =>
    expect([...renderHtml(text, [])].join("")).toBe(text),
  );

  test.each([
    ["ad\u200cmin", "ad\\u{200c}min"],
    ["ad\u200dmin", "ad\\u{200d}min"],
    ["a \xad;", "a \\u{ad};"],
    ["a\u200b\u2066\u{e0067}", "a\\u{200b}\\u{2066}\\u{e0067}"],
    ["ی\u200c\u200c", "ی\u200c\\u{200c}"],
  ])("what could deceive in %j is spelt out", (text, shown) =>
    expect([...renderHtml(text, [])].join("")).toBe(shown),
  );

  test("no colour crosses a line end, and the text can't drive the terminal", () =>
    expect(pieces(renderAnsi, '"a\x1b[2J\r\n\u202e$&\rb"').join("")).toBe(
      '\x1b[32m"a\\u{1b}[2J\x1b[0m\r\n\x1b[32m\\u{202e}$&\x1b[0m\n\x1b[32mb"\x1b[0m',
    ));

  test("a huge token comes in pieces that split no character or line end", () => {
    const text = `"${"😀\r\n ".repeat(100_000)}"`;
    const written = pieces(renderAnsi, text, {});
    expect(written.length).toBeGreaterThan(5);
    expect(written.join("") === text).toBe(true);
  });
});
