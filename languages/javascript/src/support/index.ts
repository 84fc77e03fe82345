import type { LanguageSupport } from "whitebeam/ide";
import { noUndefinedNames, noUnusedNames } from "whitebeam/lint";
import { javascript } from "../language.js";
import { noDuplicateCases, noDuplicateClassMembers, noDuplicateKeys } from "./duplicates.js";
import { earlyErrors } from "./early-errors.js";
import { highlight } from "./highlight.js";
import { names } from "./names.js";
import { outline } from "./outline.js";
import {
  noDebugger,
  noInvalidTypeof,
  noNanComparisons,
  noNegatedLeftOperands,
  noSparseArrays,
} from "./slips.js";

/** JavaScript for editors and linters. */
export const javascriptSupport: LanguageSupport = {
  language: javascript,
  highlight,
  outline,
  names,
  indent: {
    "DoWhileStatement > WhileKw, LabeledStatement > Colon + *": "flush",
    "ConditionalExpression > Question|Colon": "marker",
    "IfStatement|WhileStatement > LParen": "column",
  },
  fold: ["SwitchCase"],
  rules: [
    noDebugger,
    noDuplicateCases,
    noDuplicateClassMembers,
    noDuplicateKeys,
    noInvalidTypeof,
    noNanComparisons,
    noNegatedLeftOperands,
    noSparseArrays,
    ...earlyErrors,
    noUndefinedNames,
    noUnusedNames,
  ],
};
