import { defineKinds } from "whitebeam";
import { lexer } from "./lexer.js";

/** JavaScript's kinds. A node has ESTree's name where ESTree has one; names and literals are tokens. */
// prettier-ignore
export const K = defineKinds(lexer, [
  "Program", "Directive",

  "BlockStatement", "EmptyStatement", "ExpressionStatement", "IfStatement", "SwitchStatement",
  "SwitchCase", "ForStatement", "ForInStatement", "ForOfStatement", "WhileStatement",
  "DoWhileStatement", "BreakStatement", "ContinueStatement", "ReturnStatement", "ThrowStatement",
  "TryStatement", "CatchClause", "FinallyClause", "LabeledStatement", "WithStatement",
  "DebuggerStatement",

  "VariableDeclaration", "VariableDeclarator", "FunctionDeclaration", "ParameterList",
  "ClassDeclaration", "ExtendsClause", "ClassBody", "MethodDefinition", "PropertyDefinition",
  "StaticBlock",

  "ImportDeclaration", "ImportDefaultSpecifier", "ImportNamespaceSpecifier", "NamedImports",
  "ImportSpecifier", "ImportAttributes", "ImportAttribute", "ExportNamedDeclaration",
  "ExportDefaultDeclaration", "ExportAllDeclaration", "NamedExports", "ExportSpecifier",

  "ArrayExpression", "ObjectExpression", "Property", "ShorthandProperty", "ComputedKey",
  "SpreadElement", "FunctionExpression", "ArrowFunctionExpression", "ClassExpression",
  "TemplateLiteral", "TemplateSubstitution", "TaggedTemplateExpression", "ParenthesizedExpression",
  "MemberExpression", "IndexExpression", "CallExpression", "NewExpression", "ArgumentList",
  "ImportExpression", "MetaProperty", "UpdateExpression", "UnaryExpression", "AwaitExpression",
  "BinaryExpression", "LogicalExpression", "ConditionalExpression", "AssignmentExpression",
  "YieldExpression", "SequenceExpression",

  "ArrayPattern", "ObjectPattern", "PropertyPattern", "AssignmentPattern", "RestElement",
]);
