import { type CompletionItem, CompletionItemKind, type Position } from "vscode-languageserver";
import { completions, type HighlightType, nameCompletions } from "whitebeam/ide";
import type { Document } from "./document.js";

/** Only kinds of the protocol's first version, which every client knows. */
const KINDS: Partial<Record<HighlightType, CompletionItemKind>> = {
  namespace: CompletionItemKind.Module,
  type: CompletionItemKind.Class,
  class: CompletionItemKind.Class,
  struct: CompletionItemKind.Class,
  typeParameter: CompletionItemKind.Class,
  enum: CompletionItemKind.Enum,
  enumMember: CompletionItemKind.Value,
  interface: CompletionItemKind.Interface,
  property: CompletionItemKind.Property,
  function: CompletionItemKind.Function,
  macro: CompletionItemKind.Function,
  method: CompletionItemKind.Method,
  label: CompletionItemKind.Reference,
};

/** The names in scope at a position, the nearest first, and the keywords that the grammar takes. */
export function completionsAt(document: Document, position: Position): CompletionItem[] {
  const { support, parse } = document;
  const offset = document.offsetAt(position);
  const found = completions(parse, offset, support);
  // What follows the caret stays, as it does when one types.
  const range = document.rangeOf({ start: found.start, end: offset });
  const item = (label: string, kind: CompletionItemKind) => {
    return { label, kind, textEdit: { range, newText: label } };
  };
  const names = nameCompletions(support, parse, found).map(({ label, definition }, index) => ({
    ...item(label, (definition && KINDS[definition.type]) ?? CompletionItemKind.Variable),
    // Digits sort before the labels of keywords.
    sortText: String(index).padStart(6, "0"),
  }));
  const taken = new Set(names.map(({ label }) => label));
  const keywords = found.items.filter(({ kind, label }) => kind === "keyword" && !taken.has(label));
  return [...names, ...keywords.map(({ label }) => item(label, CompletionItemKind.Keyword))];
}
