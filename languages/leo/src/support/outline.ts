import type { SyntaxElement, SyntaxNode } from "whitebeam";
import type { LanguageSupport, OutlineEntry, OutlineKind } from "whitebeam/ide";
import { K } from "../kinds.js";

/** Leo's items, and the fields of its structs and records. */
export const outline: LanguageSupport["outline"] = {
  Program: (node) => ({ kind: "module", name: node.child(K.ProgramId) }),
  "Struct, Record, RecordPrototype": "struct",
  Interface: "interface",
  "Function, FunctionPrototype": (node) => withSignature("function", node),
  Constructor: (node) => ({ kind: "constructor", name: node.child(K.ConstructorKw) }),
  Field: (node) => withSignature("field", node),
  "Mapping, Storage": (node) => withSignature("variable", node),
  "File|ItemList > Const": (node) => withSignature("constant", node),
};

/** The detail is what stands between the name and the body or value. */
function withSignature(kind: OutlineKind, node: SyntaxNode): OutlineEntry {
  const name = node.child(K.Name);
  let detail = "";
  let child: SyntaxElement | undefined = name?.nextSiblingOrToken;
  for (; child && !endsSignature(child); child = child.nextSiblingOrToken) {
    detail += child.isToken && child.isTrivia ? " " : child.text;
  }
  return { kind, name, detail: detail.replace(/^\s*:(?!:)/, "").trim() };
}

function endsSignature({ kind }: SyntaxElement): boolean {
  return kind === K.Block || kind === K.Eq || kind === K.Semi;
}
