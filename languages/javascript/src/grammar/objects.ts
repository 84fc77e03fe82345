// Object literals (clause 13.2.5), and the keys and modifiers that they share with classes.
import { list, lookahead, memoized, type Parser } from "whitebeam";
import { stringValue } from "../escapes.js";
import { K } from "../kinds.js";
import { spreadOrAssignment } from "./calls.js";
import { unlisted } from "./distinct.js";
import { assignment } from "./expressions.js";
import { addFlags, Flag, flagsOf, has, setFlags } from "./flags.js";
import { reportFrom } from "./forms.js";
import { method, Modifier } from "./functions.js";
import { sloppyNumber, string } from "./literals.js";
import { propertyName, reference, spelling } from "./names.js";
import { KEY_START, NAME, SIGNATURE_START } from "./sets.js";

const AFTER_SHORTHAND = K.set(K.Comma, K.RBrace, K.Eq);

const properties = list({
  open: K.LBrace,
  close: K.RBrace,
  separator: K.Comma,
  trailing: "allow",
  first: K.set(KEY_START, K.Star, K.Ellipsis).labelled("a property"),
  item: property,
});

/** ObjectLiteral. */
export function object(p: Parser): void {
  const m = p.start();
  const outer = flagsOf(p);
  setFlags(p, outer & ~Flag.SawProto);
  properties(p);
  setFlags(p, outer);
  m.complete(K.ObjectExpression);
}

/** PropertyName. */
export function propertyKey(p: Parser): void {
  switch (p.current()) {
    case K.String:
    case K.SloppyString:
      return string(p);
    case K.Number:
      return p.bump();
    case K.SloppyNumber:
      return sloppyNumber(p);
    case K.LBracket:
      return computedKey(p);
    default:
      return propertyName(p);
  }
}

/** Whether a name stands here for both a key and a variable, as in `{ a }`. */
export function atShorthand(p: Parser): boolean {
  return p.atAny(NAME) && AFTER_SHORTHAND.has(p.nth(1));
}

/** Whether the current key spells `name`, in quotes or not. */
export function atKey(p: Parser, name: string): boolean {
  const length = p.currentEnd() - p.currentStart();
  if (length === name.length) return p.atText(name);
  if (length < name.length) return false;
  const kind = p.current();
  if (kind === K.String || kind === K.SloppyString) return stringValue(p.currentText()) === name;
  return (kind === K.EscapedName || kind === K.PrivateName) && spelling(p) === name;
}

/** Parses the `get`, `set`, `async` and `*` before a method's key. Each word may also be the key. */
export function methodModifiers(p: Parser): Modifier {
  const first = p.current();
  if ((first === K.GetKw || first === K.SetKw) && KEY_START.has(p.nth(1))) {
    p.bump();
    return first === K.GetKw ? Modifier.Get : Modifier.Set;
  }
  const isAsync = first === K.AsyncKw && lookahead(p, asyncBeforeKey);
  if (isAsync) p.bump();
  return (isAsync ? Modifier.Async : Modifier.None) | (p.eat(K.Star) ? Modifier.Star : 0);
}

function property(p: Parser): void {
  if (p.current() === K.Ellipsis) return spreadOrAssignment(p);
  if (atShorthand(p)) return shorthand(p);
  const m = p.start();
  const modifiers = methodModifiers(p);
  const offset = p.currentStart();
  const isProto = atKey(p, "__proto__");
  propertyKey(p);
  if (modifiers !== Modifier.None || p.atAny(SIGNATURE_START)) {
    method(p, modifiers, 0);
    return void m.complete(K.MethodDefinition);
  }
  if (isProto) noteProto(p, offset);
  if (p.expect(K.Colon)) assignment(p);
  m.complete(K.Property);
}

function shorthand(p: Parser): void {
  const m = p.start();
  reference(p);
  if (p.current() === K.Eq) {
    const message = "a property's value follows `:`; `=` gives a default only in a pattern";
    p.report({ code: "not-allowed-here", message });
    p.bump();
    assignment(p);
  }
  m.complete(K.ShorthandProperty);
}

/** A dialect may read the braces around a key as a type first. */
const keyExpression = memoized((p) => assignment(p));

function computedKey(p: Parser): void {
  const m = p.start();
  p.bump();
  unlisted(p, keyExpression);
  p.expect(K.RBracket);
  m.complete(K.ComputedKey);
}

function asyncBeforeKey(p: Parser): boolean {
  p.bump();
  return !p.afterLineBreak() && (p.atAny(KEY_START) || p.at(K.Star));
}

function noteProto(p: Parser, start: number): void {
  if (has(p, Flag.SawProto)) {
    reportFrom(p, start, "duplicate", "an object can set `__proto__` only once");
  }
  addFlags(p, Flag.SawProto);
}
