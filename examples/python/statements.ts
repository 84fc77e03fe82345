// Blocks, and the statements that have them.
import { attempt, eatKeyword, list, lookahead, type NodeKind, type Parser } from "whitebeam";
import { elements, expression, expressions, namedExpression } from "./expressions.js";
import { EXPRESSION_START, SIMPLE_STATEMENT_START } from "./first.js";
import { K } from "./kinds.js";
import { annotation, functionParameters } from "./parameters.js";
import { patterns } from "./patterns.js";
import { statementLine } from "./simple-statements.js";
import { classBases } from "./suffixes.js";
import { target, targets } from "./targets.js";

const COMPOUND_START = K.set(
  K.IfKw,
  K.WhileKw,
  K.ForKw,
  K.TryKw,
  K.WithKw,
  K.DefKw,
  K.ClassKw,
  K.AsyncKw,
  K.At,
);
const STATEMENT_START = K.set(SIMPLE_STATEMENT_START, COMPOUND_START).labelled("a statement");
const EXCEPT = K.set(K.ExceptKw).labelled("`except`");

/** After the name `match`, these cannot go on with an expression, so the name is a keyword. */
const SUBJECT_ONLY = K.set(K.Name, K.Number, K.String, K.LBrace, K.AwaitKw);

const statements = list({ first: STATEMENT_START, item: statement, until: K.EOF });

const indented = { node: K.Block, open: K.Indent, close: K.Dedent, nonEmpty: true };
const block = list({ ...indented, first: STATEMENT_START, item: statement });
const cases = list({ ...indented, first: K.set(K.Name).labelled("`case`"), item: caseClause });

const decorators = list({ first: K.set(K.At).labelled("a decorator"), item: decorator });
const elifClauses = list({ first: K.set(K.ElifKw).labelled("`elif`"), item: elifClause });
const exceptClauses = list({ first: EXCEPT, item: (p) => exceptClause(p, false) });
const exceptGroupClauses = list({ first: EXCEPT, item: (p) => exceptClause(p, true) });

const items = { first: EXPRESSION_START, item: withItem, separator: K.Comma, nonEmpty: true };
const withItems = list(items);
const bracketedWithItems = list({ ...items, open: K.LParen, close: K.RParen, trailing: "allow" });

/** The statements of a whole file. */
export function file(p: Parser): void {
  // A lexer without the `indentation` option may give a blank first line a token.
  if (p.current() === K.Newline) p.bump();
  statements(p);
}

function statement(p: Parser): void {
  if (!p.atAny(COMPOUND_START) && !atMatchStatement(p)) {
    statementLine(p);
    return;
  }
  const m = p.start();
  m.complete(compoundStatement(p));
}

function compoundStatement(p: Parser): NodeKind {
  if (p.eat(K.IfKw)) return ifStatement(p);
  if (p.eat(K.WhileKw)) return whileLoop(p);
  if (p.eat(K.TryKw)) return tryStatement(p);
  if (eatKeyword(p, "match", K.MatchKw)) return matchStatement(p);
  const isDecorated = p.at(K.At);
  if (isDecorated) decorators(p);
  if (p.eat(K.ClassKw)) return classDefinition(p);
  p.eat(K.AsyncKw);
  if (!isDecorated && p.eat(K.ForKw)) return forLoop(p);
  if (!isDecorated && p.eat(K.WithKw)) return withStatement(p);
  return functionDefinition(p);
}

/** A colon, then an indented block or the rest of the line. */
function body(p: Parser): void {
  p.expect(K.Colon);
  if (p.eat(K.Newline)) {
    block(p);
    return;
  }
  const m = p.start();
  statementLine(p);
  m.complete(K.Block);
}

/** A keyword and a body, with nothing between them. */
function plainClause(p: Parser, kind: NodeKind): void {
  const m = p.start();
  p.bump();
  body(p);
  m.complete(kind);
}

function optionalElse(p: Parser): void {
  if (p.at(K.ElseKw)) plainClause(p, K.ElseClause);
}

function ifStatement(p: Parser): NodeKind {
  namedExpression(p);
  body(p);
  elifClauses(p);
  optionalElse(p);
  return K.If;
}

function elifClause(p: Parser): void {
  const m = p.start();
  p.bump();
  namedExpression(p);
  body(p);
  m.complete(K.ElifClause);
}

function whileLoop(p: Parser): NodeKind {
  namedExpression(p);
  body(p);
  optionalElse(p);
  return K.While;
}

function forLoop(p: Parser): NodeKind {
  targets(p);
  p.expect(K.InKw);
  expressions(p);
  body(p);
  optionalElse(p);
  return K.For;
}

function tryStatement(p: Parser): NodeKind {
  body(p);
  const hasHandlers = p.at(K.ExceptKw);
  if (hasHandlers) {
    // The first handler decides whether all of them are `except*`.
    (p.nth(1) === K.Star ? exceptGroupClauses : exceptClauses)(p);
    optionalElse(p);
  }
  if (p.at(K.FinallyKw)) plainClause(p, K.FinallyClause);
  else if (!hasHandlers) p.errorExpected();
  return K.Try;
}

function exceptClause(p: Parser, isGroup: boolean): void {
  const m = p.start();
  p.bump();
  if (isGroup) p.expect(K.Star);
  if (isGroup || p.atAny(EXPRESSION_START)) {
    expression(p);
    if (p.eat(K.AsKw)) p.expect(K.Name);
  }
  body(p);
  m.complete(K.ExceptClause);
}

function withStatement(p: Parser): NodeKind {
  if (p.current() !== K.LParen || !attempt(p, parenthesizedItems)) withItems(p);
  body(p);
  return K.With;
}

// In `with (a, b) as c:` the parentheses belong to the first item and not to the statement.
function parenthesizedItems(p: Parser): boolean {
  bracketedWithItems(p);
  return p.at(K.Colon);
}

function withItem(p: Parser): void {
  const m = p.start();
  expression(p);
  if (p.eat(K.AsKw)) target(p);
  m.complete(K.WithItem);
}

function decorator(p: Parser): void {
  const m = p.start();
  p.bump();
  namedExpression(p);
  p.expect(K.Newline);
  m.complete(K.Decorator);
}

function functionDefinition(p: Parser): NodeKind {
  if (!p.expect(K.DefKw)) return K.FunctionDefinition;
  p.expect(K.Name);
  functionParameters(p);
  if (p.at(K.Arrow)) annotation(p);
  body(p);
  return K.FunctionDefinition;
}

function classDefinition(p: Parser): NodeKind {
  p.expect(K.Name);
  if (p.at(K.LParen)) classBases(p);
  body(p);
  return K.ClassDefinition;
}

function atMatchStatement(p: Parser): boolean {
  return p.atText("match") && (SUBJECT_ONLY.has(p.nth(1)) || lookahead(p, matchHeader));
}

// `match (a):` starts a statement, but `match (a)` is a call and `match [a]: int` an annotation.
function matchHeader(p: Parser): boolean {
  p.bump();
  return elements(p)?.kind !== K.Starred && p.eat(K.Colon) && p.at(K.Newline);
}

function matchStatement(p: Parser): NodeKind {
  elements(p);
  p.expect(K.Colon);
  p.expect(K.Newline);
  cases(p);
  return K.Match;
}

function caseClause(p: Parser): void {
  if (!p.atText("case")) return;
  const m = p.start();
  eatKeyword(p, "case", K.CaseKw);
  patterns(p);
  if (p.at(K.IfKw)) {
    const guard = p.start();
    p.bump();
    namedExpression(p);
    guard.complete(K.Guard);
  }
  body(p);
  m.complete(K.CaseClause);
}
