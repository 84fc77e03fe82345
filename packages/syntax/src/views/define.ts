import { dumpTree } from "../dump.js";
import type { SyntaxElement, SyntaxNode } from "../elements.js";
import { GrammarError } from "../errors.js";
import type { KindSet } from "../kind-set.js";
import { type BaseKinds, describeKinds, extendsTable, type KindInfo } from "../kinds.js";
import type { RedElement } from "../red.js";
import { type CompiledSchema, compileSchema, type Field } from "./compile.js";
import { matchFields, type Taken } from "./match.js";
import type { ExtendedSchema, PlainSchema, ViewSchema, View, Views, ViewType } from "./schema.js";

/**
 * Makes typed views from a schema. A key that is a node kind lists that node's fields in text
 * order; any other key is a union. Nothing is built until a view is first asked for.
 */
export function defineViews<
  Kinds extends BaseKinds,
  const Schema extends ViewSchema<Kinds, Schema>,
>(kinds: Kinds, schema: Schema): Views<Schema> {
  return typesOf(new Family(kinds, schema as PlainSchema)) as Views<Schema>;
}

/**
 * Makes a dialect's views from its base's. A union in `schema` adds to the base's union of that
 * name, and a node replaces the base's. From then on the base's views read the dialect's trees by
 * the new schema, so code written for the base sees the dialect's nodes in its fields.
 */
export function extendViews<
  Base,
  Kinds extends BaseKinds,
  const Schema extends ViewSchema<Kinds, Schema, keyof Base>,
>(base: Views<Base>, kinds: Kinds, schema: Schema): Views<ExtendedSchema<Base, Schema>> {
  const type: unknown = Object.values(base)[0];
  if (!(type instanceof NamedViewType)) throw new TypeError("expected views made by `defineViews`");
  const family = type.family.extend(kinds, schema as PlainSchema);
  return typesOf(family) as Views<ExtendedSchema<Base, Schema>>;
}

function typesOf(family: Family): object {
  const names = Object.keys(family.schema);
  return Object.fromEntries(names.map((name) => [name, new NamedViewType(name, family)]));
}

/** The element behind a view, or the element itself. */
export function elementOf(subject: SyntaxElement | View): SyntaxElement {
  return "syntax" in subject ? subject.syntax : subject;
}

/** The implementation of `ViewType`. */
export class NamedViewType implements ViewType {
  #kinds: KindSet | undefined;

  constructor(
    readonly name: string,
    readonly family: Family,
  ) {}

  get kinds(): KindSet {
    return (this.#kinds ??= this.family.compiled.sets.get(this.name)!);
  }

  // Arrow functions, so that `views.Member.cast` can be passed to `map`.
  readonly cast = (subject: SyntaxElement | View | undefined): View | undefined =>
    this.is(subject) ? this.#viewOf(elementOf(subject)) : undefined;

  readonly is = (subject: SyntaxElement | View | undefined): subject is View => {
    const element = subject && elementOf(subject);
    return element !== undefined && this.#kindsIn(element)?.has(element.kind) === true;
  };

  *findAll(root: SyntaxNode | View): IterableIterator<View> {
    const element = elementOf(root);
    const family = this.family.readerOf(element);
    if (!family) return;
    const kinds = this.#kindsIn(element)!;
    if (element.isToken) return kinds.has(element.kind) ? yield family.viewOf(element) : undefined;
    const cursor = element.cursor();
    do if (kinds.has(cursor.kind)) yield family.viewOf(cursor.element());
    while (cursor.next());
  }

  closest(subject: SyntaxElement | View | undefined): View | undefined {
    let element = subject && elementOf(subject);
    const kinds = element && this.#kindsIn(element);
    while (element && !kinds?.has(element.kind)) element = element.parent;
    return this.cast(element);
  }

  #kindsIn(element: SyntaxElement): KindSet | undefined {
    const reader = this.family.readerOf(element);
    return reader === this.family ? this.kinds : reader?.compiled.sets.get(this.name);
  }

