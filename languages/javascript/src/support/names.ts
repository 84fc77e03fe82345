// Scopes and names (clauses 8.2 and 9.1).
import type { NameRules } from "whitebeam/ide";
import { unescaped } from "../grammar/names.js";
import { GLOBALS } from "./globals.js";
import { declared, exportedAll, exportedByDefault, imported, specified } from "./name-roles.js";

const FUNCTION = "FunctionDeclaration|FunctionExpression|MethodDefinition";
const BINDING = "Name|ArrayPattern|ObjectPattern";
const ELEMENT = `${BINDING}|AssignmentPattern|RestElement`;
const VARIABLE = "Name|ParenthesizedExpression";
const STATEMENT = [
  "BlockStatement|ExpressionStatement|VariableDeclaration|IfStatement|SwitchStatement",
  "ForStatement|ForInStatement|ForOfStatement|WhileStatement|DoWhileStatement|ReturnStatement",
  "ThrowStatement|TryStatement|LabeledStatement|WithStatement",
].join("|");

/** The name of a function or class expression, which anything inside may hide. */
const ownName = { redeclare: "shadow", mayBeUnused: true } as const;
const privateName = { namespace: "private", redeclare: "merge" } as const;

/** How JavaScript defines and uses variables, labels and private names. */
export const names: NameRules = {
  scopes: {
    [FUNCTION]: { kind: "function", builtins: ["arguments"] },
    "ArrowFunctionExpression, StaticBlock": "function",
    [`${FUNCTION}|ArrowFunctionExpression|StaticBlock|CatchClause > BlockStatement`]: "body",
    "BlockStatement, CatchClause, SwitchStatement, ClassDeclaration, ClassExpression": "block",
    "ForStatement, ForInStatement, ForOfStatement": "block",
    SwitchCase: "body",
    "MethodDefinition > ComputedKey": "outer",
    ClassBody: { kind: "block", only: ["private"] },
    LabeledStatement: { kind: "block", only: ["label"] },
    [`WithStatement > ${STATEMENT}`]: { kind: "block", isDynamic: true },
  },
  roles: {
    Name: "read",
    [`AssignmentExpression > ${VARIABLE}|ArrayPattern|ObjectPattern:first`]: (target) => {
      let operator = target.nextToken;
      while (operator?.isTrivia) operator = operator.nextToken;
      return operator?.text === "=" ? "write" : "update";
    },
    [`UpdateExpression > ${VARIABLE}`]: "update",
    [`ForInStatement|ForOfStatement > LParen + ${VARIABLE}|ArrayPattern|ObjectPattern`]: "write",
    "MemberExpression > Dot|QuestionDot + PropertyName": { refer: "read", of: "previous" },

    "VariableDeclaration, FunctionDeclaration > Name, ClassDeclaration > Name": declared,
    "FunctionExpression > Name": { define: "function", ...ownName },
    "ClassExpression > Name": { define: "class", ...ownName },
    // The parser reports the parameters that may not repeat.
    [`ParameterList > ${ELEMENT}`]: { define: "parameter", redeclare: "merge" },
    "CatchClause > Name": { define: "variable", redeclare: "merge" },
    "CatchClause > ArrayPattern|ObjectPattern": { define: "variable" },

    "ImportDefaultSpecifier|ImportNamespaceSpecifier|ImportSpecifier > Name": imported,
    "ExportSpecifier > Name|PropertyName|String": specified,
    "ExportAllDeclaration > Star": exportedAll,
    "ExportDefaultDeclaration > DefaultKw|Name": exportedByDefault,

    "LabeledStatement > Name": { define: "label", namespace: "label" },
    "BreakStatement|ContinueStatement > Name": { refer: "read", namespace: "label" },
    PrivateName: { refer: "read", namespace: "private" },
    "PropertyDefinition > PrivateName": { ...privateName, define: "property" },
    "MethodDefinition > PrivateName": { ...privateName, define: "method", scope: "outer" },
  },
  patterns: [
    `VariableDeclaration > VariableDeclarator, VariableDeclarator > ${BINDING}:first`,
    `ArrayPattern|PropertyPattern|RestElement > ${ELEMENT}|ParenthesizedExpression`,
    "ObjectPattern > PropertyPattern|RestElement",
    `AssignmentPattern > ${BINDING}|ParenthesizedExpression:first`,
    `ParenthesizedExpression > ${VARIABLE}`,
  ],
  shorthands: {
    // Written plainly, that key would set the prototype.
    "ShorthandProperty > Name:first": (key, variable) =>
      `${key === "__proto__" ? '["__proto__"]' : key}: ${variable}`,
    "PropertyPattern > Name:first, PropertyPattern > AssignmentPattern:first > Name:first": (
      key,
      variable,
    ) => `${key}: ${variable}`,
    "ImportSpecifier > Name:first, ExportSpecifier > PropertyName:first:last": (key, variable) =>
      `${key} as ${variable}`,
    "ExportSpecifier > Name:last": (key, variable) => `${variable} as ${key}`,
  },
  builtins: { value: GLOBALS },
  localNamespaces: ["label"],
  normalize: unescaped,
  resolveImport(specifier) {
    if (!/^\.\.?(\/|$)/.test(specifier)) return [];
    const endings = ["", ".js", ".jsx", ".mjs", ".cjs", "/index.js", "/index.jsx"];
    return endings.map((ending) => specifier + ending);
  },
};
