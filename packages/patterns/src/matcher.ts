// Matching backtracks, since a later part may need an earlier `$$$` to take more. Each step is given
// the rest of the match as a function, so the call stack is as deep as the pattern is long, whatever
// the code is like. A list remembers the states that failed, which keeps the search polynomial.
import type { SyntaxElement } from "whitebeam";
import type { Captures } from "./captures.js";
import type { Anatomy, Parts } from "./parts.js";
import type { HoleShape, Shape, ShapeList } from "./shape.js";

/** The holes that are filled so far, the latest first. Each holds a stretch of a list. */
export interface Bindings {
  readonly name: string;
  readonly isMany: boolean;
  readonly elements: readonly SyntaxElement[];
  readonly from: number;
  readonly to: number;
  readonly earlier: Bindings | undefined;
}

/** The rest of a match. It says whether the whole succeeded. */
type Rest = (bindings: Bindings | undefined) => boolean;

/** The rest of a match after a list, which is also told how far the list was read. */
type ListRest = (bindings: Bindings | undefined, end: number) => boolean;

/** What the holes of one search must satisfy. */
export interface HoleRules {
  /** The holes on whose content the rest of a match depends. */
  readonly watched: ReadonlySet<string>;
  /** What each item must pass, for the holes that have a condition. */
  readonly tests?: ReadonlyMap<string, (element: SyntaxElement) => boolean>;
}

/** The ends that a `$$$` has tried, both included. */
interface Stretch {
  readonly from: number;
  to: number;
}

const NO_PARTS: Parts = { elements: [], commas: undefined };

/** Fits shapes to elements. */
export class Matcher {
  constructor(
    private readonly anatomy: Anatomy,
    private readonly rules: HoleRules,
  ) {}

  one(shape: Shape, element: SyntaxElement, bindings: Bindings | undefined, rest: Rest): boolean {
    switch (shape.type) {
      case "token":
        return element.isToken && element.text === shape.text && rest(bindings);
      case "node": {
        if (element.isToken || element.kind !== shape.kind) return false;
        return this.list(shape, this.anatomy.partsOf(element), 0, true, bindings, rest);
      }
      default:
        if (this.anatomy.isSeparator(element) || !this.#accepts(shape, element)) return false;
        return this.#bind(shape, [element], 0, 1, bindings, rest);
    }
  }

  /** Fits a list to the parts from `start` on: to all of them if `isWhole`, or else to the first. */
  list(
    { shapes, commas }: ShapeList,
    parts: Parts,
    start: number,
    isWhole: boolean,
    outer: Bindings | undefined,
    rest: ListRest,
  ): boolean {
    const { elements } = parts;
    let tried: Map<string, Stretch> | undefined;
    const step = (index: number, at: number, bindings: Bindings | undefined): boolean => {
      const shape = shapes[index];
      if (!shape) return (!isWhole || at === elements.length) && rest(bindings, at);
      const element = elements[at];
      const goOn = (to: number) => (later: Bindings | undefined) => step(index + 1, to, later);
      if (shape.type !== "many") {
        if (!element) return false;
        const next = shapes[index + 1];
        const isCommaAmiss = !commas?.has(index) !== !parts.commas?.has(at);
        if (isCommaAmiss && next && next.type !== "many") return false;
        return this.one(shape, element, bindings, goOn(at + 1));
      }
      if (shape.wrapper !== undefined) {
        const isThere = element?.isToken === false && element.kind === shape.wrapper;
        const inner = (isThere ? this.anatomy.partsOf(element) : NO_PARTS).elements;
        if (!inner.every((it) => this.#accepts(shape, it))) return false;
        return this.#bind(shape, inner, 0, inner.length, bindings, goOn(isThere ? at + 1 : at));
      }
      // What follows does not depend on where an unwatched hole began, so each end is tried once.
      const began = shape.name !== undefined && this.rules.watched.has(shape.name) ? at : "";
      const state = `${index} ${began}${this.#keyOf(bindings)}`;
      const known = (tried ??= new Map()).get(state);
      if (known && known.from <= at && at <= known.to) return false;
      const stretch = { from: at, to: at };
      tried.set(state, stretch);
      const least = this.#leastEnd(shapes, index, isWhole ? elements.length : 0);
      const isTested = shape.name !== undefined && this.rules.tests?.has(shape.name);
      for (let to = isTested ? at : Math.max(at, least); to <= elements.length; to++) {
        if (to > at && !this.#accepts(shape, elements[to - 1]!)) break;
        stretch.to = to;
        if (to >= least && this.#bind(shape, elements, at, to, bindings, goOn(to))) return true;
      }
      return false;
    };
    return step(0, start, outer);
  }

  /** The captures as a caller sees them. */
  capturesOf(bindings: Bindings | undefined): Captures {
    const entries = [];
    for (let it = bindings; it; it = it.earlier) {
      entries.push([it.name, it.isMany ? this.itemsOf(it) : it.elements[it.from]!] as const);
    }
    return Object.fromEntries(entries.reverse());
  }

  itemsOf({ isMany, elements, from, to }: Bindings): SyntaxElement[] {
    return elements.slice(from, to).filter((it) => !isMany || this.anatomy.isItem(it));
  }

  /** The last `$$$` of a whole list must take all that the parts after it do not. */
  #leastEnd(shapes: readonly Shape[], index: number, count: number): number {
    const isLast = shapes.findLastIndex(({ type }) => type === "many") === index;
    return isLast ? count - (shapes.length - 1 - index) : 0;
  }

  #accepts({ type, name }: HoleShape, element: SyntaxElement): boolean {
    if (name === undefined || (type === "many" && !this.anatomy.isItem(element))) return true;
    return this.rules.tests?.get(name)?.(element) ?? true;
  }

  #bind(
    { type, name }: HoleShape,
    elements: readonly SyntaxElement[],
    from: number,
    to: number,
    earlier: Bindings | undefined,
    rest: Rest,
  ): boolean {
    if (name === undefined) return rest(earlier);
    const binding = { name, isMany: type === "many", elements, from, to, earlier };
    const known = bindingOf(name, earlier);
    if (!known) return rest(binding);
    const [before, now] = [this.itemsOf(known), this.itemsOf(binding)];
    if (before.length !== now.length) return false;
    return before.every((it, index) => this.anatomy.areAlike(it, now[index]!)) && rest(earlier);
  }

  #keyOf(bindings: Bindings | undefined): string {
    let key = "";
    for (let it = bindings; it; it = it.earlier) {
      if (!this.rules.watched.has(it.name)) continue;
      key += it.from === it.to ? "|" : `|${it.elements[it.from]!.start} ${it.to - it.from}`;
    }
    return key;
  }
}

/** What a hole holds, if it is filled. */
export function bindingOf(name: string, bindings: Bindings | undefined): Bindings | undefined {
  while (bindings && bindings.name !== name) bindings = bindings.earlier;
  return bindings;
}
