// Expressions from the comma operator down to the binary operators (clauses 13.6 to 13.16).
import {
  type Checkpoint,
  describeKinds,
  list,
  memoized,
  nestRight,
  type NodeKind,
  type Parser,
  type TokenKind,
} from "whitebeam";
import { K } from "../kinds.js";
import { arrowAfterName, asyncArrow, parenthesizedOrArrow } from "./arrows.js";
import { suffixes } from "./calls.js";
import { Flag, has } from "./flags.js";
import { checkTarget, Form, isName, isReference, reportFrom, Stop, STOPS } from "./forms.js";
import { extraArrow, wordOperator } from "./hooks.js";
import { literalOrPattern } from "./patterns.js";
import { ASSIGNMENT_OPERATOR, EXPRESSION_START } from "./sets.js";
import { checkNotPrivateName, postfix, unary } from "./unary.js";

/** From the loosest to the tightest. `as` and names are operators only if a dialect says so. */
const BINARY_LEVELS: readonly (readonly TokenKind[])[] = [
  [K.QuestionQuestion],
  [K.PipePipe],
  [K.AmpAmp],
  [K.Pipe],
  [K.Caret],
  [K.Amp],
  [K.EqEq, K.BangEq, K.EqEqEq, K.BangEqEq],
  [K.Lt, K.Gt, K.LtEq, K.GtEq, K.InstanceofKw, K.InKw, K.AsKw, K.Name],
  [K.LtLt, K.GtGt, K.GtGtGt],
  [K.Plus, K.Minus],
  [K.Star, K.Slash, K.Percent],
  [K.StarStar],
];

/** By token kind. It is 0 for all that is not a binary operator. */
const PRECEDENCE = Uint8Array.from(
  describeKinds(K),
  ({ kind }) => BINARY_LEVELS.findIndex((level) => level.includes(kind as TokenKind)) + 1,
);
const TIGHTEST_LOGICAL = PRECEDENCE[K.AmpAmp]!;

const CONTINUATION = K.set(...BINARY_LEVELS.flat(), ASSIGNMENT_OPERATOR, K.Question, K.Arrow);

const operands = { separator: K.Comma, first: EXPRESSION_START, nonEmpty: true };
const laterOperands = list({ ...operands, item: (p) => assignment(p) });
const laterOperandsNoIn = list({ ...operands, item: (p) => assignment(p, Stop.AtIn) });

/** By `Stop`: the rule for one link of a chain of assignments and conditionals. */
const LINKS = STOPS.map(
  (stop) => (p: Parser, start: Checkpoint) => kindOfOpen(assignmentHead(p, stop, start)),
);

/** What was just tried as the head of an arrow function, as in `async(a = …)`. */
const operandUnlikeArrow = memoized((p) => unary(p, p.checkpoint()));

/** Expression. */
export function expression(p: Parser, stop: Stop = Stop.Nowhere): Form {
  const start = p.checkpoint();
  let form = assignmentHead(p, stop, start);
  if (form >= Form.OpenAssignment) form = lastOperand(p, form, stop, start);
  if (p.current() !== K.Comma) return form;
  const m = p.startAt(start);
  p.bump();
  if (stop & Stop.AtIn) laterOperandsNoIn(p);
  else laterOperands(p);
  m.complete(K.SequenceExpression);
  return Form.Other;
}

/** AssignmentExpression. */
export function assignment(p: Parser, stop: Stop = Stop.Nowhere): Form {
  const start = p.checkpoint();
  const form = assignmentHead(p, stop, start);
  return form < Form.OpenAssignment ? form : lastOperand(p, form, stop, start);
}

/** `( Expression )`, as part of a statement. */
export function condition(p: Parser): void {
  p.expect(K.LParen);
  expression(p);
  p.expect(K.RParen);
}

/** All of an AssignmentExpression but what follows its `=`, or the `:` of its `?`. */
function assignmentHead(p: Parser, stop: Stop, start: Checkpoint): Form {
  const first = p.current();
  const offset = p.currentStart();
  let form: Form;
  if (first === K.LBracket || first === K.LBrace) {
    if (literalOrPattern(p)) return assignmentOperator(p);
    form = postfix(p, suffixes(p, Form.Other, start), offset, start);
  } else if (first === K.LParen) {
    const inside = parenthesizedOrArrow(p, stop, start);
    if (inside === undefined) return Form.Other;
    form = postfix(p, suffixes(p, inside, start), offset, start);
  } else if (first === K.AsyncKw || first === K.Lt) {
    const isArrow = first === K.Lt ? extraArrow(p, stop, start) : asyncArrow(p, stop, start);
    if (isArrow) return Form.Other;
    form = operandUnlikeArrow(p);
  } else if (first === K.YieldKw && has(p, Flag.Yield)) return yieldExpression(p, stop);
  else form = unary(p, start);
  const next = p.current();
  if (!CONTINUATION.has(next)) return form;

  if (ASSIGNMENT_OPERATOR.has(next)) {
    checkTarget(p, form, offset);
    return assignmentOperator(p);
  }
  if (next === K.Arrow) {
    if (!isName(form) || first === K.LParen) return form;
    arrowAfterName(p, offset, stop, start);
    return Form.Other;
  }
  form = binary(p, form, 0, stop, start);
  return p.current() === K.Question ? consequent(p, start) : form;
}

