import { describe, expect, test } from "vitest";
import { defineKinds, defineLanguage, defineLexer, list } from "whitebeam";
import { commentSyntax, completions, foldingRanges } from "whitebeam/ide";
import { javascript } from "whitebeam/javascript";
import { lua } from "../../../examples/lua/grammar.js";
import { K as L } from "../../../examples/lua/kinds.js";
import { file } from "../../../examples/lua/statements.js";

/** The text with each fold between `‹` and `›`. Asking line by line must give the same folds. */
function folded(language, text) {
  const parse = language.parse(text);
  const folds = foldingRanges(language, parse);
  const byLine = [...text.matchAll(/.*\n?/g)].flatMap(({ 0: line, index: start }) =>
    foldingRanges(language, parse, { start, end: start + line.length }),
  );
  expect(new Set(byLine)).toEqual(new Set(folds));
  const marks = (at, side, mark) => mark.repeat(folds.filter((it) => it[side] === at).length);
  return [...text, ""]
    .map((it, at) => marks(at, "end", "›") + marks(at, "start", "‹") + it)
    .join("");
}

const check = (language) => (marked) =>
  expect(folded(language, marked.replace(/[‹›]/g, ""))).toBe(marked);

const plainLua = defineLanguage({
  ...{ name: "lua", lexer: lua.lexer, kinds: L, root: L.File, entries: { file } },
  brackets: lua.brackets,
});

describe.each([
  ["with block words", lua],
  ["with plain pairs", plainLua],
])("a fold keeps the header in view, %s", (_, language) => {
  test.each([
    "function f(a)‹\n  g()\n›end",
    "local function f(a)‹ -- note\n  g()\n›end",
    "f(‹function(a)‹\n  g()\n›end›)",
    "function a.b:c(‹d,\n    e›)‹\n  g()\n›end",
    "if x then‹\n  g()\n›end",
    "if x and\n    y then‹\n  g()\n›end",
    "while x do‹\n  for i = 1, 2 do‹\n    g()\n  ›end\n›end",
    "repeat‹\n  g()\n›until x",
    "if x then g() end\nfunction f(a)\nend",
  ])("%j", check(language));
});

test.each([
  "if x then‹\n  a()\n›elseif y then‹\n  b()\n›elseif z then‹\n  c()\n›else‹\n  d()\n›end",
  "if x then‹\n  if y then‹\n    a()\n  ›else‹\n    b()\n  ›end\n›else‹\n  c()\n›end",
  "if x then a() else‹\n  b()\n›end",
  "if x then‹ a()\n  b()\n›end",
  "if x then‹\n  a()\n›else‹\n  b()›",
])("each branch folds: %j", check(lua));

test("without middle words, a block is one fold", () =>
  check(plainLua)("if x then‹\n  a()\nelse\n  b()\n›end"));

describe("other shapes of tree", () => {
  const keywords = { Def: "def", If: "if", Then: "then", Else: "else", End: "end" };
  const lexer = defineLexer({
    Space: { match: /\s+/, trivia: true },
    Name: { match: /[a-z]+/, keywords },
  });
  const K = defineKinds(lexer, ["File", "Node"]);

  function grammar(wrap, words) {
    const item = (p) =>
      p.eat(K.Name) ||
      wrap(p, () => {
        if (p.eat(K.Def)) return wrap(p, () => [p.expect(K.Name), body(p), p.expect(K.End)]);
        wrap(p, () => [p.bump(), p.expect(K.Name), p.expect(K.Then), body(p)]);
        if (p.at(K.Else)) wrap(p, () => [p.bump(), body(p)]);
        p.expect(K.End);
      });
    const body = list({ first: K.set(K.Name, K.Def, K.If), item });
    const brackets = [
      [K.Def, K.End],
      [K.If, K.End, words],
    ];
    return defineLanguage({
      name: "x",
      lexer,
      kinds: K,
      root: K.File,
      brackets,
      entries: { body },
    });
  }

  test.each([
    ["a node for each part", (p, rule) => [p.startNode(K.Node), rule(), p.finishNode()]],
    ["no nodes", (p, rule) => rule()],
  ])("%s", (_, wrap) => {
    check(grammar(wrap))("def f‹\n if a then‹\n b\n else\n c\n ›end\n›end");
    check(grammar(wrap, { header: K.Then, middle: [K.Else] }))(
      "def f‹\n if a then‹\n b\n ›else‹\n if c then‹\n d\n ›end\n ›end\n›end",
    );
  });
});

test("a shebang is not taken for a comment marker", () =>
  expect(commentSyntax(lua)).toEqual({ line: "--" }));

test.each([
  ["const a = 1\ncon|", "const", true],
  ["function f() {\n  g()\n  ret|\n}", "return", true],
  ["class A {\n  a = 1\n  sta|\n}", "static", true],
  ["class A {\n  a\n  ge|", "get", true],
  ["const a = 1\nin|", "instanceof", true],
  ["const a = 1 con|", "const", false],
  ["class A {\n  a = 1 sta|\n}", "static", false],
])("completion after a line with no semicolon: %j", (marked, label, isOffered) => {
  const { items } = completions(javascript.parse(marked.replace("|", "")), marked.indexOf("|"));
  expect(items.some((it) => it.label === label)).toBe(isOffered);
});
