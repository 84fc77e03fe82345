import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  commentSyntax,
  completions,
  findLanguage,
  foldingRanges,
  matchingBracket,
  outline,
  selectionRanges,
} from "whitebeam/ide";
import { json, jsonc } from "whitebeam/json";
import { hasty, tiny } from "./tiny.js";

const support = { language: tiny, fold: ["Do"], outline: { Do: "function", Let: "variable" } };

/** Parses a text in which `|` marks an offset. */
const at = (marked) => [tiny.parse(marked.replace("|", "")), marked.indexOf("|")] as const;
const slice = (parse, { start, end }) => parse.text.slice(start, end);

describe("folding", () => {
  function check(text, expected) {
    const parse = tiny.parse(text);
    const folds = foldingRanges(support, parse).map((it) => `${it.kind} ${slice(parse, it)}`);
    expect(folds).toEqual(expected);
  }

  test("brackets over several lines", () =>
    check("let a = f(g(\n1), h(2)\n);", ["brackets g(\n1), h(2)\n", "brackets \n1"]));
  test("a bracket left open", () => check("let a = f(\n1,\n2", ["brackets \n1,\n2"]));
  test("selected nodes", () => check("do a\r\nend do b end", ["region \r\nend"]));
  test("comments, in runs that a blank line or code ends", () =>
    check("#a\n #b\n\n#c\nlet a = 1; #d\n#e\n(* f\n*)", ["comment \n #b", "comment \n*)"]));

  test("line by line gives the same brackets and regions as the whole file", () => {
    const long = `let a = f(\n${"1, ".repeat(300)}g(\n1)\n);`;
    const piece = fc.constantFrom(long, "let a = f(", "g(", "1", ",", ")", ";", "\n", "do b\n");
    const property = fc.property(fc.array(piece, { maxLength: 30, size: "max" }), (pieces) => {
      const parse = hasty.parse(pieces.join(""));
      const byLine = [...parse.text.matchAll(/.*\n?/g)].flatMap(({ 0: line, index: start }) =>
        foldingRanges(support, parse, { start, end: start + line.length }),
      );
      expect(byLine).toEqual(foldingRanges(support, parse));
    });
    fc.assert(property, { seed: 7, numRuns: 60 });
  });
});

describe("outline", () => {
  const show = (items) => items.map((it) => `${it.kind} ${it.name}(${show(it.children)})`).join();

  test("nests, and passes over a node without its name", () =>
    expect(show(outline(support, tiny.parse("do a let b = 1; do c end end let d = 2; let")))).toBe(
      "function a(variable b(),function c()),variable d()",
    ));
  test("is empty for a bare language", () => expect(outline(tiny, tiny.parse("do a"))).toEqual([]));
});

test.each([
  [
    'let a = f( 1, "b|c" );',
    ["bc", '"bc"', '1, "bc"', '( 1, "bc" )', 'f( 1, "bc" )', 'let a = f( 1, "bc" );'],
  ],
  ["let ab|=1; ", ["ab", "let ab=1;", "let ab=1; "]],
  ["|", [""]],
])("selection grows from %j", (marked, expected) => {
  const [parse, offset] = at(marked);
  expect(selectionRanges(parse, offset).map((range) => slice(parse, range))).toEqual(expected);
});

test.each([
  ["let a = f|(g(1));", 9, 14],
  ["let a = f(g(1))|;", 14, 9],
  ["let a = f(g(1)|);", 14, 9],
  ["let a = f|(1;", 9, undefined],
  [`let a = f|(${"1,".repeat(500)}1);`, 9, 1011],
  ['let a = "(|";', undefined, undefined],
])("brackets match (%#)", (marked, bracket, partner) => {
  const match = matchingBracket(...at(marked));
  expect([match?.bracket.start, match?.partner?.start]).toEqual([bracket, partner]);
});

test.each([
  ["|", "", "let do"],
  ["do a l|", "l", "let do end"],
  ["let a = t|r;", "tr", "true"],
  ["let a = 1 |", "", "+ ; ("],
  ["let a = 1; # x|", "", ""],
  ["let a = 1; (* x *)|", "", "let do"],
  ['let a = "x |";', "", ""],
])("completion at %j", (marked, word, labels) => {
  const [parse, offset] = at(marked);
  const found = completions(parse, offset);
  expect(slice(parse, found)).toBe(word);
  expect(found.items.map(({ label }) => label).sort()).toEqual(labels.match(/\S+/g)?.sort() ?? []);
});

test("comment syntax is found from the lexer", () =>
  expect(commentSyntax(tiny)).toEqual({ line: "#", block: ["(*", "*)"] }));

test.each([
  [{ path: "a/b.JSON" }, "json"],
  [{ path: "C:\\a\\.vscode\\settings.json" }, "jsonc"],
  [{ path: "file:///a/tsconfig.base.json" }, "jsonc"],
  [{ path: "mytsconfig.json" }, "json"],
  [{ path: "a.json", languageId: "tiny" }, "tiny"],
  [{ path: "a.tiny", languageId: "plaintext" }, "tiny"],
  [{ path: "a/.vscode/settings.json", languageId: "json" }, "jsonc"],
  [{ path: ".babelrc", languageId: "json" }, "jsonc"],
  [{ path: "tsconfig.json", languageId: "tiny" }, "tiny"],
  [{ path: "a.json", languageId: "jsonc" }, "jsonc"],
  [{ path: "a/.zed/settings.json" }, "jsonc"],
  [{ path: "a/.cursor/settings.json" }, "jsonc"],
  [{ path: "a.txt" }, undefined],
])("the language of %j", (file, name) =>
  expect(findLanguage([json, jsonc, tiny], file)?.support.language.name).toBe(name),
);
