import { Tree } from "@lezer/common";
import type { NodeTypes } from "./node-types.js";

/** The numbers in one of Lezer's records: a type, a start, an end and a size. */
const RECORD = 4;
/** The size that marks a record as a finished tree. */
const REUSED = -1;

/** Takes elements in preorder, and writes them in the postorder from which Lezer builds trees. */
export class Records {
  readonly #buffer: number[] = [];
  readonly #reused: Tree[] = [];
  /** The open nodes, as records that have the place of their first child for a size. */
  readonly #open: number[] = [];

  /** Adds an element, which must not be empty. Those that start before its end are inside it. */
  add(type: number, start: number, end: number): void {
    this.#closeUpTo(start);
    this.#open.push(type, start, end, this.#buffer.length);
  }

  /** Adds a finished tree. */
  reuse(tree: Tree, start: number): void {
    this.#closeUpTo(start);
    this.#buffer.push(this.#reused.push(tree) - 1, start, start + tree.length, REUSED);
  }

  /** All that was added, as a run of siblings. */
  build({ set, run }: NodeTypes, length: number): Tree {
    this.#closeUpTo(Infinity);
    const [buffer, reused] = [this.#buffer, this.#reused];
    return Tree.build({ buffer, reused, nodeSet: set, topID: run.id, length });
  }

  #closeUpTo(offset: number): void {
    const [buffer, open] = [this.#buffer, this.#open];
    while (open.length > 0 && open[open.length - 2]! <= offset) {
      const size = buffer.length - open.pop()! + RECORD;
      const end = open.pop()!;
      const start = open.pop()!;
      buffer.push(open.pop()!, start, end, size);
    }
  }
}
