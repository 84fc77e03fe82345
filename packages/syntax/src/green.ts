import { allocateCells, Chunk, HOLE, LAYOUT } from "./chunk.js";
import type { Cursor } from "./elements.js";
import { inspectToken, inspectTree } from "./inspect.js";
import {
  type BaseKinds,
  describeKinds,
  type Kind,
  type KindInfo,
  kindInfo,
  type NodeKind,
  type TokenKind,
} from "./kinds.js";
import { createTree } from "./red.js";

/** A node or token without a position or a parent. */
export type GreenElement = GreenNode | GreenToken;

/** What green nodes and tokens have in common. */
export interface GreenElementBase {
  readonly kindName: string;
  readonly text: string;
  /** Whether the two have the same kinds, shape and text, trivia included. */
  equals(other: GreenElement): boolean;
}

/** A token without a position. */
export interface GreenToken extends GreenElementBase {
  readonly isToken: true;
  readonly kind: TokenKind;
}

/** An immutable subtree without a position, which can be part of any number of trees. */
export interface GreenNode extends GreenElementBase {
  readonly isToken: false;
  readonly kind: NodeKind;
  /** The child nodes and tokens. */
  childrenWithTokens(): IterableIterator<GreenElement>;
}

/** Makes a token for an edit or a builder. `text` can be left out if the kind has one spelling. */
export function createToken(kinds: BaseKinds, kind: TokenKind, text?: string): GreenToken {
  const table = describeKinds(kinds);
  const info = kindInfo(table, kind, "token");
  text ??= info.literal;
  if (text === undefined) throw new RangeError(`a ${info.name} token needs its text`);
  return packToken(table, kind, text) as GreenToken;
}

/** A token in a chunk of its own. */
export function packToken(kinds: readonly KindInfo[], kind: number, text: string): PackedGreen {
  const cells = allocateCells(1, text.length);
  cells[LAYOUT.KIND] = kind;
  cells[LAYOUT.SIZE] = 1;
  return new PackedGreen(kinds, new Chunk(cells, 1, text.length), 0, text);
}

/** A handle on one element of a chunk. */
export class PackedGreen implements GreenElementBase {
  constructor(
    readonly kinds: readonly KindInfo[],
    readonly chunk: Chunk,
    readonly index: number,
    readonly text: string,
  ) {}

  get kind(): Kind {
    return this.chunk.kindAt(this.index) as Kind;
  }

  get kindName(): string {
    return this.kinds[this.kind]!.name;
  }

  get isToken(): boolean {
    return this.kinds[this.kind]!.isToken;
  }

  *childrenWithTokens(): IterableIterator<GreenElement> {
    const pending = [
      { chunk: this.chunk, index: this.index + 1, end: this.chunk.after(this.index) },
    ];
    let offset = 0;
    for (let run = pending.pop(); run; run = pending.pop()) {
      const { chunk, index, end } = run;
      if (index === end) continue;
      pending.push({ chunk, index: chunk.after(index), end });
      if (chunk.kindAt(index) === HOLE) {
        const inner = chunk.holeAt(index);
        pending.push({ chunk: inner, index: 0, end: inner.count });
        continue;
      }
      const text = this.text.slice(offset, (offset += chunk.endAt(index) - chunk.startAt(index)));
      yield new PackedGreen(this.kinds, chunk, index, text) as GreenElement;
    }
  }

  equals(other: GreenElement): boolean {
    if (this.kindName !== other.kindName || this.isToken !== other.isToken) return false;
    if (this.text !== other.text) return false;
    if (other.isToken || this.sharesStorageWith(other)) return true;
    return sameShape(createTree(this as GreenNode).cursor(), createTree(other).cursor());
  }

  /** Whether the two are one and the same piece of memory, as after an edit that spared it. */
  sharesStorageWith(other: GreenElement): boolean {
    const { chunk, index } = other as PackedGreen;
    return this.chunk === chunk && this.index === index;
  }

  /** Keeps `JSON.stringify` away from the storage. */
  toJSON(): object {
    return { kind: this.kindName, text: this.text };
  }

  toString(): string {
    return this.text;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    if (this.isToken) return inspectToken(this as GreenToken);
    return inspectTree(createTree(this as GreenNode));
  }
}

function sameShape(left: Cursor, right: Cursor): boolean {
  for (;;) {
    const more = left.next();
    if (more !== right.next()) return false;
    if (!more) return true;
    const samePlace = left.depth === right.depth && left.end === right.end;
    if (!samePlace || left.kindName !== right.kindName) return false;
  }
}
