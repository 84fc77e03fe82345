import type { TextRange } from "whitebeam";
import { inTextOrder } from "../damage.js";
import { refuse } from "../names/rename.js";
import type { Definition, NameImport, Names, Reference, Rename } from "../names/types.js";
import { oncePer } from "../once.js";
import type { Layer } from "./layer.js";

/** The names of a file and its guests, at the file's offsets. No name is shared between two. */
export class LayeredNames implements Names {
  readonly #file: Layer;
  readonly #namesOf: (layer: Layer) => Names;
  /** One copy of each name, so that names can be compared by identity. */
  readonly #copiesOf = oncePer<Layer, Map<TextRange, TextRange>>(() => new Map());
  readonly #lists = new Map<string, readonly TextRange[]>();
  #duplicates: Names["duplicates"] | undefined;

  constructor(file: Layer, namesOf: (layer: Layer) => Names) {
    this.#file = file;
    this.#namesOf = namesOf;
  }

  get definitions() {
    return this.#list("definitions");
  }

  get references() {
    return this.#list("references");
  }

  get unresolved() {
    return this.#list("unresolved");
  }

  get unused() {
    return this.#list("unused");
  }

  get imports() {
    return this.#list("imports");
  }

  /** No other file can import from a guest. */
  get exports() {
    return this.#namesOf(this.#file).exports.map((it) => this.#moved(this.#file, it));
  }

  get duplicates() {
    return (this.#duplicates ??= this.#file
      .layersIn(this.#file)
      .flatMap((layer) =>
        this.#namesOf(layer)
          .duplicates.filter(({ definition }) => !layer.touchesHole(definition))
          .map(({ definition, first }) => ({
            definition: this.#moved(layer, definition),
            first: this.#moved(layer, first),
          })),
      )
      .sort((left, right) => inTextOrder(left.definition, right.definition)));
  }

  at(offset: number) {
    return this.#find(offset, (names, at) => names.at(at));
  }

  definitionAt(offset: number) {
    return this.#find(offset, (names, at) => names.definitionAt(at));
  }

  importAt(offset: number) {
    return this.#find(offset, (names, at) => names.importAt(at));
  }

  visibleAt(offset: number) {
    const { layer, names, at } = this.#place(offset);
    return names
      .visibleAt(at)
      .filter(({ definition }) => !definition || !layer.touchesHole(definition))
      .map((it) => ({ ...it, definition: it.definition && this.#moved(layer, it.definition) }));
  }

  referencesIn(range: TextRange) {
    return this.#gather(range, (names, layer) => names.referencesIn(layer.rangeIn(range)));
  }

  definitionsOf(definition: Definition) {
    const { layer, names, own } = this.#original(definition);
    return this.#allMoved(layer, names.definitionsOf(own));
  }

  referencesTo(definition: Definition) {
    const { layer, names, own } = this.#original(definition);
    return this.#allMoved(layer, names.referencesTo(own));
  }

  isInDoubt(name: Definition | Reference) {
    const { layer, names, own } = this.#original(name);
    // A hole may hide a use or a definition, as an error may.
    return layer.pieces.all.length > 1 || names.isInDoubt(names.at(own.start) ?? own);
  }

  rename(offset: number, newName: string): Rename {
    const { layer, names, at } = this.#place(offset);
    const result = names.rename(at, newName);
    if (!result.ok) {
      return result.obstacle ? { ...result, obstacle: layer.toHost(result.obstacle) } : result;
    }
    if (result.changes.some((it) => layer.touchesHole(it))) {
      return refuse("uncertain", "a part of this name is filled in by the code around it");
    }
    const exports = layer === this.#file ? this.#allMoved(layer, result.exports) : [];
    return { ok: true, changes: result.changes.map((it) => layer.toHost(it)), exports };
  }

  renameImport(imported: NameImport, newName: string) {
    const { layer, names, own } = this.#original(imported);
    return layer.toHost(names.renameImport(own, newName));
  }

  #place(offset: number) {
    const layer = this.#file.layersAt(offset).at(-1)!;
    return { layer, names: this.#namesOf(layer), at: layer.toGuest(offset) };
  }

  /** A name at its layer's offsets. A guest may touch either end of a name of its host. */
  #original<Name extends TextRange>(name: Name) {
    const holds = (it: Layer) => it.pieces.has(name.end);
    const layer = this.#file.layersAt(name.start).findLast(holds) ?? this.#file;
    return { layer, names: this.#namesOf(layer), own: { ...name, ...layer.rangeIn(name) } };
  }

  #find<Name extends TextRange>(
    offset: number,
    find: (names: Names, at: number) => Name | undefined,
  ): Name | undefined {
    for (const layer of this.#file.layersAt(offset).reverse()) {
      const found = find(this.#namesOf(layer), layer.toGuest(offset));
      if (found && !layer.touchesHole(found)) return this.#moved(layer, found);
    }
    return undefined;
  }

  #list<Key extends "definitions" | "references" | "unresolved" | "unused" | "imports">(key: Key) {
    if (!this.#lists.has(key)) {
      this.#lists.set(
        key,
        this.#gather<TextRange>(this.#file, (names) => names[key]),
      );
    }
    return this.#lists.get(key) as Names[Key];
  }

  #gather<Name extends TextRange>(
    range: TextRange,
    list: (names: Names, layer: Layer) => readonly Name[],
  ): Name[] {
    return this.#file
      .layersIn(range)
      .flatMap((layer) => this.#allMoved(layer, list(this.#namesOf(layer), layer)))
      .sort(inTextOrder);
  }

  #allMoved<Name extends TextRange>(layer: Layer, names: readonly Name[]): Name[] {
    return names.filter((it) => !layer.touchesHole(it)).map((it) => this.#moved(layer, it));
  }

  #moved<Name extends TextRange>(layer: Layer, name: Name): Name {
    if (layer === this.#file) return name;
    const copies = this.#copiesOf(layer);
    if (!copies.has(name)) {
      const copy: TextRange & Partial<Record<Link, TextRange>> = layer.toHost(name);
      copies.set(name, copy);
      for (const link of LINKS) copy[link] &&= this.#moved(layer, copy[link]);
    }
    return copies.get(name) as Name;
  }
}

/** The properties by which a name points to another place. */
const LINKS = ["declaration", "definition", "import"] as const;
type Link = (typeof LINKS)[number];
