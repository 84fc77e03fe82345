// The library proves a rename within one file. This carries it on to the files that import the name.
import {
  type ClientCapabilities,
  LSPErrorCodes,
  type Range,
  ResponseError,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { quote, type SyntaxToken, type TextChange, type TextRange } from "whitebeam";
import type { NameImport } from "whitebeam/ide";
import type { Document } from "../document.js";
import { type Importer, type Links, visitImporters } from "./links.js";
import { byStart, wordAt } from "./navigation.js";
import { MAX_FILES } from "./workspace-index.js";
import { keyOf, layerAt, namesIn } from "./workspace.js";

/** The range of the name at an offset, if it is one that can be renamed. */
export async function prepareRename(
  links: Links,
  document: Document,
  offset: number,
): Promise<Range | null> {
  const word = wordAt(namesIn(document), offset);
  if (!word) return null;
  await targetAt(links, document, offset);
  return document.rangeOf(word);
}

/** The edit that renames the name at an offset. A refusal is thrown as the request's error. */
export async function rename(
  client: ClientCapabilities,
  links: Links,
  from: Document,
  offset: number,
  newName: string,
): Promise<WorkspaceEdit> {
  if (typeof newName !== "string") throw new TypeError("a rename needs a `newName`");
  const { document: home, start } = await targetAt(links, from, offset);
  const result = namesIn(home).rename(start, newName);
  if (!result.ok) refuse(result.message, home, result.obstacle);

  const changes = new Map<Document, Map<number, TextChange>>();
  const add = (document: Document, added: readonly TextChange[]) => {
    const own = changes.get(document) ?? new Map<number, TextChange>();
    for (const change of added) changes.set(document, own.set(change.start, change));
  };
  const checkExportIsFree = async (document: Document) => {
    const rival = await links.findExport(document, newName);
    const isItself = rival?.document === home && rival.range.start === start;
    if (!rival || isItself) return;
    refuse(`${quote(newName)} is already exported`, rival.document, rival.range);
  };

  add(home, result.changes);
  const exported = result.exports.map(({ name }) => name);
  if (exported.length > 0) await checkExportIsFree(home);
  await visitImporters(links, home, exported, async (importer, name) => {
    const { document, imports, passesOn } = importer;
    if (passesOn) await checkExportIsFree(document);
    const unsure = findUnsure(importer, name);
    if (unsure) {
      refuse(
        `${quote(name)} may be reached through this import of its whole file`,
        document,
        unsure,
      );
    }
    return imports.flatMap((imported) => {
      const followed = followRename(document, imported, newName, document === from);
      add(document, followed.changes);
      return followed.exports.map((it) => it.name);
    });
  });
  if (exported.length > 0 && links.index.isTruncated) {
    refuse(`the workspace has over ${MAX_FILES} files, so some importers may be unknown`);
  }

  const documentChanges = Array.from(changes, ([document, own]) => ({
    textDocument: { uri: document.uri, version: links.isOpen(document) ? document.version : null },
    edits: [...own.values()].sort(byStart).map((it) => document.editOf(it)),
  }));
  if (client.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
  return {
    changes: Object.fromEntries(documentChanges.map((it) => [it.textDocument.uri, it.edits])),
  };
}

/** The definition to rename: the origin if this is the very name that it has, or else the local one. */
async function targetAt(links: Links, document: Document, offset: number) {
  const names = namesIn(document);
  const local = names.definitionAt(offset);
  const imported = names.importAt(offset);
  if (imported && (!local || local.start === imported.start)) {
    const origin = await links.originAt(document, offset);
    if (origin?.isDirect && origin.document !== document) {
      await links.refresh();
      const isOurs = links.isOpen(origin.document) || links.index.has(origin.document.uri);
      if (isOurs) return { document: origin.document, start: origin.range.start };
    }
  }
  if (local) return { document, start: local.start };
  if (imported) refuse(`${quote(imported.name)} can be renamed only in the file that exports it`);
  refuse("there is no name here whose definition is known");
}

/** An importer takes the new name as its own too, or failing that keeps the old one as an alias. */
function followRename(document: Document, imported: NameImport, newName: string, must: boolean) {
  const names = namesIn(document);
  const aliased = names.renameImport(imported, newName);
  const { start } = imported;
  if (names.definitionAt(start)?.start === start) {
    const local = names.rename(start, newName);
    if (local.ok) {
      const changes = local.changes.map((it) =>
        it.start === start ? { ...it, text: newName } : it,
      );
      return { changes, exports: local.exports };
    }
    if (must || aliased.text === newName) refuse(local.message, document, local.obstacle);
  }
  const isPassedOn = aliased.text === newName;
  return {
    changes: [aliased],
    exports: names.exports.filter((it) => isPassedOn && it.start === start),
  };
}

/** A use of a whole imported file after which syntax cannot tell where its members are named. */
function findUnsure({ document, imports, wholes }: Importer, name: string): TextRange | undefined {
  const names = namesIn(document);
  const passed = names.exports.find((it) => it.name !== "*" && wholes.includes(it.import!));
  if (passed) return passed;
  const known = new Set(imports.map(({ start }) => start));
  const isStray = (start: number) => {
    const { token } = tokenAt(document, start);
    const isWhole = token.text.replace(/^["']|["']$/g, "") === name;
    return isWhole && !token.isTrivia && !known.has(start) && names.at(start)?.role !== "read";
  };
  const members = new Set(names.imports.map(({ start }) => start));
  const escape = names.references.find(({ definition, start }) => {
    if (!definition?.import || !wholes.includes(definition.import)) return false;
    const { layer, token } = tokenAt(document, start);
    const member = nextSolid(nextSolid(token));
    return !member || !members.has(layer.toHost({ start: member.start, end: member.end }).start);
  });
  const { text } = document;
  for (let at = text.indexOf(name); escape && at >= 0; at = text.indexOf(name, at + 1)) {
    if (isStray(at)) return escape;
  }
  return undefined;
}

/** The token that holds the unit at an offset, in the tree of the innermost language there. */
function tokenAt(document: Document, offset: number) {
  const layer = layerAt(document, offset);
  const { left, right } = layer.parse.root.tokenAtOffset(layer.toGuest(offset));
  return { layer, token: right ?? left ?? document.parse.root.tokenAtOffset(offset).right! };
}

function nextSolid(token: SyntaxToken | undefined): SyntaxToken | undefined {
  do token = token?.nextToken;
  while (token?.isTrivia);
  return token;
}

function refuse(message: string, document?: Document, obstacle?: TextRange): never {
  if (document && obstacle) {
    const file = keyOf(document.uri).split("/").at(-1)!;
    message += ` (${file}, line ${document.lineAt(obstacle.start) + 1})`;
  }
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}
