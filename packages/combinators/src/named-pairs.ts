import type { NamedPairs, NamedPairsOptions, TagOptions } from "#parser";
import {
  type Combinator,
  combinator,
  type Part,
  shapeOf,
  type TokenPart,
  type ValueOf,
} from "./combinator.js";
import { Paired, PairsSpec } from "./shapes/named-pairs.js";

/** The options of `namedPairs`: those of the hand-written form, with parts in place of rules. */
export interface NamedPairsParts<Rest extends Part, Item extends Part> extends Omit<
  NamedPairsOptions,
  "start" | "end" | "name" | "item" | "first"
> {
  readonly start: TagOptions<Rest>;
  readonly end: TagOptions<Part>;
  /** The name after a tag's first token. */
  readonly name: Combinator<string> | TokenPart;
  /** One piece of content that is not an element. */
  readonly item: Item;
}

/** The value of an element. */
export interface NamedElement<Rest, Item> {
  /** As the start tag has it. */
  readonly name: string;
  /** The value of the start tag's `rest`, such as its attributes. */
  readonly rest: Rest;
  readonly content: (NamedElement<Rest, Item> | Item)[];
}

/** Matches elements whose start and end tags are paired by name, as in HTML, XML and LaTeX. */
export function namedPairs<
  const Item extends Part,
  const Rest extends Part = Combinator<undefined>,
>(
  parts: NamedPairsParts<Rest, Item>,
): NamedPairs<
  Combinator<NamedElement<ValueOf<Rest>, ValueOf<Item>>>,
  Combinator<NamedElement<ValueOf<Rest>, ValueOf<Item>>["content"]>
> {
  const shape = (part: Part) => shapeOf(part, "namedPairs");
  const spec = new PairsSpec(parts, {
    open: shape(parts.start.open),
    name: shape(parts.name),
    item: shape(parts.item),
    start: parts.start.rest === undefined ? undefined : shape(parts.start.rest),
    end: parts.end.rest === undefined ? undefined : shape(parts.end.rest),
  });
  return {
    element: combinator(new Paired(spec, "element")),
    content: combinator(new Paired(spec, "content")),
  };
}
