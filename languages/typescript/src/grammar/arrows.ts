// Telling arrow functions from parentheses, assertions and calls. A few tokens decide wherever they
// can, because an error inside an attempt is not repaired.
import { attempt, type Checkpoint, cover, list, lookahead, memoized, type Parser } from "whitebeam";
import { K } from "../kinds.js";
import { EXPRESSION_START, Flag, flagsOf, Form, js, NAME, PARAMETER_START, Stop } from "./base.js";
import { typeParameters } from "./generics.js";
import { parameter, returnType, signature } from "./signatures.js";

const AFTER_OPTIONAL = K.set(K.Colon, K.Comma, K.Eq, K.RParen);
const AFTER_TAG_NAMED_EXTENDS = K.set(K.Eq, K.Gt, K.Slash);
/** Past these, tokens alone do not say where a pattern ends. */
const UNLIKE_PATTERN = K.set(K.LParen, K.Lt, K.Slash, K.SlashEq, K.TemplateStart, K.EOF);

const laterOperands = list({
  separator: K.Comma,
  first: EXPRESSION_START,
  nonEmpty: true,
  item: (p) => js.assignment(p),
});
const laterParameters = list({
  close: K.RParen,
  separator: K.Comma,
  trailing: "allow",
  first: PARAMETER_START,
  item: (p) => parameter(p),
});

const parenthesesUnlikeHead = memoized((p) => js.parenthesized(p));

/** Parses `(…) => …` and returns undefined, or else parses `(…)` and returns its form. */
export function parenthesizedOrArrow(p: Parser, stop: number, start: Checkpoint): Form | undefined {
  if (atSureParameters(p)) return void sureArrow(p, stop, start);
  const second = p.nth(1);
  if (second === K.LBracket || second === K.LBrace) {
    return possibleArrow(p, stop, start) ? undefined : parenthesesUnlikeHead(p);
  }
  const third = NAME.has(second) ? p.nth(2) : K.EOF;
  if (third === K.Eq && !(stop & Stop.AtColon)) {
    // What follows may be long, and is seldom a default value.
    const outer = flagsOf(p);
    if (!cover(p, parenthesizedNotBeforeArrow, js.arrowHead)) return Form.Other;
    return void js.arrowBody(p, outer, 0, stop, start);
  }
  const fourth = third === K.RParen ? p.nth(3) : K.EOF;
  if (fourth === K.Arrow) return void sureArrow(p, stop, start);
  if (third === K.Comma && lookahead(p, laterTypedName)) return void sureArrow(p, stop, start);
  const isPossible = third === K.Comma || third === K.Eq || fourth === K.Colon;
  if (!isPossible) return js.parenthesized(p);
  return possibleArrow(p, stop, start) ? undefined : parenthesesUnlikeHead(p);
}

/** Parses an arrow function if that is what the current `(`, `<` or `async` starts. */
export function possibleArrow(p: Parser, stop: number, start: Checkpoint): boolean {
  const outer = flagsOf(p);
  const isAsync = p.current() === K.AsyncKw;
  if (isAsync && p.nth(1) === K.FunctionKw) return false;
  if (p.current() !== K.LParen && lookahead(p, sureHead)) return sureArrow(p, stop, start);
  // In `a ? (b) : c => d`, `c` is a return type only if another `:` follows the body.
  if (stop & Stop.AtColon && lookahead(p, parametersBeforeColon))
    return attempt(p, arrowBeforeColon);
  if (!attempt(p, isAsync ? js.asyncArrowHead : js.arrowHead)) {
    const isSure = lookahead(p, typedPattern) || lookahead(p, brokenPattern);
    return isSure && sureArrow(p, stop, start);
  }
  js.arrowBody(p, outer, isAsync ? Flag.Await : 0, stop, start);
  return true;
}

