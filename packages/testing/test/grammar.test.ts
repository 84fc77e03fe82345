import { expect, test } from "vitest";
import { createTree, defineKinds, defineLanguage, defineLexer, GreenBuilder } from "whitebeam";
import { json } from "whitebeam/json";
import { checkGrammar, expectInvariants } from "whitebeam/testing";

const rows = Array.from({ length: 30 }, (_, id) => ({ id, tags: ["a", "b"] }));
const sample = JSON.stringify(rows, undefined, 2);
const quick = { slips: 9, statements: 0, edits: 12 };

const lexer = defineLexer({
  Space: { match: /\s+/, lineBreaks: true, trivia: true },
  Name: /[a-z]+/,
  Semi: ";",
});
const K = defineKinds(lexer, ["File", "Item"]);
const languageOf = (file) =>
  defineLanguage({ name: "toy", lexer, kinds: K, root: K.File, entries: { file } });

test("a sound grammar gets a score, the same for the same seed", () => {
  const report = checkGrammar(json, [sample, { name: "bad", text: "[1" }], quick);
  expect(report).toMatchObject({ slips: 9, edits: 12, invalidSamples: ["bad"] });
  expect(Math.min(report.contained, report.single)).toBeGreaterThan(0.5);
  expect(report.reused).toBeGreaterThan(0.9);
  expect(checkGrammar(json, [sample, { name: "bad", text: "[1" }], quick)).toEqual(report);
});

test("a grammar that gives up at the first error scores badly", () => {
  const language = languageOf((p) => {
    while (p.at(K.Name)) {
      const m = p.start();
      p.bump();
      const isWhole = p.expect(K.Semi);
      m.complete(K.Item);
      if (!isWhole) return;
    }
  });
  const report = checkGrammar(language, ["a;\n".repeat(20)], quick);
  expect(report.contained).toBeLessThan(0.3);
  expect(report.worst[0]).toMatch(/^sample 1:\d+:\d+ \w+: \d reported, \d+ moved/);
});

test("a loop that sticks on broken text is found", () => {
  const language = languageOf((p) => {
    while (!p.atEof()) if (p.eat(K.Name)) p.expect(K.Semi);
  });
  expect(() => checkGrammar(language, ["a; b;"])).toThrow(/sample 1: .*GrammarError/);
});

test.each([
  ["tree", (parse) => ({ ...parse, root: json.parse("0").root })],
  ["diagnostics", (parse) => ({ ...parse, diagnostics: parse.diagnostics.slice(1) })],
])("an edit that gives the wrong %s is found", (_, spoil) => {
  const parse = (text) => ({
    ...json.parse(text),
    edit: (_changes, newText) => spoil(parse(newText)),
  });
  expect(() => checkGrammar({ ...json, parse }, ["[1, 2]"], quick)).toThrow(
    /after \d+\.\.\d+ became .*the incremental parse differs/,
  );
});

test("a parse that passes the time limit is found", () => {
  expect(() => checkGrammar(json, [JSON.stringify(Array(50).fill(rows))], { timeout: -1 })).toThrow(
    "did not end",
  );
});

// Builds a File from a text in which `(` and `)` open and close a node, and `?` is an empty `;`.
function check(shape, kind, change = {}) {
  const builder = new GreenBuilder(K);
  builder.startNode(K.File);
  for (const part of shape) {
    if (part === "(") builder.startNode(kind);
    else if (part === ")") builder.finishNode();
    else if (part === "?") builder.token(K.Semi, "");
    else builder.token(part === " " ? K.Space : K.Name, part);
  }
  builder.finishNode();
  const root = createTree(builder.finish());
  return () =>
    expectInvariants({ language: { kinds: K }, root, text: root.text, diagnostics: [], ...change });
}

test("each invariant is checked", () => {
  const at = (start) => ({ code: "c", start, end: start, related: [] });
  expect(check(" (a b) () ", K.Item)).not.toThrow();
  expect(check("(( a))", K.Item)).toThrow("this Item starts on trivia");
  expect(check("(a )b", K.Item)).toThrow("this Item ends on trivia");
  expect(check("(a ())", K.Item)).toThrow("this Item ends on trivia");
  expect(check("(a)", K.ERROR)).toThrow("an ERROR here, but no diagnostic");
  expect(check("a?", K.Item)).toThrow("a missing Semi has a token");
  expect(check("a", K.Item, { text: "ab" })).toThrow("the tokens part from the text");
  expect(check("a", K.Item, { diagnostics: [at(2)] })).toThrow("outside the text");
  expect(check("a", K.Item, { diagnostics: [at(1), at(0)] })).toThrow("out of order");
});

test("reuse is measured on a long text, however short the sample", () => {
  const report = checkGrammar(json, ['{"a": 1, "b": [2]}'], { slips: 0, edits: 1 });
  expect(report.reused).toBeGreaterThan(0.9);
  expect(checkGrammar(json, ["1"], { slips: 0, edits: 1 }).reused).toBeNaN();
});

test("arguments that would check nothing are refused", () => {
  expect(() => checkGrammar(json, "[1]")).toThrow("a list of samples");
  expect(() => checkGrammar(json, ["[1]"], { slips: -1 })).toThrow("`slips` must be");
  expect(() => checkGrammar(json, ["[1]"], { edits: NaN })).toThrow("`edits` must be");
});
