// Gathers what a scan finds, and then resolves it.
import type { TextRange } from "whitebeam";
import type { Description, Role } from "./compile.js";
import { type Binding, FROM_BODY, isShadowing, leapTo, lookUp, mayMeet, Scope } from "./scope.js";
import type { Definition, NameExport, NameImport, Reference } from "./types.js";

type Writable<Type> = { -readonly [Key in keyof Type]: Type[Key] };

/** A name that is reached through another, which starts at `owner` if syntax tells. */
interface Member extends TextRange {
  readonly owner: number;
  readonly role: Role;
}

/** The `owner` of a member of something that is not a name. */
export const NO_OWNER = -1;

/** The scopes and names of a file, or of the part of it that was scanned. */
export class Model {
  readonly file: Scope;
  /** Each node that is a scope or a body, in preorder, with the scope that holds inside it. */
  readonly regions: { start: number; end: number; depth: number; scope: Scope }[] = [];
  readonly definitions: Definition[] = [];
  readonly references: Writable<Reference>[] = [];
  readonly duplicates: { definition: Definition; first: Definition }[] = [];
  readonly imports: NameImport[] = [];
  readonly exports: Writable<NameExport>[] = [];
  readonly members: Member[] = [];
  /** The references that a dynamic scope may take, or that mean something of another file. */
  readonly unknowable = new Set<Reference>();
  readonly errors: TextRange[] = [];
  /** The scope and the namespaces of each reference. */
  readonly #scopes: Scope[] = [];
  readonly #masks: number[] = [];
  readonly #bindings: Binding[] = [];
  #bindingByDefinition: Map<Definition, Binding> | undefined;
  readonly #hoisted: { definition: Definition; role: Role; from: Scope }[] = [];
  readonly #exported: [Writable<NameExport>, Reference][] = [];

  constructor(
    readonly description: Description,
    readonly text: string,
  ) {
    this.file = new Scope(undefined, description.shapeOf("function"), 0, text.length);
  }

  /** Records a name that is not a member. Only a definition has a `declaration`. */
  add(role: Role, scope: Scope, start: number, end: number, declaration?: TextRange): void {
    const name = this.nameAt(start, end);
    const imported = role.import && this.#import(role.import, name, { start, end });
    let definition: Definition | undefined;
    let reference: Reference | undefined;
    if (declaration) {
      definition = definitionOf(role, name, start, end, declaration, imported);
      this.#define(definition, role, scope);
    } else if (role.refer) {
      reference = referenceOf(role, name, start, end);
      this.references.push(reference);
      this.#scopes.push(scope);
      this.#masks.push(role.mask);
      if (imported) this.unknowable.add(reference);
    }
    if (!role.export) return;
    const as = role.export === true ? { name } : role.export;
    const at = as.at ?? { start, end };
    const exported = { name: as.name, start: at.start, end: at.end, definition, import: imported };
    this.exports.push(exported);
    if (reference) this.#exported.push([exported, reference]);
  }

  /** Ties each reference to its definition, once all of those are known. */
  resolve(): this {
    this.#resolveReferences();
    if (this.description.assignmentDefines) this.#defineAssigned();
    for (const [exported, { definition }] of this.#exported) {
      exported.definition = definition;
      exported.import ??= definition?.import;
    }
    this.#checkHoisted();
    this.#resolveMembers();
    return this;
  }

