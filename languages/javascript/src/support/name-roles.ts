// The roles of names that a selector alone cannot tell.
import type { SyntaxElement, SyntaxNode } from "whitebeam";
import type { NameRole } from "whitebeam/ide";
import { stringValue } from "../escapes.js";
import { unescaped } from "../grammar/names.js";
import { K } from "../kinds.js";

type Role = Exclude<NameRole, string>;

const KEYWORD = K.set(K.VarKw, K.LetKw, K.ConstKw);
const EXPORT_NAME = K.set(K.PropertyName, K.String);
const NAMED = K.set(K.FunctionDeclaration, K.ClassDeclaration);
const CLASS = K.set(K.ClassDeclaration, K.ClassExpression);
const TAKES_BODY = K.set(
  ...[K.FunctionDeclaration, K.FunctionExpression, K.ArrowFunctionExpression],
  ...[K.MethodDefinition, K.StaticBlock],
);
const MODULE_ITEM = K.set(
  ...[K.ImportDeclaration, K.ExportNamedDeclaration],
  ...[K.ExportDefaultDeclaration, K.ExportAllDeclaration],
);

const VAR: Role = { define: "variable", scope: "function", redeclare: "merge" };
const LET: Role = { define: "variable" };
const CONST: Role = { define: "variable.readonly" };
const CLASS_NAME: Role = { define: "class", scope: "outer" };
const LEXICAL_FUNCTION: Role = { define: "function", scope: "outer" };
const TOP_FUNCTION: Role = { ...LEXICAL_FUNCTION, redeclare: "merge" };
// Annex B allows these two in sloppy code: a repeat in a block, and `if (a) function f() {}`.
const SLOPPY_FUNCTION: Role = { ...LEXICAL_FUNCTION, redeclare: ["function"] };
const BRANCH_FUNCTION: Role = { ...LEXICAL_FUNCTION, redeclare: "shadow" };

const modules = new WeakMap<SyntaxNode, boolean>();

/** The role of a variable declaration, or of the name of a function or class declaration. */
export function declared(element: SyntaxElement, entry: string): NameRole {
  const declaration = element.isToken ? element.parent : element;
  const role = localRole(declaration, entry);
  const around = declaration.parent!;
  if (around.kind === K.ExportNamedDeclaration) return { ...role, export: true };
  if (around.kind !== K.ExportDefaultDeclaration) return role;
  return { ...role, export: { name: "default", at: around.child(K.DefaultKw) } };
}

/** The role of the local name in an import. */
export function imported(name: SyntaxElement): NameRole {
  const item = name.parent!;
  const specifier = sourceOf(item);
  const define = item.kind === K.ImportNamespaceSpecifier ? "namespace" : "variable.readonly";
  if (specifier === undefined) return { define };
  if (item.kind === K.ImportSpecifier) {
    const at = item.child(EXPORT_NAME);
    return { define, import: { specifier, name: at && nameOf(at), at } };
  }
  return { define, import: { specifier, name: define === "namespace" ? "*" : "default" } };
}

/** The role of a name between the braces of an export. The first one speaks for both. */
export function specified(name: SyntaxElement): NameRole {
  const item = name.parent!;
  if (name.kind !== K.Name && (item.child(K.Name) ?? item.child(EXPORT_NAME)) !== name) {
    return "none";
  }
  const last = item.lastToken!;
  const at = EXPORT_NAME.has(last.kind) ? last : name;
  const exported = { name: nameOf(at), at };
  if (name.kind === K.Name) return { refer: "read", export: exported };
  const specifier = sourceOf(item);
  if (specifier === undefined) return "none";
  return { import: { specifier, name: nameOf(name) }, export: exported };
}

/** The role of the star in `export * from "a"` and `export * as b from "a"`. */
export function exportedAll({ parent }: SyntaxElement): NameRole {
  const specifier = sourceOf(parent!);
  if (specifier === undefined) return "none";
  const at = after(parent!.child(K.AsKw));
  return { import: { specifier, name: "*" }, export: { name: at ? nameOf(at) : "*", at } };
}

/** The role of `default`, or of a variable after it. A name, if there is one, is the export. */
export function exportedByDefault(token: SyntaxElement): NameRole {
  const declaration = token.parent!;
  const exported = { name: "default", at: declaration.child(K.DefaultKw) };
  if (token.kind === K.Name) return { refer: "read", export: exported };
  return (declaration.child(NAMED) ?? declaration).child(K.Name) ? "none" : { export: exported };
}

function localRole(declaration: SyntaxNode, entry: string): Role {
  if (declaration.kind === K.ClassDeclaration) return CLASS_NAME;
  if (declaration.kind === K.VariableDeclaration) {
    const keyword = declaration.child(KEYWORD)?.kind;
    return keyword === K.VarKw ? VAR : keyword === K.LetKw ? LET : CONST;
  }
  let around = declaration.parent!;
  while (around.kind === K.LabeledStatement) around = around.parent!;
  if (around.kind === K.IfStatement) return BRANCH_FUNCTION;
  if (!around.parent) return isModule(around, entry) ? LEXICAL_FUNCTION : TOP_FUNCTION;
  if (TAKES_BODY.has(around.parent.kind)) return TOP_FUNCTION;
  const isPlain = !declaration.child(K.AsyncKw) && !declaration.child(K.Star);
  return isPlain && !isStrict(around, entry) ? SLOPPY_FUNCTION : LEXICAL_FUNCTION;
}

function isStrict(node: SyntaxNode, entry: string): boolean {
  for (const around of node.ancestors()) {
    if (CLASS.has(around.kind) || (!around.parent && isModule(around, entry))) return true;
    for (let it = around.firstChild; it?.kind === K.Directive; it = it.nextSibling) {
      if (it.firstToken!.text.slice(1, -1) === "use strict") return true;
    }
  }
  return false;
}

function isModule(root: SyntaxNode, entry: string): boolean {
  if (entry !== "file") return entry === "module";
  let isFound = modules.get(root);
  if (isFound === undefined) {
    const cursor = root.cursor();
    isFound = cursor.next();
    while (isFound && !MODULE_ITEM.has(cursor.kind)) isFound = cursor.skip();
    modules.set(root, isFound);
  }
  return isFound;
}

/** The module after `from` in the declaration around a node. */
function sourceOf(node: SyntaxNode): string | undefined {
  const declaration = [...node.ancestors()].find(({ kind }) => MODULE_ITEM.has(kind));
  const source = after(declaration?.child(K.FromKw));
  return source?.kind === K.String ? stringValue(source.text) : undefined;
}

function after(element: SyntaxElement | undefined): SyntaxElement | undefined {
  do element = element?.nextSiblingOrToken;
  while (element?.isToken && element.isTrivia);
  return element;
}

function nameOf({ kind, text }: SyntaxElement): string {
  return kind === K.String ? stringValue(text) : unescaped(text);
}
