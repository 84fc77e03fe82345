// What a support gets unasked, in a language unlike the shipped ones: line breaks are tokens,
// names lie in headers, and kinds have several spellings.
import { expect, test } from "vitest";
import { defineKinds, defineLanguage, defineLexer } from "whitebeam";
import { completions, foldingRanges, highlight, outline } from "whitebeam/ide";

const lexer = defineLexer({
  Space: { match: / +/, trivia: true },
  Comment: { match: /#[^\r\n]*/, trivia: true },
  Newline: /\r?\n/,
  ISODate: /\d{4}-\d\d/,
  Float64: /\d+/,
  BareKey: {
    match: /[a-z]+/i,
    ignoreCase: true,
    keywords: { Truth: ["true", "false"], Float64: "inf", Mode: ["ON", "OFF"] },
  },
  Assign: ["=", ":="],
  Faulty: { match: "==", diagnostic: "use `=`" },
  ...{ Open: "[", Close: "]" },
});
const K = defineKinds(lexer, ["File", "Table", "Top", "Key", "Pair"]);
const VALUE = K.set(K.ISODate, K.Float64, K.Truth, K.Mode, K.Faulty);
const node = (p, kind, rule) => {
  const m = p.start();
  rule();
  m.complete(kind);
};
const key = (p) => p.at(K.BareKey) && node(p, K.Key, () => p.bump());
const pair = (p) => [key(p), p.expect(K.Assign), p.atAny(VALUE) ? p.bump() : p.errorExpected()];
function table(p) {
  node(p, K.Top, () => [p.bump(), key(p), p.expect(K.Close)]);
  while (!p.atEof() && !p.at(K.Open)) {
    if (p.at(K.BareKey)) node(p, K.Pair, () => [...pair(p), p.atEof() || p.expect(K.Newline)]);
    else if (!p.eat(K.Newline)) p.errorAndBump("expected a pair");
  }
}
const file = (p) => {
  while (!p.atEof()) node(p, K.Table, () => table(p));
};
const entries = { file };
const language = defineLanguage({
  name: "ini",
  lexer,
  kinds: K,
  root: K.File,
  entries,
  repair: false,
});
const support = { language, fold: ["Table"], outline: { Table: "namespace", Pair: "property" } };

test.each([
  ["[a]\nb = 1\n\n# c\n[c]", ["\nb = 1"]],
  ["[a]\r\n# b\r\nb = 1 # b\r\n  # c\r\n[c]\r\n", ["\r\n# b\r\nb = 1 # b"]],
  ["[a]\n\n# c\n[c]", []],
])("a fold ends with its last line of code: %j", (text, expected) => {
  const folds = foldingRanges(support, language.parse(text));
  expect(folds.map(({ start, end }) => text.slice(start, end))).toEqual(expected);
});

test("the outline finds a name in a header, but never in a body", () => {
  expect(outline(support, language.parse("[a]\nb = 1\n[]\nc = 1\n"))).toMatchObject([
    { name: "a", children: [{ name: "b" }] },
    { name: "c", kind: "property" },
  ]);
});

test.each([
  ["[a]\nb ", [":=", "="]],
  ["[a]\nb = ", ["OFF", "ON", "false", "inf", "true"]],
])("completion offers every spelling of a kind: %j", (text, labels) => {
  const { items } = completions(language.parse(text), text.length);
  expect(items.map(({ label }) => label).sort()).toEqual(labels);
});

test.each([
  ["2020-01", "number"],
  ["1", "number"],
  ["inf", "number"],
  ["true", "literal"],
  ["on", "keyword"],
])("%s is highlighted as a %s", (value, type) => {
  const types = [...highlight(language, language.parse(`[a]\nb := ${value}\n`))].map(
    (it) => it.type,
  );
  expect(types.slice(3)).toEqual(["property", "operator", type]);
});
