// Statements and declarations (clause 14).
import { list, lookahead, nestRight, type NodeKind, type Parser, quote } from "whitebeam";
import { K } from "../kinds.js";
import { classDeclaration } from "./classes.js";
import { condition, expression } from "./expressions.js";
import { addFlags, Flag, has, withFlags } from "./flags.js";
import { isName } from "./forms.js";
import { atAsyncFunction, functionDeclaration } from "./functions.js";
import { claimSloppy } from "./goals.js";
import { extraStatement } from "./hooks.js";
import { breakOrContinue, labelledBody, returnStatement, throwStatement } from "./jumps.js";
import { doWhileStatement, forStatement, whileStatement } from "./loops.js";
import { atModuleDeclaration, moduleDeclaration } from "./modules.js";
import { BINDING_START, STATEMENT_START } from "./sets.js";
import { atLetDeclaration, atUsingDeclaration, variable, variableStatement } from "./variables.js";

/** Where a statement stands, which decides whether it may be a declaration. */
export const Position = {
  /** In a list of statements. */
  Item: 0,
  /** After a label in such a list, or as a branch of an `if`: sloppy code may declare a function. */
  Labelled: 1,
  Branch: 2,
  /** The body of anything else. */
  Body: 3,
} as const;

/** One of `Position`'s values. */
export type Position = (typeof Position)[keyof typeof Position];

/** The statements of a block whose `{` is consumed, and its `}`. */
export const statementsAndBrace = list({
  first: STATEMENT_START,
  close: K.RBrace,
  item: statement,
});

const caseStatements = list({
  first: STATEMENT_START,
  until: K.set(K.CaseKw, K.DefaultKw, K.RBrace),
  item: caseStatement,
});
const cases = list({
  open: K.LBrace,
  close: K.RBrace,
  first: K.set(K.CaseKw, K.DefaultKw),
  item: switchCase,
});

/** Statement, or Declaration. One that is out of place is parsed all the same, and reported. */
export function statement(p: Parser, position: Position = Position.Item): void {
  if (extraStatement(p)) return;
  switch (p.current()) {
    case K.Name:
    case K.AwaitKw:
      if (!atUsingDeclaration(p)) return expressionOrLabel(p, position);
      checkDeclaration(p, position);
      return variableStatement(p);
    case K.IfKw:
      return ifStatement(p);
    case K.ReturnKw:
      return returnStatement(p);
    case K.LBrace:
      return block(p);
    case K.VarKw:
      return variableStatement(p);
    case K.ConstKw:
      checkDeclaration(p, position);
      return variableStatement(p);
    case K.LetKw:
      if (!(position === Position.Item ? atLetDeclaration(p) : lookahead(p, letAsBody))) break;
      checkDeclaration(p, position);
      return variableStatement(p);
    case K.FunctionKw:
      if (position !== Position.Item && !atWebFunction(p, position)) checkDeclaration(p, position);
      return functionDeclaration(p);
    case K.ForKw:
      return forStatement(p);
    case K.BreakKw:
    case K.ContinueKw:
      return breakOrContinue(p);
    case K.WhileKw:
      return whileStatement(p);
    case K.SwitchKw:
      return switchStatement(p);
    case K.ThrowKw:
      return throwStatement(p);
    case K.TryKw:
      return tryStatement(p);
    case K.DoKw:
      return doWhileStatement(p);
    case K.ClassKw:
      checkDeclaration(p, position);
      return classDeclaration(p);
    case K.AsyncKw:
      if (!atAsyncFunction(p)) break;
      checkDeclaration(p, position);
      return functionDeclaration(p);
    case K.Semi:
      return emptyStatement(p);
    case K.WithKw:
      return withStatement(p);
    case K.DebuggerKw:
      return debuggerStatement(p);
    case K.ImportKw:
    case K.ExportKw:
      if (!atModuleDeclaration(p)) break;
      p.report({
        code: "not-allowed-here",
        message: `${quote(p.currentText())} is only allowed at the top level of a module`,
      });
      return moduleDeclaration(p);
  }
  if (p.atAny(STATEMENT_START)) expressionOrLabel(p, position);
  else p.errorExpected();
}

