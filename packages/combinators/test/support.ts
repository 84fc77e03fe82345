import { expect } from "vitest";
import { defineKinds, defineLanguage, defineLexer } from "whitebeam";
import { formatErrorTree, furthestFailure, parseValue } from "whitebeam/combinators";

export const lexer = defineLexer({
  Space: { match: /\s+/, lineBreaks: true, trivia: true },
  Name: { match: /[a-z]+/, keywords: { LetKw: "let" } },
  Number: /[0-9]+/,
  Text: [{ match: /"[^"\n]*"/ }, { match: /"[^"\n]*/, diagnostic: "this text is not closed" }],
  Eq: "=",
  Semi: ";",
  Comma: ",",
  Colon: ":",
  Plus: "+",
  Minus: "-",
  Star: "*",
  Caret: "^",
  Less: "<",
  Bang: "!",
  LParen: "(",
  RParen: ")",
  LBrace: "{",
  RBrace: "}",
});

export const K = defineKinds(lexer, ["File", "A", "B", "Let", "Block", "Binary", "Unary", "Call"]);

export function languageOf(file, options = {}) {
  const brackets = [
    [K.LParen, K.RParen],
    [K.LBrace, K.RBrace],
  ] as const;
  return defineLanguage({
    name: "test",
    lexer,
    kinds: K,
    root: K.File,
    brackets,
    entries: { file },
    ...options,
  });
}

/** A tree on one line, and then its diagnostics. */
function show(parse) {
  const inside = (node) =>
    [...node.childrenWithTokens()]
      .filter((it) => !it.isTrivia)
      .map((it) => (it.isToken ? it.text : `${it.kindName}[${inside(it)}]`))
      .join(" ");
  return [inside(parse.root), ...parse.diagnostics.map((it) => `${it.start}: ${it.message}`)].join(
    " | ",
  );
}

export function tree(root, text, options?) {
  return show(languageOf(root, options).parse(text));
}

/** Checks the value of valid text, and that it is also valid for a tree. */
export function check(root, text, value) {
  expect(parseValue(root, lexer, text)).toEqual({ ok: true, value });
  expect(languageOf(root).parse(text).diagnostics).toEqual([]);
}

/** Checks the furthest failure of invalid text, and that it is also invalid for a tree. */
export function checkFails(root, text, message) {
  const failure = furthestFailure(errorOf(root, text));
  expect(`${failure.start}: ${failure.message}`).toBe(message);
  expect(languageOf(root).parse(text).diagnostics).not.toEqual([]);
}

export function errorOf(root, text) {
  const result = parseValue(root, lexer, text);
  if (result.ok) throw new Error(`${text} was accepted`);
  return result.error;
}

export function explain(root, text) {
  return `\n${formatErrorTree(errorOf(root, text), text)}\n`;
}
