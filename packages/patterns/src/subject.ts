import { firstWhere, oncePer } from "#ide";
import type { Parse, SyntaxElement, SyntaxNode } from "whitebeam";
import { type Anatomy, anatomyOf, type Parts } from "./parts.js";

/** The places where a text occurs. Searches mostly move forward, so it remembers the last answer. */
export class Occurrences {
  readonly #starts: number[] = [];
  #from = 0;
  #next = -1;

  constructor(text: string, wanted: string) {
    for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + 1)) {
      this.#starts.push(at);
    }
  }

  /** The first place at or after `offset`, or infinity. */
  nextFrom(offset: number): number {
    if (offset < this.#from || offset > this.#next) {
      const index = firstWhere(this.#starts, (start) => start >= offset);
      this.#from = index === 0 ? 0 : this.#starts[index - 1]! + 1;
      this.#next = this.#starts[index] ?? Infinity;
    }
    return this.#next;
  }
}

/** A parse that is being searched, with what all patterns can share about it. */
export class Subject {
  readonly anatomy: Anatomy;
  readonly #occurrences = new Map<string, Occurrences>();
  readonly #lists = new Map<SyntaxNode, Parts>();

  constructor(readonly parse: Parse) {
    this.anatomy = anatomyOf(parse.language);
  }

  occurrencesOf(text: string): Occurrences {
    let known = this.#occurrences.get(text);
    if (!known) this.#occurrences.set(text, (known = new Occurrences(this.parse.text, text)));
    return known;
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
