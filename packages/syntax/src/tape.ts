/*
 * A tape is a tree under construction: its leaves in text order, and its finished nodes in postorder.
 *
 *   leaves   (kind, end)   kind < 0 is a hole, ~kind its index; leaf 0 only marks where text starts
 *   nodes    (kind, first leaf, first node, end leaf)
 *
 * A node is written only when it is finished and merely names where it began. So wrapping earlier
 * output in a new parent costs nothing, and undoing work is a truncation.
 *
 * The lexer works in batches, straight onto the tape: past `leafCount` may lie tokens that are ready.
 */
import { balance } from "./balance.js";
import { Chunk, copyCells, LAYOUT } from "./chunk.js";
import { GrammarError } from "./errors.js";
import type { KindInfo } from "./kinds.js";

const { STRIDE, KIND, START, SIZE, HOLE } = LAYOUT;
const LEAF_STRIDE = 2;
const NODE_STRIDE = 4;
const FIRST_LEAF = 1;
const FIRST_NODE = 2;
const END_LEAF = 3;
const OPEN_STRIDE = 4;

/** A node with more elements than this has its children moved out into chunks. */
export const MAX_NODE_ELEMENTS = 2048;
const CHUNK_ELEMENTS = 512;
const INITIAL_CELLS = 1 << 13;
const MAX_KEPT_CELLS = 1 << 18;

/** A pass has one tape, and may look ahead with a second. */
const MAX_SPARES = 2;
const spares: Tape[] = [];

/** Scratch space for building one tree. */
export class Tape {
  leaves = new Int32Array(INITIAL_CELLS);
  leafCount = 1;
  /** The leaves in this range are plain tokens, lexed ahead in the lexer's present state. */
  readyFrom = 0;
  readyEnd = 0;
  nodeCount = 0;
  private nodes = new Int32Array(INITIAL_CELLS);
  private holes: Chunk[] = [];
  /** The nodes that `pack` is inside of. */
  private open = new Int32Array(INITIAL_CELLS);
  /** Where `pack` writes. One array type keeps its loop monomorphic. */
  private cells = new Int32Array(INITIAL_CELLS);
  private kinds: readonly KindInfo[] = [];

  /** An empty tape for text that starts at `offset`. Most files are small, so tapes are recycled. */
  static acquire(kinds: readonly KindInfo[], offset: number): Tape {
    const tape = spares.pop() ?? new Tape();
    tape.kinds = kinds;
    tape.restart(offset);
    return tape;
  }

  /** Empties the tape, for text that starts at `offset`. */
  restart(offset: number): void {
    this.leaves[1] = offset;
    this.leafCount = 1;
    this.nodeCount = this.readyEnd = 0;
  }

  release(): void {
    if (this.holes.length > 0) this.holes = [];
    const isKept = spares.length < MAX_SPARES && !spares.includes(this);
    if (isKept && this.leaves.length + this.nodes.length <= MAX_KEPT_CELLS) spares.push(this);
  }

  /** The leaf's kind, which is negative for a hole. */
  kindOf(leaf: number): number {
    return this.leaves[leaf * LEAF_STRIDE]!;
  }

  startOf(leaf: number): number {
    return this.leaves[leaf * LEAF_STRIDE - 1]!;
  }

  pushToken(kind: number, end: number): void {
    const at = this.leafCount++ * LEAF_STRIDE;
    if (at >= this.leaves.length) this.leaves = doubled(this.leaves);
    this.leaves[at] = kind;
    this.leaves[at + 1] = end;
    this.readyEnd = 0;
  }

  /** Makes room for `count` more leaves. */
  reserve(count: number): void {
    while ((this.leafCount + count) * LEAF_STRIDE > this.leaves.length)
      this.leaves = doubled(this.leaves);
  }

  /** Puts an empty token among the ready ones. Going back past it drops them all. */
  insertReady(leaf: number, kind: number): void {
    const end = this.readyEnd++ * LEAF_STRIDE;
    if (end >= this.leaves.length) this.leaves = doubled(this.leaves);
    const at = leaf * LEAF_STRIDE;
    this.leaves.copyWithin(at + 1, at - 1, end);
    this.leaves[at] = kind;
    this.readyFrom = leaf + 1;
  }

