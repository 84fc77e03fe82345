import type { SyntaxElement } from "../elements.js";
import type { RedElement, RedNode } from "../red.js";
import type { View } from "../views/schema.js";
import type { Batch, Edit } from "./batch.js";
import { type ListPlan, Rank, rewriteStretch } from "./list-rewrite.js";
import { ListShape, type ListSyntax } from "./list-shape.js";
import { greenOf, type Piece } from "./piece.js";
import type { EditedStretch } from "./seams.js";

/**
 * Inserts and removes the items of a list. Separators are added and removed as needed, comments
 * stay with their items, and new items are laid out like their neighbours. Insertions at one place
 * keep their order.
 */
export interface ListEditor {
  /** Adds an item at the start, but after a file's header and any directives or docstring. */
  prepend(piece: Piece): this;
  /** Adds an item at the end. */
  append(piece: Piece): this;
  /** Adds an item before another and its leading comments. */
  insertBefore(item: SyntaxElement | View, piece: Piece): this;
  /** Adds an item after another and its trailing comments. */
  insertAfter(item: SyntaxElement | View, piece: Piece): this;
  /** Removes an item with its separator and, unless told to keep them, its comments. */
  remove(item: SyntaxElement | View, options?: { readonly keepComments?: boolean }): this;
}

/** The implementation of `ListEditor`. Neighbouring edits affect each other, so it waits for all. */
export class ListEdits implements ListEditor {
  readonly #plan: ListPlan;

  constructor(batch: Batch, node: RedNode, syntax: ListSyntax) {
    const shape = new ListShape(node, syntax);
    this.#plan = { batch, shape, removals: new Map(), additions: new Map() };
  }

  prepend(piece: Piece): this {
    const { shape } = this.#plan;
    const edit = this.#editOfList("prepend to");
    let left = shape.start;
    if (!isDirective(greenOf(piece, shape.node.placement.source.kinds))) {
      for (let next; (next = shape.stepOn(left).reached) && isDirective(next);) {
        left = shape.terminatorOf(next) ?? next;
      }
    }
    return this.#add(edit, left, piece, Rank.First);
  }

  append(piece: Piece): this {
    const { shape } = this.#plan;
    return this.#add(
      this.#editOfList("append to"),
      shape.stepBack(shape.close).reached,
      piece,
      Rank.Last,
    );
  }

  insertBefore(item: SyntaxElement | View, piece: Piece): this {
    const edit = this.#editOfItem("insert an item before", item);
    return this.#add(edit, this.#plan.shape.stepBack(edit.target).reached, piece, Rank.Before);
  }

  insertAfter(item: SyntaxElement | View, piece: Piece): this {
    const edit = this.#editOfItem("insert an item after", item);
    const left = this.#plan.shape.terminatorOf(edit.target) ?? edit.target;
    return this.#add(edit, left, piece, Rank.After);
  }

  remove(item: SyntaxElement | View, { keepComments = false } = {}): this {
    const edit = this.#editOfItem("remove the item", item);
    this.#plan.batch.replace(edit, [edit.target], []);
    this.#plan.removals.set(edit.target, { edit, keepComments });
    return this;
  }

  /** How many items are to go. */
  get removed(): number {
    return this.#plan.removals.size;
  }

  /**
   * Turns the edits into patches, one stretch between two items that stay at a time. It gives those
   * in which the items could run together.
   */
  commit(): EditedStretch[] {
    const { batch, shape, removals, additions } = this.#plan;
    for (const [item, removal] of [...removals]) {
      const terminator = shape.terminatorOf(item);
      if (!terminator || batch.patches.has(terminator)) continue;
      batch.replace(removal.edit, [terminator], []);
      removals.set(terminator, removal);
    }
    const stretches: EditedStretch[] = [];
    for (const [item, { edit }] of removals) {
      const left = shape.stepBack(item).reached;
      if (!left || !removals.has(left)) stretches.push(rewriteStretch(this.#plan, edit, left));
    }
    for (const [left, [first]] of additions) {
      const isNextToRemoval = [left, shape.stepOn(left).reached].some((it) => removals.has(it!));
      if (!isNextToRemoval) stretches.push(rewriteStretch(this.#plan, first!.edit, left));
    }
    return shape.keepsItemsApart ? [] : stretches;
  }

  #add(edit: Edit, left: RedElement | undefined, piece: Piece, rank: number) {
    const { batch, shape, additions } = this.#plan;
    const green = greenOf(piece, shape.node.placement.source.kinds);
    batch.enter(edit, shape.node);
    if (!additions.has(left)) additions.set(left, []);
    additions.get(left)!.push({ edit, piece, green, rank });
    return this;
  }

  #editOfList(verb: string): Edit {
    return { verb, target: this.#plan.batch.resolve(this.#plan.shape.node) };
  }

  #editOfItem(verb: string, item: SyntaxElement | View): Edit {
    const { batch, shape } = this.#plan;
    const target = batch.resolve(item);
    if (shape.isItem(target)) return { verb, target };
    const { kindName, start, end } = target;
    throw new RangeError(`${kindName}@${start}..${end} is no item of this ${shape.node.kindName}`);
  }
}

/** A statement that is only a string, such as `"use strict"` or a docstring, works only at the start. */
function isDirective({ kindName, text }: { kindName: string; text: string }): boolean {
  if (!/Directive|Statement|Stmt/.test(kindName)) return false;
  return /^[ru]?("""|'''|"|')(?:(?!\1)[^\\]|\\[^])*\1[\s;]*$/i.test(text);
}
