// What dialects build on. The entries come first, so that the rules' modules load in one order.
import "./programs.js";
import type { Parser, Rule } from "whitebeam";
import {
  arrowBody,
  arrowHead,
  asyncArrow,
  asyncArrowHead,
  parenthesizedOrArrow,
} from "./arrows.js";
import { argumentList, spreadOrAssignment, suffixes } from "./calls.js";
import {
  classDeclaration,
  classExpression,
  classHead,
  classMember,
  fieldEnd,
  memberKey,
} from "./classes.js";
import { unlisted } from "./distinct.js";
import { assignment, expression } from "./expressions.js";
import { Flag, type Flags, flagsOf, setFlags, withFlags } from "./flags.js";
import { Form, Stop } from "./forms.js";
import { functionDeclaration, method } from "./functions.js";
import * as additions from "./hooks.js";
import { string, taggedTemplate } from "./literals.js";
import { atModuleDeclaration, moduleDeclaration, oldAttributes } from "./modules.js";
import { bindingName, propertyName } from "./names.js";
import { atKey, methodModifiers, propertyKey } from "./objects.js";
import { parameter, parameterList } from "./parameters.js";
import { binding, bindingParts } from "./patterns.js";
import { parenthesized, primary } from "./primary.js";
import {
  EXPRESSION_START,
  KEY_START,
  MEMBER_START,
  NAME,
  PARAMETER_START,
  SIGNATURE_START,
  STATEMENT_START,
  STRING,
  WORD,
} from "./sets.js";
import { semicolon, statement } from "./statements.js";
import { unary } from "./unary.js";
import { variable, variableStatement } from "./variables.js";

/** Types rules by their signatures, so that the published types do not name private functions. */
function bySignature<Rules>(rules: Rules) {
  return rules as {
    readonly [Name in keyof Rules]: Rules[Name] extends (...args: infer Args) => infer Result
      ? (...args: Args) => Result
      : Rules[Name];
  };
}

const withOtherFlags: <Result>(
  p: Parser,
  added: Flags,
  removed: Flags,
  rule: Rule<Result>,
) => Result = withFlags;

/** The parts of JavaScript's grammar that a dialect can replace, call and add to. */
// prettier-ignore
export const javascriptGrammar = {
  /** The rules that a dialect can replace. */
  hooks: {
    ...additions, asyncArrow, atModuleDeclaration, classHead, classMember, oldAttributes, parameter,
    parenthesizedOrArrow, variable,
  },
  /** The rules that it can call. */
  rules: /* @__PURE__ */ bySignature({
    argumentList, arrowBody, arrowHead, assignment, asyncArrowHead, atKey,
    binding, bindingName, bindingParts, classDeclaration, classExpression, expression, fieldEnd,
    functionDeclaration, memberKey, method, methodModifiers, moduleDeclaration,
    parameterList, parenthesized, primary, propertyKey, propertyName, semicolon, spreadOrAssignment, statement,
    string, suffixes, taggedTemplate, unary, unlisted, variableStatement,
  }),
  /** The sets of tokens that it can test and add to. */
  sets: {
    EXPRESSION_START, KEY_START, MEMBER_START, NAME, PARAMETER_START, SIGNATURE_START,
    STATEMENT_START, STRING, WORD,
  },
  /** What the rules know of their surroundings, and tell of what they parsed. */
  state: { Flag, Form, Stop, .../* @__PURE__ */ bySignature({ flagsOf, setFlags }), withFlags: withOtherFlags },
} as const;
