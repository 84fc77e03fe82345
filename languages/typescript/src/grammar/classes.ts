// What TypeScript adds to classes: decorators, heritage, modifiers and members without a body.
import { list, type NodeKind, type Parser, quote, type Rule, type TokenKind } from "whitebeam";
import { K } from "../kinds.js";
import { Flag, flagsOf, Form, js, KEY_START, NAME, setFlags, SIGNATURE_START } from "./base.js";
import { callOrInstantiation } from "./expressions.js";
import { atAngle, typeArguments, typeParameters } from "./generics.js";
import { atIndexSignature, indexSignature } from "./object-types.js";
import { PARAMETER_MODIFIER } from "./sets.js";
import { annotation, definiteAnnotation } from "./types.js";
import { bumpAs, currentWord, isFollowedBy, memberName, name } from "./words.js";

const MODIFIERS = [
  ...K.set(PARAMETER_MODIFIER, K.StaticKw, K.AbstractKw, K.DeclareKw, K.AccessorKw),
];
const BIT_OF_MODIFIER = new Map(MODIFIERS.map((kind, index) => [kind, 1 << index]));
const STATIC = BIT_OF_MODIFIER.get(K.StaticKw)!;
const ABSTRACT = BIT_OF_MODIFIER.get(K.AbstractKw)!;
const ACCESSOR = BIT_OF_MODIFIER.get(K.AccessorKw)!;
const AFTER_MODIFIER = K.set(KEY_START, K.Star);

const implemented = heritageList(K.TSClassImplements);

/** Any number of decorators. */
export const decorators = list({ first: K.set(K.At), item: decorator });

/** Makes the rule for the types after `implements`, or after an interface's `extends`. */
export function heritageList(kind: NodeKind): Rule {
  const item = (p: Parser) => {
    const m = p.start();
    const start = p.checkpoint();
    name(p);
    while (p.eat(K.Dot)) {
      js.propertyName(p);
      p.startAt(start).complete(K.MemberExpression);
    }
    if (atAngle(p)) typeArguments(p);
    m.complete(kind);
  };
  return list({ separator: K.Comma, first: NAME, nonEmpty: true, item });
}

/** What stands between `class` and its `{`. */
export function classHead(p: Parser, needsName: boolean): void {
  if (needsName || (p.atAny(NAME) && !p.atText("implements"))) js.bindingName(p);
  typeParameters(p);
  if (p.at(K.ExtendsKw)) extendsClause(p);
  if (!p.atText("implements")) return;
  const m = p.start();
  bumpAs(p, K.ImplementsKw);
  implemented(p);
  m.complete(K.ImplementsClause);
}

/** A member of a class, other than a static block or a `;`. */
export function classMember(p: Parser): void {
  const m = p.start();
  if (p.current() === K.At) decorators(p);
  const modifiers = memberModifiers(p);
  if (atIndexSignature(p)) {
    indexSignature(p);
    return void m.complete(K.TSIndexSignature);
  }
  const methodModifiers = js.methodModifiers(p);
  const isConstructor = js.atKey(p, "constructor") && !(modifiers & STATIC);
  const start = p.currentStart();
  const end = p.currentEnd();
  js.memberKey(p, (modifiers & STATIC) !== 0);
  const isOptional = p.eat(K.Question);

  if (methodModifiers !== 0 || p.atAny(SIGNATURE_START) || (isConstructor && !isOptional)) {
    const mayCallSuper = isConstructor && flagsOf(p) & Flag.InDerivedClass;
    const ending = js.method(p, methodModifiers, mayCallSuper ? Flag.SuperCall : 0, insteadOfBody);
    if (isConstructor && ending === undefined) noteConstructor(p, start, end);
    return void m.complete(
      modifiers & ABSTRACT ? K.TSAbstractMethodDefinition : K.MethodDefinition,
    );
  }
  if (isOptional) annotation(p);
  else definiteAnnotation(p);
  js.fieldEnd(p);
  m.complete(kindOfField(modifiers));
}

/** The `;` of an overload or a declared function. */
export function insteadOfBody(p: Parser): NodeKind | undefined {
  const isEnd = p.eat(K.Semi) || p.current() === K.RBrace || p.atEof() || p.afterLineBreak();
  return isEnd ? K.TSDeclareFunction : undefined;
}

function noteConstructor(p: Parser, start: number, end: number): void {
  const flags = flagsOf(p);
  if (flags & Flag.SawConstructor) {
    p.report({ code: "duplicate", message: "only one constructor can have a body", start, end });
  }
  setFlags(p, flags | Flag.SawConstructor);
}

/** Type arguments belong to the clause, unless they are those of a call. */
function extendsClause(p: Parser): void {
  const m = p.start();
  p.bump();
  const start = p.checkpoint();
  js.primary(p);
  for (;;) {
    for (let kind; (kind = plainSuffix(p)) !== undefined;) p.startAt(start).complete(kind);
    js.suffixes(p, Form.Other, start, true);
    if (atAngle(p)) typeArguments(p);
    if (p.current() !== K.LParen) break;
    const call = p.startAt(start);
    js.argumentList(p);
    call.complete(K.CallExpression);
  }
  m.complete(K.ExtendsClause);
  setFlags(p, flagsOf(p) | Flag.InDerivedClass);
}

/** Its expression takes no `[…]`, since that would be the key of the member. */
function decorator(p: Parser): void {
  const m = p.start();
  p.bump();
  const start = p.checkpoint();
  js.primary(p);
  for (let kind; (kind = decoratorSuffix(p)) !== undefined;) p.startAt(start).complete(kind);
  m.complete(K.Decorator);
}

function decoratorSuffix(p: Parser): NodeKind | undefined {
  return atAngle(p) ? callOrInstantiation(p) : plainSuffix(p);
}

/** A member, a call or a `!`. */
function plainSuffix(p: Parser): NodeKind | undefined {
  if (p.eat(K.Dot) || p.eat(K.QuestionDot)) {
    memberName(p);
    return K.MemberExpression;
  }
  if (p.at(K.LParen)) {
    js.argumentList(p);
    return K.CallExpression;
  }
  if (p.current() === K.Bang && !p.afterLineBreak()) {
    p.bump();
    return K.TSNonNullExpression;
  }
  return undefined;
}

/** Returns a bit for each modifier. */
function memberModifiers(p: Parser): number {
  let seen = 0;
  for (let word; atModifier(p, (word = currentWord(p)), seen); bumpAs(p, word)) {
    const bit = BIT_OF_MODIFIER.get(word)!;
    if (seen & bit) {
      p.report({ code: "duplicate", message: `this member is already ${quote(p.currentText())}` });
    }
    seen |= bit;
  }
  return seen;
}

function atModifier(p: Parser, word: TokenKind, seen: number): boolean {
  if (word === K.StaticKw) return !(seen & STATIC) && AFTER_MODIFIER.has(p.nth(1));
  return word !== K.Name && BIT_OF_MODIFIER.has(word) && isFollowedBy(p, AFTER_MODIFIER);
}

function kindOfField(modifiers: number): NodeKind {
  if (modifiers & ABSTRACT) {
    return modifiers & ACCESSOR ? K.TSAbstractAccessorProperty : K.TSAbstractPropertyDefinition;
  }
  return modifiers & ACCESSOR ? K.AccessorProperty : K.PropertyDefinition;
}
