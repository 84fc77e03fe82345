import fc from "fast-check";
import { expect, test } from "vitest";
import { renderDiagnostics } from "whitebeam";

// The range is between « and ». Returns the rows of the frame.
function check(marked, extra = {}, options = {}) {
  const start = marked.indexOf("«");
  const end = marked.indexOf("»") - 1;
  const diagnostics = [{ message: "wrong", start, end, ...extra }];
  const rendered = renderDiagnostics({ text: marked.replace(/[«»]/g, ""), diagnostics }, options);
  return rendered.split("\n").slice(3);
}

test("a diagnostic has a title, a place, a frame and its fix", () => {
  const diagnostics = [
    {
      code: "unclosed",
      message: "expected `]`",
      start: 11,
      end: 11,
      related: [{ start: 0, end: 1, message: "opened here" }],
      fix: { title: "Insert `]`" },
    },
    { severity: "warning", message: "odd", start: 2, end: 3 },
  ];
  const text = "[\n1,\n2,\n3,4";
  expect(renderDiagnostics({ text, diagnostics }, { fileName: "a.json" }).split("\n")).toEqual([
    "error[unclosed]: expected `]`",
    " --> a.json:4:4",
    "  |",
    "1 | [",
    "  | - opened here",
    "...",
    "4 | 3,4",
    "  |    ^",
    "  |",
    "  = help: Insert `]`",
    "",
    "warning: odd",
    " --> a.json:2:1",
    "  |",
    "2 | 1,",
    "  | ^",
  ]);
});

test.each([
  ["a tab", "\t", 4],
  ["wide characters", "日本", 4],
  ["a combining mark", "e\u0301", 1],
  ["decomposed Hangul", "\u1112\u1161\u11ab", 2],
  ["an emoji", "😀", 2],
  ["a family", "👨‍👩‍👧", 2],
  ["a flag", "🇸🇪", 2],
  ["a skin tone", "☝🏽", 2],
  ["an emoji by selector", "❤️", 2],
  ["a keycap", "1️⃣", 2],
  ["an escaped control", "\x1b", 6],
])("carets line up after and under %s", (_, text, width) => {
  expect(check(`${text} «x»`)[1]).toBe(`  | ${" ".repeat(width + 1)}^`);
  expect(check(`«${text}» x`)[1]).toBe(`  | ${"^".repeat(width)}`);
});

test("columns count code points, and not a byte-order mark", () => {
  const diagnostics = [{ message: "wrong", start: 3, end: 4 }];
  expect(renderDiagnostics({ text: "\ufeff😀x", diagnostics })).toContain("1:2\n  |\n1 | 😀x");
});

test("labels on one line hang below it", () => {
  const related = [
    { start: 0, end: 1, message: "first" },
    { start: 2, end: 4, message: "second" },
    { start: 7, end: 8, message: "last" },
  ];
  expect(check("a bb «c» d", { related })).toEqual([
    "1 | a bb c d",
    "  | - -- ^ - last",
    "  | | |",
    "  | | second",
    "  | first",
  ]);
});

test("a range over many lines gets a bracket", () => {
  expect(check("a «{\r\n1\r\n2\r\n3\r\n4\r\n }» b")).toEqual([
    "1 |   a {",
    "  |  ___^",
    "2 | | 1",
    "... |",
    "5 | | 4",
    "6 | |  } b",
    "  | |__^",
  ]);
});

test("a range that takes in its line end stays on its line", () => {
  expect(check("«ab\r\n»c")).toEqual(["1 | ab", "  | ^^"]);
});

test("a long line is shown through a window at each mark", () => {
  const related = [{ start: 0, end: 1, message: "here" }];
  expect(check(`[${"a".repeat(999)}«X»${"b".repeat(999)}`, { related }, { width: 21 })).toEqual([
    "1 | [aaaaaaaaaaaaaaaaaaaa...",
    "  | - here",
    "1 | ...aaaaaaXbbbbbbbbbbbbbb...",
    "  |          ^",
  ]);
});

test("the output for a huge line is bounded by the number of diagnostics", () => {
  const text = "é,".repeat(2_000_000);
  const diagnostics = Array.from({ length: 1000 }, (_, index) => {
    return { message: "wrong", start: text.length - index * 4000, end: text.length };
  });
  expect(renderDiagnostics({ text, diagnostics }).length).toBeLessThan(400_000);
});

test("colour adds escapes and nothing else", () => {
  const colored = check("a «b»", { fix: { title: "Drop it" } }, { color: true }).join("\n");
  expect(colored).toContain("\x1b[1;31m^\x1b[0m");
  expect(colored.replace(/\x1b\[[\d;]*m/g, "").split("\n")).toEqual(
    check("a «b»", { fix: { title: "Drop it" } }),
  );
});

test("any text and ranges give a caret and no control character", () => {
  const unit = fc.constantFrom(..."a\t\n\r\0\x1b\u202e\ufeff\u0301日😀", "\ud800", "x".repeat(50));
  const text = fc.string({ unit, maxLength: 30 });
  const offset = fc.integer({ min: -2, max: 150 });
  const range = fc.record({ start: offset, end: offset, message: text });
  const property = fc.property(text, range, fc.array(range), (text, primary, related) => {
    const diagnostics = [{ ...primary, related, fix: { title: text } }];
    const rendered = renderDiagnostics({ text, diagnostics }, { fileName: text, width: 20 });
    expect(rendered).toContain("^");
    expect(rendered).not.toMatch(/(?!\n)[\p{Cc}\p{Cf}\p{Cs}]/u);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("it names a space that looks plain, and offers suggestions as help", () => {
  const suggestions = [{ title: "Remove it" }, { title: "Replace it" }];
  const diagnostics = [{ message: "odd", start: 1, end: 2, suggestions }];
  expect(renderDiagnostics({ text: "a\u00a0b", diagnostics }).split("\n").slice(4)).toEqual([
    "  |  ^ this is U+00A0, not a plain space",
    "  |",
    "  = help: Remove it",
    "  = help: Replace it",
  ]);
});
