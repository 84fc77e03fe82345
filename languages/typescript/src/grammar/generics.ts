// Type parameters and type arguments. `<` and `>` are no brackets to the lexer, so a list of either
// ends where its items do, and takes its `>` off the front of whatever token follows.
import { eatSplit, list, memoized, type Parser } from "whitebeam";
import { K } from "../kinds.js";
import { NAME } from "./base.js";
import { TYPE_START } from "./sets.js";
import { type } from "./types.js";
import { bumpAs, currentWord, name } from "./words.js";

const PARAMETER_START = K.set(NAME, K.ConstKw, K.InKw).labelled("a type parameter");
const MODIFIER = K.set(K.ConstKw, K.InKw, K.OutKw);

const shape = { separator: K.Comma, nonEmpty: true } as const;
const parameters = list({
  ...shape,
  trailing: "allow",
  first: PARAMETER_START,
  item: typeParameter,
});
const laterArguments = list({ ...shape, first: TYPE_START, item: (p) => type(p) });

/** `<T extends U = V, …>`, if it comes next. */
export function typeParameters(p: Parser): void {
  if (!p.at(K.Lt)) return;
  const m = p.start();
  p.bump();
  parameters(p);
  closingAngle(p);
  m.complete(K.TSTypeParameterDeclaration);
}

/** Whether the current token can open type arguments. `<<` does in `A<<T>() => T>`. */
export function atAngle(p: Parser): boolean {
  const kind = p.current();
  return kind === K.Lt || kind === K.LtLt;
}

/** `<A, …>`. Returns whether its `>` was a whole token. */
export const typeArguments = memoized((p): boolean => {
  const m = p.start();
  eatSplit(p, K.Lt);
  type(p);
  if (p.eat(K.Comma)) laterArguments(p);
  const isWhole = p.current() === K.Gt;
  closingAngle(p);
  m.complete(K.TSTypeParameterInstantiation);
  return isWhole;
});

/** The type arguments after a name in a type, if they start on its line. */
export function optionalTypeArguments(p: Parser): void {
  if (atAngle(p) && !p.afterLineBreak()) typeArguments(p);
}

/** `>`, be it the start of `>>` or `>=`. */
export function closingAngle(p: Parser): void {
  if (!eatSplit(p, K.Gt)) p.expect(K.Gt);
}

function typeParameter(p: Parser): void {
  const m = p.start();
  for (let word; MODIFIER.has((word = currentWord(p))) && PARAMETER_START.has(p.nth(1));) {
    bumpAs(p, word);
  }
  name(p);
  if (p.eat(K.ExtendsKw)) type(p);
  if (p.eat(K.Eq)) type(p);
  m.complete(K.TSTypeParameter);
}
