import { defineViews, type ViewOf } from "whitebeam";
import { K } from "./kinds.js";

const semicolon = "Semi";
const commas = { many: "Comma" } as const;
const statements = { many: "Statement" } as const;
const inParens = { open: "LParen", test: "Expression", close: "RParen" } as const;
const afterEq = { eq: "Eq", value: { one: "Expression", after: "eq" } } as const;
const fromSource = {
  fromKeyword: "FromKw",
  source: "String",
  attributes: "ImportAttributes",
  semicolon,
} as const;

const anyFunction = {
  async: "AsyncKw",
  keyword: "FunctionKw",
  star: "Star",
  name: "Name",
  parameters: "ParameterList",
  body: "BlockStatement",
} as const;

const anyClass = {
  keyword: "ClassKw",
  name: "Name",
  heritage: "ExtendsClause",
  body: "ClassBody",
} as const;

/** Typed views of JavaScript trees. Fields have ESTree's names wherever the trees agree. */
// prettier-ignore
export const javascriptViews = /* @__PURE__ */ defineViews(K, {
  Statement: [
    "Declaration", "ModuleDeclaration", "Directive", "BlockStatement", "EmptyStatement",
    "ExpressionStatement", "IfStatement", "SwitchStatement", "Loop", "BreakStatement",
    "ContinueStatement", "ReturnStatement", "ThrowStatement", "TryStatement", "LabeledStatement",
    "WithStatement", "DebuggerStatement",
  ],
  Declaration: ["VariableDeclaration", "FunctionDeclaration", "ClassDeclaration"],
  ModuleDeclaration: [
    "ImportDeclaration", "ExportNamedDeclaration", "ExportDefaultDeclaration",
    "ExportAllDeclaration",
  ],
  Loop: ["ForStatement", "ForInStatement", "ForOfStatement", "WhileStatement", "DoWhileStatement"],
  Expression: [
    "Name", "Literal", "ThisKw", "SuperKw", "ArrayExpression", "ObjectExpression",
    "FunctionExpression", "ArrowFunctionExpression", "ClassExpression", "TemplateLiteral",
    "TaggedTemplateExpression", "ParenthesizedExpression", "MemberExpression", "IndexExpression",
    "CallExpression", "NewExpression", "ImportExpression", "MetaProperty", "UpdateExpression",
    "UnaryExpression", "AwaitExpression", "BinaryExpression", "LogicalExpression",
    "ConditionalExpression", "AssignmentExpression", "YieldExpression", "SequenceExpression",
  ],
  Literal: ["String", "Number", "RegExp", "TrueKw", "FalseKw", "NullKw"],
  Function: [
    "FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression", "MethodDefinition",
  ],
  Class: ["ClassDeclaration", "ClassExpression"],
  ClassMember: ["MethodDefinition", "PropertyDefinition", "StaticBlock"],
  ObjectMember: ["Property", "ShorthandProperty", "MethodDefinition", "SpreadElement"],
  Key: ["PropertyName", "PrivateName", "String", "Number", "ComputedKey"],
  /** What a declaration binds. */
  Binding: ["Name", "ArrayPattern", "ObjectPattern"],
  /** What is assigned to. In valid text the expression is a variable or a property. */
  Target: ["Expression", "ArrayPattern", "ObjectPattern"],

  Program: { body: statements },
  Directive: { value: "String", semicolon },

  BlockStatement: { open: "LBrace", body: statements, close: "RBrace" },
  EmptyStatement: { semicolon },
  ExpressionStatement: { expression: "Expression", semicolon },
  IfStatement: {
    keyword: "IfKw", ...inParens, consequent: "Statement",
    elseKeyword: "ElseKw", alternate: { one: "Statement", after: "elseKeyword" },
  },
  SwitchStatement: {
    keyword: "SwitchKw", open: "LParen", discriminant: "Expression", close: "RParen",
    openBrace: "LBrace", cases: { many: "SwitchCase" }, closeBrace: "RBrace",
  },
  SwitchCase: {
    keyword: ["CaseKw", "DefaultKw"], test: "Expression", colon: "Colon", consequent: statements,
  },
  ForStatement: {
    keyword: "ForKw", open: "LParen",
    init: ["VariableDeclaration", "Expression"], firstSemicolon: "Semi",
    test: "Expression", secondSemicolon: "Semi",
    update: "Expression", close: "RParen", body: "Statement",
  },
  ForInStatement: {
    keyword: "ForKw", open: "LParen", left: ["VariableDeclaration", "Target"],
    inKeyword: "InKw", right: "Expression", close: "RParen", body: "Statement",
  },
  ForOfStatement: {
    keyword: "ForKw", await: "AwaitKw", open: "LParen", left: ["VariableDeclaration", "Target"],
    ofKeyword: "OfKw", right: "Expression", close: "RParen", body: "Statement",
  },
  WhileStatement: { keyword: "WhileKw", ...inParens, body: "Statement" },
  DoWhileStatement: {
    keyword: "DoKw", body: "Statement", whileKeyword: "WhileKw", ...inParens, semicolon,
  },
  BreakStatement: { keyword: "BreakKw", label: "Name", semicolon },
  ContinueStatement: { keyword: "ContinueKw", label: "Name", semicolon },
  ReturnStatement: { keyword: "ReturnKw", argument: "Expression", semicolon },
  ThrowStatement: { keyword: "ThrowKw", argument: "Expression", semicolon },
  TryStatement: {
    keyword: "TryKw", block: "BlockStatement", handler: "CatchClause", finalizer: "FinallyClause",
  },
  CatchClause: {
    keyword: "CatchKw", open: "LParen", parameter: "Binding", close: "RParen",
    body: "BlockStatement",
  },
  FinallyClause: { keyword: "FinallyKw", body: "BlockStatement" },
  LabeledStatement: { label: "Name", colon: "Colon", body: "Statement" },
  WithStatement: {
    keyword: "WithKw", open: "LParen", object: "Expression", close: "RParen", body: "Statement",
  },
  DebuggerStatement: { keyword: "DebuggerKw", semicolon },

  VariableDeclaration: {
    await: "AwaitKw", keyword: ["VarKw", "LetKw", "ConstKw", "UsingKw"],
    declarations: { many: "VariableDeclarator" }, commas, semicolon,
  },
  VariableDeclarator: { binding: "Binding", ...afterEq },
  FunctionDeclaration: anyFunction,
  ParameterList: {
    open: "LParen", items: { many: ["Binding", "AssignmentPattern", "RestElement"] }, commas,
    close: "RParen",
  },
  ClassDeclaration: anyClass,
  ExtendsClause: { keyword: "ExtendsKw", superClass: "Expression" },
  ClassBody: {
    open: "LBrace", members: { many: "ClassMember" }, semicolons: { many: "Semi" }, close: "RBrace",
  },
  MethodDefinition: {
    static: "StaticKw", accessor: ["GetKw", "SetKw"], async: "AsyncKw", star: "Star", key: "Key",
    parameters: "ParameterList", body: "BlockStatement",
  },
  PropertyDefinition: { static: "StaticKw", key: "Key", ...afterEq, semicolon },
  StaticBlock: { keyword: "StaticKw", body: "BlockStatement" },

  ImportDeclaration: {
    keyword: "ImportKw", default: "ImportDefaultSpecifier", comma: "Comma",
    namespace: "ImportNamespaceSpecifier", named: "NamedImports", ...fromSource,
  },
  ImportDefaultSpecifier: { local: "Name" },
  ImportNamespaceSpecifier: { star: "Star", asKeyword: "AsKw", local: "Name" },
  NamedImports: { open: "LBrace", specifiers: { many: "ImportSpecifier" }, commas, close: "RBrace" },
  ImportSpecifier: { imported: ["PropertyName", "String"], asKeyword: "AsKw", local: "Name" },
  ImportAttributes: {
    keyword: ["WithKw", "AssertKw"], open: "LBrace", items: { many: "ImportAttribute" }, commas,
    close: "RBrace",
  },
  ImportAttribute: { key: ["PropertyName", "String"], colon: "Colon", value: "String" },
  ExportNamedDeclaration: {
    keyword: "ExportKw", declaration: "Declaration", named: "NamedExports", ...fromSource,
  },
  ExportDefaultDeclaration: {
    keyword: "ExportKw", defaultKeyword: "DefaultKw",
    declaration: ["FunctionDeclaration", "ClassDeclaration", "Expression"], semicolon,
  },
  ExportAllDeclaration: {
    keyword: "ExportKw", star: "Star", asKeyword: "AsKw",
    exported: { one: ["PropertyName", "String"], after: "asKeyword" }, ...fromSource,
  },
  NamedExports: { open: "LBrace", specifiers: { many: "ExportSpecifier" }, commas, close: "RBrace" },
  ExportSpecifier: {
    local: ["Name", "PropertyName", "String"], asKeyword: "AsKw",
    exported: ["PropertyName", "String"],
  },

  ArrayExpression: {
    open: "LBracket", elements: { many: ["Expression", "SpreadElement"] }, commas, close: "RBracket",
  },
  ObjectExpression: { open: "LBrace", properties: { many: "ObjectMember" }, commas, close: "RBrace" },
  Property: { key: "Key", colon: "Colon", value: "Expression" },
  /** It has a value only in error, as in `({ a = 1 })`. */
  ShorthandProperty: { name: "Name", ...afterEq },
  ComputedKey: { open: "LBracket", expression: "Expression", close: "RBracket" },
  SpreadElement: { ellipsis: "Ellipsis", argument: "Expression" },
  FunctionExpression: anyFunction,
  ArrowFunctionExpression: {
    async: "AsyncKw", parameters: "ParameterList", arrow: "Arrow",
    body: ["BlockStatement", "Expression"],
  },
  ClassExpression: anyClass,
  TemplateLiteral: {
    open: "TemplateStart", parts: { many: ["TemplateText", "TemplateSubstitution"] },
    close: "TemplateEnd",
  },
  TemplateSubstitution: { open: "DollarLBrace", expression: "Expression", close: "RBrace" },
  TaggedTemplateExpression: { tag: "Expression", template: "TemplateLiteral" },
  ParenthesizedExpression: { open: "LParen", expression: "Expression", close: "RParen" },
  MemberExpression: {
    object: "Expression", dot: ["Dot", "QuestionDot"], property: ["PropertyName", "PrivateName"],
  },
  IndexExpression: {
    object: "Expression", optional: "QuestionDot", open: "LBracket", index: "Expression",
    close: "RBracket",
  },
  CallExpression: { callee: "Expression", optional: "QuestionDot", arguments: "ArgumentList" },
  NewExpression: { keyword: "NewKw", callee: "Expression", arguments: "ArgumentList" },
  ArgumentList: {
    open: "LParen", items: { many: ["Expression", "SpreadElement"] }, commas, close: "RParen",
  },
  ImportExpression: {
    keyword: "ImportKw", open: "LParen", source: "Expression", comma: "Comma",
    options: "Expression", trailingComma: "Comma", close: "RParen",
  },
  MetaProperty: { keyword: ["NewKw", "ImportKw"], dot: "Dot", property: "PropertyName" },
  UpdateExpression: {
    prefix: ["PlusPlus", "MinusMinus"], argument: "Expression", postfix: ["PlusPlus", "MinusMinus"],
  },
  UnaryExpression: {
    operator: ["Bang", "Minus", "Plus", "Tilde", "TypeofKw", "VoidKw", "DeleteKw"],
    argument: "Expression",
  },
  AwaitExpression: { keyword: "AwaitKw", argument: "Expression" },
  BinaryExpression: {
    left: ["Expression", "PrivateName"],
    operator: [
      "Pipe", "Caret", "Amp", "EqEq", "BangEq", "EqEqEq", "BangEqEq", "Lt", "Gt", "LtEq", "GtEq",
      "InstanceofKw", "InKw", "LtLt", "GtGt", "GtGtGt", "Plus", "Minus", "Star", "Slash", "Percent",
      "StarStar",
    ],
    right: "Expression",
  },
  LogicalExpression: {
    left: "Expression", operator: ["AmpAmp", "PipePipe", "QuestionQuestion"], right: "Expression",
  },
  ConditionalExpression: {
    test: "Expression", question: "Question", consequent: "Expression", colon: "Colon",
    alternate: "Expression",
  },
  AssignmentExpression: {
    left: "Target",
    operator: [
      "Eq", "PlusEq", "MinusEq", "StarEq", "SlashEq", "PercentEq", "StarStarEq", "LtLtEq", "GtGtEq",
      "GtGtGtEq", "AmpEq", "PipeEq", "CaretEq", "AmpAmpEq", "PipePipeEq", "QuestionQuestionEq",
    ],
    right: "Expression",
  },
  YieldExpression: { keyword: "YieldKw", star: "Star", argument: "Expression" },
  SequenceExpression: { expressions: { many: "Expression" }, commas },

  ArrayPattern: {
    open: "LBracket", elements: { many: ["Target", "AssignmentPattern", "RestElement"] }, commas,
    close: "RBracket",
  },
  ObjectPattern: {
    open: "LBrace", properties: { many: ["PropertyPattern", "RestElement"] }, commas,
    close: "RBrace",
  },
  /** A shorthand such as `{ a }` has only a value. */
  PropertyPattern: { key: "Key", colon: "Colon", value: ["Target", "AssignmentPattern"] },
  AssignmentPattern: { target: "Target", ...afterEq },
  RestElement: { ellipsis: "Ellipsis", target: "Target" },
});

/** The view of a JavaScript node or union by name: `JavaScriptView<"CallExpression">`. */
export type JavaScriptView<Name extends keyof typeof javascriptViews> = ViewOf<
  (typeof javascriptViews)[Name]
>;
