import type { SyntaxNode } from "whitebeam";
import type { LanguageSupport, OutlineEntry, OutlineKind } from "whitebeam/ide";
import { K } from "../kinds.js";
import { typescriptViews as views } from "../views.js";

/** What TypeScript adds to JavaScript's outline. Each overload is an item of its own. */
export const outline: LanguageSupport["outline"] = {
  TSInterfaceDeclaration: (node) => ({ kind: "interface", name: node.child(K.Name) }),
  // The LSP has no kind for an alias.
  TSTypeAliasDeclaration: (node) => ({ kind: "typeParameter", name: node.child(K.Name) }),
  TSEnumDeclaration: (node) => ({ kind: "enum", name: node.child(K.Name) }),
  TSEnumMember: (node) => member("enumMember", node),
  TSModuleDeclaration: namespace,
  "ExportNamedDeclaration > TSImportEqualsDeclaration": "variable",
  TSDeclareFunction: (node) => {
    const name = node.child(K.Name);
    const named = name ? { name } : { name: node.firstToken, label: "default" };
    return { kind: "function", ...named, detail: parameters(node) };
  },

  TSAbstractMethodDefinition: method,
  "AccessorProperty, TSAbstractAccessorProperty": (node) => member("property", node),
  TSAbstractPropertyDefinition: (node) => member("field", node),
  TSParameterProperty: parameterProperty,

  // The members of a type that is written in place, as in a parameter, would only be clutter.
  [inNamedType("TSPropertySignature")]: (node) => member("property", node),
  [inNamedType("TSMethodSignature")]: method,
  [inNamedType("TSCallSignatureDeclaration")]: (node) => signature("method", "()", node),
  [inNamedType("TSConstructSignatureDeclaration")]: (node) => signature("constructor", "new", node),
};

function inNamedType(kind: string): string {
  const alias = "TSTypeAliasDeclaration";
  const owners = ["TSInterfaceBody", `${alias} > TSTypeLiteral`];
  owners.push(`${alias} > TSIntersectionType > TSTypeLiteral`);
  return owners.map((owner) => `${owner} > ${kind}`).join(", ");
}

function namespace(node: SyntaxNode): OutlineEntry | undefined {
  const { name, keyword } = views.TSModuleDeclaration.cast(node)!;
  const shown = keyword?.kindName === "GlobalKw" ? keyword : name;
  return (
    shown && { kind: name?.kindName === "String" ? "module" : "namespace", name: shown.syntax }
  );
}

function member(kind: OutlineKind, node: SyntaxNode, detail?: string): OutlineEntry | undefined {
  const name = [...node.childrenWithTokens()].find((child) => views.Key.is(child));
  return name && { kind, name, detail };
}

function method(node: SyntaxNode): OutlineEntry | undefined {
  const accessor = node.child(K.GetKw) ?? node.child(K.SetKw);
  return member(accessor ? "property" : "method", node, accessor?.text ?? parameters(node));
}

function signature(kind: OutlineKind, label: string, node: SyntaxNode): OutlineEntry {
  return { kind, label, name: node.firstToken, detail: parameters(node) };
}

function parameterProperty(node: SyntaxNode): OutlineEntry | undefined {
  const { parameter } = views.TSParameterProperty.cast(node)!;
  const target = parameter?.kindName === "AssignmentPattern" ? parameter.target : parameter;
  const name = target?.kindName === "Identifier" ? target.name : target;
  return name && { kind: "field", name: name.syntax };
}

function parameters(node: SyntaxNode): string | undefined {
  return node.child(K.ParameterList)?.text;
}
