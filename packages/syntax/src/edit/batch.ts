import type { SyntaxElement } from "../elements.js";
import type { PackedGreen } from "../green.js";
import type { RedElement, RedNode } from "../red.js";
import { elementOf } from "../views/define.js";
import type { View } from "../views/schema.js";
import { checkNewRoot, type Patch } from "./rebuild.js";

/** Two edits of one batch cannot both be made. The message names them. */
export class EditConflictError extends Error {
  override readonly name = "EditConflictError";
}

/** An edit as its author would describe it. */
export interface Edit {
  /** Such as "remove" or "insert before". */
  readonly verb: string;
  readonly target: RedElement;
}

/** Patches to one tree. An edit that conflicts with an earlier one is refused and leaves no trace. */
export class Batch {
  readonly patches = new Map<RedElement, Patch>();
  isClosed = false;
  /** For each element that goes, the edit that takes it. */
  readonly #taken = new Map<RedElement, Edit>();
  /** For each node with an edit somewhere below it, the first such edit. */
  readonly #entered = new Map<RedElement, Edit>();

  constructor(readonly root: RedNode) {}

  /** The element behind an argument, which must be in this tree. */
  resolve(subject: SyntaxElement | View): RedElement {
    if (this.isClosed) throw new Error("this editor has finished; make a new one for its result");
    // Accessors give undefined in broken text, and that is easily passed on.
    if (!subject) throw new TypeError(`expected a node or a token to edit, not ${subject}`);
    const element = elementOf(subject) as RedElement;
    if (element.placement?.source !== this.root.placement.source) {
      throw new RangeError(`the ${element.kindName} to edit is not in this editor's tree`);
    }
    return element;
  }

  /** Takes some siblings out, and puts `pieces` where the first one was. */
  replace(edit: Edit, elements: readonly RedElement[], pieces: PackedGreen[]): void {
    const { parent } = elements[0]!;
    if (!parent) checkNewRoot(pieces);
    for (const element of elements) {
      const rival = this.#taken.get(element) ?? this.#entered.get(element);
      if (rival) throw conflict(edit, rival);
    }
    this.enter(edit, parent);
    for (const element of elements) {
      this.#taken.set(element, edit);
      this.#patchOf(element).instead = element === elements[0] ? pieces : [];
    }
  }

  /** Adds pieces beside an element or at the end of a node, after those already put there. */
  insert(
    edit: Edit,
    element: RedElement,
    place: Exclude<keyof Patch, "instead">,
    pieces: readonly PackedGreen[],
  ): void {
    const parent = place === "inside" ? (element as RedNode) : element.parent;
    if (!parent) throw new RangeError(`cannot ${edit.verb} the root`);
    this.enter(edit, parent);
    const existing = (this.#patchOf(element)[place] ??= []);
    for (const piece of pieces) existing.push(piece);
  }

  /** Records that an edit changes the children of `parent`, which must therefore stay. */
  enter(edit: Edit, parent: RedNode | undefined): void {
    const path: RedNode[] = [];
    for (let node = parent; node && !this.#entered.has(node); node = node.parent) {
      const rival = this.#taken.get(node);
      if (rival) throw conflict(edit, rival);
      path.push(node);
    }
    for (const node of path) this.#entered.set(node, edit);
  }

  /** Throws if another edit takes out an element that `edit` relies on. */
  rely(edit: Edit, element: RedElement): void {
    const rival = this.#taken.get(element);
    if (rival && this.patches.get(element)!.instead!.length === 0) throw conflict(edit, rival);
  }

  #patchOf(element: RedElement): Patch {
    if (!this.patches.has(element)) this.patches.set(element, {});
    return this.patches.get(element)!;
  }
}

function conflict(edit: Edit, earlier: Edit): EditConflictError {
  return new EditConflictError(`"${describe(edit)}" conflicts with "${describe(earlier)}"`);
}

function describe({ verb, target }: Edit): string {
  return `${verb} ${target.kindName}@${target.start}..${target.end}`;
}
