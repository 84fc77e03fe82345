// Attributes, calls and subscripts.
import { defineContext, list, type Parser, type Rule, withContext } from "whitebeam";
import { comprehension } from "./atoms.js";
import { expression, namedExpression, unpacked } from "./expressions.js";
import { ELEMENT_START, EXPRESSION_START } from "./first.js";
import { K } from "./kinds.js";

/** The furthest that the arguments of a call have come, which limits what may follow. */
const ARGUMENT_STAGE = defineContext<"positional" | "keywords" | "unpacked keywords">("positional");

const parenthesized = {
  node: K.Arguments,
  open: K.LParen,
  close: K.RParen,
  first: K.set(ELEMENT_START, K.StarStar).labelled("an argument"),
  separator: K.Comma,
  trailing: "allow",
} as const;
const argumentList = list({ ...parenthesized, item: (p) => argument(p, expressionOrGenerator) });
const baseList = list({ ...parenthesized, item: (p) => argument(p, namedExpression) });

const slices = list({
  open: K.LBracket,
  close: K.RBracket,
  first: K.set(ELEMENT_START, K.Colon).labelled("an index"),
  item: slice,
  separator: K.Comma,
  trailing: "allow",
  nonEmpty: true,
});

/** The `.b` of `a.b`. */
export function attribute(p: Parser): void {
  p.bump();
  p.expect(K.Name);
}

/** The arguments of a call, with their parentheses. */
export function callArguments(p: Parser): void {
  withContext(p, ARGUMENT_STAGE, "positional", argumentList);
}

/** The bases of a class. They are written as arguments, but a generator needs its own parentheses. */
export function classBases(p: Parser): void {
  withContext(p, ARGUMENT_STAGE, "positional", baseList);
}

/** The `[b]` of `a[b]`. */
export function subscript(p: Parser): void {
  slices(p);
}

function argument(p: Parser, positional: Rule): void {
  const stage = p.context(ARGUMENT_STAGE);
  if (p.at(K.StarStar)) {
    unpacked(p, expression);
    p.setContext(ARGUMENT_STAGE, "unpacked keywords");
  } else if (p.at(K.Star)) {
    if (stage === "unpacked keywords") misplaced(p, "`*` cannot follow `**`");
    unpacked(p, expression);
  } else if (p.at(K.Name) && p.nth(1) === K.Eq) {
    keywordArgument(p);
    if (stage === "positional") p.setContext(ARGUMENT_STAGE, "keywords");
  } else {
    if (stage !== "positional") misplaced(p, "a positional argument cannot follow a keyword");
    positional(p);
  }
}

function keywordArgument(p: Parser): void {
  const m = p.start();
  p.bump();
  p.bump();
  expression(p);
  m.complete(K.KeywordArgument);
}

function expressionOrGenerator(p: Parser): void {
  const isFirst = p.previous() === K.LParen;
  const m = p.start();
  if (!comprehension(p, namedExpression(p))) {
    m.abandon();
    return;
  }
  m.complete(K.Generator);
  if (!isFirst || p.current() === K.Comma) {
    misplaced(p, "a generator needs parentheses unless it is the only argument");
  }
}

function misplaced(p: Parser, message: string): void {
  p.report({ code: "misplaced-argument", message });
}

function slice(p: Parser): void {
  if (p.at(K.Star)) {
    unpacked(p, expression);
    return;
  }
  const m = p.start();
  const lower = p.at(K.Colon) ? undefined : namedExpression(p);
  if (lower?.kind === K.NamedExpression || !p.eat(K.Colon)) {
    m.abandon();
    return;
  }
  if (p.atAny(EXPRESSION_START)) expression(p);
  if (p.eat(K.Colon) && p.atAny(EXPRESSION_START)) expression(p);
  m.complete(K.Slice);
}