  #viewOf(element: SyntaxElement): View {
    return this.family.readerOf(element)!.viewOf(element);
  }
}

type ViewClass = new (syntax: SyntaxElement) => View;

/** What the view types of one schema share. */
class Family {
  #compiled: CompiledSchema | undefined;
  readonly #classes = new Map<number, ViewClass>();
  readonly #views = new WeakMap<SyntaxElement, View>();
  /** By table of kinds: the views that were first made for each dialect of this language. */
  readonly #dialects = new WeakMap<readonly KindInfo[], Family>();

  constructor(
    readonly kinds: BaseKinds,
    readonly schema: PlainSchema,
    private readonly base?: Family,
  ) {}

  extend(kinds: BaseKinds, added: PlainSchema): Family {
    const table = describeKinds(kinds);
    if (!extendsTable(table, describeKinds(this.kinds))) {
      throw new GrammarError("`extendViews` needs kinds that extend those of the base's views");
    }
    const schema = { ...this.schema };
    for (const [name, entry] of Object.entries(added)) {
      const old = schema[name];
      schema[name] = Array.isArray(old) && Array.isArray(entry) ? [...old, ...entry] : entry;
    }
    const family = new Family(kinds, schema, this);
    for (let base = family.base; base; base = base.base) {
      if (!base.#dialects.has(table)) base.#dialects.set(table, family);
    }
    return family;
  }

  get compiled(): CompiledSchema {
    return (this.#compiled ??= compileSchema(this.kinds, this.schema));
  }

  /**
   * The family that reads an element's tree: this one or a dialect's. Kinds are small integers, so
   * those of another language would pass for ours.
   */
  readerOf(element: SyntaxElement): Family | undefined {
    const table = (element as RedElement).placement.source.kinds;
    if (table === this.compiled.table) return this;
    return (
      this.#dialects.get(table) ?? (extendsTable(table, this.compiled.table) ? this : undefined)
    );
  }

  viewOf(element: SyntaxElement): View {
    let view = this.#views.get(element);
    if (!view) this.#views.set(element, (view = new (this.#classFor(element.kind))(element)));
    return view;
  }

  #classFor(kind: number): ViewClass {
    const fields = this.compiled.fields[kind];
    if (!fields) return BaseView;
    if (!this.#classes.has(kind)) this.#classes.set(kind, nodeViewClass(this, fields));
    return this.#classes.get(kind)!;
  }
}

class BaseView implements View {
  readonly kindName: string;

  constructor(readonly syntax: SyntaxElement) {
    this.kindName = syntax.kindName;
  }

  get start(): number {
    return this.syntax.start;
  }

  get end(): number {
    return this.syntax.end;
  }

  get text(): string {
    return this.syntax.text;
  }

  toString(): string {
    return this.text;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return dumpTree(this.syntax);
  }
}

function nodeViewClass(family: Family, fields: readonly Field[]): ViewClass {
  return class NodeView extends BaseView {
    #taken: Taken | undefined;
    #lists: (readonly View[] | undefined)[] | undefined;

    static {
      for (const [index, { name, isMany }] of fields.entries()) {
        Object.defineProperty(this.prototype, name, {
          get(this: NodeView) {
            return isMany ? this.#many(index) : this.#one(index);
          },
        });
      }
    }

    #children(index: number): readonly SyntaxElement[] | undefined {
      return (this.#taken ??= matchFields(this.syntax as SyntaxNode, fields))[index];
    }

    #one(index: number): View | undefined {
      const child = this.#children(index)?.[0];
      return child && family.viewOf(child);
    }

    #many(index: number): readonly View[] {
      return ((this.#lists ??= [])[index] ??= Object.freeze(
        this.#children(index)?.map((child) => family.viewOf(child)) ?? [],
      ));
    }
  };
}
