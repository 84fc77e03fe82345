// The roles of names that a selector alone cannot tell. Most adjust what JavaScript says.
import type { SyntaxElement, SyntaxNode } from "whitebeam";
import type { HighlightType, NameRole } from "whitebeam/ide";
import { javascriptSupport } from "whitebeam/javascript";
import { K } from "../kinds.js";

type Role = Exclude<NameRole, string>;

const MEANINGS = ["value", "type", "namespace"];

/** A use of whatever a name means. */
export const ANY: Role = { refer: "read", namespace: MEANINGS };
/** A use of a member, whatever it means. */
export const ANY_MEMBER: Role = { ...ANY, of: "previous" };

const PARAMETER: Role = { define: "parameter", redeclare: "merge" };
const IDLE_PARAMETER: Role = { ...PARAMETER, mayBeUnused: true };
const PARAMETER_PROPERTY: Role = { ...IDLE_PARAMETER, isFixed: true };
const NAMED_TYPE = K.set(K.TSInterfaceDeclaration, K.TSDeclareFunction);

/**
 * A declaration with the types of those that it may merge with. All are in one more namespace, so
 * that `const A` and `type A` are one name: a single import or export stands for both.
 */
function merging(meanings: readonly string[], redeclare: readonly HighlightType[]): Role {
  return { namespace: [...meanings, "declaration"], redeclare };
}

const VARIABLE = merging(["value"], ["interface", "type", "namespace"]);
const FUNCTION = merging(["value"], ["function", "class", "interface", "type", "namespace"]);
/** A declaration may take a meaning that an import lacks, so the two never clash. */
const IMPORT: Role = { namespace: MEANINGS, redeclare: "shadow" };
const NAMESPACE: Role = {
  ...merging(["namespace", "value"], []),
  ...{ define: "namespace", scope: "outer", redeclare: "merge" },
};
const DECLARATIONS = new Map<number, Role>([
  [K.ClassDeclaration, merging(["value", "type"], ["function", "interface", "namespace"])],
  [K.FunctionDeclaration, FUNCTION],
  [K.TSDeclareFunction, { ...FUNCTION, define: "function" }],
  [K.TSModuleDeclaration, { ...NAMESPACE, hasMembers: true }],
  [
    K.TSInterfaceDeclaration,
    {
      ...merging(["type"], ["interface", "class", "variable", "function", "namespace"]),
      define: "interface",
    },
  ],
  [
    K.TSTypeAliasDeclaration,
    { ...merging(["type"], ["variable", "function", "namespace"]), define: "type" },
  ],
  [
    K.TSEnumDeclaration,
    { ...merging(MEANINGS, ["enum", "namespace"]), define: "enum", hasMembers: true },
  ],
]);

const jsDeclared = inherited("ClassDeclaration > Name");
const jsImported = inherited("ImportSpecifier > Name");
const jsSpecified = inherited("ExportSpecifier > Name");
const jsDefault = inherited("ExportDefaultDeclaration > DefaultKw");

/** The role of what is assigned to. */
export const assigned = inherited("AssignmentExpression >");

/** The role of a variable declaration, or of the name of any other declaration. */
export function declared(element: SyntaxElement, entry: string): NameRole {
  const declaration = element.isToken ? element.parent : element;
  const base = jsDeclared(element, entry) as Role;
  const own = DECLARATIONS.get(declaration.kind) ?? VARIABLE;
  const isLoose = base.redeclare === "merge" && (own === VARIABLE || own === FUNCTION);
  return placed({ ...base, ...own, ...(isLoose && { redeclare: "merge" }) }, declaration);
}

/** The role of a parameter. One that declares a property too can't be renamed without types. */
export function parameter({ kind, parent }: SyntaxElement): NameRole {
  if (kind === K.TSParameterProperty) return PARAMETER_PROPERTY;
  const owner = parent!.parent!;
  const hasBody = owner.kind === K.ArrowFunctionExpression || owner.child(K.BlockStatement);
  return hasBody ? PARAMETER : IDLE_PARAMETER;
}

