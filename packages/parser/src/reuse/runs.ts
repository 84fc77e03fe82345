import { balance, type Chunk } from "#syntax";
import type { Engine } from "../engine/engine.js";
import { type Item, jump, packRun } from "../engine/items.js";
import { NEVER } from "../engine/plan.js";
import { type Boundary, type Place, placeOf } from "../engine/state.js";
import { boundaryOf, inheritProvenance, type Provenance, provenanceOf } from "./provenance.js";
import { adoptErrors, errorsSince } from "./run-errors.js";
import { isShallow, type Reusable, type RunStore } from "./store.js";

/** A run is packed when it has this many leaves, or this much text. */
const RUN_LEAVES = 256;
const RUN_LENGTH = 2048;
/** A run under this share of the usual size takes in the next, so that edits do not fragment a list. */
const MIN_RUN_SHARE = 1 / 4;
/** A list skims only once it has read a whole run that it could not reuse, and only this much. */
const MIN_SKIMMED = 4096;

/** The packed part of one list. On the tape it is a single leaf, followed by the run in progress. */
export class Runs {
  private readonly pieces: Chunk[] = [];
  /** Where the packed part starts, and where the run in progress does. */
  private readonly first: Place;
  private run: Place;
  private entry: Boundary;
  private spoils = 0;
  /** How many times the usual size the run in progress may grow to. */
  #allowance = 1;
  /** How many old runs in a row it has had to read for itself. */
  #misses = 0;
  #hasSkimmed = false;

  constructor(
    private readonly p: Engine,
    private readonly list: Item,
    private readonly store: RunStore,
  ) {
    this.first = placeOf(p);
    this.run = placeOf(p);
    this.entry = boundaryOf(p);
    this.spoils = p.spoils;
  }

  /** Between two items: takes over what can be, and packs the run in progress if it is full. */
  atBoundary(): void {
    if (!this.store.isEmpty) this.#reuse();
    const { p, run } = this;
    const leaves = p.consumed - run.consumed;
    const length = p.consumedEnd - run.consumedEnd;
    if (leaves >= RUN_LEAVES * this.#allowance || length >= RUN_LENGTH * this.#allowance) {
      if (this.#canCut) this.#cut();
    }
  }

  /** At the end of the list. If one more step would do nothing, the last items are a run too. */
  finish(): void {
    const { p, pieces } = this;
    if (pieces.length === 0) return;
    if (p.consumed > this.run.consumed && this.#canCut && this.list.loop.isSpent(p)) this.#cut();
    const packed = balance(pieces, this.#hasSkimmed ? undefined : inheritProvenance);
    p.tape.setChunk(this.first.consumed, packed);
  }

  get #canCut(): boolean {
    return this.p.isUntouched && this.p.depth === this.list.markers;
  }

  #reuse(): void {
    const { p, list, store, run } = this;
    const limit = Math.min(p.session.stopAt, p.session.haltAt);
    let found = store.find(p, list, limit) ?? this.#findToSkim();
    if (!found || !this.#canCut || !isShallow(p)) return;
    if (p.consumed > run.consumed) {
      const share = Math.max(
        (p.consumed - run.consumed) / RUN_LEAVES,
        (p.consumedEnd - run.consumedEnd) / RUN_LENGTH,
      );
      if (share < MIN_RUN_SHARE) return void (this.#allowance = 2);
      this.#cut();
    }
    // Nothing is lexed between one old chunk and the next.
    for (; found; found = store.find(p, list, limit) ?? this.#findToSkim()) {
      if (!found.isSkimmed) this.#misses = 0;
      else {
        this.#hasSkimmed = true;
        store.skimmedFrom = Math.min(store.skimmedFrom, p.consumedEnd);
        p.spoil();
      }
      takeOver(p, this.first, found);
      this.#add(found.chunk);
    }
    p.advance();
  }

  /**
   * A bracket left open puts the text below it in another list or context, where no run fits. To
   * find that out without reading all that text, the list skims: it passes over old runs as mere
   * balanced brackets. Such a pass only shows where the bracket goes wrong, and is never kept.
   */
  #findToSkim(): Reusable | undefined {
    const { p, store } = this;
    const found = store.findToSkim(p, NEVER);
    if (!found || ++this.#misses < 2 || !this.#canCut || !isShallow(p)) return undefined;
    if (!this.#hasSkimmed && found.chunk.length < MIN_SKIMMED) return undefined;
    return found;
  }

  /** Packs the run in progress. */
  #cut(): void {
    const { p, run } = this;
    const provenance = this.#provenanceOfRun();
    const chunk = packRun(p, this.first, run.consumed);
    chunk.provenance = provenance;
    this.#add(chunk);
  }

  #provenanceOfRun(): Provenance | undefined {
    const { p, list, run, entry } = this;
    const isPure = p.spoils === this.spoils && p.grammar.program.isLocal && isShallow(p);
    if (!isPure || p.brackets !== run.brackets || p.consumedEnd === run.consumedEnd)
      return undefined;
    const errors = errorsSince(p, list, run);
    if (errors === undefined) return undefined;
    // The searches may have run in an earlier pass, whose scanner is gone.
    const bases = errors ? errors.repairs.map(({ basis }) => basis!) : [];
    return {
      list: list.loop,
      entry,
      exit: boundaryOf(p, entry),
      lookbehind: run.consumedEnd - Math.min(run.consumedEnd, ...bases.map(({ start }) => start)),
      lookahead: Math.max(p.scanner.reach, ...bases.map(({ end }) => end)) - p.consumedEnd,
      errors,
      parse: this.store.parse,
    };
  }

  #add(piece: Chunk): void {
    const { p } = this;
    this.pieces.push(piece);
    this.run = placeOf(p);
    this.entry = boundaryOf(p, this.entry);
    this.spoils = p.spoils;
    this.#allowance = 1;
  }
}

/** Jumps a chunk. It joins the one leaf at `first`. `advance` must follow the last of them. */
export function takeOver(p: Engine, first: Place, { chunk, errors, isSkimmed }: Reusable): void {
  const { exit, lookahead } = provenanceOf(chunk)!;
  const end = p.consumedEnd + chunk.length;
  jump(p, first, end, isSkimmed ? { ...exit, values: p.values } : exit);
  p.scanner.extendReach(end + lookahead);
  if (errors) adoptErrors(p, errors);
}
