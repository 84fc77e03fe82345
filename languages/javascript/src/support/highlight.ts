import type { SyntaxNode, SyntaxToken } from "whitebeam";
import type { HighlightStyle, LanguageSupport } from "whitebeam/ide";
import { K } from "../kinds.js";

/** JavaScript's styles, beyond those that its lexer suggests. They go by syntax, not by scope. */
export const highlight: LanguageSupport["highlight"] = {
  "Name, EscapedName, SloppyName, RestrictedName": variable,
  "PropertyName, PrivateName": "property",
  BlockComment: ({ text }) => (/^\/\*\*[^*/]/.test(text) ? "comment.documentation" : undefined),
  "TemplateStart, TemplateText, TemplateEnd": "string",
  QuestionDot: "punctuation",
  "MetaProperty > PropertyName": "keyword",
  "MethodDefinition|PropertyDefinition > StaticKw|GetKw|SetKw": "modifier",
  "LabeledStatement|BreakStatement|ContinueStatement > Name": "label",

  "FunctionDeclaration|FunctionExpression > Name": "function.definition",
  "ClassDeclaration|ClassExpression > Name": "class.definition",
  "MethodDefinition > PropertyName|PrivateName": "method.definition",
  "MethodDefinition > GetKw|SetKw + PropertyName|PrivateName": "property.definition",
  "Property|PropertyDefinition > PropertyName|PrivateName:first": key,
  "PropertyDefinition > StaticKw + PropertyName|PrivateName": key,
  "ShorthandProperty > Name:first": "property",
  "ParameterList > Name": "parameter.definition",
  "CatchClause|ImportSpecifier|ImportDefaultSpecifier > Name": "variable.definition",
  "ImportNamespaceSpecifier > Name": "namespace.definition",
  "VariableDeclarator|AssignmentPattern > Name:first": binding,
  "ArrayPattern|PropertyPattern|RestElement > Name": binding,

  "CallExpression|TaggedTemplateExpression > Name:first": (name) =>
    isGlobal(name) ? "function.defaultLibrary" : "function",
  "CallExpression|TaggedTemplateExpression > MemberExpression:first > PropertyName|PrivateName":
    "method",
  "NewExpression|ExtendsClause > Name, BinaryExpression > InstanceofKw + Name": (name) =>
    isGlobal(name) ? "class.defaultLibrary" : "class",
  "NewExpression|ExtendsClause > MemberExpression > PropertyName": "class",
};

const GLOBALS = new RegExp(
  "^(?:globalThis|arguments|console|eval|parseInt|parseFloat|isNaN|isFinite|JSON|Math|Reflect|" +
    "Object|Function|Array|String|Number|Boolean|Symbol|BigInt|Date|RegExp|Promise|Proxy|" +
    "(?:Weak)?(?:Map|Set)|(?:Type|Range|Syntax|Reference)?Error)$",
);

function isGlobal({ text }: SyntaxToken): boolean {
  return GLOBALS.test(text);
}

function variable(name: SyntaxToken): HighlightStyle {
  if (/^(undefined|NaN|Infinity)$/.test(name.text)) return "literal";
  return isGlobal(name) ? "variable.defaultLibrary" : "variable";
}

function key({ parent }: SyntaxToken): HighlightStyle {
  return isFunction(parent.lastChild) ? "method.definition" : "property.definition";
}

/** A name in a pattern is whatever the whole pattern declares, if it declares anything. */
function binding(name: SyntaxToken): HighlightStyle | undefined {
  let owner = name.parent;
  while (isPattern(owner)) owner = owner.parent!;
  if (owner.kind === K.ParameterList) return "parameter.definition";
  if (owner.kind === K.CatchClause) return "variable.definition";
  if (owner.kind !== K.VariableDeclarator) return undefined;
  const value = owner === name.parent ? owner.lastChild : undefined;
  if (isFunction(value)) return "function.definition";
  if (value?.kind === K.ClassExpression) return "class.definition";
  const isConstant = owner.parent!.child(K.ConstKw) !== undefined;
  return isConstant ? "variable.definition.readonly" : "variable.definition";
}

/** Whether an expression is a function of either form. */
export function isFunction(node: SyntaxNode | undefined): boolean {
  return node?.kind === K.FunctionExpression || node?.kind === K.ArrowFunctionExpression;
}

function isPattern({ kind }: SyntaxNode): boolean {
  const isWhole = kind === K.ArrayPattern || kind === K.ObjectPattern;
  return (
    isWhole || kind === K.PropertyPattern || kind === K.AssignmentPattern || kind === K.RestElement
  );
}
