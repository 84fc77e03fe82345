// How TypeScript's rules fit into JavaScript's grammar.
import { K } from "../kinds.js";
import { arrowUnlikeTag, parenthesizedOrArrow, possibleArrow } from "./arrows.js";
import {
  EXPRESSION_START,
  hooks,
  MEMBER_START,
  PARAMETER_START,
  SIGNATURE_START,
  STATEMENT_START,
} from "./base.js";
import { classHead, classMember, insteadOfBody } from "./classes.js";
import { declaration } from "./declarations.js";
import {
  assertionOperator,
  decoratedClass,
  suffix,
  typeArgumentsInExpression,
  typeAssertion,
} from "./expressions.js";
import { typeParameters } from "./generics.js";
import { afterExport, afterImport, atAlias, importPhase, specifierModifier } from "./modules.js";
import { PARAMETER_MODIFIER } from "./sets.js";
import { parameter, returnType, variable } from "./signatures.js";

/** The rules that TypeScript runs in place of JavaScript's. */
export const rules = [
  hooks.extraStatement.replace(() => declaration),
  hooks.variable.replace(() => variable),

  hooks.extraPrimary.replace((inherited) => (p) => {
    if (p.current() === K.Lt && p.previous() !== K.NewKw) return typeAssertion(p);
    return p.current() === K.At ? decoratedClass(p) : inherited(p);
  }),
  hooks.extraSuffix.replace(() => suffix),
  hooks.wordOperator.replace(() => assertionOperator),
  hooks.beforeNewArguments.replace(() => typeArgumentsInExpression),
  hooks.importPhase.replace(() => importPhase),

  hooks.parenthesizedOrArrow.replace(() => parenthesizedOrArrow),
  hooks.asyncArrow.replace(() => possibleArrow),
  hooks.extraArrow.replace(() => possibleArrow),
  hooks.beforeParameters.replace(() => typeParameters),
  hooks.parameter.replace(() => parameter),
  hooks.afterParameters.replace(() => returnType),
  hooks.insteadOfBody.replace(() => insteadOfBody),

  hooks.classHead.replace(() => classHead),
  hooks.classMember.replace((inherited) => (p) => {
    const first = p.current();
    if (first === K.Semi || (first === K.StaticKw && p.nth(1) === K.LBrace)) inherited(p);
    else classMember(p);
  }),

  hooks.atModuleDeclaration.replace((inherited) => (p) => inherited(p) && !atAlias(p)),
  hooks.oldAttributes.replace(() => () => undefined),
  hooks.extraImport.replace(() => afterImport),
  hooks.extraExport.replace(() => afterExport),
  hooks.beforeSpecifier.replace(() => specifierModifier),
];

/** What changes when JSX is added. Its own rule for `<` takes the place of `<T>x`. */
export const rulesBesideJsx = [hooks.extraArrow.replace(() => arrowUnlikeTag)];

/**
 * The tokens that JavaScript's sets gain. The lexer gives none of TypeScript's own words, but
 * completion and repairs try them.
 */
export const sets = [
  [EXPRESSION_START, K.Lt, K.At],
  [STATEMENT_START, K.EnumKw, K.InterfaceKw, K.TypeKw, K.NamespaceKw, K.DeclareKw, K.AbstractKw],
  [SIGNATURE_START, K.Lt],
  [PARAMETER_START, K.ThisKw, K.At, ...PARAMETER_MODIFIER],
  [MEMBER_START, K.At, K.AbstractKw, K.DeclareKw, K.AccessorKw, ...PARAMETER_MODIFIER],
] as const;
