import {
  defineKinds,
  defineLanguage,
  defineLexerStates,
  type Parse,
  type Rule,
  type SyntaxElement,
} from "whitebeam";
import { expectInvariants } from "whitebeam/testing";

export const lexer = defineLexerStates({
  main: {
    Space: { match: /\s+/, trivia: true },
    Comment: { match: /#[^\n]*/, trivia: true },
    Name: { match: /[a-z]+/, keywords: { LetKw: "let" } },
    Number: /[0-9]+/,
    String: [/"[^"\n]*"/, { match: /"[^"\n]*/, diagnostic: "this string is not closed" }],
    ...{ Shr: ">>", Gt: ">", Lt: "<", Eq: "=", Semi: ";", Comma: ",", Colon: ":", Question: "?" },
    ...{ Plus: "+", Minus: "-", Star: "*", Slash: "/", Caret: "^", Bang: "!" },
    ...{ LParen: "(", RParen: ")", LBracket: "[", RBracket: "]", LBrace: "{", RBrace: "}" },
  },
  other: { Pattern: /\/[^/]*\//, Shl: "<<", AsKw: "as" },
});

export const K = defineKinds(lexer, ["File", "A", "B", "C"]);

/** A language whose whole grammar is one rule. */
export function languageOf(file: Rule, options = {}) {
  const brackets = [
    [K.LParen, K.RParen],
    [K.LBracket, K.RBracket],
    [K.LBrace, K.RBrace],
  ] as const;
  const entries = { file };
  return defineLanguage({
    name: "test",
    lexer,
    kinds: K,
    root: K.File,
    brackets,
    entries,
    ...options,
  });
}

/** A tree on one line, without trivia and without its root. */
function shape(element: SyntaxElement): string {
  if (element.isToken) return element.text;
  const children = [...element.childrenWithTokens()].filter((it) => !(it.isToken && it.isTrivia));
  const inside = children.map(shape).join(" ");
  return element.parent ? `${element.kindName}‹${inside}›` : inside;
}

/** The shape of a parse, followed by its messages. */
export function summary(parse: Parse): string[] {
  expectInvariants(parse);
  return [shape(parse.root), ...parse.diagnostics.map(({ message }) => message)];
}

/** Parses a text with one rule, and sums the result up. */
export function run(rule: Rule, text: string): string[] {
  return summary(languageOf(rule).parse(text));
}

/** A rule that wraps what another consumes in a node. */
export function node(kind, rule: Rule): Rule {
  return (p) => {
    const m = p.start();
    rule(p);
    return m.complete(kind);
  };
}

/** A rule that expects these tokens in turn. */
export function sequence(...kinds): Rule {
  return (p) => kinds.forEach((kind) => p.expect(kind));
}

/** Consumes all that is left. */
export function rest(p): void {
  while (!p.atEof()) p.bump();
}
