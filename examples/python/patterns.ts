// The patterns of a `case`.
import { defineContext, list, type NodeKind, type Parser, withContext } from "whitebeam";
import { literal } from "./atoms.js";
import type { Parsed } from "./expressions.js";
import { CONSTANT, STRING } from "./first.js";
import { K } from "./kinds.js";
import { attribute } from "./suffixes.js";

const LITERAL_START = K.set(K.Number, K.Minus, STRING, K.Bytes, CONSTANT).labelled("a literal");
const PATTERN_START = K.set(LITERAL_START, K.Name, K.LParen, K.LBracket, K.LBrace).labelled(
  "a pattern",
);

const AFTER_KEYWORD = defineContext(false);

const commas = { separator: K.Comma, trailing: "allow" } as const;
const sequence = {
  ...commas,
  first: K.set(PATTERN_START, K.Star).labelled("a pattern"),
  item: element,
};
const furtherElements = list(sequence);
const tupleElements = list({ ...sequence, until: K.RParen });
const listElements = list({ ...sequence, open: K.LBracket, close: K.RBracket });

const mapping = list({
  ...commas,
  open: K.LBrace,
  close: K.RBrace,
  first: K.set(LITERAL_START, K.Name, K.StarStar).labelled("a key"),
  item: mappingEntry,
});
const classArguments = list({
  ...commas,
  open: K.LParen,
  close: K.RParen,
  first: PATTERN_START,
  item: classArgument,
});
const alternatives = list({
  first: PATTERN_START,
  item: closedPattern,
  separator: K.Pipe,
  nonEmpty: true,
});
const attributes = list({ first: K.set(K.Dot).labelled("`.`"), item: attribute });

/** One pattern, or a sequence of them without brackets. */
export function patterns(p: Parser): void {
  const m = p.start();
  if (startsSequence(p)) {
    furtherElements(p);
    m.complete(K.SequencePattern);
  } else m.abandon();
}

/** Parses an element and any comma after it, which `*a` must have, and says if there was one. */
function startsSequence(p: Parser): boolean {
  const isStarred = p.at(K.Star);
  element(p);
  return isStarred ? p.expect(K.Comma) : p.eat(K.Comma);
}

function element(p: Parser): void {
  if (!p.at(K.Star)) {
    pattern(p);
    return;
  }
  const m = p.start();
  p.bump();
  p.expect(K.Name);
  m.complete(K.StarPattern);
}

function pattern(p: Parser): void {
  const first = orPattern(p);
  if (!first || !p.eat(K.AsKw)) return;
  const m = first.precede();
  capturedName(p);
  m.complete(K.AsPattern);
}

function orPattern(p: Parser): Parsed {
  const first = closedPattern(p);
  if (!first || !p.eat(K.Pipe)) return first;
  const m = first.precede();
  alternatives(p);
  return m.complete(K.OrPattern);
}

function closedPattern(p: Parser): Parsed {
  if (!p.atAny(PATTERN_START)) {
    p.errorExpected();
    return undefined;
  }
  const m = p.start();
  if (p.at(K.Name)) return m.complete(namedPattern(p));
  if (p.at(K.LParen)) return m.complete(parentheses(p));
  if (p.at(K.LBracket)) {
    listElements(p);
    return m.complete(K.SequencePattern);
  }
  if (p.at(K.LBrace)) {
    mapping(p);
    return m.complete(K.MappingPattern);
  }
  if (p.at(K.Minus) || p.at(K.Number)) number(p);
  else literal(p);
  return m.complete(K.LiteralPattern);
}

function namedPattern(p: Parser): NodeKind {
  const isWildcard = p.atText("_");
  p.bump();
  if (isWildcard) return K.WildcardPattern;
  const isDotted = p.at(K.Dot);
  attributes(p);
  if (!p.at(K.LParen)) return isDotted ? K.ValuePattern : K.CapturePattern;
  withContext(p, AFTER_KEYWORD, false, classArguments);
  return K.ClassPattern;
}

function parentheses(p: Parser): NodeKind {
  p.bump();
  const isSequence = p.at(K.RParen) || startsSequence(p);
  if (isSequence) tupleElements(p);
  p.expect(K.RParen);
  return isSequence ? K.SequencePattern : K.GroupPattern;
}

/** A signed number, or a complex one such as `1 + 2j`. */
function number(p: Parser): void {
  p.eat(K.Minus);
  const isReal = !atImaginary(p);
  p.expect(K.Number);
  if (!isReal || !(p.eat(K.Plus) || p.eat(K.Minus))) return;
  if (p.at(K.Number) && !atImaginary(p)) invalid(p, "this number must be imaginary");
  p.expect(K.Number);
}

function atImaginary(p: Parser): boolean {
  return /j$/i.test(p.currentText());
}

function mappingEntry(p: Parser): void {
  const m = p.start();
  if (p.eat(K.StarStar)) {
    capturedName(p);
    m.complete(K.RestPattern);
    if (p.current() === K.Comma && p.nth(1) !== K.RBrace) invalid(p, "no key can follow `**`");
    return;
  }
  mappingKey(p);
  p.expect(K.Colon);
  pattern(p);
  m.complete(K.PairPattern);
}

function mappingKey(p: Parser): void {
  if (!p.at(K.Name)) {
    closedPattern(p);
    return;
  }
  const m = p.start();
  if (p.nth(1) !== K.Dot) invalid(p, "a key must be a literal or a dotted name");
  p.bump();
  attributes(p);
  m.complete(K.ValuePattern);
}

function classArgument(p: Parser): void {
  if (!p.at(K.Name) || p.nth(1) !== K.Eq) {
    if (p.context(AFTER_KEYWORD)) invalid(p, "a positional pattern cannot follow a keyword");
    pattern(p);
    return;
  }
  const m = p.start();
  p.bump();
  p.bump();
  pattern(p);
  m.complete(K.KeywordPattern);
  p.setContext(AFTER_KEYWORD, true);
}

function capturedName(p: Parser): void {
  if (p.atText("_")) invalid(p, "`_` cannot capture a value");
  p.expect(K.Name);
}

function invalid(p: Parser, message: string): void {
  p.report({ code: "invalid-pattern", message });
}
