import type { Parse, TextRange } from "whitebeam";
import type { Guest } from "../guests/guest.js";
import { fileLayer } from "../guests/layer.js";
import { LayeredNames } from "../guests/names.js";
import { takesGuests } from "../guests/supports.js";
import { keptWith } from "../once.js";
import type { LanguageOrSupport } from "../support.js";
import { type Description, descriptionOf } from "./compile.js";
import { doubtsOf } from "./doubt.js";
import { meaningOf, type Model, touching } from "./model.js";
import { refuse, rename, renameImport } from "./rename.js";
import { scan } from "./scan.js";
import type { Definition, NameImport, Names, Reference } from "./types.js";
import { placeOf, visibleNames } from "./visible.js";

/** After this many scans for single places, one scan of the whole file is likely to be cheaper. */
const MAX_PARTIAL_SCANS = 3;

/**
 * The names of a parse and its guests, as their supports describe them. Without a description there
 * are none.
 */
export function namesOf(support: LanguageOrSupport, parse: Parse): Names {
  const file = fileLayer(support, parse);
  if (!takesGuests(file.support)) return ownNames(file);
  return keptWith(parse, file, () => new LayeredNames(file, ownNames));
}

/** The names of one language's text, without those of its guests. */
export function ownNames({ support, parse }: Pick<Guest, "support" | "parse">): Names {
  const description = descriptionOf(support);
  return keptWith(parse, description, () => new FileNames(description, parse));
}

class FileNames implements Names {
  readonly #description: Description;
  readonly #parse: Parse;
  readonly #partials: (TextRange & { readonly model: Model })[] = [];
  #whole: Model | undefined;
  #uses: Map<Definition | undefined, Reference[]> | undefined;
  #unused: readonly Definition[] | undefined;
  #unresolved: readonly Reference[] | undefined;
  #doubts: Names["isInDoubt"] | undefined;

  constructor(description: Description, parse: Parse) {
    this.#description = description;
    this.#parse = parse;
  }

  get definitions() {
    return this.#model.definitions;
  }

  get references() {
    return this.#model.references;
  }

  get duplicates() {
    return this.#model.duplicates;
  }

  get imports() {
    return this.#model.imports;
  }

  get exports() {
    return this.#model.exports;
  }

  get unresolved() {
    return (this.#unresolved ??= this.references.filter((it) => this.#model.isUnresolved(it)));
  }

  get unused() {
    if (this.#unused) return this.#unused;
    const model = this.#model;
    const exported = new Set(
      this.exports.map((it) => it.definition && model.bindingOf(it.definition)),
    );
    return (this.#unused = this.definitions.filter((definition) => {
      const binding = model.bindingOf(definition);
      const { definitions, role, scope } = binding;
      if (definitions[0] !== definition || role.mayBeUnused || scope.isOwned) return false;
      // A function that only calls itself is not in use.
      const { start, end } = role.scope === "outer" ? definition.declaration : definition;
      const isUse = (it: Reference) => it.role !== "write" && (it.start < start || it.start >= end);
      return !exported.has(binding) && !this.referencesTo(definition).some(isUse);
    }));
  }

  at(offset: number) {
    const { definitions, references } = this.#modelAround({ start: offset, end: offset });
    const definition = touching(definitions, offset);
    const reference = touching(references, offset);
    return definition && !(reference && reference.start > definition.start)
      ? definition
      : reference;
  }

  definitionAt(offset: number) {
    return meaningOf(this.at(offset));
  }

  importAt(offset: number) {
    const { imports } = this.#modelAround({ start: offset, end: offset });
    return touching(imports, offset) ?? this.definitionAt(offset)?.import;
  }

  visibleAt(offset: number) {
    const place = placeOf(this.#parse, Math.max(0, Math.min(offset, this.#parse.text.length)));
    return visibleNames(this.#modelAround(place), this.#parse, place);
  }

  referencesIn(range: TextRange) {
    const isWhole = range.start <= 0 && range.end >= this.#parse.text.length;
    const { references } = isWhole ? this.#model : this.#modelAround(range);
    return references.filter(({ start, end }) => start < range.end && end > range.start);
  }

  definitionsOf({ start }: Definition): readonly Definition[] {
    // It may come from a partial scan or from JSON, so it is found again by its place.
    const own = touching(this.definitions, start);
    return own?.start === start ? this.#model.bindingOf(own).definitions : [];
  }

  referencesTo(definition: Definition) {
    if (!this.#uses) {
      this.#uses = new Map(this.definitions.map((it) => [it, []]));
      for (const reference of this.references)
        this.#uses.get(reference.definition)?.push(reference);
    }
    return this.#uses.get(this.definitionsOf(definition)[0]) ?? [];
  }

  isInDoubt(name: Definition | Reference) {
    return (this.#doubts ??= doubtsOf(this.#model, this.#parse))(name);
  }

  rename(offset: number, newName: string) {
    const model = this.#model;
    const target = this.definitionAt(offset);
    if (target) return rename(model, this.#parse, target, newName);
    return refuse("no-definition", "there is no name here that this file defines");
  }

  renameImport(imported: NameImport, newName: string) {
    return renameImport(this.#description, this.#parse, imported, newName);
  }

  get #model(): Model {
    this.#partials.length = 0;
    return (this.#whole ??= scan(this.#description, this.#parse));
  }

  #modelAround({ start, end }: TextRange): Model {
    // Where an assignment defines, any function may add a name to the file.
    if (this.#whole || this.#description.assignmentDefines) return this.#model;
    const known = this.#partials.find((it) => it.start <= start && it.end >= end);
    if (known) return known.model;
    if (this.#partials.length === MAX_PARTIAL_SCANS) return this.#model;
    const model = scan(this.#description, this.#parse, { start, end });
    this.#partials.push({ start, end, model });
    return model;
  }
}
