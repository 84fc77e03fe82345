import { extendViews, type ViewOf } from "whitebeam";
import { javascriptViews } from "whitebeam/javascript";
import { K } from "./kinds.js";

const semicolon = "Semi";
const declare = "DeclareKw";
const commas = { many: "Comma" } as const;
const decorators = { many: "Decorator" } as const;
const typeAnnotation = "TSTypeAnnotation";
const typeParameters = "TSTypeParameterDeclaration";
const typeArguments = "TSTypeParameterInstantiation";
const accessibility = ["PublicKw", "ProtectedKw", "PrivateKw"] as const;
const separator = ["Semi", "Comma"] as const;
const afterEq = { eq: "Eq", value: { one: "Expression", after: "eq" } } as const;
const annotated = { optional: "Question", typeAnnotation } as const;
// Decorators before `export` are no part of the statement's node.
const statements = { body: { many: "Statement" }, decorators } as const;
const signature = {
  typeParameters,
  parameters: "ParameterList",
  returnType: typeAnnotation,
} as const;

const fromSource = {
  fromKeyword: "FromKw",
  source: "String",
  attributes: "ImportAttributes",
  semicolon,
} as const;

const functionHead = {
  async: "AsyncKw",
  keyword: "FunctionKw",
  star: "Star",
  name: "Name",
  ...signature,
} as const;

const classTail = {
  keyword: "ClassKw",
  name: "Name",
  typeParameters,
  heritage: "ExtendsClause",
  implements: "ImplementsClause",
  body: "ClassBody",
} as const;

const memberModifiers = {
  decorators,
  declare,
  accessibility,
  static: "StaticKw",
  abstract: "AbstractKw",
  override: "OverrideKw",
  readonly: "ReadonlyKw",
} as const;

// prettier-ignore
const method = {
  ...memberModifiers, accessor: ["GetKw", "SetKw"], async: "AsyncKw", star: "Star", key: "Key",
  optional: "Question", ...signature, body: "BlockStatement", semicolon,
} as const;

const fieldTail = {
  key: "Key",
  optional: "Question",
  definite: "Bang",
  typeAnnotation,
  ...afterEq,
  semicolon,
} as const;
const field = { ...memberModifiers, ...fieldTail } as const;
const accessorField = { ...memberModifiers, keyword: "AccessorKw", ...fieldTail } as const;
const heritage = { expression: "Expression", typeArguments } as const;
const typeMembers = { open: "LBrace", members: { many: "TypeMember" }, close: "RBrace" } as const;

/**
 * Typed views of TypeScript trees: JavaScript's, with the fields that TypeScript adds to them, and
 * those of its own nodes.
 */
