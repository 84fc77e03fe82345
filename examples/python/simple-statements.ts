// The statements that have no block. Each rule consumes one and returns the kind of its node.
import { cover, list, type NodeKind, type Parser } from "whitebeam";
import { expression, expressions, value } from "./expressions.js";
import { ELEMENT_START, EXPRESSION_START, NAME, SIMPLE_STATEMENT_START } from "./first.js";
import { importMembers, importModules } from "./imports.js";
import { K } from "./kinds.js";
import { annotation } from "./parameters.js";
import { deletedTargets, reportInvalidTarget, targets } from "./targets.js";

const AFTER_TARGET = K.set(K.Eq, K.AugmentedEq, K.Colon);

const statements = list({
  first: SIMPLE_STATEMENT_START,
  item: (p) => {
    const m = p.start();
    m.complete(simpleStatement(p));
  },
  separator: K.Semi,
  trailing: "allow",
  nonEmpty: true,
});
const names = list({ first: NAME, item: (p) => p.bump(), separator: K.Comma, nonEmpty: true });
const assignedValues = list({ first: K.set(K.Eq).labelled("`=`"), item: assignedValue });

/** Statements with `;` between them, and the end of their line. */
export function statementLine(p: Parser): void {
  statements(p);
  // A lexer without the `indentation` option ends the last line with no token.
  if (!p.atEof() && p.current() !== K.Dedent) p.expect(K.Newline);
}

function simpleStatement(p: Parser): NodeKind {
  if (p.at(K.ImportKw)) return importModules(p);
  if (p.at(K.FromKw)) return importMembers(p);
  if (p.eat(K.PassKw)) return K.Pass;
  if (p.eat(K.BreakKw)) return K.Break;
  if (p.eat(K.ContinueKw)) return K.Continue;
  if (p.eat(K.ReturnKw)) {
    if (p.atAny(ELEMENT_START)) expressions(p);
    return K.Return;
  }
  if (p.eat(K.RaiseKw)) {
    if (p.atAny(EXPRESSION_START) && expression(p) && p.eat(K.FromKw)) expression(p);
    return K.Raise;
  }
  if (p.eat(K.AssertKw)) {
    expression(p);
    if (p.eat(K.Comma)) expression(p);
    return K.Assert;
  }
  if (p.eat(K.DelKw)) {
    deletedTargets(p);
    return K.Del;
  }
  if (p.eat(K.GlobalKw)) {
    names(p);
    return K.Global;
  }
  if (p.eat(K.NonlocalKw)) {
    names(p);
    return K.Nonlocal;
  }
  return assignmentOrExpression(p);
}

function assignmentOrExpression(p: Parser): NodeKind {
  valueOrTarget(p);
  if (p.at(K.Eq)) {
    assignedValues(p);
    return K.Assignment;
  }
  if (p.eat(K.AugmentedEq)) {
    value(p);
    return K.AugmentedAssignment;
  }
  if (!p.at(K.Colon)) return K.ExpressionStatement;
  annotation(p);
  if (p.eat(K.Eq)) value(p);
  return K.AnnotatedAssignment;
}

function assignedValue(p: Parser): void {
  p.bump();
  valueOrTarget(p);
}

// Only the token after an expression shows that it was a target, and it is then read again as one.
function valueOrTarget(p: Parser): void {
  const start = p.currentStart();
  if (!cover(p, plainValue, assignedTargets) && AFTER_TARGET.has(p.current())) {
    reportInvalidTarget(p, start);
  }
}

function plainValue(p: Parser): boolean {
  value(p);
  return !AFTER_TARGET.has(p.current());
}

function assignedTargets(p: Parser): boolean {
  return targets(p) === "single" ? AFTER_TARGET.has(p.current()) : p.current() === K.Eq;
}
