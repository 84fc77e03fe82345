import { list, nestRight, type NodeKind, type Parser } from "whitebeam";
import { K } from "../kinds.js";
import { expression, head } from "./expressions.js";
import { constant } from "./items.js";
import { EXPRESSION_START, IN_PARENS } from "./shared.js";
import { type } from "./types.js";

const STATEMENT_START = K.set(
  K.set(K.LetKw, K.ConstKw, K.IfKw, K.ForKw, K.ReturnKw, K.LBrace),
  K.set(K.AssertKw, K.AssertEqKw, K.AssertNeqKw, EXPRESSION_START),
).labelled("a statement");
const PATTERN_START = K.set(K.Name, K.Underscore, K.LParen).labelled("a pattern");
const ASSIGNMENT = K.set(K.Eq, K.CompoundAssign);

const statements = list({
  node: K.Block,
  open: K.LBrace,
  close: K.RBrace,
  first: STATEMENT_START,
  item: statement,
});

/** block = '{' statement* '}' */
export function block(p: Parser): void {
  if (p.at(K.LBrace)) statements(p);
  else p.expect(K.LBrace);
}

/** statement = block | if | const | let | for | return | assert | expression_statement */
export function statement(p: Parser): void {
  if (!p.atAny(STATEMENT_START)) return p.errorExpected();
  if (p.at(K.LBrace)) return block(p);
  if (p.at(K.IfKw)) return nestRight(p, ifArm, K.IfStmt);
  const m = p.start();
  m.complete(simpleStatement(p));
}

function simpleStatement(p: Parser): NodeKind {
  switch (p.current()) {
    case K.ConstKw:
      return constant(p);
    case K.LetKw:
      return letStatement(p);
    case K.ForKw:
      return forStatement(p);
    case K.ReturnKw:
      return returnStatement(p);
    case K.AssertKw:
    case K.AssertEqKw:
    case K.AssertNeqKw:
      return assertStatement(p);
    default:
      return expressionStatement(p);
  }
}

/** if = 'if' head block ('else' (if | block))? */
function ifArm(p: Parser): NodeKind | undefined {
  p.bump();
  head(p);
  block(p);
  if (!p.eat(K.ElseKw)) return undefined;
  if (p.at(K.IfKw)) return K.IfStmt;
  block(p);
  return undefined;
}

/** let = 'let' pattern (':' type)? '=' expr ';' */
function letStatement(p: Parser): NodeKind {
  p.bump();
  pattern(p);
  if (p.eat(K.Colon)) type(p);
  p.expect(K.Eq);
  expression(p);
  p.expect(K.Semi);
  return K.LetStmt;
}

/** for = 'for' ID (':' type)? 'in' head ('..' | '..=') head block */
function forStatement(p: Parser): NodeKind {
  p.bump();
  p.expect(K.Name);
  if (p.eat(K.Colon)) type(p);
  p.expect(K.InKw);
  head(p);
  if (!p.eat(K.DotDotEq)) p.expect(K.DotDot);
  head(p);
  block(p);
  return K.ForStmt;
}

/** return = 'return' expr? ';' */
function returnStatement(p: Parser): NodeKind {
  p.bump();
  if (p.atAny(EXPRESSION_START)) expression(p);
  p.expect(K.Semi);
  return K.ReturnStmt;
}

/** assert = 'assert' '(' expr ')' ';' | ('assert_eq' | 'assert_neq') '(' expr ',' expr ')' ';' */
function assertStatement(p: Parser): NodeKind {
  const compares = !p.at(K.AssertKw);
  p.bump();
  p.expect(K.LParen);
  expression(p);
  if (compares && p.expect(K.Comma)) expression(p);
  p.expect(K.RParen);
  p.expect(K.Semi);
  return K.AssertStmt;
}

/** expression_statement = expr (('=' | op=) expr)? ';' */
function expressionStatement(p: Parser): NodeKind {
  expression(p);
  const assigns = ASSIGNMENT.has(p.current());
  if (assigns) {
    p.bump();
    expression(p);
  }
  p.expect(K.Semi);
  return assigns ? K.AssignStmt : K.ExprStmt;
}

const tuplePattern = list({
  ...IN_PARENS,
  node: K.TuplePattern,
  first: PATTERN_START,
  item: pattern,
});

/** pattern = ID | '_' | '(' list(pattern) ')' */
function pattern(p: Parser): void {
  if (!p.atAny(PATTERN_START)) return p.errorExpected();
  if (p.at(K.LParen)) return void tuplePattern(p);
  const kind = p.at(K.Name) ? K.NamePattern : K.WildcardPattern;
  const m = p.start();
  p.bump();
  m.complete(kind);
}
