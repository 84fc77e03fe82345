// The types that need no operator: names, literals, tuples, queries and imports.
import { list, type Parser, type TokenKind } from "whitebeam";
import { K } from "../kinds.js";
import { js, NAME, STRING, WORD } from "./base.js";
import { optionalTypeArguments } from "./generics.js";
import { objectType } from "./object-types.js";
import { TYPE_KEYWORD, TYPE_START } from "./sets.js";
import { type } from "./types.js";
import { bumpAs, name, qualifiedName } from "./words.js";

const AFTER_RESERVED_NAME = K.set(K.RParen, K.Comma, K.Eq);

const tuple = list({
  node: K.TSTupleType,
  open: K.LBracket,
  close: K.RBracket,
  separator: K.Comma,
  trailing: "allow",
  first: K.set(TYPE_START, WORD, K.Ellipsis).labelled("a type"),
  item: tupleElement,
});

const attributes = list({
  node: K.ObjectExpression,
  open: K.LBrace,
  close: K.RBrace,
  separator: K.Comma,
  trailing: "allow",
  first: K.set(WORD, STRING).labelled("a name"),
  item: attribute,
});

const templateType = list({
  node: K.TSTemplateLiteralType,
  open: K.TemplateStart,
  close: K.TemplateEnd,
  first: K.set(K.TemplateText, K.DollarLBrace).labelled("text"),
  item: templatePart,
});

/** A type without operators. `word` is what `currentWord` says. */
export function primaryType(p: Parser, word: TokenKind): void {
  if (word === K.Name) return typeReference(p);
  if (TYPE_KEYWORD.has(word) && p.nth(1) !== K.Dot) return bumpAs(p, word);
  switch (word) {
    case K.VoidKw:
    case K.NullKw:
    case K.ThisKw:
      return p.bump();
    case K.String:
    case K.SloppyString:
    case K.Number:
    case K.TrueKw:
    case K.FalseKw:
    case K.Minus:
      return literalType(p);
    case K.LBrace:
      return objectType(p);
    case K.LBracket:
      return void tuple(p);
    case K.LParen:
      return parenthesizedType(p);
    case K.TypeofKw:
      return typeQuery(p);
    case K.ImportKw:
      return importType(p);
    case K.TemplateStart:
      if (p.nth(1) === K.TemplateEnd || p.nth(2) === K.TemplateEnd) return literalType(p);
      return void templateType(p);
    default:
      if (NAME.has(p.current())) typeReference(p);
      else if (WORD.has(word) && AFTER_RESERVED_NAME.has(p.nth(1))) reservedTypeName(p);
      else p.errorExpected("a type");
  }
}

function typeReference(p: Parser): void {
  const m = p.start();
  qualifiedName(p);
  optionalTypeArguments(p);
  m.complete(K.TSTypeReference);
}

/** To TypeScript's parser any word is the name of a type, though none can be declared by it. */
function reservedTypeName(p: Parser): void {
  const m = p.start();
  bumpAs(p, K.Name);
  m.complete(K.TSTypeReference);
}

function literalType(p: Parser): void {
  const m = p.start();
  if (p.current() === K.Minus) {
    const negation = p.start();
    p.bump();
    p.expect(K.Number);
    negation.complete(K.UnaryExpression);
  } else js.primary(p);
  m.complete(K.TSLiteralType);
}

function parenthesizedType(p: Parser): void {
  const m = p.start();
  p.bump();
  type(p);
  p.expect(K.RParen);
  m.complete(K.TSParenthesizedType);
}

function typeQuery(p: Parser): void {
  const m = p.start();
  p.bump();
  if (p.current() === K.ImportKw) importType(p);
  else {
    qualifiedName(p, variableOrThis);
    optionalTypeArguments(p);
  }
  m.complete(K.TSTypeQuery);
}

function variableOrThis(p: Parser): void {
  if (p.eat(K.ThisKw)) return;
  if (WORD.has(p.current())) bumpAs(p, K.Name);
  else name(p);
}

function importType(p: Parser): void {
  const m = p.start();
  p.bump();
  if (p.expect(K.LParen)) {
    js.string(p);
    if (p.eat(K.Comma)) importOptions(p);
    p.expect(K.RParen);
    if (p.eat(K.Dot)) qualifiedName(p, js.propertyName);
    optionalTypeArguments(p);
  }
  m.complete(K.TSImportType);
}

/** `{ with: { type: "json" } }`. */
function importOptions(p: Parser): void {
  const m = p.start();
  if (p.expect(K.LBrace)) {
    const property = p.start();
    if (p.at(K.WithKw) || p.atText("assert")) js.propertyName(p);
    else p.errorExpected();
    if (p.expect(K.Colon)) attributes(p);
    property.complete(K.Property);
    p.eat(K.Comma);
    p.expect(K.RBrace);
  }
  m.complete(K.ObjectExpression);
}

function attribute(p: Parser): void {
  const m = p.start();
  js.propertyKey(p);
  if (p.expect(K.Colon)) js.assignment(p);
  m.complete(K.Property);
}

function tupleElement(p: Parser): void {
  const m = p.start();
  if (p.eat(K.Ellipsis)) {
    if (atLabel(p)) namedMember(p);
    else type(p);
    return void m.complete(K.TSRestType);
  }
  if (atLabel(p)) namedMember(p);
  else {
    type(p);
    if (p.eat(K.Question)) return void m.complete(K.TSOptionalType);
  }
  m.abandon();
}

function atLabel(p: Parser): boolean {
  if (!WORD.has(p.current())) return false;
  const second = p.nth(1);
  return second === K.Colon || (second === K.Question && p.nth(2) === K.Colon);
}

function namedMember(p: Parser): void {
  const m = p.start();
  js.propertyName(p);
  p.eat(K.Question);
  if (p.expect(K.Colon)) type(p);
  m.complete(K.TSNamedTupleMember);
}

function templatePart(p: Parser): void {
  if (p.eat(K.TemplateText)) return;
  const m = p.start();
  p.bump();
  type(p);
  p.expect(K.RBrace);
  m.complete(K.TemplateSubstitution);
}
