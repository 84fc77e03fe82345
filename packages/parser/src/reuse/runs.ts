import { balance, type Chunk, UNKNOWN } from "#syntax";
import type { Engine, Problems } from "../engine/engine.js";
import type { OpenBracket } from "../engine/reader.js";
import { LIMITS } from "../limits.js";
import { type Boundary, boundaryOf, inheritProvenance, provenanceOf } from "./provenance.js";
import type { Waypoint } from "./trail.js";

/** A list's first items stay in its parent's chunk, so short lists cost nothing extra. */
const HEAD_LENGTH = 256;
/** A run is packed when it has this many leaves, or this much text. */
const RUN_LEAVES = 256;
const RUN_LENGTH = 2048;
/** A run under this share of the usual size takes in the next, so that edits do not fragment a list. */
const MIN_RUN_SHARE = 1 / 4;
/** About how much of a finished list a trial parses again. */
const TAIL_LENGTH = 1024;

/**
 * Repeats `step` until it returns false. This is where reuse happens: in a long list, runs of items
 * are packed into chunks, taken over from an old tree, or jumped because an earlier pass knows them.
 * So `step` must be a pure function of the parser, and `list` must be the same object for the same
 * `step`. If `isSpent` says that one more `step` would only return false, the last items are a run too.
 */
export function repeat<List extends object>(
  p: Engine,
  list: List,
  step: (p: Engine, list: List) => boolean,
  isSpent?: (p: Engine, list: List) => boolean,
): void {
  const headEnd = p.consumedEnd + HEAD_LENGTH;
  do if (!step(p, list)) return;
  while (p.consumedEnd < headEnd || !p.isPristine);

  const runs = new Runs(p, list);
  do runs.atBoundary();
  while (step(p, list));
  runs.finish(isSpent?.(p, list));
}

/** The packed part of one list. On the tape it is a single leaf, followed by the run in progress. */
class Runs {
  private pieces: Chunk[] = [];
  private readonly firstLeaf: number;
  private readonly firstNode: number;
  readonly #firstOffset: number;
  private readonly depth: number;
  readonly #skippableBase: number;
  /** Where the run in progress starts, and the state there. */
  private leaf = 0;
  private offset = 0;
  private entry: Boundary;
  private flaws = 0;
  private problems: Problems | undefined = undefined;
  private brackets: OpenBracket | undefined = undefined;
  /** How many times the usual size the run in progress may grow to. */
  #allowance = 1;

  constructor(
    private readonly p: Engine,
    private readonly list: object,
  ) {
    this.firstLeaf = p.consumed;
    this.firstNode = p.tape.nodeCount;
    this.#firstOffset = p.consumedEnd;
    this.depth = p.depth;
    this.#skippableBase = p.skippable - p.consumedEnd;
    this.entry = boundaryOf(p);
    if (p.speculating === 0) this.#resume();
    this.#startRun();
  }

