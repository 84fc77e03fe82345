// Destructuring, in declarations (clause 14.3.3) and in assignments (clause 13.15.5).
import {
  attempt,
  cover,
  type KindSet,
  list,
  type NodeKind,
  type Parser,
  type Rule,
  type TokenKind,
} from "whitebeam";
import { K } from "../kinds.js";
import { leftHandSide } from "./calls.js";
import { unlisted } from "./distinct.js";
import { assignment } from "./expressions.js";
import { checkTarget, isReference } from "./forms.js";
import { wordOperator } from "./hooks.js";
import { bindingName } from "./names.js";
import { atShorthand, propertyKey } from "./objects.js";
import { primary } from "./primary.js";
import { BINDING_START, EXPRESSION_START, KEY_START } from "./sets.js";

const AFTER_NESTED_PATTERN = K.set(K.Comma, K.RBracket, K.RBrace, K.Eq);

/** The brackets and contents of a pattern that is being declared. Returns the kind for its node. */
export const bindingParts = patternParts(BINDING_START, binding, bindingName);
const assignmentParts = patternParts(EXPRESSION_START, assignmentTarget, simpleTarget);

/** A name or a pattern that is being declared. */
export function binding(p: Parser): void {
  if (!p.at(K.Name) && (p.at(K.LBracket) || p.at(K.LBrace))) p.start().complete(bindingParts(p));
  else bindingName(p);
}

/** A target, with its default value if it has one. Returns whether it has. */
export function element(p: Parser, target: Rule): boolean {
  const start = p.checkpoint();
  target(p);
  if (!p.at(K.Eq)) return false;
  const m = p.startAt(start);
  p.bump();
  unlisted(p, assignment);
  m.complete(K.AssignmentPattern);
  return true;
}

/** `...target`, which must come last. */
export function restElement(p: Parser, target: Rule): void {
  const m = p.start();
  p.bump();
  target(p);
  m.complete(K.RestElement);
  if (p.current() === K.Comma) {
    p.report({ code: "rest-not-last", message: "nothing can follow a rest element, not even `,`" });
  }
}

/** Parses `[…]` or `{…}`, and returns whether it is a pattern before `=` rather than a literal. */
export function literalOrPattern(p: Parser): boolean {
  return cover(p, literalNotBeforeEq, patternBeforeEq);
}

/** Parses a pattern if one is here and the `in` or `of` of a loop follows it. */
export function loopPattern(p: Parser): boolean {
  return (p.at(K.LBracket) || p.at(K.LBrace)) && attempt(p, patternBeforeInOrOf);
}

function literalNotBeforeEq(p: Parser): boolean {
  primary(p);
  return p.current() !== K.Eq;
}

function patternBeforeEq(p: Parser): boolean {
  p.start().complete(assignmentParts(p));
  return p.at(K.Eq);
}

function patternBeforeInOrOf(p: Parser): boolean {
  p.start().complete(assignmentParts(p));
  return p.at(K.InKw) || p.at(K.OfKw);
}

function nestedPattern(p: Parser): boolean {
  p.start().complete(assignmentParts(p));
  return p.atAny(AFTER_NESTED_PATTERN);
}

/** DestructuringAssignmentTarget. A bracket may also start a literal, as in `[[a][0]] = b`. */
function assignmentTarget(p: Parser): void {
  if (!((p.at(K.LBracket) || p.at(K.LBrace)) && attempt(p, nestedPattern))) simpleTarget(p);
}

function simpleTarget(p: Parser): void {
  const start = p.currentStart();
  const operand = p.checkpoint();
  const form = leftHandSide(p);
  for (let kind; (kind = wordOperator(p)) !== undefined;) p.startAt(operand).complete(kind);
  if (!isReference(form)) p.error("expected a variable or a property");
  else checkTarget(p, form, start);
}

/** Makes the rule for `[…]` and `{…}` around one sort of target. `leaf` is a target that is no pattern. */
function patternParts(first: KindSet<TokenKind>, target: Rule, leaf: Rule): Rule<NodeKind> {
  const array = list({
    open: K.LBracket,
    close: K.RBracket,
    first: K.set(first, K.Ellipsis, K.Comma).labelled("a name or a pattern"),
    item(p) {
      if (p.eat(K.Comma)) return;
      if (p.at(K.Ellipsis)) restElement(p, target);
      else element(p, target);
      if (!p.at(K.RBracket)) p.expect(K.Comma);
    },
  });
  const object = list({
    open: K.LBrace,
    close: K.RBrace,
    separator: K.Comma,
    trailing: "allow",
    first: K.set(KEY_START, K.Ellipsis).labelled("a property name"),
    item(p) {
      if (p.at(K.Ellipsis)) return restElement(p, leaf);
      const m = p.start();
      if (atShorthand(p)) element(p, leaf);
      else {
        propertyKey(p);
        if (p.expect(K.Colon)) element(p, target);
      }
      m.complete(K.PropertyPattern);
    },
  });
  return (p) => {
    const isArray = p.at(K.LBracket);
    if (isArray) array(p);
    else object(p);
    return isArray ? K.ArrayPattern : K.ObjectPattern;
  };
}