  /** Goes back to when the last leaf was this token. The tokens after it stay ready if they can. */
  backUpTo(leafCount: number, kind: number, end: number): void {
    const at = (leafCount - 1) * LEAF_STRIDE;
    if (leafCount < this.readyFrom || this.leaves[at + 1] !== end) this.readyEnd = 0;
    this.leaves[at] = kind;
    this.leaves[at + 1] = end;
    this.leafCount = leafCount;
  }

  pushChunk(chunk: Chunk): void {
    this.pushToken(~(this.holes.push(chunk) - 1), this.startOf(this.leafCount) + chunk.length);
  }

  /** Makes an existing leaf a hole for `chunk`, which must cover the same text. */
  setChunk(leaf: number, chunk: Chunk): void {
    this.leaves[leaf * LEAF_STRIDE] = ~(this.holes.push(chunk) - 1);
  }

  pushNode(kind: number, firstLeaf: number, firstNode: number, endLeaf: number): void {
    const at = this.nodeCount++ * NODE_STRIDE;
    if (at >= this.nodes.length) this.nodes = doubled(this.nodes);
    const nodes = this.nodes;
    nodes[at] = kind;
    nodes[at + FIRST_LEAF] = firstLeaf;
    nodes[at + FIRST_NODE] = firstNode;
    nodes[at + END_LEAF] = endLeaf;
  }

  /** Finishes a node around everything from the given leaf and node on. */
  wrap(kind: number, firstLeaf: number, firstNode: number): void {
    const leaves = this.leafCount - firstLeaf;
    if (leaves > 0 && leaves + this.nodeCount - firstNode > MAX_NODE_ELEMENTS) {
      this.collapse(firstLeaf, firstNode, this.leafCount);
    }
    this.pushNode(kind, firstLeaf, firstNode, this.leafCount);
  }

  /** Whether a node from `firstNode` on starts before the given leaf and node. */
  reachesBefore(firstLeaf: number, firstNode: number): boolean {
    const { nodes } = this;
    for (let at = firstNode * NODE_STRIDE; at < this.nodeCount * NODE_STRIDE; at += NODE_STRIDE) {
      if (nodes[at + FIRST_LEAF]! < firstLeaf || nodes[at + FIRST_NODE]! < firstNode) return true;
    }
    return false;
  }

  /** Packs everything from the given leaf and node on, and takes it off the tape. */
  take(firstLeaf: number, firstNode: number): Chunk {
    const chunk = this.pack(firstLeaf, firstNode, this.leafCount, this.nodeCount);
    this.leafCount = firstLeaf;
    this.nodeCount = firstNode;
    return chunk;
  }

  /**
   * Replaces the leaves up to `endLeaf` and the nodes from `firstNode` on by one hole, which covers
   * the same text as those leaves did. Later leaves move down.
   */
  replace(firstLeaf: number, firstNode: number, endLeaf: number, chunk: Chunk): void {
    const { leaves, leafCount, readyEnd } = this;
    const removed = endLeaf - firstLeaf - 1;
    leaves[firstLeaf * LEAF_STRIDE + 1] = this.startOf(endLeaf);
    this.setChunk(firstLeaf, chunk);
    const limit = Math.max(leafCount, readyEnd) * LEAF_STRIDE;
    leaves.copyWithin((firstLeaf + 1) * LEAF_STRIDE, endLeaf * LEAF_STRIDE, limit);
    this.leafCount = this.readyFrom = leafCount - removed;
    this.readyEnd = Math.max(0, readyEnd - removed);
    this.nodeCount = firstNode;
  }

