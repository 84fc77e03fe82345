import { extendKinds } from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { lexer } from "./lexer.js";

/**
 * TypeScript's kinds: JavaScript's, and nodes under typescript-eslint's names. As in JavaScript, what
 * is always one token has no node, so `string` is a `StringKw` and `this` a `ThisKw`.
 */
// prettier-ignore
export const K = extendKinds(javascript.kinds, lexer, [
  "TSInterfaceDeclaration", "TSInterfaceBody", "TSInterfaceHeritage", "TSTypeAliasDeclaration",
  "TSEnumDeclaration", "TSEnumBody", "TSEnumMember", "TSModuleDeclaration", "TSModuleBlock",
  "TSDeclareFunction", "TSImportEqualsDeclaration", "TSExternalModuleReference",
  "TSExportAssignment", "TSNamespaceExportDeclaration",

  "Decorator", "ImplementsClause", "TSClassImplements", "AccessorProperty",
  "TSAbstractMethodDefinition", "TSAbstractPropertyDefinition", "TSAbstractAccessorProperty",
  "TSParameterProperty", "Identifier",

  "TSAsExpression", "TSSatisfiesExpression", "TSNonNullExpression", "TSTypeAssertion",
  "TSInstantiationExpression",

  "TSTypeAnnotation", "TSTypeParameterDeclaration", "TSTypeParameter",
  "TSTypeParameterInstantiation", "TSTypePredicate",

  "TSTypeReference", "TSQualifiedName", "TSLiteralType", "TSTemplateLiteralType", "TSTypeQuery",
  "TSImportType", "TSArrayType", "TSIndexedAccessType", "TSTupleType", "TSNamedTupleMember",
  "TSOptionalType", "TSRestType", "TSUnionType", "TSIntersectionType", "TSConditionalType",
  "TSInferType", "TSTypeOperator", "TSFunctionType", "TSConstructorType", "TSParenthesizedType",
  "TSMappedType", "TSTypeLiteral",

  "TSPropertySignature", "TSMethodSignature", "TSIndexSignature", "TSCallSignatureDeclaration",
  "TSConstructSignatureDeclaration",
]);
