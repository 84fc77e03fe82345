// Object types, mapped types and the bodies of interfaces.
import { list, type NodeKind, type Parser } from "whitebeam";
import { K } from "../kinds.js";
import { js, KEY_START, NAME } from "./base.js";
import { returnType, signature } from "./signatures.js";
import { annotation, type } from "./types.js";
import { bumpAs, isFollowedBy, name } from "./words.js";

const SIGNATURE_START = K.set(K.LParen, K.Lt);
const SIGN = K.set(K.Plus, K.Minus);

const shape = {
  open: K.LBrace,
  close: K.RBrace,
  first: K.set(KEY_START, SIGNATURE_START, K.ReadonlyKw).labelled("a member"),
  item: member,
};
const typeLiteral = list({ ...shape, node: K.TSTypeLiteral });

/** The braces and members of an interface. */
export const interfaceBody = list({ ...shape, node: K.TSInterfaceBody });

/** A type in braces. */
export function objectType(p: Parser): void {
  const second = p.nth(1);
  const bracket = second === K.Name ? 2 : 1;
  const isMapped =
    SIGN.has(second) || (p.nth(bracket) === K.LBracket && p.nth(bracket + 2) === K.InKw);
  if (isMapped) mappedType(p);
  else typeLiteral(p);
}

/** Whether `[key: K]` comes next, rather than a computed key. */
export function atIndexSignature(p: Parser): boolean {
  return p.current() === K.LBracket && NAME.has(p.nth(1)) && p.nth(2) === K.Colon;
}

/** `[key: K]: V;`, without its node. */
export function indexSignature(p: Parser): void {
  p.bump();
  const key = p.start();
  name(p);
  annotation(p);
  key.complete(K.Identifier);
  p.expect(K.RBracket);
  if (!annotation(p)) p.expect(K.Colon);
  memberEnd(p);
}

function member(p: Parser): void {
  const m = p.start();
  if (p.atText("readonly") && isFollowedBy(p, KEY_START)) bumpAs(p, K.ReadonlyKw);
  if (atIndexSignature(p)) {
    indexSignature(p);
    return void m.complete(K.TSIndexSignature);
  }
  const kind = memberHead(p);
  if (kind === K.TSPropertySignature) annotation(p);
  else {
    signature(p);
    returnType(p);
  }
  memberEnd(p);
  m.complete(kind);
}

/** What comes before a member's parameters or type. Returns the member's kind. */
function memberHead(p: Parser): NodeKind {
  const first = p.current();
  if (SIGNATURE_START.has(first)) return K.TSCallSignatureDeclaration;
  if (first === K.NewKw && SIGNATURE_START.has(p.nth(1))) {
    p.bump();
    return K.TSConstructSignatureDeclaration;
  }
  const isAccessor = (first === K.GetKw || first === K.SetKw) && KEY_START.has(p.nth(1));
  if (isAccessor) p.bump();
  js.propertyKey(p);
  p.eat(K.Question);
  return isAccessor || p.atAny(SIGNATURE_START) ? K.TSMethodSignature : K.TSPropertySignature;
}

function memberEnd(p: Parser): void {
  if (p.current() === K.Comma) p.bump();
  else js.semicolon(p);
}

function mappedType(p: Parser): void {
  const m = p.start();
  p.bump();
  const hasSign = p.atAny(SIGN);
  if (hasSign) p.bump();
  if (p.atText("readonly")) bumpAs(p, K.ReadonlyKw);
  else if (hasSign) p.errorExpected("`readonly`");
  p.expect(K.LBracket);
  name(p);
  if (p.expect(K.InKw)) type(p);
  if (p.eat(K.AsKw)) type(p);
  p.expect(K.RBracket);
  if (p.atAny(SIGN)) {
    p.bump();
    p.expect(K.Question);
  } else p.eat(K.Question);
  annotation(p);
  p.eat(K.Semi);
  p.expect(K.RBrace);
  m.complete(K.TSMappedType);
}
