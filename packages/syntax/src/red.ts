import { type Chunk, HOLE } from "./chunk.js";
import { PackedCursor } from "./cursor.js";
import { greenOf, type Piece } from "./edit/piece.js";
import { checkNewRoot, rebuild } from "./edit/rebuild.js";
import type {
  Cursor,
  SyntaxElement,
  SyntaxNode,
  SyntaxToken,
  TextRange,
  Visitor,
} from "./elements.js";
import { type GreenNode, type GreenToken, PackedGreen } from "./green.js";
import { inspectTree } from "./inspect.js";
import type { KindSet } from "./kind-set.js";
import type { Kind, NodeKind, TokenKind } from "./kinds.js";
import { Placement, type TreeSource } from "./placement.js";

/** The implementation behind `SyntaxElement`. */
export type RedElement = RedNode | RedToken;

/** Makes a tree whose root is `green` and starts at offset 0. */
export function createTree(green: GreenNode): SyntaxNode {
  const { kinds, text, chunk, index } = green as PackedGreen;
  return placeRoot({ text, kinds }, chunk, 0, index);
}

/** The red root for the node at `index` of a chunk, placed so that it starts at `start`. */
export function placeRoot(source: TreeSource, chunk: Chunk, start: number, index = 0): RedNode {
  const placement = new Placement(source, chunk, start - chunk.startAt(index), undefined, 0);
  return (placement.made[index] = new RedNode(placement, index, undefined));
}

abstract class RedBase<ElementKind extends Kind, Parent extends RedNode | undefined> {
  readonly kind: ElementKind;

  constructor(
    readonly placement: Placement,
    readonly index: number,
    readonly parent: Parent,
  ) {
    this.kind = placement.chunk.kindAt(index) as ElementKind;
  }

  get kindName(): string {
    return this.placement.source.kinds[this.kind]!.name;
  }

  get start(): number {
    return this.placement.offset + this.placement.chunk.startAt(this.index);
  }

  get end(): number {
    return this.placement.offset + this.placement.chunk.endAt(this.index);
  }

  get text(): string {
    return this.placement.source.text.slice(this.start, this.end);
  }

  get nextSiblingOrToken(): RedElement | undefined {
    const { parent } = this;
    if (!parent) return undefined;
    let { placement, index } = this;
    index = placement.chunk.after(index);
    while (placement !== parent.placement && index === placement.chunk.count) {
      index = placement.holeIndex + 1;
      placement = placement.outer!;
    }
    const isPastParent = placement === parent.placement && index === parent.limit;
    return isPastParent ? undefined : parent.childFrom(placement, index);
  }

  get previousSiblingOrToken(): RedElement | undefined {
    const { parent } = this;
    if (!parent) return undefined;
    let { placement, index } = this;
    while (placement !== parent.placement && index === 0) {
      index = placement.holeIndex;
      placement = placement.outer!;
    }
    return parent.childBefore(placement, index);
  }

  get nextSibling(): RedNode | undefined {
    return nodeOnward(this.nextSiblingOrToken);
  }

  get previousSibling(): RedNode | undefined {
    return nodeBackward(this.previousSiblingOrToken);
  }

  get nextToken(): RedToken | undefined {
    return edgeToken(this.outward("nextSiblingOrToken"), FORWARD);
  }

  get previousToken(): RedToken | undefined {
    return edgeToken(this.outward("previousSiblingOrToken"), BACKWARD);
  }

  *ancestors(): IterableIterator<RedNode> {
    let node: RedNode | undefined = this instanceof RedNode ? this : this.parent;
    for (; node; node = node.parent) yield node;
  }

  replaceWith(piece: Piece): SyntaxNode {
    const instead = [greenOf(piece, this.placement.source.kinds)];
    if (!this.parent) checkNewRoot(instead);
    const root = [...this.ancestors()].at(-1)!;
    return rebuild(root, new Map([[this as unknown as RedElement, { instead }]])).root;
  }

  /** The nearest sibling of this element or of an ancestor below `within`. */
  outward(sibling: Direction["sibling"], within?: RedNode): RedElement | undefined {
    let found = this[sibling];
    for (let node = this.parent as RedNode | undefined; !found; node = node.parent) {
      if (!node || node === within) return undefined;
      found = node[sibling];
    }
    return found;
  }

  protected get handle(): PackedGreen {
    const { source, chunk } = this.placement;
    return new PackedGreen(source.kinds, chunk, this.index, this.text);
  }

  /** Keeps `JSON.stringify` away from the storage and the cycle through `parent`. */
  toJSON(): object {
    return { kind: this.kindName, start: this.start, end: this.end };
  }

  toString(): string {
    return this.text;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return inspectTree(this as unknown as SyntaxElement);
  }
}

/** The implementation behind `SyntaxToken`. */
export class RedToken extends RedBase<TokenKind, RedNode> implements SyntaxToken {
  get isToken(): true {
    return true;
  }

  get isTrivia(): boolean {
    return this.placement.source.kinds[this.kind]!.isTrivia;
  }

  get green(): GreenToken {
    return this.handle as GreenToken;
  }
}

/** The implementation behind `SyntaxNode`. */
export class RedNode extends RedBase<NodeKind, RedNode | undefined> implements SyntaxNode {
  get isToken(): false {
    return false;
  }

  get green(): GreenNode {
    return this.handle as GreenNode;
  }

