import { expect, expectTypeOf, test } from "vitest";
import { defineKinds, defineLanguage, defineLexer, GrammarError } from "whitebeam";
import {
  alt,
  between,
  type Combinator,
  furthestFailure,
  lazy,
  maybe,
  namedPairs,
  parseValue,
} from "whitebeam/combinators";
import { outline } from "../../../examples/test/outline.js";

const lexer = defineLexer({
  Space: { match: /\s+/, trivia: true },
  Command: { match: /\\[a-z]+/, keywords: { Begin: "\\begin", End: "\\end" } },
  Word: /\w+/,
  LBrace: "{",
  RBrace: "}",
  LBracket: "[",
  RBracket: "]",
});
const K = defineKinds(lexer, ["File", "Env", "Open", "Close", "Group"]);

const group: Combinator<unknown> = lazy(() => between("{", latex.content, "}").node(K.Group));
const parts = {
  node: K.Env,
  start: {
    open: K.Begin,
    rest: maybe(between("[", K.Word, "]")),
    node: K.Open,
    spell: (name: string) => `\\begin{${name}}`,
  },
  end: { open: K.End, node: K.Close, spell: (name: string) => `\\end{${name}}` },
  name: between("{", K.Word, "}"),
  item: alt(K.Word, K.Command, group),
  isEmpty: (name: string) => name === "rule",
  optionalEnds: { row: ["row"] },
};
const latex = namedPairs(parts);
const language = defineLanguage({
  name: "latex",
  lexer,
  kinds: K,
  root: K.File,
  brackets: [[K.LBrace, K.RBrace]],
  entries: { file: latex.content },
});

/** `<a` and `a>` stand for `\begin{a}` and `\end{a}`. */
const expand = (text: string) =>
  text.replace(/<(\w+)/g, "\\begin{$1}").replace(/(\w+)>/g, "\\end{$1}");
const env = (name: string, ...content: unknown[]) => ({ name, rest: undefined, content });

test.each([
  ["<a[h] x { <b b> } a>", { ...env("a", "x", [env("b")]), rest: "h" }],
  ["<a <rule x a>", env("a", env("rule"), "x")],
  ["<a <row x <row y row> <row a>", env("a", env("row", "x"), env("row", "y"), env("row"))],
])("the value of %j", (text, value) => {
  const result = parseValue(latex.element, lexer, expand(text));
  expect(result).toEqual({ ok: true, value });
  if (result.ok) expectTypeOf(result.value.rest).toEqualTypeOf<string | undefined>();
  expect(language.parse(expand(text)).diagnostics).toEqual([]);
});

test.each([
  ["<a x b>", "expected `\\end{a}`, found `\\end{b}`"],
  ["<a x", "expected `\\end{a}`, found the end of the text"],
  ["x", "expected `\\begin`, found `x`"],
])("%j has no value", (text, message) => {
  const result = parseValue(latex.element, lexer, expand(text));
  expect(!result.ok && furthestFailure(result.error).message).toBe(message);
});

test("reading a value builds the same tree", () => {
  const text = expand("<a x <b b> a>");
  const reading = defineLanguage({
    name: "reading",
    lexer,
    kinds: K,
    root: K.File,
    entries: { file: (p) => latex.content.read(p) },
  });
  expect(outline(reading.parse(text))).toEqual(outline(language.parse(text)));
});

test.each([
  ["<a <b x a>", "`\\begin{b}` is not closed: expected `\\end{b}`, found `\\end{a}`"],
  ["<a { <b x } a>", "`\\begin{b}` is not closed: expected `\\end{b}`"],
  ["<proof x porof>", "`\\end{porof}` does not match `\\begin{proof}`: expected `\\end{proof}`"],
  ["<a b> a>", "`\\end{b}` closes nothing"],
  ["<a\n  { x\na>", "expected `}`"],
  ["<a\n  x\n\\end{a\ny", "expected `}`"],
])("%j is one error", (text, message) => {
  const { diagnostics } = language.parse(expand(text));
  expect(diagnostics.map((it) => it.message)).toEqual([expect.stringContaining(message)]);
});

test("an item that can match nothing is a mistake in the grammar", () => {
  const { content } = namedPairs({ ...parts, item: maybe(K.Word) });
  expect(() => parseValue(content, lexer, "")).toThrow(GrammarError);
});
