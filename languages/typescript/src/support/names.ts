// What TypeScript adds to JavaScript's names. A name has up to three meanings, each a namespace.
import type { NameRules } from "whitebeam/ide";
import { javascriptSupport } from "whitebeam/javascript";
import { TYPES } from "./globals.js";
import * as roles from "./name-roles.js";

const javascript = javascriptSupport.names!;
const { ANY, ANY_MEMBER } = roles;

const BINDING = "Name|Identifier|ArrayPattern|ObjectPattern";
const ELEMENT = `${BINDING}|AssignmentPattern|RestElement|TSParameterProperty`;
const CAST = "TSAsExpression|TSSatisfiesExpression|TSNonNullExpression|TSTypeAssertion";
const HERITAGE = "TSInterfaceHeritage|TSClassImplements";
const DECLARATION = [
  "FunctionDeclaration|ClassDeclaration|TSDeclareFunction|TSInterfaceDeclaration",
  "TSTypeAliasDeclaration|TSEnumDeclaration|TSModuleDeclaration",
].join("|");
const SIGNATURE = [
  "TSDeclareFunction|TSAbstractMethodDefinition|TSFunctionType|TSConstructorType|TSMethodSignature",
  "TSCallSignatureDeclaration|TSConstructSignatureDeclaration|TSIndexSignature",
].join("|");
const SOURCES: Record<string, readonly string[]> = {
  ".js": [".ts", ".tsx", ".d.ts"],
  ".jsx": [".tsx"],
  ".mjs": [".mts", ".d.mts"],
  ".cjs": [".cts", ".d.cts"],
};

/** How TypeScript defines and uses values, types and namespaces. */
export const names: NameRules = {
  extends: javascript,
  scopes: {
    // An `infer` is hoisted to its conditional type, past the signatures around it.
    "TSConditionalType, TSModuleDeclaration": "function",
    [SIGNATURE]: "block",
    "TSInterfaceDeclaration|TSTypeAliasDeclaration|TSEnumDeclaration|TSMappedType": "block",
    "Decorator, TSMethodSignature|TSAbstractMethodDefinition > ComputedKey": "outer",
  },
  roles: {
    [`VariableDeclaration, ${DECLARATION} > Name`]: roles.declared,
    "ClassExpression > Name": {
      define: "class",
      namespace: ["value", "type"],
      redeclare: "shadow",
      mayBeUnused: true,
    },
    "TSEnumMember > PropertyName": { define: "enumMember" },
    "TSTypeParameter > Name": { define: "typeParameter", namespace: "type" },
    "TSMappedType > Name": { define: "typeParameter", namespace: "type", mayBeUnused: true },
    "TSInferType > TSTypeParameter > Name": roles.inferred,
    [`ParameterList > ${ELEMENT}`]: roles.parameter,
    "TSIndexSignature > Identifier": { define: "parameter", mayBeUnused: true },
    "CatchClause > Identifier": { define: "variable", redeclare: "merge" },
    "AccessorProperty > PrivateName": { define: "property", namespace: "private" },

    [`TSTypeReference|${HERITAGE} > Name`]: { refer: "read", namespace: "type" },
    [`${HERITAGE} > MemberExpression`]: { refer: "read", namespace: "namespace" },
    [`${HERITAGE} > MemberExpression > Dot + PropertyName`]: ANY_MEMBER,
    "TSQualifiedName > Name": roles.qualifier,
    "TSQualifiedName > Dot + PropertyName": ANY_MEMBER,
    "TSNamedTupleMember|TSNamespaceExportDeclaration > Name": "none",
    [`AssignmentExpression > ${CAST}:first`]: roles.assigned,
    [`UpdateExpression > ${CAST}`]: "update",

    "ImportDefaultSpecifier|ImportNamespaceSpecifier|ImportSpecifier > Name": roles.imported,
    "TSImportEqualsDeclaration > Name": roles.aliased,
    "TSImportType > PropertyName, TSImportType > TSQualifiedName > PropertyName:first":
      roles.importedType,
    "TSImportEqualsDeclaration > Eq + Name, TSExportAssignment > Name": ANY,
    "ExportSpecifier > Name|PropertyName|String": roles.specified,
    "ExportDefaultDeclaration > DefaultKw|Name": roles.exportedByDefault,
  },
  patterns: [
    "Identifier > Name, VariableDeclarator|AssignmentPattern > Identifier:first",
    `AssignmentPattern > Decorator + ${BINDING}, RestElement > Identifier`,
    `TSParameterProperty > ${BINDING}|AssignmentPattern`,
    "MemberExpression > Name|MemberExpression:first",
    `${CAST} > Name|ParenthesizedExpression|${CAST}`,
    `ParenthesizedExpression|ArrayPattern|PropertyPattern|RestElement > ${CAST}`,
    `AssignmentPattern > ${CAST}:first`,
  ],
  shorthands: {
    "ImportSpecifier > TypeKw + Name, ExportSpecifier > TypeKw + PropertyName:last": (key, name) =>
      `${key} as ${name}`,
  },
  builtins: {
    type: [...javascript.builtins!.value!.filter((it) => /^[A-Z]/.test(it)), ...TYPES],
    namespace: ["globalThis", "Intl", "Reflect"],
  },
  resolveImport(specifier) {
    const asJavaScript = javascript.resolveImport!(specifier);
    // An import names the file that the compiler will write, which its source stands in for.
    const sources = asJavaScript.flatMap((path) => {
      const ending = /\.[cm]?jsx?$/.exec(path)?.[0] ?? "";
      return SOURCES[ending]?.map((it) => path.slice(0, -ending.length) + it) ?? [];
    });
    return [...new Set([...sources, ...asJavaScript])];
  },
};