  get firstChildOrToken(): RedElement | undefined {
    const first = this.index + 1;
    return first === this.limit ? undefined : this.childFrom(this.placement, first);
  }

  get lastChildOrToken(): RedElement | undefined {
    return this.childBefore(this.placement, this.limit);
  }

  get firstChild(): RedNode | undefined {
    return nodeOnward(this.firstChildOrToken);
  }

  get lastChild(): RedNode | undefined {
    return nodeBackward(this.lastChildOrToken);
  }

  get firstToken(): RedToken | undefined {
    return edgeToken(this.firstChildOrToken, FORWARD, this);
  }

  get lastToken(): RedToken | undefined {
    return edgeToken(this.lastChildOrToken, BACKWARD, this);
  }

  *children(): IterableIterator<RedNode> {
    for (let child = this.firstChild; child; child = child.nextSibling) yield child;
  }

  *childrenWithTokens(): IterableIterator<RedElement> {
    for (let child = this.firstChildOrToken; child; child = child.nextSiblingOrToken) yield child;
  }

  child(kind: NodeKind | KindSet<NodeKind>): RedNode | undefined;
  child(kind: TokenKind | KindSet<TokenKind>): RedToken | undefined;
  child(kind: Kind | KindSet): RedElement | undefined;
  child(kind: Kind | KindSet): RedElement | undefined {
    for (let child = this.firstChildOrToken; child; child = child.nextSiblingOrToken) {
      if (typeof kind === "number" ? child.kind === kind : kind.has(child.kind)) return child;
    }
    return undefined;
  }

  *descendants(): IterableIterator<SyntaxNode> {
    const cursor = this.cursor();
    do if (!cursor.isToken) yield cursor.element() as SyntaxNode;
    while (cursor.next());
  }

  *descendantsWithTokens(): IterableIterator<SyntaxElement> {
    const cursor = this.cursor();
    do yield cursor.element();
    while (cursor.next());
  }

  walk(visitor: Visitor): void {
    const cursor = this.cursor();
    const entered: SyntaxNode[] = [];
    for (let more = true; more;) {
      if (cursor.isToken) {
        visitor.token?.(cursor.element() as SyntaxToken);
        more = cursor.next();
      } else {
        const node = cursor.element() as SyntaxNode;
        entered.push(node);
        more = visitor.enter?.(node) === "skip" ? cursor.skip() : cursor.next();
      }
      while (entered.length > (more ? cursor.depth : 0)) {
        const node = entered.pop()!;
        visitor.leave?.(node);
      }
    }
  }

  cursor(): Cursor {
    return new PackedCursor(this);
  }

  tokenAtOffset(offset: number): ReturnType<SyntaxNode["tokenAtOffset"]> {
    return { left: this.#tokenOver(offset - 1), right: this.#tokenOver(offset) };
  }

  coveringElement({ start, end }: TextRange): RedElement | undefined {
    if (!(this.start <= start && start <= end && end <= this.end)) return undefined;
    let element: RedElement = this.#tokenOver(start) ?? this.#tokenOver(start - 1) ?? this;
    while (element.end < end) element = element.parent!;
    return element;
  }

  /** The index just past this subtree in its chunk. */
  get limit(): number {
    return this.placement.chunk.after(this.index);
  }

  /** The child at `index`, or the first one inside if that is a hole. */
  childFrom(placement: Placement, index: number): RedElement {
    for (; placement.chunk.kindAt(index) === HOLE; index = 0) placement = placement.enter(index);
    const made = placement.made[index] as RedElement | undefined;
    if (made) return made;
    const { isToken } = placement.source.kinds[placement.chunk.kindAt(index)]!;
    return (placement.made[index] = isToken
      ? new RedToken(placement, index, this)
      : new RedNode(placement, index, this));
  }

  /** The child whose subtree ends at the index `limit`. */
  childBefore(placement: Placement, limit: number): RedElement | undefined {
    const first = placement === this.placement ? this.index + 1 : 0;
    if (first === limit) return undefined;
    let index = placement.chunk.siblingBefore(first, limit);
    while (placement.chunk.kindAt(index) === HOLE) {
      placement = placement.enter(index);
      index = placement.chunk.siblingBefore(0, placement.chunk.count);
    }
    return this.childFrom(placement, index);
  }

  /** The token that holds the character at `offset`. */
  #tokenOver(offset: number): RedToken | undefined {
    if (!(this.start <= offset && offset < this.end)) return undefined;
    const cursor = this.cursor();
    while (!cursor.isToken) {
      cursor.next();
      cursor.skipTo(offset);
    }
    return cursor.element() as RedToken;
  }
}

const FORWARD = { child: "firstChildOrToken", sibling: "nextSiblingOrToken" } as const;
const BACKWARD = { child: "lastChildOrToken", sibling: "previousSiblingOrToken" } as const;
type Direction = typeof FORWARD | typeof BACKWARD;

/** The first token met on the way from `element` in one direction, passing over empty nodes. */
function edgeToken(element: RedElement | undefined, direction: Direction, within?: RedNode) {
  while (element && !element.isToken) {
    element = element[direction.child] ?? element.outward(direction.sibling, within);
  }
  return element;
}

function nodeOnward(element: RedElement | undefined): RedNode | undefined {
  while (element?.isToken) element = element.nextSiblingOrToken;
  return element;
}

function nodeBackward(element: RedElement | undefined): RedNode | undefined {
  while (element?.isToken) element = element.previousSiblingOrToken;
  return element;
}
