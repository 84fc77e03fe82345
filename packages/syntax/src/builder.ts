import { type Chunk, HOLE } from "./chunk.js";
import { greenOf } from "./edit/piece.js";
import { GrammarError } from "./errors.js";
import { type GreenElement, type GreenNode, PackedGreen } from "./green.js";
import {
  type BaseKinds,
  describeKinds,
  type KindInfo,
  kindInfo,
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

interface Mark extends Place {
  /** Its place in the builder's list of checkpoints. */
  readonly index: number;
}

interface OpenNode extends Place {
  readonly kind: number;
}

/** Builds a green tree from the top down, without a parser. */
export class GreenBuilder {
  readonly #kinds: readonly KindInfo[];
  readonly #tape: Tape;
  readonly #open: OpenNode[] = [];
  /** The checkpoints that are not inside a finished node, in text order. */
  readonly #marks: Mark[] = [];
  #text = "";
  #state: "empty" | "building" | "complete" | "finished" = "empty";

  constructor(kinds: BaseKinds) {
    this.#kinds = describeKinds(kinds);
    this.#tape = Tape.acquire(this.#kinds, 0);
  }

  /** Opens a node, here or back at a checkpoint that was taken in the current node. */
  startNode(kind: NodeKind, checkpoint?: Checkpoint): void {
    kindInfo(this.#kinds, kind, "node");
    const wrapsRoot = this.#state === "complete" && checkpoint !== undefined;
    if (this.#state !== "empty" && !wrapsRoot) this.#current("startNode");
    const { firstLeaf, firstNode } = checkpoint ? this.#placeOf(checkpoint) : this.#here;
    if (wrapsRoot && firstNode > 0) throw new GrammarError("a tree has only one root");
    this.#state = "building";
    this.#open.push({ kind, firstLeaf, firstNode });
  }

  /** Closes the innermost open node. */
  finishNode(): void {
    const node = this.#current("finishNode");
    this.#open.pop();
    while (this.#marks.length > 0 && precedes(node, this.#marks.at(-1)!)) this.#marks.pop();
    this.#tape.wrap(node.kind, node.firstLeaf, node.firstNode);
    if (this.#open.length === 0) this.#state = "complete";
  }

  /** Adds a token to the current node. */
  token(kind: TokenKind, text: string): void {
    this.#current("token");
    const { name } = kindInfo(this.#kinds, kind, "token");
    if (typeof text !== "string") throw new TypeError(`a ${name} token needs its text`);
    this.#text += text;
    this.#tape.pushToken(kind, this.#text.length);
  }

  /** Adds an existing node or token to the current node. Large subtrees are shared, not copied. */
  add(element: GreenElement): void {
    this.#current("add");
    const { kinds, chunk, index, text } = greenOf(element, this.#kinds);
    this.#text += text;
    copySubtree(this.#tape, kinds, chunk, index);
  }

  /** Marks the current place, so that `startNode` can wrap what follows it. */
  checkpoint(): Checkpoint {
    const mark: Mark = { ...this.#here, index: this.#marks.length };
    this.#marks.push(mark);
    return mark as unknown as Checkpoint;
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

  get #here(): Place {
    return { firstLeaf: this.#tape.leafCount, firstNode: this.#tape.nodeCount };
  }

  #placeOf(checkpoint: Checkpoint): Place {
    const mark = checkpoint as unknown as Mark;
    const open = this.#open.at(-1);
    if (this.#marks[mark.index] === mark && !(open && precedes(mark, open))) return mark;
    throw new GrammarError("the checkpoint was not taken in the current node");
  }

  #current(method: string): OpenNode {
    const open = this.#open.at(-1);
    if (!open) throw new GrammarError(`\`${method}\` was called outside the root node`);
    return open;
  }
}

function precedes(left: Place, right: Place): boolean {
  return left.firstLeaf < right.firstLeaf || left.firstNode < right.firstNode;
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
