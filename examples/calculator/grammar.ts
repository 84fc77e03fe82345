// A whole language: its tokens, its kinds of node, and the rules that make one from the other.
import {
  defineKinds,
  defineLanguage,
  defineLexer,
  list,
  operators,
  type CompletedMarker,
  type Parser,
} from "whitebeam";

// The first rule that matches wins. Trivia stays in the tree, but the rules below never see it.
const lexer = defineLexer({
  Space: { match: /\s+/, trivia: true },
  Comment: { match: /#[^\r\n]*/, trivia: true },
  Number: /\d+(?:\.\d+)?/,
  Name: { match: /[a-z]\w*/i, keywords: { LetKw: "let" } },
  Plus: "+",
  Minus: "-",
  Star: "*",
  Slash: "/",
  Caret: "^",
  Eq: "=",
  Semi: ";",
  LParen: "(",
  RParen: ")",
});

/** The kinds of token, from the lexer, and of node. */
export const K = defineKinds(lexer, [
  "File",
  "Let",
  "Print",
  "Literal",
  "Variable",
  "Group",
  "Negation",
  "Binary",
]);

// A label stands for the whole set in "expected …".
const OPERAND_START = K.set(K.Number, K.Name, K.LParen).labelled("an expression");

// From the tightest to the loosest, so `-2 ^ 2` is -4.
const expression = operators({
  operand,
  levels: [
    { right: K.Caret, node: K.Binary },
    { prefix: K.Minus, node: K.Negation },
    { left: [K.Star, K.Slash], node: K.Binary },
    { left: [K.Plus, K.Minus], node: K.Binary },
  ],
});

// A list is where the parser recovers from mistakes, and where an edit reuses the old tree.
const file = list({
  item: statement,
  first: K.set(K.LetKw, K.Minus, OPERAND_START).labelled("a statement"),
  until: K.EOF,
});

/** Statements such as `let r = 2;` and `3.14 * r ^ 2;`. */
export const calculator = defineLanguage({
  name: "calculator",
  extensions: [".calc"],
  lexer,
  kinds: K,
  root: K.File,
  brackets: [[K.LParen, K.RParen]],
  entries: { file },
});

// A marker starts a node. Its kind need not be known until it is complete.
function statement(p: Parser): void {
  const m = p.start();
  const isLet = p.eat(K.LetKw);
  if (isLet) {
    p.expect(K.Name);
    p.expect(K.Eq);
  }
  requireExpression(p);
  p.expect(K.Semi);
  m.complete(isLet ? K.Let : K.Print);
}

// A rule that finds its construct absent consumes nothing, and leaves the complaint to its caller.
function operand(p: Parser): CompletedMarker | undefined {
  if (!p.atAny(OPERAND_START)) return undefined;
  const m = p.start();
  if (p.eat(K.Number)) return m.complete(K.Literal);
  if (p.eat(K.Name)) return m.complete(K.Variable);
  p.expect(K.LParen);
  requireExpression(p);
  p.expect(K.RParen);
  return m.complete(K.Group);
}

function requireExpression(p: Parser): void {
  if (!expression(p)) p.errorExpected("an expression");
}
