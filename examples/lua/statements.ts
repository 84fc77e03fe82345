import { type CompletedMarker, list, type Parser, withContext } from "whitebeam";
import { HAS_VARARG, IN_LOOP } from "./context.js";
import { expression, EXPRESSION_START, expressions, suffixed } from "./expressions.js";
import { K } from "./kinds.js";

const NAME = K.set(K.Name).labelled("a name");
const BRANCH_END = K.set(K.ElseifKw, K.ElseKw, K.EndKw);
const STATEMENT_START = K.set(
  K.Name,
  K.LParen,
  K.Semi,
  K.ColonColon,
  K.LocalKw,
  K.FunctionKw,
  K.IfKw,
  K.WhileKw,
  K.RepeatKw,
  K.ForKw,
  K.DoKw,
  K.ReturnKw,
  K.BreakKw,
  K.GotoKw,
).labelled("a statement");

const statements = { first: STATEMENT_START, item: statement };

/** The statements of a whole file. */
export const file = list({ ...statements, until: K.EOF });

const block = list({ ...statements, node: K.Block, until: K.EndKw });
const branch = list({ ...statements, node: K.Block, until: BRANCH_END });
const repeatedBlock = list({ ...statements, node: K.Block, until: K.UntilKw });
const elseifClauses = list({ first: K.set(K.ElseifKw).labelled("`elseif`"), item: elseifClause });

const names = list({ first: NAME, item: (p) => p.bump(), separator: K.Comma, nonEmpty: true });
const path = list({ first: NAME, item: (p) => p.bump(), separator: K.Dot, nonEmpty: true });
const bindings = list({ first: NAME, item: binding, separator: K.Comma, nonEmpty: true });

const furtherTargets = list({
  first: K.set(K.Name, K.LParen).labelled("a variable"),
  item: (p) => checkTarget(p, p.currentStart(), suffixed(p)),
  separator: K.Comma,
  nonEmpty: true,
});

const parameters = list({
  node: K.Parameters,
  open: K.LParen,
  close: K.RParen,
  first: K.set(K.Name, K.Ellipsis).labelled("a parameter"),
  item: parameter,
  separator: K.Comma,
});

/** The parameters, block and `end` of any function. */
export function functionBody(p: Parser): void {
  withContext(p, HAS_VARARG, false, (p) => {
    parameters(p);
    withContext(p, IN_LOOP, false, block);
  });
  p.expect(K.EndKw);
}

function parameter(p: Parser): void {
  if (p.context(HAS_VARARG)) {
    p.report({ code: "parameter-after-vararg", message: "no parameter can follow `...`" });
  }
  if (p.at(K.Ellipsis)) p.setContext(HAS_VARARG, true);
  p.bump();
}

function statement(p: Parser): void {
  if (p.at(K.LocalKw)) local(p);
  else if (p.at(K.IfKw)) ifStatement(p);
  else if (p.at(K.ReturnKw)) returnStatement(p);
  else if (p.at(K.FunctionKw)) functionDeclaration(p);
  else if (p.at(K.ForKw)) forLoop(p);
  else if (p.at(K.WhileKw)) whileLoop(p);
  else if (p.at(K.RepeatKw)) repeatLoop(p);
  else if (p.at(K.DoKw)) doStatement(p);
  else if (p.at(K.BreakKw)) breakStatement(p);
  else if (p.at(K.GotoKw)) gotoStatement(p);
  else if (p.at(K.ColonColon)) label(p);
  else if (!p.eat(K.Semi)) assignmentOrCall(p);
}

function assignmentOrCall(p: Parser): void {
  const m = p.start();
  const start = p.currentStart();
  const first = suffixed(p);
  const isCall = first?.kind === K.Call || first?.kind === K.MethodCall;
  if (isCall && p.current() !== K.Eq) {
    m.complete(K.CallStatement);
    return;
  }
  checkTarget(p, start, first);
  if (p.eat(K.Comma)) furtherTargets(p);
  if (p.expect(K.Eq)) expressions(p);
  m.complete(K.Assignment);
}

function checkTarget(p: Parser, start: number, target: CompletedMarker | undefined): void {
  if (!target || [K.Variable, K.Member, K.Index].some((kind) => kind === target.kind)) return;
  const end = p.previousEnd();
  p.report({ code: "invalid-target", message: "this cannot be assigned to", start, end });
}

