import { GrammarError, type NodeKind } from "#syntax";
import {
  type Combinator,
  combinator,
  type Part,
  shapeOf,
  type TokenPart,
  type ValueOf,
} from "./combinator.js";
import { Dependent } from "./shapes/deferred.js";
import { Expression } from "./shapes/expression.js";
import { Delimited, Repeat } from "./shapes/repeat.js";
import { Sequence } from "./shapes/sequence.js";

/** How often an item comes, and where its repeat ends. */
export interface RepeatOptions {
  /** The default is 0. */
  readonly min?: number;
  /** The default is no bound. */
  readonly max?: number;
  /** Tokens that end the repeat and are left for what follows. Anything else there is an error. */
  readonly until?: TokenPart;
  /** As for `maybe`. */
  readonly backtrack?: boolean;
}

/** The options of a list with separators. */
export interface SeparatedOptions extends RepeatOptions {
  /** Whether a separator may follow the last item. The default is `"forbid"`. */
  readonly trailing?: "allow" | "forbid" | "require";
}

/** The options of a list in brackets. */
export interface DelimitedOptions extends Pick<SeparatedOptions, "min" | "max" | "trailing"> {
  readonly separator?: Part;
}

/** `Count` items: a tuple if the count is a small literal, or else an array. */
export type Tuple<Item, Count extends number, Built extends Item[] = []> = number extends Count
  ? Item[]
  : Count extends Built["length"]
    ? Built
    : Built["length"] extends 64
      ? Item[]
      : Tuple<Item, Count, [...Built, Item]>;

/** An item any number of times, or within bounds. */
export function many<const Item extends Part>(
  item: Item,
  options: RepeatOptions = {},
): Combinator<ValueOf<Item>[]> {
  return combinator(repeatOf("many", item, undefined, options));
}

/** Items with a separator between each two. */
export function separated<const Item extends Part>(
  item: Item,
  separator: Part,
  options: SeparatedOptions = {},
): Combinator<ValueOf<Item>[]> {
  shapeOf(separator, "separated");
  return combinator(repeatOf("separated", item, separator, options));
}

/** Items between an opener and a closer, with separators if the options give one. */
export function delimited<const Item extends Part>(
  open: Part,
  item: Item,
  close: Part,
  options: DelimitedOptions = {},
): Combinator<ValueOf<Item>[]> {
  const items = repeatOf("delimited", item, options.separator, options);
  return combinator(new Delimited(shapeOf(open, "delimited"), items, shapeOf(close, "delimited")));
}

/**
 * Exactly `count` items. A function makes each item from its index and, if it takes a second
 * parameter, the values so far; annotate that parameter to give them a type.
 */
export function times<const Count extends number, const Item extends Part>(
  count: Count,
  item: Item,
): Combinator<Tuple<ValueOf<Item>, Count>>;
export function times<
  const Count extends number,
  const Item extends Combinator<Earlier> | TokenPart,
  Earlier = unknown,
>(
  count: Count,
  item: (index: number, earlier: readonly Earlier[]) => Item,
): Combinator<Tuple<ValueOf<Item>, Count>>;
export function times(
  count: number,
  item: Part | ((index: number, earlier: readonly unknown[]) => Part),
): Combinator<unknown> {
  if (!Number.isInteger(count) || count < 0)
    throw new GrammarError(`\`times\` cannot count to ${count}`);
  if (typeof item !== "function" || "read" in item) return many(item, { min: count, max: count });
  const shapeAt = (index: number, earlier: readonly unknown[]) =>
    shapeOf(item(index, earlier), "times");
  if (item.length !== 1 && count > 0) {
    const next = (values: readonly unknown[]) => shapeAt(values.length, values);
    return combinator(new Dependent(next([]), count, next, (values) => values));
  }
  // Items that need no values leave them to be computed at the end.
  const steps = Array.from({ length: count }, (_, index) => ({
    shape: shapeAt(index, []),
    isSkipped: false,
  }));
  return combinator(new Sequence(steps, (values) => values));
}

/**
 * `head` and then any number of `tail`s, each combined with the value so far. Use it in place of
 * left recursion. With `node`, each tail is also wrapped in a node with all that came before it.
 */
export function fold<Result, const Tail extends Part>(
  head: Combinator<Result>,
  tail: Tail,
  combine: (soFar: Result, tail: ValueOf<Tail>) => Result,
  options?: { readonly node?: NodeKind },
): Combinator<Result> {
  const build = ([soFar, next]: unknown[]) => combine(soFar as Result, next as ValueOf<Tail>);
  const shape = shapeOf(tail, "fold");
  const suffix = { form: "postfix", power: 1, shape, node: options?.node, build } as const;
  return combinator(new Expression(shapeOf(head, "fold"), [suffix]));
}

function repeatOf(
  where: string,
  item: Part,
  separator: Part | undefined,
  options: SeparatedOptions,
): Repeat {
  const { min = 0, max = Infinity, trailing = "forbid", until, backtrack } = options;
  if (
    !Number.isInteger(min) ||
    min < 0 ||
    max < min ||
    !(Number.isInteger(max) || max === Infinity)
  ) {
    throw new GrammarError(`\`${where}\` cannot repeat from ${min} to ${max} times`);
  }
  if (!["allow", "forbid", "require"].includes(trailing)) {
    throw new GrammarError(`\`trailing\` of \`${where}\` must be "allow", "forbid" or "require"`);
  }
  const optional = (part: Part | undefined) =>
    part === undefined ? undefined : shapeOf(part, where);
  const shapes = {
    item: shapeOf(item, where),
    separator: optional(separator),
    until: optional(until),
  };
  return new Repeat({ ...shapes, min, max, trailing, backtracks: backtrack });
}
