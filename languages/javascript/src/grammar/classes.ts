// Classes (clause 15.7).
import { defineHook, list, type Marker, type NodeKind, type Parser, withContext } from "whitebeam";
import { K } from "../kinds.js";
import { leftHandSide } from "./calls.js";
import { assignment } from "./expressions.js";
import { addFlags, Flag, flagsOf, has, LABELS, setFlags, withFlags } from "./flags.js";
import { reportFrom } from "./forms.js";
import { INHERITED, method, Modifier } from "./functions.js";
import { bindingName } from "./names.js";
import { atKey, methodModifiers, propertyKey } from "./objects.js";
import { KEY_START, MEMBER_START, NAME } from "./sets.js";
import { block, semicolon } from "./statements.js";

const AFTER_STATIC = K.set(KEY_START, K.Star);
const INITIALIZER = Flag.InInitializer | Flag.NewTarget | Flag.SuperProperty;

/** What stands between `class` and its `{`. */
export const classHead = defineHook((p: Parser, needsName: boolean): void => {
  if (needsName || p.atAny(NAME)) bindingName(p);
  if (p.at(K.ExtendsKw)) extendsClause(p);
});

/** ClassElement. */
export const classMember = defineHook(member);

const classBody = list({
  node: K.ClassBody,
  open: K.LBrace,
  close: K.RBrace,
  first: MEMBER_START,
  item: classMember,
});

/** ClassDeclaration. After `export default` it needs no name. */
export function classDeclaration(p: Parser, needsName = true, m: Marker = p.start()): void {
  classDefinition(p, K.ClassDeclaration, needsName, m);
}

/** ClassExpression. */
export function classExpression(p: Parser, m: Marker = p.start()): void {
  classDefinition(p, K.ClassExpression, false, m);
}

function classDefinition(p: Parser, kind: NodeKind, needsName: boolean, m: Marker): void {
  const outer = flagsOf(p);
  setFlags(p, (outer & ~(Flag.InDerivedClass | Flag.SawConstructor)) | Flag.Strict);
  p.bump();
  classHead(p, needsName);
  addFlags(p, Flag.InClass);
  classBody(p);
  setFlags(p, outer);
  m.complete(kind);
}

function extendsClause(p: Parser): void {
  const m = p.start();
  p.bump();
  leftHandSide(p);
  m.complete(K.ExtendsClause);
  addFlags(p, Flag.InDerivedClass);
}

function member(p: Parser): void {
  if (p.eat(K.Semi)) return;
  const afterStatic = p.current() === K.StaticKw ? p.nth(1) : K.EOF;
  if (afterStatic === K.LBrace) return staticBlock(p);
  const m = p.start();
  const isStatic = AFTER_STATIC.has(afterStatic);
  if (isStatic) p.bump();
  const modifiers = methodModifiers(p);
  const start = p.currentStart();
  const isNamedConstructor = atKey(p, "constructor");
  memberKey(p, isStatic);

  if (modifiers !== Modifier.None || p.at(K.LParen)) {
    const isConstructor = isNamedConstructor && !isStatic;
    if (isConstructor) noteConstructor(p, modifiers, start);
    method(p, modifiers, isConstructor && has(p, Flag.InDerivedClass) ? Flag.SuperCall : 0);
    return void m.complete(K.MethodDefinition);
  }
  if (isNamedConstructor) {
    reportFrom(p, start, "invalid-member", "a field cannot be named `constructor`");
  }
  fieldEnd(p);
  m.complete(K.PropertyDefinition);
}

/** The value of a field, if it has one, and its semicolon. */
export function fieldEnd(p: Parser): void {
  if (p.eat(K.Eq)) {
    // Classes nest in their fields, and `withFlags` would add a frame to each level.
    const outer = flagsOf(p);
    setFlags(p, (outer & INHERITED) | INITIALIZER);
    assignment(p);
    setFlags(p, outer);
  }
  semicolon(p);
}

/** ClassElementName. */
export function memberKey(p: Parser, isStatic: boolean): void {
  if (isStatic && atKey(p, "prototype")) {
    p.report({ code: "invalid-member", message: "a static member cannot be named `prototype`" });
  }
  if (p.current() !== K.PrivateName) return propertyKey(p);
  if (atKey(p, "#constructor")) {
    p.report({ code: "invalid-member", message: "a member cannot be named `#constructor`" });
  }
  p.bump();
}

function noteConstructor(p: Parser, modifiers: Modifier, start: number): void {
  if (modifiers !== Modifier.None) {
    const message = "a constructor cannot be a getter, a setter, a generator or async";
    return reportFrom(p, start, "invalid-member", message);
  }
  if (has(p, Flag.SawConstructor)) {
    reportFrom(p, start, "duplicate", "a class can have only one constructor");
  }
  addFlags(p, Flag.SawConstructor);
}

function staticBlock(p: Parser): void {
  const m = p.start();
  p.bump();
  withFlags(p, INITIALIZER | Flag.InStaticBlock, ~INHERITED, (p) =>
    withContext(p, LABELS, LABELS.initial, block),
  );
  m.complete(K.StaticBlock);
}
