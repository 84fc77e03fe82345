// What several parts of the grammar need. It imports none of them, so it is ready before they are.
import { describeKinds, type Parser, type TokenKind } from "whitebeam";
import { K } from "../kinds.js";

/** The options of `list(x)` on the syntax page: commas between, and an optional last one. */
export const COMMAS = { separator: K.Comma, trailing: "allow" } as const;

/** Lists between round brackets. */
export const IN_PARENS = { ...COMMAS, open: K.LParen, close: K.RParen };

/** Lists between square brackets. */
export const IN_BRACKETS = { ...COMMAS, open: K.LBracket, close: K.RBracket };

/** Lists between braces. */
export const IN_BRACES = { ...COMMAS, open: K.LBrace, close: K.RBrace };

/** mode = 'public' | 'private' | 'constant' */
export const MODE = K.set(K.PublicKw, K.PrivateKw, K.ConstantKw);

/** The tokens that can start a field or a parameter. */
export const FIELD_START = K.set(K.Name, MODE).labelled("a field");

/** The tokens that are a whole literal. */
export const LITERAL = K.set(
  K.Integer,
  K.String,
  K.Address,
  K.IdentifierLiteral,
  K.TrueKw,
  K.FalseKw,
  K.NoneKw,
);

/** The tokens that can start a type. */
export const TYPE_START = K.set(
  K.Name,
  K.Primitive,
  K.DynKw,
  K.LParen,
  K.LBracket,
  K.FinalTypeKw,
  K.MappingKw,
).labelled("a type");

/** The tokens that can start an expression. */
export const EXPRESSION_START = K.set(
  K.set(K.Name, K.FinalTypeKw, K.SelfTypeKw, K.SelfKw, K.BlockKw, K.NetworkKw),
  K.set(LITERAL, K.LParen, K.LBracket, K.FinalKw, K.Bang, K.Minus),
).labelled("an expression");

const KEYWORD = K.set(
  ...describeKinds(K)
    .filter((info) => info.isKeyword)
    .map((info) => info.kind as TokenKind),
);

/** word = ID or any keyword. It goes into the tree as a `Name`, which is what it means there. */
export function eatWord(p: Parser): boolean {
  if (KEYWORD.has(p.current())) p.retag(K.Name);
  return p.eat(K.Name);
}

/** mode? */
export function optionalMode(p: Parser): void {
  if (MODE.has(p.current())) p.bump();
}
