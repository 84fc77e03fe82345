import type { SyntaxNode } from "whitebeam";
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
  const name = node.firstChildOrToken;
  if (name?.kind !== K.Name) return undefined;
  const declaration = node.parent!;
  const place = declaration.parent?.kind;
  const isTopLevel = place === K.Program || place === K.ExportNamedDeclaration;
  const kind = declaration.child(K.ConstKw) ? "constant" : "variable";
  return assigned(node, "function") ?? (isTopLevel ? { kind, name } : undefined);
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
