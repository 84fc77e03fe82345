import { balance } from "../balance.js";
import { copySubtree } from "../builder.js";
import { type Chunk, HOLE } from "../chunk.js";
import type { SyntaxNode, TextChange } from "../elements.js";
import type { PackedGreen } from "../green.js";
import type { Placement } from "../placement.js";
import { placeRoot, type RedElement, type RedNode } from "../red.js";
import { MAX_NODE_ELEMENTS, Tape } from "../tape.js";

/** All that happens at one element. */
export interface Patch {
  before?: PackedGreen[];
  instead?: PackedGreen[];
  /** Goes after a node's last child. */
  inside?: PackedGreen[];
  after?: PackedGreen[];
}

/** An edited tree, and how its text differs from the old one's. */
export interface EditResult {
  readonly root: SyntaxNode;
  /** In text order and in the old text's offsets, ready for `parse.edit` or `applyChanges`. */
  readonly changes: readonly TextChange[];
}

/** Asks for an inner placement to be rebuilt, and is resumed with the chunks that replace it. */
type Rebuilding<Result> = Generator<Placement, Result, Chunk[]>;

/** Applies patches that do not conflict. Only the chunks on the way to them are copied. */
export function rebuild(root: RedNode, patches: ReadonlyMap<RedElement, Patch>): EditResult {
  const rebuilder = new Rebuilder(patches, root);
  const chunk = rebuilder.run();
  const { text, kinds, origin } = root.placement.source;
  const { changes } = rebuilder;
  let newText = "";
  let kept = 0;
  for (const change of changes) {
    newText += text.slice(kept, change.start) + change.text;
    kept = change.end;
  }
  newText += text.slice(kept);
  return { root: placeRoot({ text: newText, kinds, origin }, chunk, root.start), changes };
}

/** Throws unless `pieces` can stand in for a root. */
export function checkNewRoot(pieces: readonly PackedGreen[]): void {
  if (pieces.length !== 1 || pieces[0]!.isToken) {
    throw new RangeError("the root can only be replaced, and by exactly one node");
  }
}

class Rebuilder {
  readonly changes: TextChange[] = [];
  readonly #touched = new Set<Placement>();
  private readonly tape: Tape;

  constructor(
    private readonly patches: ReadonlyMap<RedElement, Patch>,
    private readonly root: RedNode,
  ) {
    this.tape = Tape.acquire(root.placement.source.kinds, 0);
    for (const element of patches.keys()) {
      let placement: Placement | undefined = element.placement;
      for (; placement && !this.#touched.has(placement); placement = placement.outer) {
        this.#touched.add(placement);
      }
    }
  }

  /** Chunks nest as deeply as the tree does, so the calls are kept on a stack of our own. */
  run(): Chunk {
    const { placement, index, limit } = this.root;
    const stack = [this.#rebuildRun(placement, index, limit)];
    let result: Chunk[] = [];
    while (stack.length > 0) {
      const step = stack.at(-1)!.next(result);
      if (step.done) {
        result = step.value;
        stack.pop();
      } else if (step.value.chunk.height > 0) stack.push(this.#rebuildGroup(step.value));
      else stack.push(this.#rebuildRun(step.value, 0, step.value.chunk.count));
    }
    this.tape.release();
    return result[0]!;
  }

  /** A touched group falls apart into its members, which are balanced again at the top. */
  *#rebuildGroup(placement: Placement): Rebuilding<Chunk[]> {
    const members: Chunk[][] = [];
    for (let index = 0; index < placement.chunk.count; index++) {
      members.push(yield* this.#rebuildHole(placement, index));
    }
    return members.flat();
  }

  *#rebuildHole(placement: Placement, index: number): Rebuilding<Chunk[]> {
    const inner = placement.made[index] as Placement | undefined;
    return inner && this.#touched.has(inner) ? yield inner : [placement.chunk.holeAt(index)];
  }

  *#rebuildRun(placement: Placement, index: number, limit: number): Rebuilding<Chunk[]> {
    const { tape } = this;
    const { chunk, offset, source } = placement;
    const { leafCount, nodeCount } = tape;
    const open: { index: number; firstLeaf: number; firstNode: number; patch?: Patch }[] = [];
    while (index < limit) {
      const kind = chunk.kindAt(index);
      const start = offset + chunk.startAt(index);
      const end = offset + chunk.endAt(index);
      const patch = this.patches.get(placement.made[index] as RedElement);
      this.#put(patch?.before, start, start);
      if (kind === HOLE) {
        const chunks = yield* this.#rebuildHole(placement, index++);
        if (chunks.length > 0) tape.pushChunk(balance(chunks));
      } else if (patch?.instead || source.kinds[kind]!.isToken) {
        if (patch?.instead) this.#put(patch.instead, start, end);
        else tape.pushToken(kind, tape.startOf(tape.leafCount) + end - start);
        this.#put(patch?.after, end, end);
        index = chunk.after(index);
      } else {
        open.push({ index: index++, firstLeaf: tape.leafCount, firstNode: tape.nodeCount, patch });
      }
      while (open.length > 0 && chunk.after(open.at(-1)!.index) === index) {
        const node = open.pop()!;
        this.#put(node.patch?.inside, end, end);
        tape.wrap(chunk.kindAt(node.index), node.firstLeaf, node.firstNode);
        this.#put(node.patch?.after, end, end);
      }
    }
    return this.#takeFrom(leafCount, nodeCount, placement.outer !== undefined);
  }

  #takeFrom(firstLeaf: number, firstNode: number, maySplit: boolean): Chunk[] {
    const { tape } = this;
    const count = tape.leafCount - firstLeaf + tape.nodeCount - firstNode;
    if (count === 0) return [];
    if (!maySplit || count <= MAX_NODE_ELEMENTS || tape.leafCount === firstLeaf) {
      return [tape.take(firstLeaf, firstNode)];
    }
    tape.collapse(firstLeaf, firstNode, tape.leafCount);
    return [tape.take(firstLeaf, firstNode).holeAt(0)];
  }

  #put(pieces: readonly PackedGreen[] | undefined, start: number, end: number): void {
    if (!pieces) return;
    for (const { kinds, chunk, index } of pieces) copySubtree(this.tape, kinds, chunk, index);
    this.changes.push({ start, end, text: pieces.map((piece) => piece.text).join("") });
  }
}
