// What TypeScript adds to expressions: assertions, and type arguments.
import { attempt, expectAny, lookahead, memoized, type NodeKind, type Parser } from "whitebeam";
import { K } from "../kinds.js";
import { EXPRESSION_START, Form, js, STRING, WORD } from "./base.js";
import { decorators } from "./classes.js";
import { atAngle, closingAngle, typeArguments } from "./generics.js";
import { TYPE_START } from "./sets.js";
import { type } from "./types.js";
import { bumpAs } from "./words.js";

/** More `<` than this, all still open, are comparisons: `[a < b, c < d, …]` must not nest. */
const MAX_OPEN_ANGLES = 256;

const OPENER = K.set(K.LParen, K.LBracket, K.LBrace, K.TemplateStart, K.DollarLBrace);
const CLOSER = K.set(K.RParen, K.RBracket, K.RBrace, K.TemplateEnd);
/** What type arguments can have outside brackets. */
// prettier-ignore
const IN_TYPE = K.set(
  WORD, STRING, K.Number, K.Minus, K.Dot, K.Comma, K.Pipe, K.Amp, K.Arrow, K.Question, K.Colon, K.Eq,
  K.PrivateName,
);
/** By token kind: how many angles it opens or closes. */
const ANGLES = new Map([
  [K.Lt, 1],
  [K.LtLt, 2],
  [K.Gt, -1],
  [K.GtGt, -2],
  [K.GtGtGt, -3],
]);
const AFTER_FIRST_NAME = K.set(IN_TYPE, OPENER, ...ANGLES.keys());
const NEVER_AFTER_ARGUMENTS = K.set(K.Plus, K.Minus, K.Lt, K.Gt);

/** `as T` or `satisfies T`. */
export function assertionOperator(p: Parser): NodeKind | undefined {
  const isAs = p.current() === K.AsKw;
  if (!(isAs || p.atText("satisfies")) || p.afterLineBreak()) return undefined;
  bumpAs(p, isAs ? K.AsKw : K.SatisfiesKw);
  assertedType(p);
  return isAs ? K.TSAsExpression : K.TSSatisfiesExpression;
}

/** `<T>x`. */
export function typeAssertion(p: Parser): Form {
  const m = p.start();
  p.bump();
  assertedType(p);
  closingAngle(p);
  const form = js.unary(p, p.checkpoint());
  m.complete(K.TSTypeAssertion);
  if (p.current() === K.StarStar) return Form.Unary;
  return form === Form.Name || form === Form.Member || form === Form.PrivateMember
    ? Form.Member
    : Form.Other;
}

/** A class expression that starts with its decorators. */
export function decoratedClass(p: Parser): Form {
  const m = p.start();
  decorators(p);
  if (p.at(K.ClassKw)) js.classExpression(p, m);
  else {
    p.errorExpected();
    m.complete(K.ClassExpression);
  }
  return Form.Other;
}

/** A `!`, or type arguments with the call that they belong to. Those of `new` are its own. */
export function suffix(p: Parser, inNew: boolean): NodeKind | undefined {
  if (p.previous() === K.QuestionDot) {
    if (!atAngle(p)) return undefined;
    typeArguments(p);
    js.argumentList(p);
    return K.CallExpression;
  }
  if (atAngle(p)) return inNew ? undefined : callOrInstantiation(p);
  if (p.afterLineBreak()) return undefined;
  p.bump();
  return K.TSNonNullExpression;
}

/** `<T>(…)`, ``<T>`…` `` or `<T>` alone, unless the `<` is an operator. */
export function callOrInstantiation(p: Parser): NodeKind | undefined {
  if (!typeArgumentsInExpression(p)) return undefined;
  const next = p.current();
  if (next === K.LParen) {
    js.argumentList(p);
    return K.CallExpression;
  }
  if (next === K.TemplateStart) {
    js.taggedTemplate(p);
    return K.TaggedTemplateExpression;
  }
  if (next === K.Dot || (next === K.QuestionDot && WORD.has(p.nth(1)))) {
    const message = "type arguments cannot be followed by a property without parentheses";
    p.report({ code: "needs-parentheses", message });
  }
  return K.TSInstantiationExpression;
}

/** Parses type arguments if that is what a `<` after an operand starts. Returns whether it is. */
export function typeArgumentsInExpression(p: Parser): boolean {
  if (!atAngle(p)) return false;
  const second = p.nth(1);
  if (!TYPE_START.has(second) && p.current() === K.Lt) return false;
  if (WORD.has(second) || second === K.Number) {
    const third = p.nth(2);
    if (third === K.Gt) return attempt(p, argumentsBeforeFollower);
    if (!AFTER_FIRST_NAME.has(third)) return false;
  }
  return lookahead(p, anglesClose) && attempt(p, argumentsBeforeFollower);
}

function assertedType(p: Parser): void {
  if (p.current() !== K.ConstKw) return type(p);
  const m = p.start();
  p.bump();
  m.complete(K.TSTypeReference);
}

/** Whether the `<` has a `>`, going by tokens alone. That takes no stack, however many are open. */
function anglesClose(p: Parser): boolean {
  let angles = 0;
  do {
    const kind = p.current();
    if (OPENER.has(kind)) {
      if (angles + anglesInGroup(p) > MAX_OPEN_ANGLES) return false;
      continue;
    }
    if (!IN_TYPE.has(kind) && !ANGLES.has(kind)) return false;
    angles += ANGLES.get(kind) ?? 0;
    if (angles > MAX_OPEN_ANGLES) return false;
    p.bump();
  } while (angles > 0);
  return true;
}

/** Passes the current bracket and its closer. Returns the most angles that are open at once inside. */
const anglesInGroup = memoized((p): number => {
  let angles = 0;
  let most = 0;
  p.bump();
  for (let kind = p.current(); !CLOSER.has(kind); kind = p.current()) {
    if (kind === K.EOF) break;
    if (OPENER.has(kind)) most = Math.max(most, angles + anglesInGroup(p));
    else {
      angles = Math.max(0, angles + (ANGLES.get(kind) ?? 0));
      most = Math.max(most, angles);
      p.bump();
    }
  }
  expectAny(p, CLOSER);
  return most;
});

/** As in TypeScript's own parser, `a < b > c` compares, since an operand follows on the same line. */
function argumentsBeforeFollower(p: Parser): boolean {
  if (!typeArguments(p)) return false;
  const next = p.current();
  if (next === K.LParen || next === K.TemplateStart) return true;
  if (NEVER_AFTER_ARGUMENTS.has(next)) return false;
  const isOperator = next === K.Slash || next === K.AsKw || p.atText("satisfies");
  return isOperator || p.afterLineBreak() || !p.atAny(EXPRESSION_START);
}