/** Where `<T>` is a tag, type parameters must show themselves: `<T,>`, `<T = U>`, `<T extends U>`. */
export function arrowUnlikeTag(p: Parser, stop: number, start: Checkpoint): boolean {
  const name = p.nth(1) === K.ConstKw ? 2 : 1;
  if (!NAME.has(p.nth(name))) return false;
  const next = p.nth(name + 1);
  const isConstrained = next === K.ExtendsKw && !AFTER_TAG_NAMED_EXTENDS.has(p.nth(name + 2));
  // A tag whose first attribute has lost its name also starts so.
  const hasDefault = next === K.Eq && lookahead(p, reachParameters);
  return (isConstrained || hasDefault || next === K.Comma) && sureArrow(p, stop, start);
}

function sureArrow(p: Parser, stop: number, start: Checkpoint): true {
  const outer = flagsOf(p);
  const isAsync = p.current() === K.AsyncKw;
  if (isAsync) js.asyncArrowHead(p);
  else js.arrowHead(p);
  js.arrowBody(p, outer, isAsync ? Flag.Await : 0, stop, start);
  return true;
}

/** Whether the current `(` is followed by what no expression can start with. */
function atSureParameters(p: Parser): boolean {
  const second = p.nth(1);
  return second === K.RParen || second === K.Ellipsis || atTypedName(p);
}

function atTypedName(p: Parser): boolean {
  const second = p.nth(1);
  if (!NAME.has(second) && second !== K.ThisKw) return false;
  const third = p.nth(2);
  return third === K.Colon || (third === K.Question && AFTER_OPTIONAL.has(p.nth(3)));
}

/** Passes `async` and type parameters, and returns whether a `(` follows. */
function reachParameters(p: Parser): boolean {
  if (p.eat(K.AsyncKw) && p.afterLineBreak()) return false;
  typeParameters(p);
  return p.at(K.LParen);
}

/** Whether a name with a type comes after any number of plain ones, as in `(a, b: C`. */
function laterTypedName(p: Parser): boolean {
  while (NAME.has(p.nth(1)) && p.nth(2) === K.Comma) {
    p.bump();
    p.bump();
  }
  return atTypedName(p);
}

function sureHead(p: Parser): boolean {
  // An assertion has one type, so `<T,` starts type parameters.
  if (p.current() === K.Lt && NAME.has(p.nth(1)) && p.nth(2) === K.Comma) return true;
  return reachParameters(p) && laterTypedName(p);
}

function typedPattern(p: Parser): boolean {
  if (!reachParameters(p)) return false;
  p.bump();
  js.binding(p);
  return p.at(K.Colon);
}

/**
 * Whether `({…}:` or `({…}) =>` comes next, going by tokens alone. It gives up at any `(`, so no
 * text is scanned for two of them.
 */
function brokenPattern(p: Parser): boolean {
  if (!p.eat(K.LParen) || p.current() !== K.LBrace) return false;
  let depth = 0;
  do {
    const kind = p.current();
    if (kind === K.LBrace) depth++;
    else if (kind === K.RBrace) depth--;
    else if (UNLIKE_PATTERN.has(kind)) return false;
    p.bump();
  } while (depth > 0);
  return p.at(K.Colon) || (p.eat(K.RParen) && p.at(K.Arrow));
}

function parametersBeforeColon(p: Parser): boolean {
  if (!reachParameters(p)) return false;
  signature(p);
  return p.at(K.Colon);
}

function arrowBeforeColon(p: Parser): boolean {
  sureArrow(p, Stop.AtColon, p.checkpoint());
  return p.at(K.Colon);
}

function parenthesizedNotBeforeArrow(p: Parser): boolean {
  const m = p.start();
  p.bump();
  const start = p.checkpoint();
  js.assignment(p);
  if (p.current() === K.Comma) {
    if (lookahead(p, restOfArrowHead)) {
      m.abandon();
      return false;
    }
    const sequence = p.startAt(start);
    p.bump();
    laterOperands(p);
    sequence.complete(K.SequenceExpression);
  }
  p.expect(K.RParen);
  m.complete(K.ParenthesizedExpression);
  return p.current() !== K.Arrow && !(p.current() === K.Colon && lookahead(p, resultBeforeArrow));
}

function restOfArrowHead(p: Parser): boolean {
  p.bump();
  laterParameters(p);
  return resultBeforeArrow(p);
}

function resultBeforeArrow(p: Parser): boolean {
  returnType(p);
  return p.at(K.Arrow);
}
