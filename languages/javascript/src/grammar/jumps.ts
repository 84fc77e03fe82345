// Labels, and the statements that leave: `break`, `continue`, `return` and `throw`.
import type { Parser } from "whitebeam";
import { K } from "../kinds.js";
import { expression } from "./expressions.js";
import { Flag, has, LABELS } from "./flags.js";
import { reportFrom } from "./forms.js";
import { label, spelling, unescaped } from "./names.js";
import { EXPRESSION_START, NAME } from "./sets.js";
import { Position, semicolon, statement } from "./statements.js";

const LOOP_START = K.set(K.ForKw, K.WhileKw, K.DoKw);

/** What follows the name, at `start`, of a LabelledStatement. */
export function labelledBody(p: Parser, start: number, position: Position): void {
  const outer = p.context(LABELS);
  const name = unescaped(p.textFrom(start));
  if (isLabel(outer, name)) {
    reportFrom(p, start, "duplicate", `the label \`${name}\` is already in use here`);
  }
  p.bump();
  p.setContext(LABELS, withLabel(p, outer, name));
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
  if (!has(p, Flag.Return)) {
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
  if (isBreak ? !isLabel(labels, name) : !labels.includes(` ${name}* `)) {
    const message = `no ${isBreak ? "statement" : "loop"} around this has the label \`${name}\``;
    p.report({ code: "unknown-label", message });
  }
  label(p);
}

function isLabel(labels: string, name: string): boolean {
  return ["", "*", "?"].some((mark) => labels.includes(` ${name}${mark} `));
}

/** Labels in a row end in `?` until the statement after the last shows whether they name a loop. */
function withLabel(p: Parser, outer: string, name: string): string {
  const labels = `${outer}${name}? `;
  if (NAME.has(p.current()) && p.nth(1) === K.Colon) return labels;
  return labels.replaceAll("?", LOOP_START.has(p.current()) ? "*" : "");
}
