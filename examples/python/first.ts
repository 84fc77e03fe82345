// The tokens that can start a construct. Rules import each other in circles, and a list needs its
// set as soon as its module loads, so the sets that several modules share stand apart.
import { K } from "./kinds.js";

/** A name alone. */
export const NAME = K.set(K.Name).labelled("a name");

/** Any string. Bytes are left out, since they cannot be joined to one. */
export const STRING = K.set(K.String, K.FString).labelled("a string");

/** The literals that are keywords. */
export const CONSTANT = K.set(K.NoneKw, K.TrueKw, K.FalseKw);

/** What can start a name, a literal or a bracketed expression. */
export const ATOM_START = K.set(
  K.Name,
  K.Number,
  STRING,
  K.Bytes,
  CONSTANT,
  K.Ellipsis,
  K.LParen,
  K.LBracket,
  K.LBrace,
).labelled("an expression");

/** What can follow an atom to make a longer one: an attribute, a call or a subscript. */
export const SUFFIX_START = K.set(K.Dot, K.LParen, K.LBracket);

/** The prefix operators of arithmetic. */
export const SIGN = K.set(K.Plus, K.Minus, K.Tilde);

/** What can start an expression. */
export const EXPRESSION_START = K.set(ATOM_START, SIGN, K.AwaitKw, K.NotKw, K.LambdaKw).labelled(
  "an expression",
);

/** What can start an element of a tuple, a list or a set. */
export const ELEMENT_START = K.set(EXPRESSION_START, K.Star).labelled("an expression");

/** What can start a clause that makes a comprehension. */
export const FOR_START = K.set(K.ForKw, K.AsyncKw).labelled("`for`");

/** What can start a statement that has no block. */
export const SIMPLE_STATEMENT_START = K.set(
  ELEMENT_START,
  K.YieldKw,
  K.ReturnKw,
  K.RaiseKw,
  K.AssertKw,
  K.DelKw,
  K.GlobalKw,
  K.NonlocalKw,
  K.PassKw,
  K.BreakKw,
  K.ContinueKw,
  K.ImportKw,
  K.FromKw,
).labelled("a statement");
