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

/**
 * A cursor that remembers the way down to it, which is all that a selector asks about. Each array
 * is indexed by depth. Only a jump makes red nodes, and only along one path.
 */
export class PathCursor {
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
    let before: SyntaxElement | undefined = cursor.element().previousSiblingOrToken;
    while (before && !this.#counts(before.kind)) before = before.previousSiblingOrToken;
    this.previous[cursor.depth] = before?.kind ?? NO_SIBLING;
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