/** What follows the `=` of an assignment or the `:` of a conditional, which may be more of either. */
function lastOperand(p: Parser, open: Form, stop: Stop, start: Checkpoint): Form {
  const m = p.startAt(start);
  // Few chains have a second link, and reading the first here saves stack when values nest.
  const linkStart = p.checkpoint();
  const form = assignmentHead(p, stop, linkStart);
  if (form >= Form.OpenAssignment) {
    nestRight(p, LINKS[stop]!);
    p.startAt(linkStart).complete(kindOfOpen(form)!);
  }
  m.complete(kindOfOpen(open)!);
  return Form.Other;
}

function kindOfOpen(form: Form): NodeKind | undefined {
  if (form < Form.OpenAssignment) return undefined;
  return form === Form.OpenAssignment ? K.AssignmentExpression : K.ConditionalExpression;
}

function assignmentOperator(p: Parser): Form {
  p.bump();
  return Form.OpenAssignment;
}

/** The `? b :` of a conditional. */
function consequent(p: Parser, start: Checkpoint): Form {
  const m = p.startAt(start);
  p.bump();
  assignment(p, Stop.AtColon);
  if (p.expect(K.Colon)) {
    m.abandon();
    return Form.OpenConditional;
  }
  m.complete(K.ConditionalExpression);
  return Form.Other;
}

function yieldExpression(p: Parser, stop: Stop): Form {
  const m = p.start();
  if (has(p, Flag.InParameters)) {
    p.report({ code: "not-allowed-here", message: "`yield` cannot be used in parameters" });
  }
  p.bump();
  if (!p.afterLineBreak() && (p.eat(K.Star) || p.atAny(EXPRESSION_START))) assignment(p, stop);
  m.complete(K.YieldExpression);
  return Form.Other;
}

/** Extends the operand at `start` with all the operators that bind tighter than `floor`. */
function binary(p: Parser, left: Form, floor: number, stop: Stop, start: Checkpoint): Form {
  for (;;) {
    const operator = p.current();
    const precedence = PRECEDENCE[operator] ?? 0;
    if (precedence <= floor || (operator === K.InKw && stop & Stop.AtIn)) return left;
    if (operator === K.StarStar) {
      left = exponentiation(p, left, start);
      continue;
    }
    if (operator === K.AsKw || operator === K.Name) {
      const kind = wordOperator(p);
      if (kind === undefined) return left;
      p.startAt(start).complete(kind);
      left = isReference(left) ? Form.Member : Form.Other;
      continue;
    }
    const operatorStart = p.currentStart();
    const m = p.startAt(start);
    p.bump();
    const rightStart = p.checkpoint();
    const right = binary(p, unary(p, rightStart), precedence, stop, rightStart);
    checkNotPrivateName(p, right);
    if (precedence > TIGHTEST_LOGICAL) {
      m.complete(K.BinaryExpression);
      left = Form.Other;
      continue;
    }
    m.complete(K.LogicalExpression);
    if (operator === K.QuestionQuestion && (left === Form.AndOr || right === Form.AndOr)) {
      const message = "`??` cannot be mixed with `&&` or `||` without parentheses";
      reportFrom(p, operatorStart, "needs-parentheses", message);
    }
    left = operator === K.QuestionQuestion ? Form.Other : Form.AndOr;
  }
}

/** `**` nests to the right, and nothing binds tighter. */
function exponentiation(p: Parser, base: Form, start: Checkpoint): Form {
  exponentOperator(p, base);
  nestRight(p, exponent);
  p.startAt(start).complete(K.BinaryExpression);
  return Form.Other;
}

function exponent(p: Parser, start: Checkpoint): NodeKind | undefined {
  const form = unary(p, start);
  checkNotPrivateName(p, form);
  if (p.current() !== K.StarStar) return undefined;
  exponentOperator(p, form);
  return K.BinaryExpression;
}

function exponentOperator(p: Parser, base: Form): void {
  if (base === Form.Unary) {
    const message = "a unary operator on the left of `**` needs parentheses";
    p.report({ code: "needs-parentheses", message });
  }
  p.bump();
}
