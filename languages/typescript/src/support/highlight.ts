import type { SyntaxNode, SyntaxToken } from "whitebeam";
import type { HighlightStyle, LanguageSupport } from "whitebeam/ide";
import { K } from "../kinds.js";
import { typescriptViews as views } from "../views.js";

const KEY = "PropertyName|PrivateName";
const METHOD = "TSMethodSignature|TSAbstractMethodDefinition";
const FIELD =
  "PropertyDefinition|AccessorProperty|TSAbstractPropertyDefinition|TSAbstractAccessorProperty";
const HERITAGE = "TSInterfaceHeritage|TSClassImplements";
const MAX_PARTS = 32;

/** The styles that TypeScript adds to JavaScript's. They go by syntax, not by scope. */
export const highlight: LanguageSupport["highlight"] = {
  "AnyKw|BigintKw|BooleanKw|IntrinsicKw|NeverKw|NumberKw|ObjectKw": "type.defaultLibrary",
  "StringKw|SymbolKw|UndefinedKw|UnknownKw": "type.defaultLibrary",
  VoidKw: ({ parent }) => (parent.kind === K.UnaryExpression ? undefined : "type.defaultLibrary"),
  "AbstractKw|AccessorKw|DeclareKw|OutKw|OverrideKw|PrivateKw|ProtectedKw|PublicKw": "modifier",
  "ReadonlyKw, TSTypeParameter > ConstKw|InKw": "modifier",
  [`${METHOD}|${FIELD}|TSIndexSignature > StaticKw|GetKw|SetKw`]: "modifier",
  "TSTypeParameterDeclaration|TSTypeParameterInstantiation|TSTypeAssertion > Lt|Gt": "punctuation",

  "TSInterfaceDeclaration > Name": "interface.definition",
  "TSTypeAliasDeclaration > Name": "type.definition",
  "TSEnumDeclaration > Name": "enum.definition",
  "TSEnumMember > PropertyName": "enumMember.definition",
  "TSModuleDeclaration|TSNamespaceExportDeclaration > Name": "namespace.definition",
  "TSImportEqualsDeclaration > ImportKw|TypeKw + Name": "namespace.definition",
  "TSDeclareFunction > Name": "function.definition",
  "TSTypeParameter|TSMappedType > Name": "typeParameter.definition",

  [`${METHOD} > ${KEY}`]: "method.definition",
  [`${METHOD} > GetKw|SetKw + ${KEY}`]: "property.definition",
  [`${FIELD}|TSPropertySignature > ${KEY}`]: field,
  "Identifier > Name": "parameter.definition",
  "TSParameterProperty > Name, TSParameterProperty > AssignmentPattern > Name:first":
    "parameter.definition",
  "TSTypePredicate > Name": "parameter",
  "TSNamedTupleMember > PropertyName": "label",

  "TSTypeReference|TSImportType > Name|PropertyName": "type",
  "TSQualifiedName > Name|PropertyName": qualifiedPart,
  [`${HERITAGE} > Name, ${HERITAGE} > MemberExpression > PropertyName`]: "interface",
  [`${HERITAGE} > MemberExpression > Name`]: "namespace",

  "At, Decorator > Name, Decorator > CallExpression > Name:first": "decorator",
  "Decorator > MemberExpression > PropertyName": "decorator",
  "Decorator > CallExpression > MemberExpression:first > PropertyName": "decorator",
};

function field({ parent }: SyntaxToken): HighlightStyle {
  if (views.Function.is(parent.lastChild)) return "method.definition";
  return parent.child(K.ReadonlyKw) ? "property.definition.readonly" : "property.definition";
}

/** In a type, the last part is the type and the others are namespaces. After `typeof` all are values. */
function qualifiedPart(part: SyntaxToken): HighlightStyle | undefined {
  let owner: SyntaxNode = part.parent;
  let last = owner;
  // Only the start of a very long name is left unstyled, so that the whole takes linear time.
  for (let steps = 0; owner.kind === K.TSQualifiedName; steps++) {
    if (steps === MAX_PARTS) return undefined;
    [last, owner] = [owner, owner.parent!];
  }
  if (owner.kind === K.TSTypeQuery) return undefined;
  if (owner.kind === K.TSModuleDeclaration) return "namespace.definition";
  return part.end === last.end && owner.kind !== K.TSImportEqualsDeclaration ? "type" : "namespace";
}