  atBoundary(): void {
    const { p } = this;
    if (p.session.old) this.#reuse();
    const leaves = p.consumed - this.leaf;
    const length = p.consumedEnd - this.offset;
    if (leaves >= RUN_LEAVES * this.#allowance || length >= RUN_LENGTH * this.#allowance) {
      if (this.#canCut) this.#cut();
    }
    if (p.speculating === 0) p.skippable = this.#skippableBase + p.consumedEnd;
  }

  finish(isSpent?: boolean): void {
    const { p, pieces } = this;
    if (isSpent && pieces.length > 0 && p.consumed > this.leaf && this.#canCut) this.#cut();
    if (pieces.length > 0) p.tape.setChunk(this.firstLeaf, balance(pieces, inheritProvenance));
    if (p.speculating > 0 || p.halted) return;
    p.skippable = this.#skippableBase + Math.max(this.#firstOffset, p.consumedEnd - TAIL_LENGTH);
  }

  get #canCut(): boolean {
    return this.p.isPristine && this.p.depth === this.depth;
  }

  /** Jumps to the last waypoint that an earlier pass left in this list and that still holds. */
  #resume(): void {
    const { p } = this;
    const found = p.session.trail.find(this.list, this.#firstOffset, p.plan.knownUpTo);
    if (!found) return;
    const [waypoints, count] = found;
    const waypoint = waypoints[count - 1]!;
    if (!p.plan.isTrial) this.pieces = waypoints.slice(0, count).map(({ piece }) => piece);
    p.brackets = waypoint.brackets;
    p.problems = waypoint.problems;
    p.lastErrorStart = waypoint.lastErrorStart;
    p.quietEnd = waypoint.quietEnd;
    // The jumped text may have been flawed in ways that are no longer on record.
    p.flaws++;
    p.scanner.flagged = waypoint.flagged;
    this.#jump(waypoint.offset, waypoint.boundary, waypoint.start);
    p.advance();
  }

  #reuse(): void {
    const { p, list } = this;
    const old = p.session.old!;
    let chunk = old.find(p, list);
    if (!chunk || p.isObserving || !this.#canCut || !isShallow(p)) return;
    if (p.consumed > this.leaf) {
      const share = Math.max(
        (p.consumed - this.leaf) / RUN_LEAVES,
        (p.consumedEnd - this.offset) / RUN_LENGTH,
      );
      if (share < MIN_RUN_SHARE && !p.plan.isTrial) return void (this.#allowance = 2);
      this.#cut();
    }
    // Nothing is lexed between one old chunk and the next.
    for (; chunk; chunk = old.find(p, list)) {
      const { exit, lookahead } = provenanceOf(chunk)!;
      const end = p.consumedEnd + chunk.length;
      this.#jump(end, exit, end + lookahead);
      this.#add(chunk, true);
    }
    p.advance();
  }

  #jump(offset: number, { previousKind, state, values }: Boundary, reach: number): void {
    const { p } = this;
    p.tape.leafCount = this.firstLeaf;
    p.tape.nodeCount = this.firstNode;
    p.tape.pushToken(UNKNOWN, offset);
    p.values = values;
    p.scanner.unflagFrom(offset);
    p.scanner.extendReach(reach);
    p.jump(offset, previousKind, state);
  }

  /** Packs the run in progress. */
  #cut(): void {
    const { p, list, entry } = this;
    const { tape, scanner } = p;
    if (p.plan.isTrial) return this.#startRun();
    const chunk = tape.pack(this.leaf, this.firstNode, p.consumed, tape.nodeCount);
    const isFlawless =
      p.flaws === this.flaws &&
      p.problems === this.problems &&
      p.brackets === this.brackets &&
      !scanner.isFlaggedAfter(this.offset);
    if (isFlawless && chunk.length > 0 && isShallow(p) && p.grammar.program.isLocal) {
      const lookahead = scanner.reach - p.consumedEnd;
      chunk.provenance = { list, entry, exit: boundaryOf(p, entry), lookahead };
    }
    tape.replace(this.firstLeaf, this.firstNode, p.consumed, chunk);
    p.consumed = this.firstLeaf + 1;
    this.#add(chunk, false);
  }

  #add(piece: Chunk, isReused: boolean): void {
    const { p } = this;
    this.#startRun();
    if (p.plan.isTrial) return;
    this.pieces.push(piece);
    if (p.speculating > 0) return;
    const { trail } = p.session;
    const waypoint: Waypoint = {
      start: Math.max(p.scanner.reach, trail.reach),
      offset: p.consumedEnd,
      boundary: this.entry,
      brackets: p.brackets,
      problems: p.problems,
      flagged: p.scanner.flagged,
      lastErrorStart: p.lastErrorStart,
      quietEnd: p.quietEnd,
      piece,
      isReused,
    };
    trail.add(this.list, this.#firstOffset, waypoint);
  }

  #startRun(): void {
    const { p } = this;
    this.leaf = p.consumed;
    this.offset = p.consumedEnd;
    this.entry = boundaryOf(p, this.entry);
    this.flaws = p.flaws;
    this.problems = p.problems;
    this.brackets = p.brackets;
    this.#allowance = 1;
  }
}

/** Whether the parser is within half of each nesting limit, and clear of any fence. */
function isShallow({ depth, brackets, fence }: Engine): boolean {
  const bracketDepth = brackets?.depth ?? 0;
  const isFenced = fence > 0 && fence === bracketDepth;
  return depth <= LIMITS.openNodes / 2 && bracketDepth <= LIMITS.openBrackets / 2 && !isFenced;
}
