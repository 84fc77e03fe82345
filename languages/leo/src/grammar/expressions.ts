import {
  type CompletedMarker,
  defineContext,
  list,
  type NodeKind,
  operators,
  type Parser,
  type Rule,
  withContext,
} from "whitebeam";
import { K } from "../kinds.js";
import { COMMAS, eatWord, EXPRESSION_START, IN_BRACES, IN_PARENS, LITERAL } from "./shared.js";
import { block } from "./statements.js";
import { castType, path } from "./types.js";

/** In the head of an `if` or `for`, a `{` after a path opens the body, not a struct literal. */
const IN_HEAD = defineContext(false);

const PATH_START = K.set(K.Name, K.FinalTypeKw, K.SelfTypeKw);
const CONTEXT = K.set(K.SelfKw, K.BlockKw, K.NetworkKw);

/** expr */
export function expression(p: Parser): void {
  if (p.atAny(EXPRESSION_START)) operation(p);
  else p.errorExpected();
}

/** head = expr, with no struct literal outside brackets */
export function head(p: Parser): void {
  withContext(p, IN_HEAD, true, expression);
}

/** Runs a rule for something in brackets, where struct literals are allowed again. */
export function enclosed<Result>(p: Parser, rule: Rule<Result>): Result {
  return p.context(IN_HEAD) ? withContext(p, IN_HEAD, false, rule) : rule(p);
}

const operation = operators({
  operand: primary,
  levels: [
    [
      { postfix: K.Dot, node: K.FieldExpr, rule: member },
      { postfix: K.LBracket, node: K.IndexExpr, rule: (p) => enclosed(p, index) },
      { postfix: K.LParen, node: K.CallExpr, rule: (p) => enclosed(p, args) },
    ],
    { prefix: [K.Bang, K.Minus], node: K.UnaryExpr },
    { postfix: K.AsKw, node: K.CastExpr, rule: cast },
    { right: K.StarStar, node: K.BinaryExpr },
    { left: [K.Star, K.Slash, K.Percent], node: K.BinaryExpr },
    { left: [K.Plus, K.Minus], node: K.BinaryExpr },
    { left: [K.Shl, K.Shr], node: K.BinaryExpr },
    { left: K.Amp, node: K.BinaryExpr },
    { left: K.Caret, node: K.BinaryExpr },
    { left: K.Pipe, node: K.BinaryExpr },
    { none: [K.Lt, K.LtEq, K.Gt, K.GtEq], node: K.BinaryExpr },
    { none: [K.EqEq, K.BangEq], node: K.BinaryExpr },
    { left: K.AmpAmp, node: K.BinaryExpr },
    { left: K.PipePipe, node: K.BinaryExpr },
    { ternary: [K.Question, K.Colon], node: K.TernaryExpr },
  ],
});

const args = list({ ...IN_PARENS, node: K.ArgList, first: EXPRESSION_START, item: operation });

/** '.' (word | INT) */
function member(p: Parser): void {
  p.bump();
  if (!eatWord(p) && !p.eat(K.Integer)) p.errorExpected();
}

/** '[' expr ']' */
function index(p: Parser): void {
  p.bump();
  expression(p);
  p.expect(K.RBracket);
}

/** 'as' (PRIMITIVE | 'dyn' 'record') */
function cast(p: Parser): void {
  p.bump();
  castType(p);
}

function primary(p: Parser): CompletedMarker | undefined {
  if (!p.atAny(EXPRESSION_START)) return undefined;
  const m = p.start();
  return m.complete(primaryBody(p));
}

/** primary = path_expr | literal | 'self' | 'block' | 'network' | tuple | array | 'final' block */
function primaryBody(p: Parser): NodeKind {
  const kind = p.current();
  if (PATH_START.has(kind)) return pathExpression(p);
  if (kind === K.LParen) return enclosed(p, tuple);
  if (kind === K.LBracket) return enclosed(p, array);
  p.bump();
  if (LITERAL.has(kind)) return K.LiteralExpr;
  if (CONTEXT.has(kind)) return K.ContextExpr;
  enclosed(p, block);
  return K.FinalExpr;
}

// What follows the first element tells a tuple from parentheses, and an array from a repetition.
const restOfTuple = list({ ...COMMAS, close: K.RParen, first: EXPRESSION_START, item: operation });
const restOfArray = list({
  ...COMMAS,
  close: K.RBracket,
  first: EXPRESSION_START,
  item: operation,
});

/** tuple = '(' list(expr) ')' */
function tuple(p: Parser): NodeKind {
  p.bump();
  if (p.eat(K.RParen)) return K.TupleExpr;
  expression(p);
  if (p.eat(K.Comma)) {
    restOfTuple(p);
    return K.TupleExpr;
  }
  p.expect(K.RParen);
  return K.ParenExpr;
}

/** array = '[' list(expr) ']' | '[' expr ';' expr ']' */
function array(p: Parser): NodeKind {
  p.bump();
  if (p.eat(K.RBracket)) return K.ArrayExpr;
  expression(p);
  if (p.eat(K.Comma)) {
    restOfArray(p);
    return K.ArrayExpr;
  }
  const repeats = p.eat(K.Semi);
  if (repeats) expression(p);
  p.expect(K.RBracket);
  return repeats ? K.RepeatExpr : K.ArrayExpr;
}

const fieldInits = list({
  ...IN_BRACES,
  node: K.FieldInitList,
  first: K.set(K.Name, K.DotDot).labelled("a field"),
  item: fieldInit,
});

/** path_expr = path | path '{' list(field_init) '}' | path dynamic_target */
function pathExpression(p: Parser): NodeKind {
  path(p);
  const next = p.current();
  if (next === K.At) {
    enclosed(p, dynamicTarget);
    return K.DynamicTargetExpr;
  }
  if (next !== K.LBrace || p.context(IN_HEAD)) return K.PathExpr;
  fieldInits(p);
  return K.StructExpr;
}

/** field_init = ID (':' expr)? | '..' expr, which comes last, with no comma after it */
function fieldInit(p: Parser): void {
  const isBase = p.at(K.DotDot);
  const m = p.start();
  p.bump();
  if (isBase || p.eat(K.Colon)) expression(p);
  m.complete(isBase ? K.BaseInit : K.FieldInit);
  if (isBase && p.current() === K.Comma) {
    p.report({ code: "misplaced-base", message: "`..` comes last, with no comma after it" });
  }
}

/** dynamic_target = '@' '(' expr (',' expr)? ')' '::' ID */
function dynamicTarget(p: Parser): void {
  p.bump();
  p.expect(K.LParen);
  expression(p);
  if (p.eat(K.Comma)) expression(p);
  p.expect(K.RParen);
  p.expect(K.ColonColon);
  p.expect(K.Name);
}
