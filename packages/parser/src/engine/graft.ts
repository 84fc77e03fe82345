// Puts the tree of another language into the host's, where its kinds have other numbers.
import { Chunk, HOLE, LAYOUT, placeRoot, Tape, type TokenKind } from "#syntax";
import type { Marker } from "../parser.js";
import type { Mutable } from "./engine.js";
import type { Grammar } from "./grammar.js";

/** A token of trivia, and its length. */
type Trivia = readonly [kind: number, length: number];

/** A guest's tree in the host's kinds. No node may start or end on trivia, so that is kept apart. */
export interface Scion {
  readonly leading: readonly Trivia[];
  /** The children of the guest's root, unless it has only trivia. */
  readonly content: Chunk | undefined;
  readonly trailing: readonly Trivia[];
  readonly lastKind: TokenKind | undefined;
}

/** Gives a guest's chunks the host's kinds. Each is done once, so what the guest reuses stays shared. */
export class Translator {
  readonly #copies = new WeakMap<Chunk, Chunk>();

  /** The guest's kinds are `shift` higher in the host. `onCopy` hears of each chunk that is made. */
  constructor(
    private readonly guest: Grammar,
    private readonly hostError: number,
    private readonly shift: number,
    private readonly onCopy: (original: Chunk, copy: Chunk) => void,
  ) {}

  /** Takes apart the chunk that holds a guest's root. */
  scionOf(tree: Chunk): Scion {
    const { kinds } = this.guest;
    const root = placeRoot({ text: "", kinds }, tree, 0);
    let [first, last] = [root.firstChildOrToken, root.lastChildOrToken];
    const leading: Trivia[] = [];
    const trailing: Trivia[] = [];
    for (; first && kinds[first.kind]!.isTrivia; first = first.nextSiblingOrToken) {
      leading.push([this.#kindOf(first.kind), first.end - first.start]);
    }
    if (!first) return { leading, content: undefined, trailing, lastKind: undefined };
    for (; kinds[last!.kind]!.isTrivia; last = last!.previousSiblingOrToken) {
      trailing.push([this.#kindOf(last!.kind), last!.end - last!.start]);
    }
    const { start } = first;
    const { end } = last!;
    const tape = Tape.acquire(kinds, start);
    this.#copySiblings(tape, tree, 1, 0, start, end);
    const content = tape.take(1, 0);
    tape.release();
    const lastKind = end > start ? this.#kindOf(lastLeaf(tree, end)) : undefined;
    return { leading, content, trailing: trailing.reverse(), lastKind: lastKind as TokenKind };
  }

  /** Copies the subtrees from `index` on that lie between two offsets. Only holes at the edges are opened. */
  #copySiblings(tape: Tape, chunk: Chunk, index: number, base: number, from: number, to: number) {
    for (; index < chunk.count; index = chunk.after(index)) {
      const start = base + chunk.startAt(index);
      const end = base + chunk.endAt(index);
      if (start >= from && end <= to) this.#copySubtree(tape, chunk, index, base);
      else if (chunk.kindAt(index) === HOLE && start <= to && end >= from) {
        this.#copySiblings(tape, chunk.holeAt(index), 0, start, from, to);
      }
    }
  }

  #copySubtree(tape: Tape, chunk: Chunk, top: number, base: number): void {
    const open: { kind: number; after: number; leaf: number; node: number }[] = [];
    for (let index = top, limit = chunk.after(top); index < limit;) {
      const kind = chunk.kindAt(index);
      if (kind === HOLE) tape.pushChunk(this.#copyOf(chunk.holeAt(index)));
      else if (this.guest.kinds[kind]!.isToken)
        tape.pushToken(this.#kindOf(kind), base + chunk.endAt(index));
      else {
        const { leafCount: leaf, nodeCount: node } = tape;
        open.push({ kind: this.#kindOf(kind), after: chunk.after(index), leaf, node });
      }
      for (index++; open.at(-1)?.after === index;) {
        const { kind, leaf, node } = open.pop()!;
        tape.pushNode(kind, leaf, node, tape.leafCount);
      }
    }
  }

  #copyOf(top: Chunk): Chunk {
    const copies = this.#copies;
    // Holes may nest as deep as the tree does.
    for (const pending = [top]; !copies.has(top);) {
      const chunk = pending.at(-1)!;
      const { length } = pending;
      for (const hole of chunk.holes) if (!copies.has(hole)) pending.push(hole);
      if (pending.length > length) continue;
      const cells = chunk.cells.slice();
      for (let at = LAYOUT.KIND; at < chunk.count * LAYOUT.STRIDE; at += LAYOUT.STRIDE) {
        if (cells[at] !== HOLE) cells[at] = this.#kindOf(cells[at]!);
      }
      const holes = chunk.holes.map((hole) => copies.get(hole)!);
      const copy = new Chunk(cells, chunk.count, chunk.length, holes, chunk.height);
      copies.set(pending.pop()!, copy);
      this.onCopy(chunk, copy);
    }
    return copies.get(top)!;
  }

  #kindOf(kind: number): number {
    return kind === this.guest.error ? this.hostError : kind + this.shift;
  }
}

/** The kind of the last token with text that ends at `end`. */
function lastLeaf(chunk: Chunk, end: number): number {
  for (let inside = end - 1; ;) {
    const index = chunk.leafAt(inside);
    if (chunk.kindAt(index) !== HOLE) return chunk.kindAt(index);
    inside -= chunk.startAt(index);
    chunk = chunk.holeAt(index);
  }
}

/** Puts a guest's tree in place of the current token, and starts a node around it. */
export function graft(p: Mutable, { leading, content, trailing, lastKind }: Scion): Marker {
  const { tape, scanner, consumed } = p;
  const { end: tokenEnd, state } = scanner;
  p.session.hasGuests = true;
  p.observer?.take(p);
  scanner.backUp(tape, p.consumedEnd, p.consumedState);
  tape.leafCount--;

  const push = ([kind, length]: Trivia) =>
    tape.pushToken(kind, tape.startOf(tape.leafCount) + length);
  leading.forEach(push);
  const { leafCount: firstLeaf, nodeCount: firstNode } = tape;
  if (content) tape.pushChunk(content);
  trailing.forEach(push);

  const end = tape.startOf(tape.leafCount);
  scanner.extendReach(0);
  // A guest that fills one of the host's tokens also changes the lexer's state as that does.
  if (end === tokenEnd) scanner.state = state;
  p.previousKind = lastKind ?? p.previousKind;
  p.consumedEnd = end;
  p.consumed = tape.leafCount;
  p.advance();
  if (!content || trailing.length > 0) {
    // No node may end on the guest's last trivia, nor reuse resume where the host would lex it.
    p.consumed = content ? firstLeaf + 1 : consumed;
    p.touchedAt = scanner.start;
  }
  return p.openNode(firstLeaf, firstNode);
}
