// The parameters of functions and lambdas.
import { defineContext, list, type Parser, type Rule, withContext } from "whitebeam";
import { expression, starExpression } from "./expressions.js";
import { K } from "./kinds.js";

/** The furthest that a list of parameters has come, which limits what may follow. */
const STAGE = defineContext<"first" | "positional" | "after /" | "after *" | "after **">("first");
const AFTER_DEFAULT = defineContext(false);

const commaSeparated = {
  node: K.Parameters,
  first: K.set(K.Name, K.Star, K.StarStar, K.Slash).labelled("a parameter"),
  separator: K.Comma,
  trailing: "allow",
} as const;
const annotatedList = list({
  ...commaSeparated,
  open: K.LParen,
  close: K.RParen,
  item: (p) => parameter(p, true),
});
const plainList = list({ ...commaSeparated, item: (p) => parameter(p, false) });

/** The parameters of a `def`, with their parentheses. */
export function functionParameters(p: Parser): void {
  fromTheStart(p, annotatedList);
}

/** The parameters of a lambda, which have no annotations. */
export function lambdaParameters(p: Parser): void {
  fromTheStart(p, plainList);
}

/** The current `:` or `->`, and the type after it. */
export function annotation(p: Parser, type: Rule = expression): void {
  const m = p.start();
  p.bump();
  type(p);
  m.complete(K.Annotation);
}

function fromTheStart(p: Parser, parameters: Rule): void {
  withContext(p, STAGE, "first", (p) => withContext(p, AFTER_DEFAULT, false, parameters));
}

function parameter(p: Parser, mayAnnotate: boolean): void {
  const m = p.start();
  if (p.context(STAGE) === "after **") misplaced(p, "no parameter can follow `**`");
  if (p.at(K.Name)) named(p, mayAnnotate);
  else if (p.at(K.Slash)) slash(p);
  else if (p.at(K.Star)) star(p, mayAnnotate);
  else doubleStar(p, mayAnnotate);
  m.complete(K.Parameter);
}

function named(p: Parser, mayAnnotate: boolean): void {
  const start = p.currentStart();
  p.bump();
  if (p.context(STAGE) === "first") p.setContext(STAGE, "positional");
  if (mayAnnotate && p.at(K.Colon)) annotation(p);
  if (p.eat(K.Eq)) {
    expression(p);
    p.setContext(AFTER_DEFAULT, true);
  } else if (p.context(AFTER_DEFAULT) && isPositional(p)) {
    const message = "this parameter needs a default, since one before it has one";
    p.report({ code: "missing-default", message, start, end: p.previousEnd() });
  }
}

function isPositional(p: Parser): boolean {
  return p.context(STAGE) === "positional" || p.context(STAGE) === "after /";
}

function slash(p: Parser): void {
  if (p.context(STAGE) === "positional") p.setContext(STAGE, "after /");
  else misplaced(p, "`/` can stand only once, after a parameter and before `*`");
  p.bump();
}

function star(p: Parser, mayAnnotate: boolean): void {
  if (p.context(STAGE) === "after *") misplaced(p, "`*` can stand only once");
  p.setContext(STAGE, "after *");
  p.bump();
  // A bare `*` only marks the named parameters after it.
  if (p.at(K.Comma) && p.nth(1) === K.Name) return;
  p.expect(K.Name);
  if (mayAnnotate && p.at(K.Colon)) annotation(p, starExpression);
}

function doubleStar(p: Parser, mayAnnotate: boolean): void {
  p.setContext(STAGE, "after **");
  p.bump();
  p.expect(K.Name);
  if (mayAnnotate && p.at(K.Colon)) annotation(p);
}

function misplaced(p: Parser, message: string): void {
  p.report({ code: "misplaced-parameter", message });
}
