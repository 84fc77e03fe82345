import type { TextRange } from "whitebeam";
import type { Definition, NameExport, NameImport } from "whitebeam/ide";
import type { Document } from "../document.js";
import type { WorkspaceIndex } from "./workspace-index.js";
import { candidatesFor, keyOf, namesIn, readClosed, type Workspace } from "./workspace.js";

/** Where a name comes from. */
export interface Origin {
  readonly document: Document;
  /** Absent for a whole file, and for an export that has no name in its own file. */
  readonly definition: Definition | undefined;
  /** The export through which it was reached, if it was. */
  readonly exported?: NameExport;
  readonly range: TextRange;
  /** Whether the importer's name is the definition's own, and no file between spells it again. */
  readonly isDirect: boolean;
}

/** A file that imports an export, or all of the export's file. */
export interface Importer {
  readonly document: Document;
  /** The places that name the export. */
  readonly imports: readonly NameImport[];
  /** The places that import the whole file. */
  readonly wholes: readonly NameImport[];
  /** Whether it offers the export as its own without naming it. */
  readonly passesOn: boolean;
}

/** Follows imports and exports, for one request. The trees of closed files go when it does. */
export class Links {
  readonly #open: ReadonlyMap<string, Document>;
  readonly #closed = new Map<string, Document | undefined>();
  #refreshed: Promise<void> | undefined;

  constructor(
    private readonly workspace: Workspace,
    readonly index: WorkspaceIndex,
  ) {
    this.#open = workspace.openDocuments();
  }

  isOpen(document: Document): boolean {
    return this.#open.get(keyOf(document.uri)) === document;
  }

  /** Brings the index up to date, once. */
  refresh(): Promise<void> {
    return (this.#refreshed ??= this.index.refresh());
  }

  /** What the name at an offset means. An import that leads nowhere is its own origin. */
  async originAt(document: Document, offset: number): Promise<Origin | undefined> {
    const names = namesIn(document);
    const imported = names.importAt(offset);
    const far = imported && (await this.#follow(document, imported, new Set()));
    if (far) return far;
    const definition = names.definitionAt(offset);
    return definition && { document, definition, range: definition, isDirect: true };
  }

  /** What a file exports under a name, itself or from another file. */
  async findExport(
    document: Document,
    name: string,
    seen = new Set<string>(),
  ): Promise<Origin | undefined> {
    const key = `${document.uri} ${name}`;
    if (seen.has(key)) return undefined;
    seen.add(key);
    const { exports } = namesIn(document);
    const exported = exports.find((it) => it.name === name);
    if (exported) {
      const far = exported.import && (await this.#follow(document, exported.import, seen));
      if (far) return { ...far, isDirect: false };
      const { definition } = exported;
      const isDirect = definition?.start === exported.start && definition.name === name;
      return { document, definition, exported, range: definition ?? exported, isDirect };
    }
    for (const it of exports) {
      if (it.name !== "*" || !it.import) continue;
      const found = await this.#follow(document, { specifier: it.import.specifier, name }, seen);
      if (found) return found;
    }
    return undefined;
  }

  /** The files that import an export straight from its file. */
  async importersOf(source: Document, name: string): Promise<Importer[]> {
    await this.refresh();
    const key = keyOf(source.uri);
    const isWanted = (it: string) => it === name || it === "*";
    const found: Importer[] = [];
    for (const summary of [...this.index.summaries()]) {
      const mayMean = (specifier: string) =>
        candidatesFor(summary, specifier).some((it) => keyOf(it) === key);
      const likely = summary.imports.filter(([it, names]) => names.some(isWanted) && mayMean(it));
      const specifiers = new Set<string>();
      for (const [specifier] of likely) {
        if ((await this.#resolve(summary, specifier)) === source) specifiers.add(specifier);
      }
      const document = specifiers.size > 0 && (await this.#load(summary.uri));
      if (!document) continue;
      const { imports, exports } = namesIn(document);
      const ours = imports.filter((it) => specifiers.has(it.specifier));
      found.push({
        document,
        imports: ours.filter((it) => it.name === name),
        wholes: ours.filter((it) => it.name === "*"),
        passesOn:
          exports.some(
            (it) => it.name === "*" && it.import && specifiers.has(it.import.specifier),
          ) && !exports.some((it) => it.name === name),
      });
    }
    return found;
  }

  async #follow(
    from: Document,
    { specifier, name }: Pick<NameImport, "specifier" | "name">,
    seen: Set<string>,
  ): Promise<Origin | undefined> {
    const document = await this.#resolve(from, specifier);
    if (!document) return undefined;
    if (name !== "*") return this.findExport(document, name, seen);
    return { document, definition: undefined, range: { start: 0, end: 0 }, isDirect: false };
  }

  async #resolve(from: Pick<Document, "uri" | "support">, specifier: string) {
    for (const uri of candidatesFor(from, specifier)) {
      const document = await this.#load(uri);
      if (document) return document;
    }
    return undefined;
  }

  async #load(uri: string): Promise<Document | undefined> {
    const key = keyOf(uri);
    if (!this.#open.has(key) && !this.#closed.has(key)) {
      // The index reports files that cannot be read. To an import they are as good as missing.
      this.#closed.set(key, await readClosed(this.workspace, uri).catch(() => undefined));
    }
    return this.#open.get(key) ?? this.#closed.get(key);
  }
}

/** Goes through the importers of some exports. The visitor returns what each exports in turn. */
export async function visitImporters(
  links: Links,
  source: Document,
  names: readonly string[],
  visit: (importer: Importer, name: string) => Promise<readonly string[]> | readonly string[],
): Promise<void> {
  const queue = names.map((name) => ({ document: source, name }));
  const seen = new Set<string>();
  for (const { document, name } of queue) {
    const key = `${document.uri} ${name}`;
    if (seen.has(key)) continue;
    seen.add(key);
    for (const importer of await links.importersOf(document, name)) {
      const onward = [...(await visit(importer, name)), ...(importer.passesOn ? [name] : [])];
      for (const it of onward) queue.push({ document: importer.document, name: it });
    }
  }
}