/** Block. */
export function block(p: Parser): void {
  if (!p.at(K.LBrace)) return void p.expect(K.LBrace);
  const m = p.start();
  p.bump();
  statementsAndBrace(p);
  m.complete(K.BlockStatement);
}

/** A semicolon, or a place where one is inserted automatically (clause 12.10). */
export function semicolon(p: Parser): void {
  if (p.eat(K.Semi) || p.current() === K.RBrace || p.atEof() || p.afterLineBreak()) return;
  p.expect(K.Semi);
}

function expressionOrLabel(p: Parser, position: Position): void {
  const m = p.start();
  const start = p.currentStart();
  const form = expression(p);
  if (isName(form) && p.current() === K.Colon && p.previous() !== K.RParen) {
    labelledBody(p, start, position);
    return void m.complete(K.LabeledStatement);
  }
  semicolon(p);
  m.complete(K.ExpressionStatement);
}

function ifStatement(p: Parser): void {
  const m = p.start();
  if (ifArm(p) !== undefined) nestRight(p, ifArm, K.IfStatement);
  m.complete(K.IfStatement);
}

/** All of an IfStatement but the `if` that follows its `else`. */
function ifArm(p: Parser): NodeKind | undefined {
  p.bump();
  condition(p);
  statement(p, Position.Branch);
  if (!p.eat(K.ElseKw)) return undefined;
  if (p.current() === K.IfKw) return K.IfStatement;
  statement(p, Position.Branch);
  return undefined;
}

function switchStatement(p: Parser): void {
  const m = p.start();
  p.bump();
  condition(p);
  withFlags(p, Flag.Break, Flag.SawDefault, cases);
  m.complete(K.SwitchStatement);
}

function switchCase(p: Parser): void {
  const m = p.start();
  if (p.eat(K.CaseKw)) expression(p);
  else {
    if (has(p, Flag.SawDefault)) {
      p.report({ code: "duplicate", message: "a `switch` can have only one `default`" });
    }
    addFlags(p, Flag.SawDefault);
    p.bump();
  }
  p.expect(K.Colon);
  caseStatements(p);
  m.complete(K.SwitchCase);
}

function caseStatement(p: Parser): void {
  if (atUsingDeclaration(p)) checkDeclaration(p, Position.Body);
  statement(p);
}

function tryStatement(p: Parser): void {
  const m = p.start();
  p.bump();
  block(p);
  if (!p.at(K.CatchKw) && !p.at(K.FinallyKw)) p.errorExpected();
  if (p.at(K.CatchKw)) catchClause(p);
  if (p.at(K.FinallyKw)) finallyClause(p);
  m.complete(K.TryStatement);
}

function catchClause(p: Parser): void {
  const m = p.start();
  p.bump();
  if (p.eat(K.LParen)) {
    variable(p);
    p.expect(K.RParen);
  }
  block(p);
  m.complete(K.CatchClause);
}

function finallyClause(p: Parser): void {
  const m = p.start();
  p.bump();
  block(p);
  m.complete(K.FinallyClause);
}

function withStatement(p: Parser): void {
  const m = p.start();
  if (!claimSloppy(p)) {
    p.report({ code: "strict-mode", message: "`with` is not allowed in strict mode" });
  }
  p.bump();
  condition(p);
  statement(p, Position.Body);
  m.complete(K.WithStatement);
}

function emptyStatement(p: Parser): void {
  const m = p.start();
  p.bump();
  m.complete(K.EmptyStatement);
}

function debuggerStatement(p: Parser): void {
  const m = p.start();
  p.bump();
  semicolon(p);
  m.complete(K.DebuggerStatement);
}

function checkDeclaration(p: Parser, position: Position): void {
  if (position === Position.Item) return;
  p.report({ code: "not-allowed-here", message: "a declaration needs braces around it here" });
}

/** Whether this is one of the bare function declarations that Annex B allows. */
function atWebFunction(p: Parser, position: Position): boolean {
  return position !== Position.Body && p.nth(1) !== K.Star && claimSloppy(p);
}

/** Where no declaration may stand, a `let` at the end of its line is a variable. */
function letAsBody(p: Parser): boolean {
  p.bump();
  return p.at(K.LBracket) || (p.atAny(BINDING_START) && !p.afterLineBreak());
}