/** The role of the name after `infer`, which only the true branch sees. */
export function inferred(name: SyntaxElement): NameRole {
  const role: Role = { define: "typeParameter", namespace: "type", redeclare: "merge" };
  let conditional = name.parent;
  while (conditional && conditional.kind !== K.TSConditionalType) conditional = conditional.parent;
  if (!conditional) return role;
  const start = conditional.child(K.Question)?.end ?? conditional.end;
  const end = conditional.child(K.Colon)?.start ?? Infinity;
  return { ...role, scope: "function", visible: { start, end } };
}

/** The role of the `A` in `A.B.C`. */
export function qualifier(name: SyntaxElement): NameRole {
  let owner = name.parent!;
  while (owner.kind === K.TSQualifiedName) owner = owner.parent!;
  if (owner.kind === K.TSTypeQuery) return "read";
  if (owner.kind !== K.TSModuleDeclaration) return { refer: "read", namespace: "namespace" };
  return placed({ ...NAMESPACE, export: isExported(owner) }, owner);
}

/** The role of the local name in an import. Only the other file knows which meanings it has. */
export function imported(name: SyntaxElement, entry: string): NameRole {
  const base = jsImported(name, entry) as Role;
  const item = name.parent!;
  const declaration = item.kind === K.ImportSpecifier ? item.parent!.parent! : item.parent!;
  const isType = item.child(K.TypeKw) ?? declaration.child(K.TypeKw);
  return { ...base, ...IMPORT, ...(isType && base.define !== "namespace" && { define: "type" }) };
}

/** The role of the `a` in `import a = B.C` and `import a = require("b")`. */
export function aliased({ parent }: SyntaxElement): NameRole {
  const specifier = sourceIn(parent!.child(K.TSExternalModuleReference));
  const role: Role = { ...IMPORT, define: "namespace", export: isExported(parent!) };
  return placed(specifier ? { ...role, import: { specifier, name: "*" } } : role, parent!);
}

/** The role of the `A` in `import("a").A`. */
export function importedType({ parent }: SyntaxElement): NameRole {
  const specifier = sourceIn(parent!.kind === K.TSImportType ? parent : parent!.parent);
  return specifier ? { import: { specifier } } : "none";
}

/** The role of a name between the braces of an export. */
export function specified(name: SyntaxElement, entry: string): NameRole {
  return exporting(jsSpecified(name, entry), name.parent!.parent!.parent!);
}

/** The role of `default`, or of a name after it. */
export function exportedByDefault(token: SyntaxElement, entry: string): NameRole {
  if (token.parent!.child(NAMED_TYPE)?.child(K.Name)) return "none";
  return exporting(jsDefault(token, entry), token.parent!);
}

function exporting(role: NameRole, statement: SyntaxNode): NameRole {
  if (typeof role === "string") return role;
  return placed({ ...role, namespace: MEANINGS }, statement);
}

/** What a namespace exports, the file does not. What is ambient may be there for other files. */
function placed(role: Role, declaration: SyntaxNode): Role {
  const { parent } = declaration;
  const isWrapped = isExported(declaration) || parent!.kind === K.ExportDefaultDeclaration;
  const container = isWrapped ? parent!.parent! : parent!;
  if (container.kind === K.TSModuleBlock) return { ...role, export: false, mayBeUnused: true };
  return declaration.child(K.DeclareKw) ? { ...role, mayBeUnused: true } : role;
}

function isExported({ parent }: SyntaxNode): boolean {
  return parent!.kind === K.ExportNamedDeclaration;
}

function sourceIn(node: SyntaxNode | undefined): string | undefined {
  return node?.child(K.String)?.text.slice(1, -1);
}

/** The function that JavaScript's description has under a selector. */
function inherited(selector: string): (element: SyntaxElement, entry: string) => NameRole {
  const roles = Object.entries(javascriptSupport.names!.roles!);
  const [, rule] = roles.find(([key]) => key.includes(selector))!;
  return rule as (element: SyntaxElement, entry: string) => NameRole;
}
