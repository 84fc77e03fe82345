import type { Chunk } from "./chunk.js";
import type { SyntaxNode, TextChange, TextRange } from "./elements.js";
import type { KindInfo } from "./kinds.js";
import type { RedElement } from "./red.js";

/** What all the elements of one tree share. Chunks hold no text, so an old text can be freed. */
export interface TreeSource {
  readonly text: string;
  readonly kinds: readonly KindInfo[];
  /** The parse that made the tree, or the tree that it was edited from. Edits are checked with it. */
  readonly origin?: TreeOrigin | undefined;
}

/** The part of a `Parse` that edits need. */
export interface TreeOrigin {
  readonly text: string;
  readonly root: SyntaxNode;
  readonly diagnostics: readonly TextRange[];
  edit(changes: readonly TextChange[], newText?: string): TreeOrigin;
}

/** A chunk at one position of one tree. It remembers the red elements made from it. */
export class Placement {
  /** By index: the element, or for a hole its placement. */
  readonly made: (RedElement | Placement | undefined)[];

  constructor(
    readonly source: TreeSource,
    readonly chunk: Chunk,
    readonly offset: number,
    /** The placement that has the hole for this one. */
    readonly outer: Placement | undefined,
    readonly holeIndex: number,
  ) {
    this.made = new Array<undefined>(chunk.count);
  }

  /** The placement of the chunk behind the hole at `index`. */
  enter(index: number): Placement {
    const { source, chunk, offset, made } = this;
    made[index] ??= new Placement(
      source,
      chunk.holeAt(index),
      offset + chunk.startAt(index),
      this,
      index,
    );
    return made[index] as Placement;
  }
}
