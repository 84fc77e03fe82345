import { GrammarError, type NodeKind } from "#syntax";
import type { CompletedMarker, Marker } from "../parser.js";
import type { Mutable } from "./engine.js";

const OPEN = -1 as NodeKind;
const ABANDONED = -2 as NodeKind;

/** Where a node starts on the tape. */
export interface NodeStart {
  readonly firstLeaf: number;
  readonly firstNode: number;
}

/** One object serves as the marker and then as the completed one; the types keep the two apart. */
export class NodeMarker implements Marker, CompletedMarker, NodeStart {
  kind = OPEN;

  constructor(
    private readonly engine: Mutable,
    readonly firstLeaf: number,
    readonly firstNode: number,
  ) {}

  get isOpen(): boolean {
    return this.kind === OPEN;
  }

  complete(kind: NodeKind): CompletedMarker {
    if (this.kind !== OPEN || !(kind > 0)) throw this.#misuse();
    this.kind = kind;
    this.engine.closeNode(kind, this.firstLeaf, this.firstNode);
    return this;
  }

  abandon(): void {
    if (this.kind !== OPEN) throw this.#misuse();
    this.kind = ABANDONED;
    this.engine.depth--;
  }

  precede(): Marker {
    return this.engine.openNode(this.firstLeaf, this.firstNode);
  }

  #misuse(): GrammarError {
    const problem = this.isOpen ? "completed without a node kind" : "completed or abandoned twice";
    return new GrammarError(`a marker was ${problem} ${this.engine.describePlace()}`);
  }
}
