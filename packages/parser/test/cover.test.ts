import { expect, test } from "vitest";
import { cover, defineKinds, defineLanguage, defineLexer, list, type Parser } from "whitebeam";
import { dumpParse } from "whitebeam/testing";

const lexer = defineLexer({
  Space: { match: / +/, trivia: true },
  Name: /[a-z]+/,
  Number: /[0-9]+/,
  ...{ Eq: "=", Comma: ",", Open: "[", Close: "]" },
} as const);
const K = defineKinds(lexer, ["File", "Array", "Pattern"]);

let values = 0;
const shape = { open: K.Open, close: K.Close, separator: K.Comma };
const array = list({ ...shape, node: K.Array, item: value });
const pattern = list({ ...shape, node: K.Pattern, item: (p) => p.expect(K.Name) && initial(p) });
const arrayNotBeforeEq = (p: Parser) => array(p) && !p.at(K.Eq);

function value(p: Parser): void {
  values++;
  if (p.at(K.Open)) cover(p, arrayNotBeforeEq, pattern);
  else if (!p.eat(K.Name)) p.expect(K.Number);
  initial(p);
}

function initial(p: Parser): void {
  if (p.eat(K.Eq)) value(p);
}

const language = defineLanguage({
  ...{ name: "covered", lexer, kinds: K, root: K.File },
  brackets: [[K.Open, K.Close]],
  entries: { file: value },
});

test.each([
  ["[a, [b]]", "Array Array", 0],
  ["[a, b = [c]] = d", "Pattern Array", 0],
  ["[a, 1] = d", "Array", 0],
  ["[a b, c]", "Array", 1],
  ["[a b, c] = d", "Pattern", 1],
])("%s is read as %s", (text, kinds, errors) => {
  const { root, diagnostics } = language.parse(text);
  const names = [...root.descendants()].map((node) => node.kindName);
  expect(names.filter((name) => name === "Array" || name === "Pattern").join(" ")).toBe(kinds);
  expect(diagnostics).toHaveLength(errors);
});

test("the usual reading is done once, and the rare one is linear however it nests", () => {
  values = 0;
  language.parse(`${"[".repeat(30)}a${"]".repeat(30)}`);
  expect(values).toBe(31);
  const [shallow, deep] = [30, 120].map((depth) => {
    values = 0;
    language.parse(`${"[a = ".repeat(depth)}a${"] = b".repeat(depth)}`);
    return values / depth;
  });
  expect(deep).toBeLessThan(shallow! * 1.2);
});

test.each(["", "a a, ", "1, ", "], "])("edits equal a fresh parse, with `%s` inside", (slip) => {
  const names = "a, ".repeat(600);
  const text = `[${names}b = [${names}${slip}${names}c], ${names}${slip}d]`;
  let parse = language.parse(text);
  for (const change of [
    { start: text.length, end: text.length, text: " = e" },
    { start: 901, end: 901, text: "f " },
    { start: text.length + 2, end: text.length + 6, text: "" },
  ]) {
    parse = parse.edit([change]);
    expect(dumpParse(parse)).toBe(dumpParse(language.parse(parse.text)));
    expect(parse.root.text).toBe(parse.text);
  }
});
