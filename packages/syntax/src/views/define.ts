import { dumpTree } from "../dump.js";
import type { SyntaxElement, SyntaxNode } from "../elements.js";
import type { KindSet } from "../kind-set.js";
import type { BaseKinds } from "../kinds.js";
import type { RedElement } from "../red.js";
import { type CompiledSchema, compileSchema, type Field } from "./compile.js";
import { matchFields, type Taken } from "./match.js";
import type { PlainSchema, ViewSchema, View, Views, ViewType } from "./schema.js";

/**
 * Makes typed views from a schema. A key that is a node kind lists that node's fields in text
 * order; any other key is a union. Nothing is built until a view is first asked for.
 */
export function defineViews<
  Kinds extends BaseKinds,
  const Schema extends ViewSchema<Kinds, Schema>,
>(kinds: Kinds, schema: Schema): Views<Schema> {
  const family = new Family(kinds, schema as PlainSchema);
  const types = Object.keys(schema).map((name) => [name, new NamedViewType(name, family)]);
  return Object.fromEntries(types) as Views<Schema>;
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
    this.is(subject) ? this.family.viewOf(elementOf(subject)) : undefined;

  readonly is = (subject: SyntaxElement | View | undefined): subject is View => {
    const element = subject && elementOf(subject);
    return element !== undefined && this.kinds.has(element.kind) && this.family.owns(element);
  };

  *findAll(root: SyntaxNode | View): IterableIterator<View> {
    const element = elementOf(root);
    const { kinds, family } = this;
    if (!family.owns(element)) return;
    if (element.isToken) return kinds.has(element.kind) ? yield family.viewOf(element) : undefined;
    const cursor = element.cursor();
    do if (kinds.has(cursor.kind)) yield family.viewOf(cursor.element());
    while (cursor.next());
  }

  closest(subject: SyntaxElement | View | undefined): View | undefined {
    let element = subject && elementOf(subject);
    while (element && !this.kinds.has(element.kind)) element = element.parent;
    return this.cast(element);
  }
}

type ViewClass = new (syntax: SyntaxElement) => View;

/** What the view types of one schema share. */
class Family {
  #compiled: CompiledSchema | undefined;
  readonly #classes = new Map<number, ViewClass>();
  readonly #views = new WeakMap<SyntaxElement, View>();

  constructor(
    readonly kinds: BaseKinds,
    private readonly schema: PlainSchema,
  ) {}

  get compiled(): CompiledSchema {
    return (this.#compiled ??= compileSchema(this.kinds, this.schema));
  }

  /** Kinds are small integers, so those of another language would pass for ours. */
  owns(element: SyntaxElement): boolean {
    return (element as RedElement).placement.source.kinds === this.compiled.table;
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