  /** The binding that a definition is part of. Ask only once all definitions are known. */
  bindingOf(definition: Definition): Binding {
    this.#bindingByDefinition ??= new Map(
      this.#bindings.flatMap((binding) => binding.definitions.map((it) => [it, binding] as const)),
    );
    return this.#bindingByDefinition.get(definition)!;
  }

  nameAt(start: number, end: number): string {
    return this.description.nameOf(this.text.slice(start, end));
  }

  /** The scopes that hold the members of what a name means. */
  membersOf(name: Definition | Reference | undefined): readonly Scope[] {
    const definition = meaningOf(name);
    return (definition && this.bindingOf(definition).members) ?? [];
  }

  #import(source: NonNullable<Role["import"]>, own: string, token: TextRange): NameImport {
    const { specifier, name = own, at: { start, end } = token } = source;
    const imported = { specifier, name, start, end };
    this.imports.push(imported);
    return imported;
  }

  #define(definition: Definition, role: Role, innermost: Scope): void {
    const { name } = definition;
    let scope = innermost;
    if (role.scope === "outer") scope = scope.parent ?? scope;
    if (role.scope === "function") scope = scope.hoistTarget;
    while (!(scope.shape.mask & role.mask)) scope = scope.parent!;
    if (role.scope === "function" && scope !== innermost) {
      this.#hoisted.push({ definition, role, from: innermost });
    }

    let binding = scope.find(name, role.mask, Infinity);
    if (binding && !isShadowing(binding.lastRole, role)) {
      this.#checkClash(binding, definition, role);
      binding.definitions.push(definition);
      binding.lastRole = role;
      binding.mask |= role.mask;
    } else {
      const bindings = (scope.bindings ??= new Map<string, Binding>());
      const previous = bindings.get(name);
      const from = visibleFrom(definition, role, scope);
      binding = {
        definitions: [definition],
        role,
        lastRole: role,
        scope,
        mask: role.mask,
        visibleFrom: from,
        members: undefined,
        previous,
        leap: previous && leapTo(previous, from),
      };
      bindings.set(name, binding);
      this.#bindings.push(binding);
    }
    if (role.hasMembers) {
      (binding.members ??= []).push(innermost);
      innermost.isOwned = true;
    }
    this.definitions.push(definition);
  }

  #checkClash(binding: Binding, definition: Definition, role: Role): boolean {
    const fitsFirst = mayMeet(binding.role, role);
    if (fitsFirst && mayMeet(binding.lastRole, role)) return false;
    const other = binding.definitions.at(fitsFirst ? -1 : 0)!;
    if (other.start < definition.start) this.duplicates.push({ definition, first: other });
    else this.duplicates.push({ definition: other, first: definition });
    return true;
  }

  /** A hoisted name also clashes with those of the scopes that it passes. */
  #checkHoisted(): void {
    for (const { definition, role, from } of this.#hoisted) {
      for (let scope = from; scope !== from.hoistTarget; scope = scope.parent!) {
        const binding = scope.find(definition.name, role.mask, Infinity);
        if (binding && this.#checkClash(binding, definition, role)) break;
      }
    }
    this.duplicates.sort((left, right) => left.definition.start - right.definition.start);
  }

  #resolveReferences(): void {
    const { references, unknowable } = this;
    const { builtins, localMask } = this.description;
    for (let index = 0; index < references.length; index++) {
      const reference = references[index]!;
      if (unknowable.size > 0 && unknowable.has(reference)) continue;
      const { name, start } = reference;
      const mask = this.#masks[index]!;
      const found = lookUp(this.#scopes[index]!, name, mask, start, localMask);
      if (typeof found === "object") reference.definition = found.definitions[0];
      else if (found === "dynamic") unknowable.add(reference);
      else reference.isBuiltin = found === "builtin" || ((builtins.get(name) ?? 0) & mask) !== 0;
    }
  }

  /** The first write to an undefined name stays a reference, and is its definition too. */
  #defineAssigned(): void {
    const { description, file } = this;
    const open = this.references.filter((it) => this.isUnresolved(it));
    const assigned = new Map<string, Definition>();
    for (const { role: access, name, namespaces, start, end } of open) {
      if (access !== "write" || assigned.has(name)) continue;
      const [role] = description.rolesOf({
        define: "variable",
        namespace: namespaces,
        redeclare: "shadow",
        mayBeUnused: true,
      });
      const definition = definitionOf(role!, name, start, end, { start, end }, undefined);
      assigned.set(name, definition);
      // It goes behind the file's own names, which hide it wherever they are visible.
      const own = file.bindings?.get(name);
      file.bindings?.delete(name);
      this.#define(definition, role!, file);
      if (!own) continue;
      let oldest = own;
      while (oldest.previous) oldest = oldest.previous;
      oldest.previous = this.#bindings.at(-1);
      file.bindings!.set(name, own);
    }
    for (const reference of open) {
      const definition = assigned.get(reference.name);
      const isShared = definition?.namespaces.some((it) => reference.namespaces.includes(it));
      if (isShared) reference.definition = definition;
    }
    this.definitions.sort(byStart);
  }

  isUnresolved(reference: Reference): boolean {
    return !reference.definition && !reference.isBuiltin && !this.unknowable.has(reference);
  }

  #resolveMembers(): void {
    const files = new Map<number, NameImport>();
    for (const it of this.imports) if (it.name === "*") files.set(it.start, it);
    if (files.size === 0 && !this.regions.some(({ scope }) => scope.isOwned)) return;
    const found = new Map<number, Reference>();
    for (const { owner, role, start, end } of this.members) {
      if (owner === NO_OWNER) continue;
      const through =
        found.get(owner) ?? touching(this.references, owner) ?? touching(this.definitions, owner);
      const name = this.nameAt(start, end);
      const source = files.get(owner) ?? meaningOf(through)?.import;
      if (source?.name === "*")
        this.imports.push({ specifier: source.specifier, name, start, end });
      for (const scope of this.membersOf(through)) {
        const definition = scope.find(name, role.mask, Infinity)?.definitions[0];
        if (definition) found.set(start, { ...referenceOf(role, name, start, end), definition });
      }
    }
    for (const reference of found.values()) this.references.push(reference);
    if (found.size > 0) this.references.sort(byStart);
    this.imports.sort(byStart);
  }
}

/** A definition itself, or the one that a reference means. */
export function meaningOf(name: Definition | Reference | undefined): Definition | undefined {
  return name?.role === "definition" ? name : name?.definition;
}

/** Among ranges in text order, the last that touches an offset. */
export function touching<Item extends TextRange>(items: readonly Item[], offset: number) {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (items[middle]!.start > offset) high = middle;
    else low = middle + 1;
  }
  const item = low > 0 ? items[low - 1] : undefined;
  return item && item.end >= offset ? item : undefined;
}

/** Orders ranges as in the text. */
export function byStart(left: TextRange, right: TextRange): number {
  return left.start - right.start;
}

function definitionOf(
  { namespaces, style }: Role,
  name: string,
  start: number,
  end: number,
  declaration: TextRange,
  imported: NameImport | undefined,
): Definition {
  const { type, modifiers } = style!;
  const role = "definition";
  return { role, name, start, end, namespaces, type, modifiers, declaration, import: imported };
}

function referenceOf(role: Role, name: string, start: number, end: number): Reference {
  const { refer = "read", namespaces } = role;
  return { role: refer, name, start, end, namespaces, definition: undefined, isBuiltin: false };
}

function visibleFrom(definition: Definition, { visible }: Role, scope: Scope): number {
  if (typeof visible === "object") return visible.start;
  if (visible === "name") return definition.end;
  if (visible === "declaration") return definition.declaration.end;
  return visible === "body" ? FROM_BODY : (visible ?? scope.bodyStart);
}
