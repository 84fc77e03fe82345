/*
 * Green trees are packed into chunks. A chunk is a run of sibling subtrees, flattened in preorder,
 * three numbers to an element, with offsets relative to the chunk's own start:
 *
 *            index   KIND     START   SIZE
 *   [1,…]      0     Array      0      5     SIZE counts the element and all below it here
 *              1     LBracket   0      1
 *              2     Number     1      1
 *              3     HOLE       2      0     stands for holes[0]; SIZE is that index
 *              4     RBracket   902    1
 *              5     -          903    -     a sentinel, so the last element has an end too
 *
 * Trees are lossless, so an element ends where the one after its subtree starts. A hole splices in
 * another chunk's subtrees as siblings. A chunk of holes alone is a group; groups balance long lists.
 *
 * Chunks hold no text and no absolute position, which lets any number of trees share one.
 */

/** The numbers stored for each element, and the places of its kind, start and size among them. */
const STRIDE = 3;
const KIND = 0;
const START = 1;
const SIZE = 2;

/** The kind of an element that stands for another chunk. */
export const HOLE = 0xffff;

/**
 * The layout, for hot code to copy into constants of its own. V8 folds a module's own constants but
 * loads and checks an imported one at every use.
 */
export const LAYOUT = { STRIDE, KIND, START, SIZE, HOLE } as const;

const NARROW_LIMIT = 0xffff;
const NO_HOLES: readonly Chunk[] = [];

/** A chunk's numbers: 16 bits each, unless it covers more text than that can count. */
export type Cells = Uint16Array | Uint32Array;

/** Allocates the cells for `count` elements and writes the sentinel. */
export function allocateCells(count: number, length: number): Cells {
  const size = (count + 1) * STRIDE;
  const narrow = length <= NARROW_LIMIT && count <= NARROW_LIMIT;
  const cells = narrow ? new Uint16Array(size) : new Uint32Array(size);
  cells[count * STRIDE + START] = length;
  return cells;
}

/** Like `allocateCells`, filled with the first `count` elements of `source`. */
export function copyCells(source: Int32Array, count: number, length: number): Cells {
  const cells = allocateCells(count, length);
  cells.set(source.subarray(0, count * STRIDE));
  return cells;
}

/** An immutable run of sibling subtrees, and the unit of sharing between trees. */
export class Chunk {
  /** What the parser must know to reuse this chunk. It is set once, before any tree holds it. */
  provenance: object | undefined = undefined;

  constructor(
    readonly cells: Cells,
    /** The number of elements, holes included. */
    readonly count: number,
    /** The length of the text that it covers. */
    readonly length: number,
    readonly holes: readonly Chunk[] = NO_HOLES,
    /** How many levels of groups there are, counting this one: 0 unless it is a group. */
    readonly height = 0,
  ) {}

  kindAt(index: number): number {
    return this.cells[index * STRIDE + KIND]!;
  }

  startAt(index: number): number {
    return this.cells[index * STRIDE + START]!;
  }

  endAt(index: number): number {
    return this.startAt(this.after(index));
  }

  /** The index just past the subtree at `index`. */
  after(index: number): number {
    return this.kindAt(index) === HOLE ? index + 1 : index + this.cells[index * STRIDE + SIZE]!;
  }

  /** The chunk that the hole at `index` stands for. */
  holeAt(index: number): Chunk {
    return this.holes[this.cells[index * STRIDE + SIZE]!]!;
  }

  /** Among the siblings that start at `first`, the one whose subtree ends at `limit`. */
  siblingBefore(first: number, limit: number): number {
    let index = first;
    for (let next = this.after(index); next < limit; next = this.after(index)) index = next;
    return index;
  }

  /** The last element that starts at or before `offset`: the token or hole that covers it. */
  leafAt(offset: number): number {
    let low = 0;
    let high = this.count - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.startAt(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