function local(p: Parser): void {
  const m = p.start();
  p.bump();
  if (p.eat(K.FunctionKw)) {
    p.expect(K.Name);
    functionBody(p);
    m.complete(K.LocalFunction);
    return;
  }
  bindings(p);
  if (p.eat(K.Eq)) expressions(p);
  m.complete(K.Local);
}

function binding(p: Parser): void {
  const m = p.start();
  p.bump();
  if (p.at(K.Lt)) attribute(p);
  m.complete(K.Binding);
}

function attribute(p: Parser): void {
  const m = p.start();
  p.bump();
  if (p.at(K.Name) && !p.atText("const") && !p.atText("close")) {
    p.report({ code: "unknown-attribute", message: "an attribute is `const` or `close`" });
  }
  p.expect(K.Name);
  p.expect(K.Gt);
  m.complete(K.Attribute);
}

function functionDeclaration(p: Parser): void {
  const m = p.start();
  p.bump();
  const name = p.start();
  path(p);
  if (p.eat(K.Colon)) p.expect(K.Name);
  name.complete(K.FunctionName);
  functionBody(p);
  m.complete(K.FunctionDeclaration);
}

function ifStatement(p: Parser): void {
  const m = p.start();
  conditionalBranch(p);
  elseifClauses(p);
  if (p.at(K.ElseKw)) elseClause(p);
  p.expect(K.EndKw);
  m.complete(K.If);
}

function elseifClause(p: Parser): void {
  const m = p.start();
  conditionalBranch(p);
  m.complete(K.ElseifClause);
}

function conditionalBranch(p: Parser): void {
  p.bump();
  expression(p);
  p.expect(K.ThenKw);
  branch(p);
}

function elseClause(p: Parser): void {
  const m = p.start();
  p.bump();
  block(p);
  m.complete(K.ElseClause);
}

function whileLoop(p: Parser): void {
  const m = p.start();
  p.bump();
  expression(p);
  withContext(p, IN_LOOP, true, doBlock);
  m.complete(K.While);
}

function repeatLoop(p: Parser): void {
  const m = p.start();
  p.bump();
  withContext(p, IN_LOOP, true, repeatedBlock);
  if (p.expect(K.UntilKw)) expression(p);
  m.complete(K.Repeat);
}

function forLoop(p: Parser): void {
  const m = p.start();
  p.bump();
  const isNumeric = p.nth(1) === K.Eq;
  if (isNumeric) numericRange(p);
  else iteration(p);
  withContext(p, IN_LOOP, true, doBlock);
  m.complete(isNumeric ? K.NumericFor : K.GenericFor);
}

function numericRange(p: Parser): void {
  p.expect(K.Name);
  p.expect(K.Eq);
  expression(p);
  p.expect(K.Comma);
  expression(p);
  if (p.eat(K.Comma)) expression(p);
}

function iteration(p: Parser): void {
  names(p);
  p.expect(K.InKw);
  expressions(p);
}

function doStatement(p: Parser): void {
  const m = p.start();
  doBlock(p);
  m.complete(K.Do);
}

function doBlock(p: Parser): void {
  p.expect(K.DoKw);
  block(p);
  p.expect(K.EndKw);
}

function returnStatement(p: Parser): void {
  const m = p.start();
  p.bump();
  if (p.atAny(EXPRESSION_START)) expressions(p);
  p.eat(K.Semi);
  m.complete(K.Return);
  // This is an error and not a report, since the usual cause is a lost `end` that recovery can find.
  if (STATEMENT_START.has(p.current())) p.error("`return` must be the last statement of its block");
}

function breakStatement(p: Parser): void {
  if (!p.context(IN_LOOP)) p.report({ code: "no-loop", message: "`break` is not in a loop" });
  const m = p.start();
  p.bump();
  m.complete(K.Break);
}

function gotoStatement(p: Parser): void {
  const m = p.start();
  p.bump();
  p.expect(K.Name);
  m.complete(K.Goto);
}

function label(p: Parser): void {
  const m = p.start();
  p.bump();
  p.expect(K.Name);
  p.expect(K.ColonColon);
  m.complete(K.Label);
}
