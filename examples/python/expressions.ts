// Expressions, from the loosest form to the tightest. `not a` cannot be an operand of `+` or `<`,
// so logic, comparisons and arithmetic are separate rules.
import { type CompletedMarker, list, operators, type Parser, type Rule } from "whitebeam";
import { atom } from "./atoms.js";
import { ELEMENT_START, EXPRESSION_START, SIGN } from "./first.js";
import { K } from "./kinds.js";
import { lambdaParameters } from "./parameters.js";
import { attribute, callArguments, subscript } from "./suffixes.js";

/** A parsed expression, or nothing if there was none. */
export type Parsed = CompletedMarker | undefined;

const comparison = operators({
  operand: (p) => (p.atAny(EXPRESSION_START) ? arithmetic(p) : undefined),
  levels: [
    {
      flat: [
        K.Lt,
        K.Gt,
        K.LtEq,
        K.GtEq,
        K.EqEq,
        K.BangEq,
        K.InKw,
        K.IsKw,
        [K.NotKw, K.InKw],
        [K.IsKw, K.NotKw],
      ],
      node: K.Comparison,
    },
  ],
});

const logic = operators({
  operand: comparison,
  levels: [
    { prefix: K.NotKw, node: K.Unary },
    { left: K.AndKw, node: K.Binary },
    { left: K.OrKw, node: K.Binary },
  ],
});

const arithmetic = operators({
  operand: awaited,
  levels: [
    { right: K.StarStar, node: K.Binary },
    { prefix: SIGN, node: K.Unary },
    { left: [K.Star, K.Slash, K.SlashSlash, K.Percent, K.At], node: K.Binary },
    { left: [K.Plus, K.Minus], node: K.Binary },
    { left: [K.LtLt, K.GtGt], node: K.Binary },
    { left: K.Amp, node: K.Binary },
    { left: K.Caret, node: K.Binary },
    { left: K.Pipe, node: K.Binary },
  ],
});

const suffixed = operators({
  operand: atom,
  levels: [
    [
      { postfix: K.Dot, node: K.Attribute, rule: attribute },
      { postfix: K.LParen, node: K.Call, rule: callArguments },
      { postfix: K.LBracket, node: K.Subscript, rule: subscript },
    ],
  ],
});

const afterComma = { first: ELEMENT_START, separator: K.Comma, trailing: "allow" } as const;
const furtherExpressions = list({ ...afterComma, item: starExpression });
const furtherElements = list({ ...afterComma, item: element });

/** What may stand on the right of `=`: expressions, or a `yield`. */
export function value(p: Parser): Parsed {
  return p.at(K.YieldKw) ? yieldExpression(p) : expressions(p);
}

/** One expression, or a tuple without parentheses. */
export function expressions(p: Parser): Parsed {
  return bareTuple(p, starExpression(p), furtherExpressions);
}

/** The same, where `:=` needs no parentheses. */
export function elements(p: Parser): Parsed {
  return bareTuple(p, element(p), furtherElements);
}

/** An element of a tuple, a list or a set. */
export function element(p: Parser): Parsed {
  return p.current() === K.Star ? unpacked(p) : namedExpression(p);
}

/** An expression that may be unpacked by `*`. */
export function starExpression(p: Parser): Parsed {
  return p.current() === K.Star ? unpacked(p) : expression(p);
}

/** `*a` or `**a`. In calls and subscripts the operand may be any expression. */
export function unpacked(p: Parser, operand: Rule = arithmeticOperand): CompletedMarker {
  const kind = p.current() === K.Star ? K.Starred : K.DoubleStarred;
  const m = p.start();
  p.bump();
  operand(p);
  return m.complete(kind);
}

/** An expression that may be given a name by `:=`. */
export function namedExpression(p: Parser): Parsed {
  if (p.current() !== K.Name || p.nth(1) !== K.ColonEq) return expression(p);
  const m = p.start();
  p.bump();
  p.bump();
  expression(p);
  return m.complete(K.NamedExpression);
}

/** An expression that must be there. */
export function expression(p: Parser): Parsed {
  if (p.current() === K.LambdaKw) return lambda(p);
  const first = disjunction(p);
  if (!first || !p.eat(K.IfKw)) return first;
  const m = first.precede();
  disjunction(p);
  if (p.expect(K.ElseKw)) expression(p);
  return m.complete(K.Conditional);
}

/** An expression that stops before `if`, as those in the clauses of a comprehension must. */
export function disjunction(p: Parser): Parsed {
  return required(p, logic);
}

/** An atom that must be there, with its attributes, calls and subscripts. */
export function primary(p: Parser): Parsed {
  return required(p, suffixed);
}

function required(p: Parser, rule: Rule<Parsed>): Parsed {
  const parsed = rule(p);
  if (!parsed) p.errorExpected("an expression");
  return parsed;
}

function bareTuple(p: Parser, first: Parsed, further: Rule): Parsed {
  if (!first || !p.eat(K.Comma)) return first;
  const m = first.precede();
  further(p);
  return m.complete(K.Tuple);
}

function yieldExpression(p: Parser): CompletedMarker {
  const m = p.start();
  p.bump();
  if (p.eat(K.FromKw)) expression(p);
  else if (p.atAny(ELEMENT_START)) expressions(p);
  return m.complete(K.Yield);
}

function lambda(p: Parser): CompletedMarker {
  const m = p.start();
  p.bump();
  if (!p.at(K.Colon)) lambdaParameters(p);
  p.expect(K.Colon);
  expression(p);
  return m.complete(K.Lambda);
}

function arithmeticOperand(p: Parser): void {
  required(p, arithmetic);
}

function awaited(p: Parser): Parsed {
  if (p.current() !== K.AwaitKw) return suffixed(p);
  const m = p.start();
  p.bump();
  primary(p);
  return m.complete(K.Await);
}
