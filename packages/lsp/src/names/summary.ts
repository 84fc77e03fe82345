import { type LanguageSupport, outline, type OutlineItem, type OutlineKind } from "whitebeam/ide";
import type { Document } from "../document.js";
import { namesIn } from "./workspace.js";

/** All that the index keeps of a file. */
export interface Summary {
  readonly uri: string;
  readonly support: LanguageSupport;
  /** For each specifier, the names that the file takes from it. */
  readonly imports: readonly (readonly [specifier: string, names: readonly string[]])[];
  readonly symbols: readonly FileSymbol[];
}

/** An item of the outline. Its name is on one line, and its place is in the client's encoding. */
interface FileSymbol {
  readonly name: string;
  readonly kind: OutlineKind;
  readonly containerName: string | undefined;
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

/** What these hold is local, and of no interest from another file. */
const OPAQUE: readonly OutlineKind[] = ["function", "method", "constructor"];

/** Summarises a document, keeping neither its tree nor its text alive. */
export function summarise(document: Document): Summary {
  const { uri, support, parse } = document;
  const taken = new Map<string, Set<string>>();
  for (const { specifier, name } of namesIn(document).imports) {
    taken.set(specifier, (taken.get(specifier) ?? new Set<string>()).add(name));
  }
  const imports = Array.from(taken, ([specifier, names]) => [specifier, [...names]] as const);

  const symbols: FileSymbol[] = [];
  const lists: [readonly OutlineItem[], string?][] = [[outline(support, parse)]];
  for (const [items, containerName] of lists) {
    for (const { name, kind, nameRange, children } of items) {
      const { start, end } = document.rangeOf(nameRange);
      const last = end.line === start.line ? end : start;
      const place = { line: start.line, start: start.character, end: last.character };
      symbols.push({ name, kind, containerName, ...place });
      if (!OPAQUE.includes(kind)) lists.push([children, name]);
    }
  }
  // A slice of a string holds on to the whole of it, and a copy does not.
  return { uri, support, ...structuredClone({ imports, symbols }) };
}
