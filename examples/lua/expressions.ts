import { type CompletedMarker, list, operators, type Parser } from "whitebeam";
import { HAS_VARARG } from "./context.js";
import { K } from "./kinds.js";
import { functionBody } from "./statements.js";

const STRING = K.set(K.String, K.LongString).labelled("a string");
const LITERAL = K.set(STRING, K.Number, K.NilKw, K.TrueKw, K.FalseKw);
const UNARY = K.set(K.NotKw, K.Minus, K.Hash, K.Tilde);
const ARGUMENTS_START = K.set(K.LParen, K.LBrace, STRING).labelled("arguments");
const OPERAND_START = K.set(LITERAL, K.Name, K.LParen, K.LBrace, K.Ellipsis, K.FunctionKw).labelled(
  "an expression",
);

/** The tokens that can start an expression. */
export const EXPRESSION_START = K.set(OPERAND_START, UNARY).labelled("an expression");

/** A name or parentheses, then any fields, indexes and calls. Nothing else takes a suffix. */
export const suffixed = operators({
  operand: primary,
  levels: [
    [
      { postfix: K.Dot, node: K.Member, rule: member },
      { postfix: K.LBracket, node: K.Index, rule: bracketedKey },
      { postfix: K.Colon, node: K.MethodCall, rule: methodCall },
      { postfix: ARGUMENTS_START, node: K.Call, rule: callArguments },
    ],
  ],
});

const optionalExpression = operators({
  operand,
  levels: [
    { right: K.Caret, node: K.Binary },
    { prefix: UNARY, node: K.Unary },
    { left: [K.Star, K.Slash, K.SlashSlash, K.Percent], node: K.Binary },
    { left: [K.Plus, K.Minus], node: K.Binary },
    { right: K.DotDot, node: K.Binary },
    { left: [K.LtLt, K.GtGt], node: K.Binary },
    { left: K.Amp, node: K.Binary },
    { left: K.Tilde, node: K.Binary },
    { left: K.Pipe, node: K.Binary },
    { left: [K.Lt, K.Gt, K.LtEq, K.GtEq, K.TildeEq, K.EqEq], node: K.Binary },
    { left: K.AndKw, node: K.Binary },
    { left: K.OrKw, node: K.Binary },
  ],
});

/** One or more expressions, with commas between them. */
export const expressions = list({
  first: EXPRESSION_START,
  item: expression,
  separator: K.Comma,
  nonEmpty: true,
});

const argumentList = list({
  node: K.Arguments,
  open: K.LParen,
  close: K.RParen,
  first: EXPRESSION_START,
  item: expression,
  separator: K.Comma,
});

const table = list({
  node: K.Table,
  open: K.LBrace,
  close: K.RBrace,
  first: K.set(EXPRESSION_START, K.LBracket).labelled("a field"),
  item: field,
  separator: K.set(K.Comma, K.Semi),
  trailing: "allow",
});

/** An expression that must be there. */
export function expression(p: Parser): void {
  if (!optionalExpression(p)) p.errorExpected();
}

function operand(p: Parser): CompletedMarker | undefined {
  if (!p.atAny(OPERAND_START)) return undefined;
  if (p.at(K.Name) || p.at(K.LParen)) return suffixed(p);
  if (p.at(K.LBrace)) return table(p);
  if (p.at(K.Ellipsis)) return vararg(p);
  const m = p.start();
  if (p.eat(K.FunctionKw)) {
    functionBody(p);
    return m.complete(K.Function);
  }
  p.bump();
  return m.complete(K.Literal);
}

function vararg(p: Parser): CompletedMarker {
  if (!p.context(HAS_VARARG)) {
    p.report({ code: "no-vararg", message: "this function has no `...` parameter" });
  }
  const m = p.start();
  p.bump();
  return m.complete(K.Vararg);
}

function primary(p: Parser): CompletedMarker | undefined {
  if (!p.at(K.Name) && !p.at(K.LParen)) return undefined;
  const m = p.start();
  if (p.eat(K.Name)) return m.complete(K.Variable);
  p.bump();
  expression(p);
  p.expect(K.RParen);
  return m.complete(K.Parenthesized);
}

function member(p: Parser): void {
  p.bump();
  p.expect(K.Name);
}

function bracketedKey(p: Parser): void {
  p.bump();
  expression(p);
  p.expect(K.RBracket);
}

function methodCall(p: Parser): void {
  member(p);
  if (p.atAny(ARGUMENTS_START)) callArguments(p);
  else p.errorExpected();
}

function callArguments(p: Parser): void {
  if (p.at(K.LParen)) {
    argumentList(p);
    return;
  }
  const m = p.start();
  operand(p);
  m.complete(K.Arguments);
}

function field(p: Parser): void {
  const m = p.start();
  if (p.at(K.LBracket)) {
    bracketedKey(p);
    p.expect(K.Eq);
  } else if (p.at(K.Name) && p.nth(1) === K.Eq) {
    p.bump();
    p.bump();
  }
  expression(p);
  m.complete(K.Field);
}
