// Iteration statements (clause 14.7).
import type { NodeKind, Parser } from "whitebeam";
import { K } from "../kinds.js";
import { assignment, condition, expression } from "./expressions.js";
import { Flag, flagsOf, setFlags } from "./flags.js";
import { checkTarget, reportFrom, Stop } from "./forms.js";
import { loopPattern } from "./patterns.js";
import { Position, statement } from "./statements.js";
import { checkAwait } from "./unary.js";
import { atInOrOf, atLetDeclaration, atUsingDeclaration, loopDeclaration } from "./variables.js";

const AFTER_DECLARED_NAME = K.set(K.Eq, K.Semi, K.Colon);

/** WhileStatement. */
export function whileStatement(p: Parser): void {
  const m = p.start();
  p.bump();
  condition(p);
  loopBody(p);
  m.complete(K.WhileStatement);
}

/** DoWhileStatement. Its semicolon may always be left out. */
export function doWhileStatement(p: Parser): void {
  const m = p.start();
  p.bump();
  loopBody(p);
  if (p.expect(K.WhileKw)) condition(p);
  p.eat(K.Semi);
  m.complete(K.DoWhileStatement);
}

/** ForStatement and ForInOfStatement. */
export function forStatement(p: Parser): void {
  const m = p.start();
  p.bump();
  const isAwait = p.current() === K.AwaitKw;
  if (isAwait) {
    checkAwait(p);
    p.bump();
  }
  p.expect(K.LParen);
  if (!p.at(K.Semi)) loopStart(p, isAwait);
  const kind = restOfHead(p, isAwait);
  p.expect(K.RParen);
  loopBody(p);
  m.complete(kind);
}

/** What comes before the first `;`, or before `in` or `of`. */
function loopStart(p: Parser, isAwait: boolean): void {
  const first = p.current();
  if (first === K.VarKw || first === K.ConstKw || (first === K.LetKw && atLetDeclaration(p))) {
    return loopDeclaration(p);
  }
  if (atUsingDeclaration(p) && !atUsingAsTarget(p)) return loopDeclaration(p);
  if (loopPattern(p)) return;
  const start = p.currentStart();
  const form = expression(p, Stop.AtIn);
  if (!atInOrOf(p)) return;
  checkTarget(p, form, start);
  if (p.at(K.OfKw) && (first === K.LetKw || (!isAwait && p.textFrom(start) === "async"))) {
    reportFrom(p, start, "needs-parentheses", "before `of`, this target needs parentheses");
  }
}

/** In `for (using of a)`, `using` is the variable. */
function atUsingAsTarget(p: Parser): boolean {
  return p.current() === K.Name && p.nth(1) === K.OfKw && !AFTER_DECLARED_NAME.has(p.nth(2));
}

function restOfHead(p: Parser, isAwait: boolean): NodeKind {
  if (isAwait || p.at(K.OfKw)) {
    if (p.expect(K.OfKw)) assignment(p);
    return K.ForOfStatement;
  }
  if (p.eat(K.InKw)) {
    expression(p);
    return K.ForInStatement;
  }
  p.expect(K.Semi);
  if (!p.at(K.Semi)) expression(p);
  p.expect(K.Semi);
  if (!p.at(K.RParen)) expression(p);
  return K.ForStatement;
}

function loopBody(p: Parser): void {
  const outer = flagsOf(p);
  setFlags(p, outer | Flag.Break | Flag.Continue);
  statement(p, Position.Body);
  setFlags(p, outer);
}
