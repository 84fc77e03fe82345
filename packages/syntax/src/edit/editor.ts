import type { SyntaxElement, SyntaxNode } from "../elements.js";
import type { PackedGreen } from "../green.js";
import type { RedElement, RedNode } from "../red.js";
import type { View } from "../views/schema.js";
import { Batch } from "./batch.js";
import { type ListEditor, ListEdits } from "./list.js";
import type { ListSyntax } from "./list-shape.js";
import { greenOf, type Piece } from "./piece.js";
import { type EditResult, rebuild } from "./rebuild.js";
import { mendSeams } from "./seams.js";
import { shrinkChanges } from "./shrink.js";

/**
 * Gathers edits to one tree and makes them all at once. Every edit names elements of the old tree,
 * which stays as it is. What you insert goes in as given, though never into a line comment. Use
 * `list` to have separators and layout handled too.
 */
export class TreeEditor {
  readonly #batch: Batch;
  readonly #lists = new Map<RedNode, ListEdits>();
  #result: EditResult | undefined;

  /** Starts a batch for the whole tree that `node` is part of. */
  constructor(node: SyntaxNode) {
    while (node.parent) node = node.parent;
    this.#batch = new Batch(node as RedNode);
  }

  /** Puts pieces in the place of a node or token. */
  replace(element: SyntaxElement | View, ...pieces: readonly Piece[]): this {
    const target = this.#batch.resolve(element);
    this.#batch.replace({ verb: "replace", target }, [target], this.#greens(pieces));
    return this;
  }

  /** Takes out a node or token, and nothing around it. */
  remove(element: SyntaxElement | View): this {
    const target = this.#batch.resolve(element);
    this.#batch.replace({ verb: "remove", target }, [target], []);
    return this;
  }

  /** Adds siblings directly before an element. Insertions at one place keep their order. */
  insertBefore(element: SyntaxElement | View, ...pieces: readonly Piece[]): this {
    const target = this.#batch.resolve(element);
    this.#batch.insert({ verb: "insert before", target }, target, "before", this.#greens(pieces));
    return this;
  }

  /** Adds siblings directly after an element. Insertions at one place keep their order. */
  insertAfter(element: SyntaxElement | View, ...pieces: readonly Piece[]): this {
    const target = this.#batch.resolve(element);
    this.#batch.insert({ verb: "insert after", target }, target, "after", this.#greens(pieces));
    return this;
  }

  /** Replaces `count` children from `index` on, both counted as in `childrenWithTokens()`. */
  spliceChildren(
    parent: SyntaxNode | View,
    index: number,
    count: number,
    pieces: Iterable<Piece> = [],
  ): this {
    const target = this.#node(parent);
    const edit = { verb: "splice the children of", target };
    const { spliced, next } = findChildren(target, index, count);
    const greens = this.#greens([...pieces]);
    if (count > 0) this.#batch.replace(edit, spliced, greens);
    else this.#batch.insert(edit, next ?? target, next ? "before" : "inside", greens);
    return this;
  }

  /** Edits a node's children as a list. The first call for a node settles its syntax. */
  list(node: SyntaxNode | View, syntax: ListSyntax = {}): ListEditor {
    const list = this.#node(node);
    if (!this.#lists.has(list)) this.#lists.set(list, new ListEdits(this.#batch, list, syntax));
    return this.#lists.get(list)!;
  }

  /** Gives the new tree, which shares all that it can with the old, and the smallest text changes. */
  finish(): EditResult {
    if (this.#result) return this.#result;
    const batch = this.#batch;
    if (batch.isClosed) throw new Error("this editor's edits conflict; make a new one");
    batch.isClosed = true;
    const lists = [...this.#lists.values()];
    const hasOnlyListEdits = batch.patches.size === lists.reduce((sum, it) => sum + it.removed, 0);
    const stretches = lists.flatMap((list) => list.commit());
    if (batch.patches.size === 0) return (this.#result = { root: batch.root, changes: [] });
    const built = rebuild(batch.root, batch.patches);
    const { root, changes } = mendSeams(batch.root, built, stretches, hasOnlyListEdits);
    const oldText = batch.root.placement.source.text;
    return (this.#result = { root, changes: shrinkChanges(oldText, changes) });
  }

  #node(subject: SyntaxNode | View): RedNode {
    const element = this.#batch.resolve(subject);
    if (element.isToken) throw new TypeError(`the ${element.kindName} token has no children`);
    return element;
  }

  #greens(pieces: readonly Piece[]): PackedGreen[] {
    return pieces.map((piece) => greenOf(piece, this.#batch.root.placement.source.kinds));
  }
}

function findChildren(parent: RedNode, index: number, count: number) {
  const outOfRange = () =>
    new RangeError(`${parent.kindName} has no children ${index}..${index + count}`);
  if (![index, count].every((number) => Number.isInteger(number) && number >= 0)) {
    throw outOfRange();
  }
  const cursor = parent.cursor();
  const spliced: RedElement[] = [];
  let more = cursor.next();
  for (let at = 0; at < index + count; at++, more = cursor.skip()) {
    if (!more) throw outOfRange();
    if (at >= index) spliced.push(cursor.element() as RedElement);
  }
  return { spliced, next: more ? (cursor.element() as RedElement) : undefined };
}
