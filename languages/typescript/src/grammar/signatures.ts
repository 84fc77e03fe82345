// Parameters, return types and function types.
import { lookahead, memoized, type Parser, type TokenKind } from "whitebeam";
import { K } from "../kinds.js";
import { Flag, flagsOf, js, NAME, setFlags } from "./base.js";
import { decorators } from "./classes.js";
import { typeParameters } from "./generics.js";
import { PARAMETER_MODIFIER } from "./sets.js";
import { annotation, definiteAnnotation, type } from "./types.js";
import { bumpAs, currentWord, isFollowedBy, name } from "./words.js";

const SUBJECT = K.set(NAME, K.ThisKw);
const AFTER_MODIFIER = K.set(SUBJECT, K.LBracket, K.LBrace, K.Ellipsis);
const AFTER_PARAMETER = K.set(K.Colon, K.Comma, K.Question, K.Eq);

/** Parameters may be read as those of a function type first. */
const defaultValue = memoized((p) => js.assignment(p));

/** One parameter, with its decorators, modifiers, type and default value. */
export function parameter(p: Parser): void {
  const first = p.current();
  if (first !== K.At && !atModifier(p)) return plainParameter(p);
  const m = p.start();
  js.unlisted(p, decorators);
  const isProperty = atModifier(p);
  while (atModifier(p)) bumpAs(p, currentWord(p));
  if (p.current() === K.ThisKw) {
    p.report({ code: "not-allowed-here", message: "`this` can have no decorators or modifiers" });
  }
  plainParameter(p);
  if (isProperty) m.complete(K.TSParameterProperty);
  else m.abandon();
}

/** What a declaration or a `catch` binds. With a type, it may be in a file of declarations. */
export function variable(p: Parser): boolean {
  if (p.at(K.LBracket) || p.at(K.LBrace)) {
    const m = p.start();
    const kind = js.bindingParts(p);
    annotation(p);
    m.complete(kind);
    return isAmbient(p);
  }
  js.bindingName(p);
  return definiteAnnotation(p) || isAmbient(p);
}

/** The `: Type` after parameters, if it comes next. */
export function returnType(p: Parser): void {
  if (p.at(K.Colon)) result(p, K.Colon);
}

/** The type parameters and parameters of something that has no body. */
export function signature(p: Parser): void {
  typeParameters(p);
  const outer = flagsOf(p);
  setFlags(p, Flag.Ambient);
  js.unlisted(p, js.parameterList);
  setFlags(p, outer);
}

/** Whether a function type or a constructor type starts here. */
export function atFunctionType(p: Parser): boolean {
  const first = p.current();
  if (first === K.Name) return p.atText("abstract") && p.nth(1) === K.NewKw;
  if (first !== K.LParen) return first === K.Lt || first === K.NewKw;
  const second = p.nth(1);
  if (second === K.RParen || second === K.Ellipsis) return true;
  if (second === K.LBracket || second === K.LBrace) return lookahead(p, patternAsParameter);
  if (!SUBJECT.has(second)) return false;
  const third = p.nth(2);
  return AFTER_PARAMETER.has(third) || (third === K.RParen && p.nth(3) === K.Arrow);
}

/** `(…) => T`, `new (…) => T` or `abstract new (…) => T`. */
export function functionType(p: Parser): void {
  const m = p.start();
  if (p.current() === K.Name) bumpAs(p, K.AbstractKw);
  const isConstructor = p.eat(K.NewKw);
  signature(p);
  result(p, K.Arrow);
  m.complete(isConstructor ? K.TSConstructorType : K.TSFunctionType);
}

function isAmbient(p: Parser): boolean {
  return (flagsOf(p) & Flag.Ambient) !== 0;
}

function atModifier(p: Parser): boolean {
  return PARAMETER_MODIFIER.has(currentWord(p)) && isFollowedBy(p, AFTER_MODIFIER);
}

function plainParameter(p: Parser): void {
  const start = p.checkpoint();
  const first = p.current();
  if (first === K.Ellipsis) restParameter(p);
  else if (first === K.LBracket || first === K.LBrace) {
    const m = p.start();
    const kind = js.bindingParts(p);
    optionalAndType(p);
    m.complete(kind);
  } else {
    if (first === K.ThisKw) p.bump();
    else js.bindingName(p);
    if (optionalAndType(p)) p.startAt(start).complete(K.Identifier);
    if (!p.at(K.Eq)) return;
  }
  if (first !== K.Ellipsis && p.at(K.Eq)) {
    const m = p.startAt(start);
    p.bump();
    js.unlisted(p, defaultValue);
    m.complete(K.AssignmentPattern);
  }
  setFlags(p, flagsOf(p) | Flag.SawComplexParameter);
}

function restParameter(p: Parser): void {
  const m = p.start();
  p.bump();
  js.binding(p);
  annotation(p);
  m.complete(K.RestElement);
  if (p.current() === K.Comma && !(isAmbient(p) && p.nth(1) === K.RParen)) {
    p.report({ code: "rest-not-last", message: "nothing can follow a rest element, not even `,`" });
  }
}

function optionalAndType(p: Parser): boolean {
  const isOptional = p.eat(K.Question);
  return annotation(p) || isOptional;
}

function patternAsParameter(p: Parser): boolean {
  p.bump();
  js.binding(p);
  return p.atAny(AFTER_PARAMETER) || (p.eat(K.RParen) && p.at(K.Arrow));
}

/** The mark before a return type, and that type. */
function result(p: Parser, mark: TokenKind): void {
  if (!p.at(mark)) return void p.expect(mark);
  const m = p.start();
  p.bump();
  if (atPredicate(p)) predicate(p);
  else type(p);
  m.complete(K.TSTypeAnnotation);
}

function atPredicate(p: Parser): boolean {
  return SUBJECT.has(p.current()) && SUBJECT.has(p.nth(1)) && lookahead(p, predicateStart);
}

function predicateStart(p: Parser): boolean {
  const asserts = p.atText("asserts");
  p.bump();
  return !p.afterLineBreak() && (asserts || p.atText("is"));
}

/** `x is T`, `asserts x` or `asserts x is T`. */
function predicate(p: Parser): void {
  const m = p.start();
  if (p.atText("asserts") && !lookahead(p, assertsAsSubject)) bumpAs(p, K.AssertsKw);
  if (!p.eat(K.ThisKw)) name(p);
  if (p.atText("is") && !p.afterLineBreak()) {
    bumpAs(p, K.IsKw);
    type(p);
  }
  m.complete(K.TSTypePredicate);
}

/** In `asserts is string`, a parameter is named `asserts`. */
function assertsAsSubject(p: Parser): boolean {
  p.bump();
  if (!p.atText("is")) return false;
  p.bump();
  return SUBJECT.has(p.current()) && !p.atText("is") && !p.afterLineBreak();
}
