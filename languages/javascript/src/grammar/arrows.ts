// Arrow functions (clauses 15.3 and 15.9). Their parameters look like an expression until the `=>`,
// so they are tried first, wherever the next two tokens leave that open.
import {
  attempt,
  type Checkpoint,
  cover,
  defineHook,
  list,
  memoized,
  type Parser,
  quote,
} from "whitebeam";
import { K } from "../kinds.js";
import { spreadOrAssignment } from "./calls.js";
import { assignment } from "./expressions.js";
import { addFlags, Flag, type Flags, flagsOf, setFlags } from "./flags.js";
import { Form, reportFrom, type Stop, STOPS } from "./forms.js";
import { functionBody, INHERITED } from "./functions.js";
import { claimSloppy } from "./goals.js";
import { afterParameters, beforeParameters } from "./hooks.js";
import { bindingName, isSloppyName, kindOfWord } from "./names.js";
import { uniqueParameters } from "./parameters.js";
import { parenthesized } from "./primary.js";
import { EXPRESSION_START, NAME, SIGNATURE_START } from "./sets.js";
import { statementsAndBrace } from "./statements.js";

const AFTER_PARAMETER = K.set(K.Comma, K.RParen);

const coveredOperands = list({
  separator: K.Comma,
  trailing: "allow",
  first: K.set(EXPRESSION_START, K.Ellipsis).labelled("an expression"),
  item: coveredOperand,
});

/** A dialect may try a body as that of another arrow function first. */
const blockBody = memoized((p) => statementsAndBrace(p));
/** The same for an expression, by `Stop`. */
const CONCISE_BODIES = STOPS.map((stop) => memoized((p) => assignment(p, stop)));

const parenthesesUnlikeHead = memoized((p) => parenthesized(p));

/** An arrow function also shares these with the code around it. */
const SHARED =
  INHERITED | Flag.NewTarget | Flag.SuperProperty | Flag.SuperCall | Flag.InInitializer;
const PARAMETER_STATE =
  Flag.SawComplexParameter | Flag.SawRepeatedParameter | Flag.SawSloppyName | Flag.InLexicalBinding;

/** Parses `(…) => …` and returns undefined, or else parses `(…)` and returns its form. */
export const parenthesizedOrArrow = defineHook(
  (p: Parser, stop: Stop, start: Checkpoint): Form | undefined => {
    const outer = flagsOf(p);
    const second = p.nth(1);
    const afterName = NAME.has(second) ? p.nth(2) : K.EOF;
    if (second === K.RParen || second === K.Ellipsis) arrowHead(p);
    else if (afterName === K.Eq) {
      // What follows may be long, and is seldom a default value.
      if (!cover(p, parenthesizedNotBeforeArrow, arrowHead)) return Form.Other;
    } else {
      const isPossible =
        AFTER_PARAMETER.has(afterName) || second === K.LBracket || second === K.LBrace;
      if (!isPossible) return parenthesized(p);
      if (!attempt(p, arrowHead)) return parenthesesUnlikeHead(p);
    }
    arrowBody(p, outer, 0, stop, start);
    return undefined;
  },
);

/** Parses `async … => …` if that is what the current `async` starts. */
export const asyncArrow = defineHook((p: Parser, stop: Stop, start: Checkpoint): boolean => {
  const outer = flagsOf(p);
  if (!attempt(p, asyncArrowHead)) return false;
  arrowBody(p, outer, Flag.Await, stop, start);
  return true;
});

/** Parses the rest of `name => …`. The name, at `offset`, is consumed. */
export function arrowAfterName(p: Parser, offset: number, stop: Stop, start: Checkpoint): void {
  const outer = flagsOf(p);
  const name = kindOfWord(p.textFrom(offset));
  if (name === K.RestrictedName && !claimSloppy(p)) {
    const message = `${quote(p.textFrom(offset))} cannot be declared in strict mode`;
    reportFrom(p, offset, "strict-mode", message);
  }
  p.startAt(start).complete(K.ParameterList);
  setFlags(p, (outer & ~PARAMETER_STATE) | (isSloppyName(name) ? Flag.SawSloppyName : 0));
  arrowBody(p, outer, 0, stop, start);
}

/** CoverParenthesizedExpressionAndArrowParameterList. What only parameters may have is reported. */
function parenthesizedNotBeforeArrow(p: Parser): boolean {
  const m = p.start();
  p.bump();
  const start = p.checkpoint();
  assignment(p);
  if (p.current() === K.Comma) {
    const sequence = p.startAt(start);
    p.bump();
    coveredOperands(p);
    if (p.previous() === K.Comma && p.current() === K.RParen) {
      p.report({
        code: "trailing-separator",
        message: "expected an expression after the last `,`",
      });
    }
    sequence.complete(K.SequenceExpression);
  }
  p.expect(K.RParen);
  m.complete(K.ParenthesizedExpression);
  return p.current() !== K.Arrow;
}

function coveredOperand(p: Parser): void {
  if (p.current() === K.Ellipsis) {
    p.report({ code: "not-allowed-here", message: "`...` cannot be used in plain parentheses" });
  }
  spreadOrAssignment(p);
}

/** An arrow function's parameters. Returns whether `=>` follows, and leaves the flags for `arrowBody`. */
export function arrowHead(p: Parser): boolean {
  setFlags(p, (flagsOf(p) & ~PARAMETER_STATE) | Flag.InParameters);
  beforeParameters(p);
  if (p.at(K.LParen)) {
    uniqueParameters(p);
    afterParameters(p);
  } else {
    const m = p.start();
    bindingName(p);
    m.complete(K.ParameterList);
  }
  return p.at(K.Arrow);
}

/** The same, from `async` on. */
export function asyncArrowHead(p: Parser): boolean {
  p.bump();
  if (p.afterLineBreak() || !(p.atAny(SIGNATURE_START) || p.atAny(NAME))) return false;
  addFlags(p, Flag.Await);
  return arrowHead(p);
}

/** An arrow function from its `=>` on. `outer` are the flags from before its head. */
export function arrowBody(
  p: Parser,
  outer: Flags,
  own: Flags,
  stop: Stop,
  start: Checkpoint,
): void {
  const m = p.startAt(start);
  if (p.at(K.Arrow) && p.afterLineBreak()) {
    p.report({ code: "line-break", message: "`=>` must be on the same line as the parameters" });
  }
  if (p.expect(K.Arrow)) {
    const flags = (outer & SHARED) | Flag.Return | own;
    if (p.at(K.LBrace)) functionBody(p, flags, blockBody);
    else {
      setFlags(p, flags);
      CONCISE_BODIES[stop]!(p);
    }
  }
  setFlags(p, outer);
  m.complete(K.ArrowFunctionExpression);
}
