import { sameState } from "#lexer";
import type { Chunk } from "#syntax";
import type { Engine } from "../engine/engine.js";
import { type Item, packItem } from "../engine/items.js";
import { NEVER } from "../engine/plan.js";
import { LIMITS } from "../limits.js";
import { OldTree } from "./old-tree.js";
import { isAt, provenanceOf } from "./provenance.js";
import { agreesWithPlan, type Errors, errorsIn, isBalanced } from "./run-errors.js";

/** A chunk that can be taken over, and its errors at their new offsets. */
export interface Reusable {
  readonly chunk: Chunk;
  readonly errors: Errors | undefined;
  /** Whether it was made in another list or context, and only stands in for its text. */
  readonly isSkimmed?: boolean;
}

let parses = 0;

/** A number for a parse, higher than that of any before it. */
export function nextParseNumber(): number {
  return ++parses;
}

/** All the runs that one parse can take over: those of the old tree, and its own that it undid. */
export class RunStore {
  /** The number of this parse. Later ones have higher numbers. */
  readonly parse = nextParseNumber();
  /** Where this pass first skimmed. */
  skimmedFrom = NEVER;
  /** Where an error must be met again for real, to see whether a repair far above has cured it. */
  watchedError = -1;
  readonly #trees: OldTree[];

  constructor(
    readonly old: OldTree | undefined,
    private readonly maySkim: boolean,
  ) {
    this.#trees = old ? [old] : [];
  }

  get isEmpty(): boolean {
    return this.#trees.length === 0;
  }

  /** Keeps the runs in an item that is about to be run again. Returns all that it had built. */
  keepItem(p: Engine, item: Item): Chunk {
    const chunk = packItem(p, item);
    const trees = this.#trees;
    while (trees.length > 0 && trees.at(-1)!.end <= p.consumedEnd) trees.pop();
    if (chunk.holes.length > 0) trees.push(OldTree.undone(chunk, item.consumedEnd));
    return chunk;
  }

  /** The largest chunk that the list would parse just the same from here, looking up to `limit`. */
  find(p: Engine, list: Item, limit: number): Reusable | undefined {
    const offset = p.consumedEnd;
    let errors: Errors | undefined;
    const fits = (chunk: Chunk) => {
      const provenance = provenanceOf(chunk)!;
      const reach = offset + chunk.length + provenance.lookahead;
      if (provenance.list !== list.loop || reach > limit || !isAt(p, provenance.entry))
        return false;
      if (provenance.errors && offset <= this.watchedError && this.watchedError < reach)
        return false;
      errors = provenance.errors ? errorsIn(p, list, chunk) : undefined;
      if (provenance.errors && !errors) return false;
      if (errors?.repairs.length && !p.session.mayRepair) return false;
      return agreesWithPlan(p, errors?.repairs ?? [], reach);
    };
    const chunk = this.findAt(offset, fits);
    return chunk && { chunk, errors };
  }

  /** The largest chunk at `offset` that `fits`, from the newest tree that has one. */
  findAt(offset: number, fits: (chunk: Chunk) => boolean): Chunk | undefined {
    for (let index = this.#trees.length - 1; index >= 0; index--) {
      const chunk = this.#trees[index]!.find(offset, fits);
      if (chunk) return chunk;
    }
    return undefined;
  }

  /** The largest chunk from here whatever list and context it was made in. Its errors are passed over. */
  findToSkim(p: Engine, limit: number): Reusable | undefined {
    if (!this.old || !this.maySkim || p.speculating > 0) return undefined;
    const chunk = this.old.find(p.consumedEnd, (chunk) => {
      const { entry, lookahead } = provenanceOf(chunk)!;
      const reach = p.consumedEnd + chunk.length + lookahead;
      if (reach > limit || !agreesWithPlan(p, [], reach) || !isBalanced(chunk)) return false;
      return sameState(entry.consumedState, p.consumedState);
    });
    return chunk && { chunk, errors: undefined, isSkimmed: true };
  }
}

/** Whether the parser is within half of each nesting limit, and not directly in an enclosure. */
export function isShallow({ depth, brackets, enclosure }: Engine): boolean {
  const bracketDepth = brackets?.depth ?? 0;
  const isEnclosed = enclosure > 0 && enclosure === bracketDepth;
  return depth <= LIMITS.openNodes / 2 && bracketDepth <= LIMITS.openBrackets / 2 && !isEnclosed;
}
