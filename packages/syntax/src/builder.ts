import { type Chunk, HOLE } from "./chunk.js";
import { GrammarError } from "./errors.js";
import { type GreenElement, type GreenNode, PackedGreen } from "./green.js";
import {
  type BaseKinds,
  describeKinds,
  type KindInfo,
  type NodeKind,
  type TokenKind,
} from "./kinds.js";
import { Tape } from "./tape.js";

declare const checkpointBrand: unique symbol;

/** A place in a tree under construction, where a node can be started afterwards. */
export interface Checkpoint {
  readonly [checkpointBrand]: true;
}

interface Place {
  readonly firstLeaf: number;
  readonly firstNode: number;
}

interface OpenNode extends Place {
  readonly kind: number;
}

/** Builds a green tree from the top down, without a parser. */
export class GreenBuilder {
  readonly #kinds: readonly KindInfo[];
  readonly #tape: Tape;
  readonly #open: OpenNode[] = [];
  #text = "";
  #state: "empty" | "building" | "complete" | "finished" = "empty";

  constructor(kinds: BaseKinds) {
    this.#kinds = describeKinds(kinds);
    this.#tape = Tape.acquire(this.#kinds, 0);
  }

  /** Opens a node, here or back at a checkpoint that was taken in the current node. */
  startNode(kind: NodeKind, checkpoint?: Checkpoint): void {
    if (this.#state === "empty") this.#state = "building";
    else this.#current("startNode");
    const { firstLeaf, firstNode } = (checkpoint ?? this.checkpoint()) as unknown as Place;
    if (firstLeaf > this.#tape.leafCount || firstLeaf < (this.#open.at(-1)?.firstLeaf ?? 0)) {
      throw new GrammarError("the checkpoint was not taken in the current node");
    }
    this.#open.push({ kind, firstLeaf, firstNode });
  }

  /** Closes the innermost open node. */
  finishNode(): void {
    const { kind, firstLeaf, firstNode } = this.#current("finishNode");
    this.#open.pop();
    this.#tape.wrap(kind, firstLeaf, firstNode);
    if (this.#open.length === 0) this.#state = "complete";
  }

  /** Adds a token to the current node. */
  token(kind: TokenKind, text: string): void {
    this.#current("token");
    this.#text += text;
    this.#tape.pushToken(kind, this.#text.length);
  }

  /** Adds an existing node or token to the current node. Large subtrees are shared, not copied. */
  add(element: GreenElement): void {
    this.#current("add");
    const { kinds, chunk, index, text } = element as PackedGreen;
    if (kinds !== this.#kinds) {
      throw new GrammarError(`the ${element.kindName} to add belongs to another language`);
    }
    this.#text += text;
    copySubtree(this.#tape, kinds, chunk, index);
  }

  /** Marks the current place, so that `startNode` can wrap what follows it. */
  checkpoint(): Checkpoint {
    const place: Place = { firstLeaf: this.#tape.leafCount, firstNode: this.#tape.nodeCount };
    return place as unknown as Checkpoint;
  }

  /** Returns the root. Every node must have been finished. */
  finish(): GreenNode {
    const open = this.#open.at(-1);
    if (open) throw new GrammarError(`the ${this.#kinds[open.kind]?.name} node was never finished`);
    if (this.#state !== "complete") throw new GrammarError("there is no tree to finish");
    this.#state = "finished";
    const chunk = this.#tape.take(1, 0);
    this.#tape.release();
    return new PackedGreen(this.#kinds, chunk, 0, this.#text) as GreenNode;
  }

  #current(method: string): OpenNode {
    const open = this.#open.at(-1);
    if (!open) throw new GrammarError(`\`${method}\` was called outside the root node`);
    return open;
  }
}

/** Appends the subtree at `index` of a chunk to a tape. The chunks behind its holes are shared. */
export function copySubtree(tape: Tape, kinds: readonly KindInfo[], chunk: Chunk, index: number) {
  const shift = tape.startOf(tape.leafCount) - chunk.startAt(index);
  const open: (OpenNode & { readonly limit: number })[] = [];
  for (const limit = chunk.after(index); index < limit;) {
    const kind = chunk.kindAt(index);
    if (kind === HOLE) tape.pushChunk(chunk.holeAt(index));
    else if (kinds[kind]!.isToken) tape.pushToken(kind, chunk.endAt(index) + shift);
    else {
      const { leafCount: firstLeaf, nodeCount: firstNode } = tape;
      open.push({ kind, firstLeaf, firstNode, limit: chunk.after(index) });
    }
    index++;
    while (open.at(-1)?.limit === index) {
      const node = open.pop()!;
      tape.wrap(node.kind, node.firstLeaf, node.firstNode);
    }
  }
}
