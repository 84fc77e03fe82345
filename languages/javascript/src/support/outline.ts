import type { SyntaxElement, SyntaxNode, TokenKind } from "whitebeam";
import type { LanguageSupport, OutlineEntry, OutlineKind } from "whitebeam/ide";
import { K } from "../kinds.js";
import { javascriptViews as views } from "../views.js";
import { isFunction } from "./highlight.js";

/** Functions and classes wherever they are, their members, and the variables of the top level. */
export const outline: LanguageSupport["outline"] = {
  FunctionDeclaration: (node) => ({ ...declared("function", node), detail: parameters(node) }),
  ClassDeclaration: (node) => declared("class", node),
  "FunctionExpression, ClassExpression": namedExpression,
  MethodDefinition: method,
  PropertyDefinition: (node) => {
    const name = views.PropertyDefinition.cast(node)!.key?.syntax;
    return name && { name, ...(described(node.lastChild, "method") ?? { kind: "field" }) };
  },
  Property: (node) => assigned(node, "method"),
  "ExpressionStatement > AssignmentExpression": (node) => assigned(node, "function"),
  VariableDeclarator: variable,
};

/** Only what is exported as the default may lack a name. */
function declared(kind: OutlineKind, node: SyntaxNode): OutlineEntry {
  const name = node.child(K.Name);
  const isDefault = !name && node.parent?.kind === K.ExportDefaultDeclaration;
  return isDefault ? { kind, name: node.firstToken, label: "default" } : { kind, name };
}

/** A function or class that is given to a name is listed under that name instead. */
function namedExpression(node: SyntaxNode): OutlineEntry | undefined {
  const name = node.child(K.Name);
  const { kind, parent } = node.parent!;
  const isAssigned = kind === K.AssignmentExpression && parent?.kind === K.ExpressionStatement;
  const isValue =
    kind === K.VariableDeclarator || kind === K.Property || kind === K.PropertyDefinition;
  return name && !isAssigned && !isValue ? { name, ...described(node, "function")! } : undefined;
}

function method(node: SyntaxNode): OutlineEntry | undefined {
  const { key, accessor } = views.MethodDefinition.cast(node)!;
  if (!key) return undefined;
  const name = key.syntax;
  if (accessor) return { kind: "property", name, detail: accessor.text };
  const isConstructor = key.text === "constructor" && node.parent!.kind === K.ClassBody;
  return { kind: isConstructor ? "constructor" : "method", name, detail: parameters(node) };
}

function variable(node: SyntaxNode): OutlineEntry | undefined {
  const target = node.firstChildOrToken;
  const declaration = node.parent!;
  const entry = target?.kind === K.Name ? assigned(node, "function") : undefined;
  if (entry || !target || !isTopLevel(declaration)) return entry;
  const kind = hasKeyword(declaration, K.ConstKw) ? "constant" : "variable";
  return target.kind === K.Name ? { kind, name: target } : { kind, names: namesBoundBy(target) };
}

const OWNERS_OF_VARS = K.set(K.FunctionDeclaration, K.MethodDefinition, K.ClassBody);

/** It looks no further than the first declarator, since there may be thousands. */
function hasKeyword(declaration: SyntaxNode, keyword: TokenKind): boolean {
  let it = declaration.firstChildOrToken;
  while (it?.isToken && it.kind !== keyword) it = it.nextSiblingOrToken;
  return it?.kind === keyword;
}

/** The body of a TypeScript namespace is a top level too. A `var` reaches it from any block. */
function isTopLevel(declaration: SyntaxNode): boolean {
  const isVar = hasKeyword(declaration, K.VarKw);
  for (let at = declaration.parent; at; at = at.parent) {
    if (at.kind === K.Program || at.kind === K.ExportNamedDeclaration) return true;
    if (at.kindName === "TSModuleBlock") return true;
    if (!isVar || OWNERS_OF_VARS.has(at.kind) || isFunction(at)) break;
  }
  return false;
}

const PATTERNS = K.set(K.ObjectPattern, K.ArrayPattern, K.PropertyPattern, K.RestElement);

/** The names in a pattern, less its keys, defaults and types. */
function namesBoundBy(pattern: SyntaxElement): SyntaxElement[] {
  const names: SyntaxElement[] = [];
  for (const pending = [pattern]; pending.length > 0;) {
    const it = pending.pop()!;
    if (it.kind === K.Name) names.push(it);
    else if (it.isToken) continue;
    else if (it.kind === K.AssignmentPattern) pending.push(it.firstChildOrToken!);
    else if (PATTERNS.has(it.kind)) for (const part of it.childrenWithTokens()) pending.push(part);
  }
  return names;
}

function assigned(node: SyntaxNode, functionKind: OutlineKind): OutlineEntry | undefined {
  const entry = described(node.lastChild, functionKind);
  return entry && { ...entry, name: node.firstChildOrToken };
}

function described(value: SyntaxNode | undefined, kind: OutlineKind): OutlineEntry | undefined {
  if (isFunction(value)) return { kind, detail: parameters(value!) };
  return value?.kind === K.ClassExpression ? { kind: "class" } : undefined;
}

function parameters(node: SyntaxNode): string | undefined {
  return node.child(K.ParameterList)?.text;
}