// prettier-ignore
export const typescriptViews = /* @__PURE__ */ extendViews(javascriptViews, K, {
  Declaration: [
    "TSInterfaceDeclaration", "TSTypeAliasDeclaration", "TSEnumDeclaration", "TSModuleDeclaration",
    "TSDeclareFunction", "TSImportEqualsDeclaration",
  ],
  ModuleDeclaration: ["TSExportAssignment", "TSNamespaceExportDeclaration"],
  Expression: [
    "TSAsExpression", "TSSatisfiesExpression", "TSNonNullExpression", "TSTypeAssertion",
    "TSInstantiationExpression",
  ],
  Function: ["TSDeclareFunction", "TSAbstractMethodDefinition"],
  ClassMember: [
    "AccessorProperty", "TSAbstractMethodDefinition", "TSAbstractPropertyDefinition",
    "TSAbstractAccessorProperty", "TSIndexSignature",
  ],
  Binding: ["Identifier"],
  Target: ["Identifier"],
  Type: [
    "KeywordType", "TSTypeReference", "TSLiteralType", "TSTemplateLiteralType", "TSTypeQuery",
    "TSImportType", "TSArrayType", "TSIndexedAccessType", "TSTupleType", "TSUnionType",
    "TSIntersectionType", "TSConditionalType", "TSInferType", "TSTypeOperator", "TSFunctionType",
    "TSConstructorType", "TSParenthesizedType", "TSMappedType", "TSTypeLiteral", "TSTypePredicate",
  ],
  KeywordType: [
    "AnyKw", "BigintKw", "BooleanKw", "IntrinsicKw", "NeverKw", "NullKw", "NumberKw", "ObjectKw",
    "StringKw", "SymbolKw", "ThisKw", "UndefinedKw", "UnknownKw", "VoidKw",
  ],
  TypeMember: [
    "TSPropertySignature", "TSMethodSignature", "TSIndexSignature", "TSCallSignatureDeclaration",
    "TSConstructSignatureDeclaration",
  ],
  /** A name, or several with dots between them. */
  EntityName: ["Name", "ThisKw", "TSQualifiedName"],

  Program: statements,
  VariableDeclarator: { binding: "Binding", definite: "Bang", typeAnnotation, ...afterEq },
  VariableDeclaration: {
    declare, await: "AwaitKw", keyword: ["VarKw", "LetKw", "ConstKw", "UsingKw"],
    declarations: { many: "VariableDeclarator" }, commas, semicolon,
  },
  CatchClause: {
    keyword: "CatchKw", open: "LParen", parameter: "Binding", typeAnnotation, close: "RParen",
    body: "BlockStatement",
  },
  FunctionDeclaration: { declare, ...functionHead, body: "BlockStatement" },
  FunctionExpression: { ...functionHead, body: "BlockStatement" },
  ArrowFunctionExpression: {
    async: "AsyncKw", ...signature, arrow: "Arrow", body: ["BlockStatement", "Expression"],
  },
  ParameterList: {
    open: "LParen",
    items: { many: ["Binding", "ThisKw", "AssignmentPattern", "RestElement", "TSParameterProperty"] },
    decorators, commas, close: "RParen",
  },
  ClassDeclaration: { decorators, declare, abstract: "AbstractKw", ...classTail },
  ClassExpression: { decorators, ...classTail },
  ExtendsClause: { keyword: "ExtendsKw", superClass: "Expression", typeArguments },
  /** An overload or an ambient method has no body. */
  MethodDefinition: method,
  PropertyDefinition: field,
  ImportDeclaration: {
    keyword: "ImportKw", type: "TypeKw", defer: "DeferKw",
    default: "ImportDefaultSpecifier", comma: "Comma",
    namespace: "ImportNamespaceSpecifier", named: "NamedImports", ...fromSource,
  },
  ImportSpecifier: {
    type: "TypeKw", imported: ["PropertyName", "String"], asKeyword: "AsKw", local: "Name",
  },
  ExportNamedDeclaration: {
    keyword: "ExportKw", type: "TypeKw", declaration: "Declaration",
    named: "NamedExports", ...fromSource,
  },
  ExportDefaultDeclaration: {
    keyword: "ExportKw", defaultKeyword: "DefaultKw",
    declaration: [
      "FunctionDeclaration", "ClassDeclaration", "TSDeclareFunction", "TSInterfaceDeclaration",
      "Expression",
    ],
    semicolon,
  },
  ExportAllDeclaration: {
    keyword: "ExportKw", type: "TypeKw", star: "Star", asKeyword: "AsKw",
    exported: { one: ["PropertyName", "String"], after: "asKeyword" }, ...fromSource,
  },
  ExportSpecifier: {
    type: "TypeKw", local: ["Name", "PropertyName", "String"], asKeyword: "AsKw",
    exported: ["PropertyName", "String"],
  },
  ImportExpression: {
    keyword: "ImportKw", dot: "Dot", defer: "DeferKw", open: "LParen", source: "Expression",
    comma: "Comma", options: "Expression", trailingComma: "Comma", close: "RParen",
  },
  TaggedTemplateExpression: { tag: "Expression", typeArguments, template: "TemplateLiteral" },
  TemplateSubstitution: {
    open: "DollarLBrace", expression: "Expression", type: "Type", close: "RBrace",
  },
  CallExpression: {
    callee: "Expression", optional: "QuestionDot", typeArguments, arguments: "ArgumentList",
  },
  NewExpression: { keyword: "NewKw", callee: "Expression", typeArguments, arguments: "ArgumentList" },
  ArrayPattern: {
    open: "LBracket", elements: { many: ["Target", "AssignmentPattern", "RestElement"] },
    commas, close: "RBracket", ...annotated,
  },
  ObjectPattern: {
    open: "LBrace", properties: { many: ["PropertyPattern", "RestElement"] }, commas,
    close: "RBrace", ...annotated,
  },
  RestElement: { ellipsis: "Ellipsis", target: "Target", typeAnnotation },

  TSInterfaceDeclaration: {
    declare, keyword: "InterfaceKw", name: "Name", typeParameters, extendsKeyword: "ExtendsKw",
    extends: { many: "TSInterfaceHeritage" }, commas, body: "TSInterfaceBody",
  },
  TSInterfaceBody: typeMembers,
  TSInterfaceHeritage: heritage,
  TSTypeAliasDeclaration: {
    declare, keyword: "TypeKw", name: "Name", typeParameters, eq: "Eq", type: "Type", semicolon,
  },
  TSEnumDeclaration: { declare, const: "ConstKw", keyword: "EnumKw", name: "Name", body: "TSEnumBody" },
  TSEnumBody: { open: "LBrace", members: { many: "TSEnumMember" }, commas, close: "RBrace" },
  TSEnumMember: { key: "Key", ...afterEq },
  /** `declare global` has no name. */
  TSModuleDeclaration: {
    declare, keyword: ["NamespaceKw", "ModuleKw", "GlobalKw"], name: ["EntityName", "String"],
    body: "TSModuleBlock", semicolon,
  },
  TSModuleBlock: { open: "LBrace", ...statements, close: "RBrace" },
  /** An overload, or an ambient function. */
  TSDeclareFunction: { declare, ...functionHead, semicolon },
  TSImportEqualsDeclaration: {
    keyword: "ImportKw", type: "TypeKw", name: "Name", eq: "Eq",
    moduleReference: ["EntityName", "TSExternalModuleReference"], semicolon,
  },
  TSExternalModuleReference: { keyword: "RequireKw", open: "LParen", source: "String", close: "RParen" },
  TSExportAssignment: { keyword: "ExportKw", eq: "Eq", expression: "Expression", semicolon },
  TSNamespaceExportDeclaration: {
    keyword: "ExportKw", asKeyword: "AsKw", namespaceKeyword: "NamespaceKw", name: "Name", semicolon,
  },

  Decorator: { at: "At", expression: "Expression" },
  ImplementsClause: { keyword: "ImplementsKw", types: { many: "TSClassImplements" }, commas },
  TSClassImplements: heritage,
  AccessorProperty: accessorField,
  TSAbstractMethodDefinition: method,
  TSAbstractPropertyDefinition: field,
  TSAbstractAccessorProperty: accessorField,
  TSParameterProperty: {
    decorators, accessibility, override: "OverrideKw", readonly: "ReadonlyKw",
    parameter: ["Binding", "AssignmentPattern", "RestElement"],
  },
  /** A parameter's name with its `?` or type. A bare one is a `Name` token. */
  Identifier: { name: ["Name", "ThisKw"], ...annotated },

  TSAsExpression: { expression: "Expression", keyword: "AsKw", type: "Type" },
  TSSatisfiesExpression: { expression: "Expression", keyword: "SatisfiesKw", type: "Type" },
  TSNonNullExpression: { expression: "Expression", bang: "Bang" },
  TSTypeAssertion: { open: "Lt", type: "Type", close: "Gt", expression: "Expression" },
  TSInstantiationExpression: { expression: "Expression", typeArguments },

  /** In a function type it starts with `=>`. */
  TSTypeAnnotation: { colon: "Colon", arrow: "Arrow", type: "Type" },
  TSTypeParameterDeclaration: { open: "Lt", items: { many: "TSTypeParameter" }, commas, close: "Gt" },
  TSTypeParameter: {
    const: "ConstKw", in: "InKw", out: "OutKw", name: "Name",
    extendsKeyword: "ExtendsKw", constraint: { one: "Type", after: "extendsKeyword" },
    eq: "Eq", default: { one: "Type", after: "eq" },
  },
  TSTypeParameterInstantiation: { open: "Lt", items: { many: "Type" }, commas, close: "Gt" },
  TSTypePredicate: {
    asserts: "AssertsKw", parameterName: ["Name", "ThisKw"], isKeyword: "IsKw",
    type: { one: "Type", after: "isKeyword" },
  },

  /** The name is `const` in `as const`. */
  TSTypeReference: { name: ["EntityName", "ConstKw"], typeArguments },
  TSQualifiedName: { left: ["EntityName", "PropertyName"], dot: "Dot", right: ["PropertyName", "PrivateName"] },
  TSLiteralType: { literal: ["Literal", "UnaryExpression", "TemplateLiteral"] },
  TSTemplateLiteralType: {
    open: "TemplateStart", parts: { many: ["TemplateText", "TemplateSubstitution"] },
    close: "TemplateEnd",
  },
  TSTypeQuery: { keyword: "TypeofKw", name: ["EntityName", "TSImportType"], typeArguments },
  TSImportType: {
    keyword: "ImportKw", open: "LParen", source: "String", comma: "Comma",
    options: "ObjectExpression", trailingComma: "Comma", close: "RParen", dot: "Dot",
    qualifier: ["EntityName", "PropertyName"], typeArguments,
  },
  TSArrayType: { elementType: "Type", open: "LBracket", close: "RBracket" },
  TSIndexedAccessType: { objectType: "Type", open: "LBracket", indexType: "Type", close: "RBracket" },
  TSTupleType: {
    open: "LBracket",
    elements: { many: ["Type", "TSNamedTupleMember", "TSOptionalType", "TSRestType"] }, commas,
    close: "RBracket",
  },
  TSNamedTupleMember: {
    label: "PropertyName", optional: "Question", colon: "Colon", type: "Type",
  },
  TSOptionalType: { type: "Type", question: "Question" },
  TSRestType: { ellipsis: "Ellipsis", type: ["Type", "TSNamedTupleMember"] },
  TSUnionType: { types: { many: "Type" }, operators: { many: "Pipe" } },
  TSIntersectionType: { types: { many: "Type" }, operators: { many: "Amp" } },
  TSConditionalType: {
    checkType: "Type", keyword: "ExtendsKw", extendsType: "Type", question: "Question",
    trueType: "Type", colon: "Colon", falseType: "Type",
  },
  TSInferType: { keyword: "InferKw", typeParameter: "TSTypeParameter" },
  TSTypeOperator: { operator: ["KeyofKw", "UniqueKw", "ReadonlyKw"], type: "Type" },
  TSFunctionType: signature,
  TSConstructorType: { abstract: "AbstractKw", keyword: "NewKw", ...signature },
  TSParenthesizedType: { open: "LParen", type: "Type", close: "RParen" },
  TSMappedType: {
    open: "LBrace", readonlySign: ["Plus", "Minus"], readonly: "ReadonlyKw",
    openBracket: "LBracket", key: "Name", inKeyword: "InKw", constraint: "Type",
    asKeyword: "AsKw", nameType: { one: "Type", after: "asKeyword" }, closeBracket: "RBracket",
    optionalSign: ["Plus", "Minus"], optional: "Question", typeAnnotation, semicolon,
    close: "RBrace",
  },
  TSTypeLiteral: typeMembers,

  TSPropertySignature: {
    readonly: "ReadonlyKw", key: "Key", optional: "Question", typeAnnotation, separator,
  },
  TSMethodSignature: {
    accessor: ["GetKw", "SetKw"], key: "Key", optional: "Question", ...signature, separator,
  },
  TSIndexSignature: {
    ...memberModifiers, open: "LBracket", parameter: "Identifier", close: "RBracket", typeAnnotation, separator,
  },
  TSCallSignatureDeclaration: { ...signature, separator },
  TSConstructSignatureDeclaration: { keyword: "NewKw", ...signature, separator },
});

/** The view of a TypeScript node or union by name: `TypeScriptView<"TSUnionType">`. */
export type TypeScriptView<Name extends keyof typeof typescriptViews> = ViewOf<
  (typeof typescriptViews)[Name]
>;
