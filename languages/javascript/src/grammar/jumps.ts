// Labels, and the statements that leave: `break`, `continue`, `return` and `throw`.
import { type Parser, quote } from "whitebeam";
import { K } from "../kinds.js";
import { expression } from "./expressions.js";
import { Flag, has, type Label, LABELS } from "./flags.js";
import { reportFrom } from "./forms.js";
import { claimScript } from "./goals.js";
import { label, spelling, unescaped } from "./names.js";
import { EXPRESSION_START, NAME } from "./sets.js";
import { Position, semicolon, statement } from "./statements.js";

const LOOP_START = K.set(K.ForKw, K.WhileKw, K.DoKw);

/** What follows the name, at `start`, of a LabelledStatement. */
export function labelledBody(p: Parser, start: number, position: Position): void {
  const outer = p.context(LABELS);
  const name = unescaped(p.textFrom(start));
  if (outer.some((it) => it.name === name)) {
    reportFrom(p, start, "duplicate", `the label ${quote(name)} is already in use here`);
  }
  p.bump();
  p.setContext(LABELS, [...outer, { name, body: labelledAhead(p) }]);
  const isInList = position === Position.Item || position === Position.Labelled;
  statement(p, isInList ? Position.Labelled : Position.Body);
  p.setContext(LABELS, outer);
}

/** BreakStatement or ContinueStatement. */
export function breakOrContinue(p: Parser): void {
  const m = p.start();
  const start = p.currentStart();
  const isBreak = p.current() === K.BreakKw;
  p.bump();
  if (NAME.has(p.current()) && !p.afterLineBreak()) jumpLabel(p, isBreak);
  else if (!has(p, isBreak ? Flag.Break : Flag.Continue)) {
    const message = isBreak
      ? "`break` is only allowed in a loop or a `switch`"
      : "`continue` is only allowed in a loop";
    reportFrom(p, start, "not-allowed-here", message);
  }
  semicolon(p);
  m.complete(isBreak ? K.BreakStatement : K.ContinueStatement);
}

/** ReturnStatement. */
export function returnStatement(p: Parser): void {
  const m = p.start();
  // Node runs a script as the body of a function.
  if (!has(p, Flag.Return) && !(has(p, Flag.MaybeAwait) && claimScript(p))) {
    p.report({ code: "not-allowed-here", message: "`return` is only allowed in a function" });
  }
  p.bump();
  if (p.atAny(EXPRESSION_START) && !p.afterLineBreak()) expression(p);
  semicolon(p);
  m.complete(K.ReturnStatement);
}

/** ThrowStatement. */
export function throwStatement(p: Parser): void {
  const m = p.start();
  p.bump();
  if (p.afterLineBreak()) p.errorExpected("an expression on the same line as `throw`");
  else expression(p);
  semicolon(p);
  m.complete(K.ThrowStatement);
}

function jumpLabel(p: Parser, isBreak: boolean): void {
  const labels = p.context(LABELS);
  const name = spelling(p);
  if (!labels.some((it, index) => it.name === name && (isBreak || namesLoop(labels, index)))) {
    const message = `no ${isBreak ? "statement" : "loop"} around this has the label ${quote(name)}`;
    p.report({ code: "unknown-label", message });
  }
  label(p);
}

/** Labels in a row all name the statement after the last. */
function namesLoop(labels: readonly Label[], index: number): boolean {
  return labels.slice(index).find(({ body }) => body !== "label")?.body === "loop";
}

function labelledAhead(p: Parser): Label["body"] {
  if (NAME.has(p.current()) && p.nth(1) === K.Colon) return "label";
  return LOOP_START.has(p.current()) ? "loop" : "other";
}
