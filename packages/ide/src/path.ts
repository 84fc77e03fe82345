import {
  type Cursor,
  describeKinds,
  type Kind,
  type Language,
  type Parse,
  type SyntaxElement,
} from "whitebeam";
import { oncePer } from "./once.js";

/** Stands in `PathCursor.previous` for an element that is the first in its parent. */
export const NO_SIBLING = -1;

const triviaOf = oncePer(({ kinds }: Language) =>
  Uint8Array.from(describeKinds(kinds), ({ isTrivia }) => Number(isTrivia)),
);

/** The way down to an element, as far as a selector asks about it. Arrays are indexed by depth. */
export interface Path {
  readonly cursor: { readonly depth: number };
  readonly kinds: readonly Kind[];
  readonly ends: readonly number[];
  readonly previous: readonly number[];
}

/** The path to an element from `height` levels above it, or from the root if that is nearer. */
export function pathTo(language: Language, element: SyntaxElement, height: number): Path {
  const chain = [element];
  while (chain.length <= height && chain[0]!.parent) chain.unshift(chain[0]!.parent);
  return {
    cursor: { depth: chain.length - 1 },
    kinds: chain.map(({ kind }) => kind),
    ends: chain.map(({ end }) => end),
    previous: chain.map((it) => kindBefore(it, triviaOf(language), language.kinds.ERROR)),
  };
}

function kindBefore(element: SyntaxElement, isTrivia: Uint8Array, error: Kind): number {
  let before = element.previousSiblingOrToken;
  while (before && (before.kind === error || isTrivia[before.kind])) {
    before = before.previousSiblingOrToken;
  }
  return before?.kind ?? NO_SIBLING;
}

/**
 * A cursor that remembers the way down to it, which is all that a selector asks about. Each array
 * is indexed by depth. Only a jump makes red nodes, and only along one path.
 */
export class PathCursor implements Path {
  readonly cursor: Cursor;
  readonly kinds: Kind[] = [];
  readonly ends: number[] = [];
  /** The kind of the sibling before, not counting trivia and `ERROR` nodes. */
  readonly previous: number[] = [];
  readonly #isTrivia: Uint8Array;
  readonly #error: Kind;
  #depth = -1;

  constructor({ root, language }: Parse) {
    this.cursor = root.cursor();
    this.#isTrivia = triviaOf(language);
    this.#error = language.kinds.ERROR;
    this.#note();
  }

  /** Steps to the next element in preorder. */
  next(): boolean {
    return this.cursor.next() && this.#note();
  }

  /** Steps to the next element that is not trivia, either into or over the current one. */
  nextSolid(skipsChildren: boolean): boolean {
    const { cursor } = this;
    const isTrivia = this.#isTrivia;
    if (skipsChildren && !cursor.skip()) return false;
    for (let moves = !skipsChildren; moves || isTrivia[cursor.kind]; moves = false) {
      if (!cursor.next()) return false;
    }
    return this.#note();
  }

  /** Steps to the next element in preorder that ends after `offset`. */
  nextAfter(offset: number): boolean {
    const { cursor } = this;
    if (!this.next()) return false;
    if (cursor.end > offset) return true;
    if (!cursor.skipTo(offset)) return false;
    this.#note();
    this.previous[cursor.depth] = kindBefore(cursor.element(), this.#isTrivia, this.#error);
    return true;
  }

  #note(): true {
    const { depth, kind, end } = this.cursor;
    if (depth > this.#depth) this.previous[depth] = NO_SIBLING;
    else if (this.#counts(this.kinds[depth]!)) this.previous[depth] = this.kinds[depth]!;
    this.kinds[depth] = kind;
    this.ends[depth] = end;
    this.#depth = depth;
    return true;
  }

  #counts(kind: Kind): boolean {
    return kind !== this.#error && !this.#isTrivia[kind];
  }
}
