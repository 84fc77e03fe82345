import { K } from "../kinds.js";
import { NAME, STRING } from "./base.js";

/** The types that are one word, which is a name elsewhere. */
// prettier-ignore
export const TYPE_KEYWORD = K.set(
  K.AnyKw, K.BigintKw, K.BooleanKw, K.NeverKw, K.NumberKw, K.ObjectKw, K.StringKw, K.SymbolKw,
  K.UndefinedKw, K.UnknownKw,
);

/** The start of a type. */
// prettier-ignore
export const TYPE_START = K.set(
  NAME, STRING, K.Number, K.Minus, K.TemplateStart, K.TrueKw, K.FalseKw, K.NullKw, K.VoidKw,
  K.ThisKw, K.TypeofKw, K.ImportKw, K.NewKw, K.LParen, K.LBracket, K.LBrace, K.Lt, K.Pipe, K.Amp,
  TYPE_KEYWORD, K.KeyofKw, K.ReadonlyKw, K.UniqueKw,
).labelled("a type");

/** The words that make a parameter a property. */
export const PARAMETER_MODIFIER = K.set(
  K.PublicKw,
  K.ProtectedKw,
  K.PrivateKw,
  K.ReadonlyKw,
  K.OverrideKw,
);
