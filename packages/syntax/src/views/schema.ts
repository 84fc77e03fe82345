import type { SyntaxElement, SyntaxNode, SyntaxToken, TextRange } from "../elements.js";
import type { KindSet } from "../kind-set.js";
import type { BaseKinds, NodeKind, TokenKind } from "../kinds.js";

/** A typed wrapper around a node or token. One element always has the same view object. */
export interface View<
  Name extends string = string,
  Element extends SyntaxElement = SyntaxElement,
> extends TextRange {
  /** Narrows a union of views, as in a `switch`. */
  readonly kindName: Name;
  readonly syntax: Element;
  readonly text: string;
}

/** Recognises the views of one node kind or one union. */
export interface ViewType<Instance extends View = View> {
  readonly name: string;
  /** The kinds that `cast` accepts. */
  readonly kinds: KindSet;
  /** The view of an element, or undefined if it is of another kind or language. */
  cast(element: SyntaxElement | View | undefined): Instance | undefined;
  /** Whether `cast` would succeed. It narrows a view. */
  is(element: SyntaxElement | undefined): boolean;
  is(view: View | undefined): view is Instance;
  /** The views of this type at or below `root`, in preorder. */
  findAll(root: SyntaxNode | View): IterableIterator<Instance>;
  /** The view of the element itself or else of its nearest ancestor of this type. */
  closest(element: SyntaxElement | View | undefined): Instance | undefined;
}

/** The type of the views that a `ViewType` gives: `ViewOf<typeof views.Member>`. */
export type ViewOf<Type> = Type extends { cast(element: undefined): infer Instance }
  ? Exclude<Instance, undefined>
  : never;

/** What `defineViews` returns: a `ViewType` for each node and union of the schema. */
export type Views<Schema> = {
  readonly [Name in keyof Schema & string]: ViewType<Extract<Named<Schema, Name>, View>>;
};

/** The view of a node, with an accessor for each of its fields. */
export type NodeView<Schema, Name extends keyof Schema & string> = View<Name, SyntaxNode> & {
  readonly [Field in keyof Schema[Name]]: FieldValue<Schema, Schema[Name][Field]>;
};

// Nodes refer to each other by name, so the compiler expands a recursive schema only on demand.
type Named<Schema, Name> = Name extends readonly (infer Member)[]
  ? Named<Schema, Member>
  : Name extends keyof Schema & string
    ? Schema[Name] extends readonly (infer Member)[]
      ? Named<Schema, Member>
      : NodeView<Schema, Name>
    : View<Name & string, SyntaxToken>;

type FieldValue<Schema, Spec> = Spec extends { readonly many: infer Name }
  ? readonly Named<Schema, Name>[]
  : Named<Schema, Spec extends { readonly one: infer Name } ? Name : Spec> | undefined;

/** A field of a schema: a kind or union by name, or a choice of several. `many` takes any number. */
export type ViewField<Name = string, Field = string> =
  | Name
  | readonly Name[]
  | (({ readonly one: Name | readonly Name[] } | { readonly many: Name | readonly Name[] }) & {
      /** An earlier field, often a token, without which this one stays empty. */
      readonly after?: Field;
      /**
       * A later field that has priority: this one never takes the last child that it could have.
       */
      readonly yieldsTo?: Field;
    });

/** A schema as the running program sees it. */
export type PlainSchema = Readonly<
  Record<string, readonly string[] | Readonly<Record<string, ViewField>>>
>;

/** What a schema must look like: every name in it is a token kind or one of its own keys. */
export type ViewSchema<Kinds, Schema, Inherited = never> = Checked<
  Schema,
  NamesOf<Kinds, NodeKind>,
  NamesOf<Kinds, TokenKind> | keyof Schema | Inherited
>;

/** A base's schema with a dialect's: unions are joined, and a node's fields are replaced. */
export type ExtendedSchema<Base, Added> = {
  readonly [Name in keyof Base | keyof Added]: Name extends keyof Added
    ? Name extends keyof Base
      ? Base[Name] extends readonly (infer Old)[]
        ? Added[Name] extends readonly (infer New)[]
          ? readonly (Old | New)[]
          : never
        : Added[Name]
      : Added[Name]
    : Base[Name & keyof Base];
};

type Checked<Schema, NodeName, Name> = {
  readonly [Key in keyof Schema]: Key extends NodeName
    ? {
        readonly [Field in keyof Schema[Key]]: Field extends keyof View
          ? never
          : ViewField<Name, keyof Schema[Key]>;
      }
    : readonly Name[];
};

type NamesOf<Kinds, Category> = {
  [Name in keyof Kinds & string]: Kinds[Name] extends Category
    ? Name
    : Kinds[Name] extends BaseKinds
      ? `${Name}.${NamesOf<Kinds[Name], Category>}`
      : never;
}[keyof Kinds & string];
