// Unary and update expressions (clauses 13.4 and 13.5), and `await`.
import { type Checkpoint, lookahead, memoized, type Parser } from "whitebeam";
import { K } from "../kinds.js";
import { suffixes } from "./calls.js";
import { Flag, has, withFlags } from "./flags.js";
import { checkTarget, Form, isName, reportFrom } from "./forms.js";
import { claimModule, claimSloppy, GUESSED_AWAIT, onlyInModule, provedScript } from "./goals.js";
import { privateName } from "./names.js";
import { primary } from "./primary.js";
import { ASSIGNMENT_OPERATOR, EXPRESSION_START, UNARY_OPERATOR } from "./sets.js";

const PREFIX = K.set(UNARY_OPERATOR, K.PlusPlus, K.MinusMinus, K.PrivateName);

/** These can start an operand, but can also follow a name. */
// prettier-ignore
const PREFIX_OR_SUFFIX = K.set(
  K.LParen, K.LBracket, K.TemplateStart, K.Plus, K.Minus, K.PlusPlus, K.MinusMinus, K.Slash,
  K.SlashEq, K.OfKw,
);

/** Where the goal is not known, each `await` looks ahead over those inside it. */
const awaitExpression = memoized(prefixed);

/** UnaryExpression. `start` is the current place. */
export function unary(p: Parser, start: Checkpoint): Form {
  const first = p.current();
  const offset = p.currentStart();
  let form: Form = Form.Name;
  if (first === K.Name) p.bump();
  else if (PREFIX.has(first)) return prefixed(p);
  else if (first === K.AwaitKw && atAwaitOperator(p)) return awaitExpression(p);
  else form = primary(p);
  return postfix(p, suffixes(p, form, start), offset, start);
}

/** The `++` or `--`, if any, after the operand that began at `offset` and `start`. */
export function postfix(p: Parser, form: Form, offset: number, start: Checkpoint): Form {
  const next = p.current();
  if ((next !== K.PlusPlus && next !== K.MinusMinus) || p.afterLineBreak()) return form;
  checkTarget(p, form, offset);
  p.bump();
  p.startAt(start).complete(K.UpdateExpression);
  return Form.Other;
}

/** Reports a `#x` that has ended up as the operand of something other than its `in`. */
export function checkNotPrivateName(p: Parser, form: Form): void {
  if (form !== Form.PrivateName) return;
  p.report({
    code: "needs-parentheses",
    message: "this test for a private name needs parentheses",
  });
}

/** Reports the current `await` unless it may be an operator here. */
export function checkAwait(p: Parser): void {
  if (has(p, Flag.InParameters)) {
    p.report({ code: "not-allowed-here", message: "`await` cannot be used in parameters" });
  } else if (!has(p, Flag.Await | Flag.MaybeAwait)) {
    const message = "`await` is only allowed in async functions and at the top level of a module";
    p.report({ code: "not-allowed-here", message });
  } else if (!has(p, Flag.Await)) {
    if (mayBeNamedAwait(p)) noteGuess(p);
    else if (!claimModule(p)) p.report({ code: "module-only", message: onlyInModule(p, "await") });
  }
}

function noteGuess(p: Parser): void {
  if (p.nth(1) === K.Slash || p.nth(1) === K.SlashEq) p.setContext(GUESSED_AWAIT, "slash");
  else if (!p.context(GUESSED_AWAIT)) p.setContext(GUESSED_AWAIT, "operand");
}

function prefixed(p: Parser): Form {
  const operator = p.current();
  if (operator === K.PrivateName) return privateOperand(p);
  if (operator === K.AwaitKw) checkAwait(p);
  const m = p.start();
  p.bump();
  const offset = p.currentStart();
  const form = unary(p, p.checkpoint());
  if (operator === K.PlusPlus || operator === K.MinusMinus) {
    checkTarget(p, form, offset);
    m.complete(K.UpdateExpression);
    return Form.Other;
  }
  checkNotPrivateName(p, form);
  if (operator === K.DeleteKw) checkDeletable(p, form, offset);
  m.complete(operator === K.AwaitKw ? K.AwaitExpression : K.UnaryExpression);
  return Form.Unary;
}

function privateOperand(p: Parser): Form {
  privateName(p);
  if (p.at(K.InKw)) return Form.PrivateName;
  p.errorExpected();
  return Form.Other;
}

function checkDeletable(p: Parser, form: Form, start: number): void {
  if (form === Form.PrivateMember || form === Form.PrivateOptionalChain) {
    reportFrom(p, start, "invalid-target", "a private member cannot be deleted");
  } else if (isName(form) && !claimSloppy(p)) {
    reportFrom(p, start, "strict-mode", "a variable cannot be deleted in strict mode");
  }
}

/** Where `await` cannot be a name, it is taken for the operator, if only to say that it is misplaced. */
function atAwaitOperator(p: Parser): boolean {
  if (has(p, Flag.Await | Flag.Module) || lookahead(p, awaitBeforePlainOperand)) return true;
  return has(p, Flag.MaybeAwait) && !provedScript(p) && lookahead(p, wholeAwaitExpression);
}

/** Whether a script might have the current `await` too, as a name. It then proves nothing. */
function mayBeNamedAwait(p: Parser): boolean {
  return p.previous() !== K.ForKw && !lookahead(p, awaitBeforePlainOperand);
}

function awaitBeforePlainOperand(p: Parser): boolean {
  p.bump();
  return atPlainOperand(p);
}

/** `await (x)` could be a call in a script. It is the operator if the text reads well that way. */
function wholeAwaitExpression(p: Parser): boolean {
  withFlags(p, Flag.Await, 0, awaitExpression);
  return !atPlainOperand(p) && !p.atAny(ASSIGNMENT_OPERATOR) && !p.at(K.Arrow);
}

function atPlainOperand(p: Parser): boolean {
  return p.atAny(EXPRESSION_START) && !p.atAny(PREFIX_OR_SUFFIX) && !p.afterLineBreak();
}
