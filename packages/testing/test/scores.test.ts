import { expect, test } from "vitest";
import { applySlip, makeTypos, pickStatements, seededRandom } from "#testing";
import { defineKinds, defineLanguage, defineLexer } from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { json } from "whitebeam/json";
import { leo } from "whitebeam/leo";
import { checkGrammar } from "whitebeam/testing";

const nothing = { slips: 0, edits: 0 };
const sampleOf = (language, text) => [{ text, parse: language.parse(text) }];

// JSON, with something done to the diagnostics of every parse.
const withDiagnostics = (change) => ({
  ...json,
  parse(text) {
    const parse = json.parse(text);
    return { ...parse, diagnostics: parse.diagnostics.slice(0, 1).map((it) => change(it, text)) };
  },
});

test("a typo loses, doubles or misspells a keyword or a punctuation mark", () => {
  const text = 'let name = "-"';
  const typos = makeTypos(sampleOf(javascript, text), 60, seededRandom(1), () => false);
  expect(new Set(typos.map(({ slip }) => applySlip(text, slip)))).toEqual(
    new Set([
      ...[' name = "-"', 'let let name = "-"', 'elt name = "-"', 'lte name = "-"'],
      ...['let name  "-"', 'let name == "-"'],
    ]),
  );
});

test.each([
  ["the same text", "[1, true]", { fixOffered: 1, fixRight: 1, worstTypos: [] }],
  ["the same tokens", "[ 1,true ]", { fixOffered: 1, fixRight: 1 }],
  ["other valid text", "[1, null]", { fixOffered: 1, fixRight: 0 }],
  ["nothing", undefined, { fixOffered: 0, fixRight: NaN }],
])("a fix that gives %s is scored", (_, result, expected) => {
  const language = withDiagnostics((diagnostic, text) => ({
    ...diagnostic,
    fix: result && { title: "Mend", changes: [{ start: 0, end: text.length, text: result }] },
  }));
  const report = checkGrammar(language, ["[1, true]"], { ...nothing, typos: 9 });
  expect(report).toMatchObject({ typos: 9, ...expected });
  if (report.fixRight === 0) expect(report.worstTypos[0]).toContain('"Mend" gives: [1, null]');
});

test.each([
  [0, 0],
  [1, 1],
])("errors at offset %i give an `onLine` of %i for slips on the second line", (start, onLine) => {
  const language = withDiagnostics((diagnostic) => ({ ...diagnostic, start, end: start }));
  const report = checkGrammar(language, ["\n[1, 2]"], { ...nothing, slips: 6, typos: 0 });
  expect(report.onLine).toBe(onLine);
  expect(report.worstOffLine).toHaveLength(onLine ? 0 : 6);
});

test.each([
  [json, '{\n"a": [\n1\n],\n"b": 2,\n"c": [\n3\n]\n}', ['"a": [\n1\n],']],
  [javascript, "a;\nif (b) {\n  c;\n} // d\ne; f(\n);", ["if (b) {\n  c;\n}"]],
  [javascript, `f(${"\n".repeat(8)});`, []],
])("a statement has 2 to 8 lines to itself, and can be left out (%#)", (language, text, found) => {
  const isValid = (it) => language.parse(it).diagnostics.length === 0;
  const picked = pickStatements(sampleOf(language, text), 9, seededRandom(1), isValid);
  expect(picked.map(({ statement: { start, end } }) => text.slice(start, end))).toEqual(found);
});

const lexer = defineLexer({
  Space: { match: /\s+/, lineBreaks: true, trivia: true },
  Name: { match: /[a-z]+/, keywords: { While: "while", Do: "do", End: "end" } },
});
const K = defineKinds(lexer, ["File", "Statement"]);

// With no recovery at all, an unfinished block takes in all that follows it.
function statement(p) {
  const m = p.start();
  if (p.eat(K.While)) p.expect(K.Name);
  if (p.eat(K.Do)) {
    while (!p.atEof() && !p.at(K.End)) statement(p);
    p.expect(K.End);
  } else if (!p.atEof()) p.bump();
  m.complete(K.Statement);
}
const file = (p) => {
  while (!p.atEof()) statement(p);
};
const blocks = defineLanguage({
  ...{ name: "blocks", lexer, kinds: K, root: K.File },
  ...{ entries: { file }, repair: false },
});

test("a keystroke is unstable if a node outside the statement moves", () => {
  const report = checkGrammar(blocks, ["a\ndo\nb\nend\nc\n"], { ...nothing, statements: 5 });
  // Only `d` and the finished statement leave `c` at its depth.
  expect(report).toMatchObject({ statements: 1, stable: 2 / 8 });
  expect(report.worstStatements[0]).toMatch(/6 of 8 .*\+ do‸.*went from depth 1 to 2: c/s);
});

test.each([
  [json, '{"a": [1]}', []],
  [{ ...json, brackets: json.brackets.slice(0, 1) }, '{"a": [1]}', [["LBracket", "RBracket"]]],
  [blocks, "while a do\n  do b end\nend", [["Do", "End"]]],
  [{ ...blocks, brackets: [[K.Do, K.End]] }, "while a do\n  b\nend", []],
  [leo, "fn f() -> bool {\n  let a = g::[1u8]() < b;\n  return true;\n}", []],
])("pairs that are not in `brackets` are hinted at (%#)", (language, text, pairs) => {
  const report = checkGrammar(language, [text], nothing);
  expect(report).toMatchObject({ invalidSamples: [], undeclaredPairs: pairs });
});
