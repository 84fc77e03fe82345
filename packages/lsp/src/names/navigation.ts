// From a name to its definition, and from there to all that uses it.
import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type Location,
} from "vscode-languageserver";
import type { TextRange } from "whitebeam";
import type { Definition, NameImport, Names } from "whitebeam/ide";
import type { Document } from "../document.js";
import { type Links, visitImporters } from "./links.js";
import { namesIn } from "./workspace.js";

/** The definition of the name at an offset, in whichever file that is. */
export async function definitionAt(
  links: Links,
  document: Document,
  offset: number,
): Promise<Location | null> {
  const origin = await links.originAt(document, offset);
  return origin ? locationOf(origin.document, origin.range) : null;
}

/** Every place that means what the name at an offset means, under whatever name. */
export async function referencesAt(
  links: Links,
  from: Document,
  offset: number,
  includeDeclaration: boolean,
): Promise<Location[] | null> {
  const origin = await links.originAt(from, offset);
  const found = new Map<Document, Map<number, TextRange>>();
  const add = (document: Document, ranges: readonly TextRange[]) => {
    const own = found.get(document) ?? new Map<number, TextRange>();
    found.set(document, own);
    for (const range of ranges) own.set(range.start, range);
  };

  // An import may lead nowhere, or from a file that the index leaves out.
  add(from, placesAt(namesIn(from), offset));
  if (origin) {
    const { document, definition, exported } = origin;
    const names = namesIn(document);
    const own = definition ? names.definitionsOf(definition) : [];
    const exports = names.exports.filter((it) => it === exported || own.includes(it.definition!));
    add(document, definition ? placesOf(names, definition) : exports);
    const exportedAs = exports.map(({ name }) => name);
    await visitImporters(links, document, exportedAs, ({ document, imports }) => {
      const theirs = namesIn(document);
      add(document, placesOfImports(theirs, imports));
      return theirs.exports.filter((it) => imports.includes(it.import!)).map(({ name }) => name);
    });
    if (!includeDeclaration) for (const { start } of own) found.get(document)!.delete(start);
  }
  const locations = [...found].flatMap(([document, ranges]) =>
    [...ranges.values()].sort(byStart).map((it) => locationOf(document, it)),
  );
  return origin || locations.length > 0 ? locations : null;
}

/** The places in this document that mean the same as the name at an offset. */
export function highlightsAt(document: Document, offset: number): DocumentHighlight[] {
  const places = new Map(placesAt(namesIn(document), offset).map((it) => [it.start, it]));
  return [...places.values()].sort(byStart).map((it) => ({
    range: document.rangeOf(it),
    kind:
      "role" in it && it.role !== "read" ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

/** The name or import that touches an offset. */
export function wordAt(names: Names, offset: number): TextRange | undefined {
  const word = names.at(offset) ?? names.importAt(offset);
  return word && word.start <= offset && offset <= word.end ? word : undefined;
}

/** Orders ranges as in the text. */
export function byStart(left: TextRange, right: TextRange): number {
  return left.start - right.start;
}

function placesAt(names: Names, offset: number): TextRange[] {
  const definition = names.definitionAt(offset);
  if (definition) return placesOf(names, definition);
  const { specifier, name } = names.importAt(offset) ?? {};
  const same = names.imports.filter((it) => it.specifier === specifier && it.name === name);
  return placesOfImports(names, same);
}

function placesOf(names: Names, definition: Definition): TextRange[] {
  return [...names.definitionsOf(definition), ...names.referencesTo(definition)];
}

function placesOfImports(names: Names, imports: readonly NameImport[]): TextRange[] {
  const wanted = new Set(imports);
  const locals = names.definitions.filter((it) => it.import && wanted.has(it.import));
  return [...imports, ...locals.flatMap((it) => placesOf(names, it))];
}

function locationOf(document: Document, range: TextRange): Location {
  return { uri: document.uri, range: document.rangeOf(range) };
}
