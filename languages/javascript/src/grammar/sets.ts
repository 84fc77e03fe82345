// The tokens that each construct can start with.
import { describeKinds, type TokenKind } from "whitebeam";
import { K } from "../kinds.js";

/** Names that strict mode reserves. */
export const STRICTLY_RESERVED = K.set(K.SloppyName, K.LetKw, K.StaticKw, K.YieldKw);

/** What can be a variable's name, at least in some places. */
// prettier-ignore
export const NAME = K.set(
  K.Name, K.EscapedName, K.RestrictedName, STRICTLY_RESERVED,
  K.AsKw, K.AsyncKw, K.AwaitKw, K.FromKw, K.GetKw, K.OfKw, K.SetKw,
).labelled("a name");

/** The specification's IdentifierName: any word, even a reserved one. */
export const WORD = K.set(
  NAME,
  ...describeKinds(K).flatMap(({ kind, isKeyword }) => (isKeyword ? [kind as TokenKind] : [])),
).labelled("a name");

/** A string, before the parser has checked its escapes. */
export const STRING = K.set(K.String, K.SloppyString).labelled("a string");

/** The start of a property's key. */
// prettier-ignore
export const KEY_START = K.set(
  WORD, STRING, K.Number, K.SloppyNumber, K.LBracket, K.PrivateName,
).labelled("a property name");

/** The start of a name or pattern that is being declared. */
export const BINDING_START = K.set(NAME, K.LBracket, K.LBrace).labelled("a name or a pattern");

/** The operators that make a `UnaryExpression`. */
// prettier-ignore
export const UNARY_OPERATOR = K.set(
  K.Bang, K.Minus, K.Plus, K.Tilde, K.TypeofKw, K.VoidKw, K.DeleteKw,
);

/** The start of an expression. Here a slash starts a regular expression. */
// prettier-ignore
export const EXPRESSION_START = K.set(
  NAME, STRING, K.Number, K.SloppyNumber, K.Slash, K.SlashEq, K.TemplateStart, K.PrivateName,
  K.ThisKw, K.SuperKw, K.NullKw, K.TrueKw, K.FalseKw, K.FunctionKw, K.ClassKw, K.NewKw, K.ImportKw,
  K.LParen, K.LBracket, K.LBrace, UNARY_OPERATOR, K.PlusPlus, K.MinusMinus,
).labelled("an expression");

/** The start of a statement or declaration. */
// prettier-ignore
export const STATEMENT_START = K.set(
  EXPRESSION_START, K.Semi, K.VarKw, K.ConstKw, K.IfKw, K.SwitchKw, K.ForKw, K.WhileKw, K.DoKw,
  K.BreakKw, K.ContinueKw, K.ReturnKw, K.ThrowKw, K.TryKw, K.WithKw, K.DebuggerKw, K.ExportKw,
).labelled("a statement");

/** `=` and its compound forms. */
// prettier-ignore
export const ASSIGNMENT_OPERATOR = K.set(
  K.Eq, K.PlusEq, K.MinusEq, K.StarEq, K.SlashEq, K.PercentEq, K.StarStarEq, K.LtLtEq, K.GtGtEq,
  K.GtGtGtEq, K.AmpEq, K.PipeEq, K.CaretEq, K.AmpAmpEq, K.PipePipeEq, K.QuestionQuestionEq,
);

/** What follows the name of a method. */
export const SIGNATURE_START = K.set(K.LParen);

/** The start of a parameter. */
export const PARAMETER_START = K.set(BINDING_START, K.Ellipsis).labelled("a parameter");

/** The start of a member of a class. */
export const MEMBER_START = K.set(KEY_START, K.Star, K.Semi).labelled("a class member");