  /** Moves a long run of sibling subtrees into balanced chunks, leaving one hole at `firstLeaf`. */
  collapse(firstLeaf: number, firstNode: number, endLeaf: number): void {
    const pieces: Chunk[] = [];
    let leaf = endLeaf;
    let node = this.nodeCount;
    let pieceLeaf = leaf;
    let pieceNode = node;
    while (leaf > firstLeaf) {
      const at = (node - 1) * NODE_STRIDE;
      if (node > firstNode && this.nodes[at + END_LEAF]! >= leaf) {
        leaf = Math.max(firstLeaf, this.nodes[at + FIRST_LEAF]!);
        node = Math.max(firstNode, this.nodes[at + FIRST_NODE]!);
      } else leaf--;
      // Empty nodes may stand before the first leaf.
      if (leaf === firstLeaf) node = firstNode;
      else if (pieceLeaf - leaf + pieceNode - node < CHUNK_ELEMENTS) continue;
      pieces.push(this.pack(leaf, node, pieceLeaf, pieceNode));
      pieceLeaf = leaf;
      pieceNode = node;
    }
    this.replace(firstLeaf, firstNode, endLeaf, balance(pieces.reverse()));
  }

  /** Copies a run of sibling subtrees into a chunk. Postorder read backwards is preorder's mirror. */
  pack(firstLeaf: number, firstNode: number, endLeaf: number, endNode: number): Chunk {
    while ((endNode - firstNode) * OPEN_STRIDE > this.open.length) this.open = doubled(this.open);
    const { leaves, nodes, open } = this;
    const base = this.startOf(firstLeaf);
    const length = this.startOf(endLeaf) - base;
    const count = endLeaf - firstLeaf + endNode - firstNode;
    while ((count + 1) * STRIDE > this.cells.length) this.cells = doubled(this.cells);
    const { cells } = this;
    let holes: Chunk[] | undefined;

    let out = count;
    let leaf = endLeaf;
    let node = endNode;
    let leafFloor = firstLeaf;
    let nodeFloor = firstNode;
    let top = 0;
    let start = length;
    for (;;) {
      const entering = node > nodeFloor;
      const at = (node - 1) * NODE_STRIDE;
      // An empty node is recorded before any trivia, which may be before its parent's first leaf.
      const stop = entering ? Math.max(nodes[at + END_LEAF]!, leafFloor) : leafFloor;
      while (leaf > stop) {
        const from = --leaf * LEAF_STRIDE;
        const cell = --out * STRIDE;
        const kind = leaves[from]!;
        start = leaves[from - 1]! - base;
        cells[cell + START] = start;
        if (kind >= 0) {
          cells[cell + KIND] = kind;
          cells[cell + SIZE] = 1;
        } else {
          cells[cell + KIND] = HOLE;
          cells[cell + SIZE] = (holes ??= []).push(this.holes[~kind]!) - 1;
        }
      }
      if (entering) {
        open[top] = nodes[at]!;
        open[top + 1] = out;
        open[top + 2] = leafFloor;
        open[top + 3] = nodeFloor;
        top += OPEN_STRIDE;
        node--;
        const first = nodes[at + FIRST_LEAF]!;
        if (nodes[at + FIRST_NODE]! < nodeFloor) throw this.#overlap(nodes[at]!, first);
        nodeFloor = nodes[at + FIRST_NODE]!;
        if (first >= leafFloor) leafFloor = first;
        else if (first < nodes[at + END_LEAF]!) throw this.#overlap(nodes[at]!, first);
      } else if (top > 0) {
        top -= OPEN_STRIDE;
        const cell = --out * STRIDE;
        cells[cell + KIND] = open[top]!;
        cells[cell + START] = start;
        cells[cell + SIZE] = open[top + 1]! - out;
        leafFloor = open[top + 2]!;
        nodeFloor = open[top + 3]!;
      } else {
        // Slicing drops the spare capacity that growing left in the array.
        return new Chunk(copyCells(cells, count, length), count, length, holes?.slice());
      }
    }
  }

  #overlap(kind: number, firstLeaf: number): GrammarError {
    return new GrammarError(
      `the ${this.kinds[kind]?.name} node at offset ${this.startOf(firstLeaf)} overlaps another ` +
        "node or list item without containing it; complete inner markers before outer ones",
    );
  }
}

/** A copy of an array, with as much room again. */
export function doubled(cells: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(cells.length * 2);
  larger.set(cells);
  return larger;
}
