import { type Cells, type Chunk, LAYOUT } from "./chunk.js";
import type { Cursor } from "./elements.js";
import type { Kind } from "./kinds.js";
import type { Placement, TreeSource } from "./placement.js";
import type { RedElement, RedNode } from "./red.js";

const { STRIDE, KIND, START, SIZE, HOLE } = LAYOUT;

/** Walks chunks in place. Its path has a step for each node and each hole that it is inside of. */
export class PackedCursor implements Cursor {
  kind: Kind;
  depth = 0;
  /** The chunk that holds the current element. */
  chunk: Chunk;
  /** The current element's index in `chunk`. */
  index: number;
  /** Where `chunk` starts in the text. */
  offset: number;
  private cells: Cells;
  /** The index at which the innermost step of the path ends. */
  private limit: number;
  private steps = 0;
  #isSpent = false;
  /** For each step, its index; a hole's is complemented. */
  readonly #pathIndexes: number[] = [];
  /** For each step, the `limit` outside it. */
  readonly #pathLimits: number[] = [];
  readonly #outerChunks: Chunk[] = [];
  /** The red side of the first `resolvedSteps` steps, filled in only when `element` asks. */
  private readonly resolved: { placement: Placement; parent: RedNode }[];
  #resolvedSteps = 0;
  private readonly source: TreeSource;

  constructor(private readonly root: RedNode) {
    const { chunk, offset, source } = root.placement;
    this.kind = root.kind;
    this.chunk = chunk;
    this.index = root.index;
    this.offset = offset;
    this.cells = chunk.cells;
    this.limit = root.limit;
    this.source = source;
    this.resolved = [{ placement: root.placement, parent: root }];
  }

  get start(): number {
    return this.offset + this.cells[this.index * STRIDE + START]!;
  }

  get end(): number {
    const { cells, index } = this;
    return this.offset + cells[(index + cells[index * STRIDE + SIZE]!) * STRIDE + START]!;
  }

  get kindName(): string {
    return this.source.kinds[this.kind]!.name;
  }

  get isToken(): boolean {
    return this.source.kinds[this.kind]!.isToken;
  }

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  next(): boolean {
    const { index } = this;
    const size = this.cells[index * STRIDE + SIZE]!;
    if (size > 1) {
      if (this.#isSpent) return false;
      this.#descend(index, index + size);
      this.depth++;
    }
    return this.#moveTo(index + 1, -1);
  }

  skip(): boolean {
    return this.#moveTo(this.chunk.after(this.index), -1);
  }

  skipTo(offset: number): boolean {
    if (this.#isSpent) return false;
    while (this.end <= offset) {
      if (!this.#moveTo(this.chunk.after(this.index), offset)) return false;
    }
    return true;
  }

  element(): RedElement {
    const { root, resolved, steps } = this;
    if (steps === 0) return root;
    for (let step = Math.max(1, this.#resolvedSteps); step < steps; step++) {
      const index = this.#pathIndexes[step]!;
      const { placement, parent } = resolved[step - 1]!;
      if (index < 0) resolved[step] = { placement: placement.enter(~index), parent };
      else resolved[step] = { placement, parent: parent.childFrom(placement, index) as RedNode };
    }
    this.#resolvedSteps = steps;
    const { placement, parent } = resolved[steps - 1]!;
    return parent.childFrom(placement, this.index);
  }

  /** Settles on the first real element from `index` on, passing holes that end by `passUpTo`. */
  #moveTo(index: number, passUpTo: number): boolean {
    for (;;) {
      while (index === this.limit) {
        if (this.steps === 0) return this.#finish();
        index = this.#ascend(index);
      }
      const kind = this.cells[index * STRIDE + KIND]!;
      if (kind !== HOLE) {
        this.index = index;
        this.kind = kind as Kind;
        return true;
      }
      index =
        this.offset + this.chunk.endAt(index) <= passUpTo ? index + 1 : this.#enterHole(index);
    }
  }

  #descend(step: number, limit: number): void {
    this.#pathIndexes[this.steps] = step;
    this.#pathLimits[this.steps++] = this.limit;
    this.limit = limit;
  }

  #enterHole(index: number): number {
    const inner = this.chunk.holeAt(index);
    this.#descend(~index, inner.count);
    this.#outerChunks.push(this.chunk);
    this.offset += this.chunk.startAt(index);
    this.chunk = inner;
    this.cells = inner.cells;
    return 0;
  }

  /** Leaves the innermost step and returns the index that follows it. */
  #ascend(index: number): number {
    const steps = --this.steps;
    const step = this.#pathIndexes[steps]!;
    this.limit = this.#pathLimits[steps]!;
    if (this.#resolvedSteps > steps) this.#resolvedSteps = steps;
    if (step >= 0) {
      this.depth--;
      return index;
    }
    this.chunk = this.#outerChunks.pop()!;
    this.cells = this.chunk.cells;
    this.offset -= this.chunk.startAt(~step);
    return ~step + 1;
  }

  /** A spent cursor shows its first node again and never moves. */
  #finish(): false {
    this.index = this.root.index;
    this.kind = this.root.kind;
    this.#isSpent = true;
    return false;
  }
}
