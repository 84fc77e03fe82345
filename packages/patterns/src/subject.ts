import { firstWhere, oncePer } from "#ide";
import type { Parse, SyntaxElement, SyntaxNode } from "whitebeam";
import { type Anatomy, anatomyOf, type Parts } from "./parts.js";

/** A parse that is being searched, with what all patterns can share about it. */
export class Subject {
  readonly anatomy: Anatomy;
  readonly #lists = new Map<SyntaxNode, Parts>();

  constructor(readonly parse: Parse) {
    this.anatomy = anatomyOf(parse.language);
  }

  /** An element's place among its siblings. The index is -1 if it is not one of the parts. */
  placeOf(element: SyntaxElement): { parts: Parts; index: number } {
    const { parent, start } = element;
    if (!parent) return { parts: { elements: [element], commas: undefined }, index: 0 };
    let parts = this.#lists.get(parent);
    if (!parts) this.#lists.set(parent, (parts = this.anatomy.partsOf(parent)));
    const index = firstWhere(parts.elements, (it) => it.start >= start);
    return { parts, index: parts.elements[index] === element ? index : -1 };
  }
}

/** The subject for a parse. */
export const subjectOf = oncePer((parse: Parse) => new Subject(parse));
