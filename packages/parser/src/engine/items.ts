// The items of lists: the places from which the parser can run again, and to which it can jump.
import type { FlaggedToken, LexerState } from "#lexer";
import { type Chunk, EOF, type TokenKind, UNKNOWN } from "#syntax";
import type { ContextValues } from "../context.js";
import type { Engine, Mutable } from "./engine.js";
import type { Failure } from "./failure.js";
import type { NodeMarker } from "./marker.js";
import type { MadeRepair } from "./plan.js";
import {
  type Boundary,
  forgetNotes,
  forgetToken,
  notePlace,
  type OpenBracket,
  type Place,
  type Problems,
  restoreBoundary,
  restorePlace,
} from "./state.js";

/** A list's first items stay in its parent's chunk, so short lists cost nothing extra. */
export const HEAD_LENGTH = 256;

/** A repetition. Each step must be a pure function of the parser; reuse knows it by identity. */
export interface Loop {
  /** Parses one item and its separator. Returns whether the list goes on. */
  step(p: Engine): boolean;
  /** Gets ready for the next step after a fence has ended an item. Returns whether there is one. */
  resume(p: Engine): boolean;
  /** Whether one more step would only return false. */
  isSpent(p: Engine): boolean;
  /** Whether an item can start with this kind, as far as is known. */
  mayStart(kind: TokenKind): boolean;
  /** Whether this kind is the list's proper end. */
  endsAt(kind: TokenKind): boolean;
}

/** Runs loops. The real one reuses and repairs; a trial has one of its own. */
export interface ListRunner {
  repeat(p: Engine, loop: Loop): void;
}

/** Watches a trial. */
export interface Observer {
  /** Tests are recorded at tokens up to this offset. */
  readonly recordUpTo: number;
  /** The current token is about to be consumed. */
  take(p: Engine): void;
  /** The current token is about to be skipped. */
  skip?(): void;
  /** The parser has met an error, which halts it unless a fence lets it pass. */
  fail(p: Engine, failure: Failure): void;
}

/** The current item of an open list. */
export class Item implements Place {
  previousKind: TokenKind = EOF;
  values: ContextValues = undefined;
  consumed = 0;
  consumedEnd = 0;
  brackets: OpenBracket | undefined = undefined;
  problems: Problems | undefined = undefined;
  repairCount = 0;
  nodeCount = 0;
  spoils = 0;
  /** Where its first token starts, or -1 if a repair has meddled with that. */
  start = 0;
  /** Of the list: where its text and its first token start, and how many markers are open. */
  listOffset = 0;
  listStart = 0;
  markers = 0;
  isTentative = false;

  constructor(
    /** How many lists are around its own. */
    readonly depth: number,
    public loop: Loop,
    public consumedState: LexerState,
  ) {}
}

/** Opens a list. `closeList` must follow. */
export function openList(p: Mutable, loop: Loop): Readonly<Item> {
  const depth = p.listDepth++;
  if (depth === p.items.length) p.items.push(new Item(depth, loop, p.consumedState));
  const item = p.items[depth]!;
  item.loop = loop;
  item.listOffset = p.consumedEnd;
  item.listStart = p.pending > 0 ? -1 : p.scanner.start;
  item.markers = p.depth;
  item.isTentative = p.speculating > 0;
  return item;
}

/** Closes the innermost list. */
export function closeList(p: Mutable): void {
  p.listDepth--;
}

/** Notes that an item starts here. */
export function beginItem(p: Mutable, item: Item): void {
  notePlace(p, item);
  item.spoils = p.spoils;
  item.start = p.scanner.start;
  if (p.touchedAt === item.start && !p.applyOwnRepair(item)) item.start = -1;
}

/** Whether the item can be run again from its start. */
export function canRestart(p: Engine, item: Item): boolean {
  return item.start >= 0 && !item.isTentative && p.depth === item.markers;
}

/** Goes back to the start of the innermost list's item, as if it had not been run. */
export function restart(p: Mutable, item: Item): void {
  restorePlace(p, item);
  forgetNotes(p, item);
  forgetToken(p);
  p.advance();
}

/** Lifts the fence if the parser has reached it and it is this list's to lift. */
export function passFence(p: Mutable, item: Item, goesOn: boolean): boolean {
  const { fence } = p;
  if (!fence || p.halted || p.speculating > 0) return goesOn;
  if (fence.depth < item.depth || p.scanner.start < fence.at) return goesOn;
  while (p.consumedEnd < fence.droppedTo) p.consumedEnd = p.tape.startOf(++p.consumed);
  p.brackets = item.brackets;
  p.values = item.values;
  p.consumedState = item.consumedState;
  forgetToken(p);
  p.advance();
  return item.loop.resume(p);
}

/** Runs something with another runner for lists, under an observer. */
export function observe(p: Mutable, trial: ListRunner & Observer, run: () => void): void {
  const { lists } = p;
  p.lists = p.observer = trial;
  run();
  p.lists = lists;
  p.observer = undefined;
}

/**
 * Moves to `offset` in the state of `boundary`. All from `from` on becomes one leaf, which
 * `setChunk` can fill. `advance` must follow the last jump.
 */
export function jump(
  p: Mutable,
  from: Pick<Place, "consumed" | "nodeCount">,
  offset: number,
  boundary: Boundary,
): void {
  const { tape } = p;
  restoreBoundary(p, boundary);
  p.consumed = from.consumed;
  forgetToken(p);
  tape.nodeCount = from.nodeCount;
  tape.pushToken(UNKNOWN, offset);
  p.consumed++;
  p.consumedEnd = offset;
}

/** Jumps to a place that an earlier run of the same item reached. It builds no tree. */
export function jumpToPlace(p: Mutable, place: Place): void {
  jump(p, { consumed: p.consumed, nodeCount: p.tape.nodeCount }, place.consumedEnd, place);
  p.brackets = place.brackets;
  p.problems = place.problems;
  p.repairCount = place.repairCount;
  p.advance();
}

/** Takes on the repairs in text that has been jumped, as if they had been sought and applied. */
export function adoptRepairs(p: Mutable, repairs: readonly MadeRepair[]): void {
  const { plan } = p.session;
  for (const repair of repairs) {
    if (plan.at(p.repairCount++)) continue;
    plan.add(repair);
    p.memo = undefined;
  }
}

/** Takes on a faulty token in text that has been jumped. */
export function adoptFlagged({ scanner }: Engine, token: FlaggedToken): void {
  const { flagged: previous } = scanner;
  if (scanner.isFlaggedAfter(Infinity)) return;
  scanner.flagged = { ...token, count: (previous?.count ?? 0) + 1, previous };
}

/** Packs all that was consumed from `leaf` on. It joins the one leaf at `list`, the list's start. */
export function packRun(
  p: Mutable,
  list: Pick<Place, "consumed" | "nodeCount">,
  leaf: number,
): Chunk {
  const { tape } = p;
  const chunk = tape.pack(leaf, list.nodeCount, p.consumed, tape.nodeCount);
  tape.replace(list.consumed, list.nodeCount, p.consumed, chunk);
  p.consumed = list.consumed + 1;
  return chunk;
}

/** A copy of all that the item has built so far. That of the entry is under a root. */
export function packItem({ tape, consumed, grammar }: Engine, item: Item): Chunk {
  if (item.depth === 0) tape.pushNode(grammar.root, item.consumed, item.nodeCount, consumed);
  return tape.pack(item.consumed, item.nodeCount, consumed, tape.nodeCount);
}

/** Opens the entry's list again after a pass, for trials. Returns a copy of the entry's start. */
export function reopenEntry(p: Mutable): Item {
  p.listDepth = 1;
  return { ...p.items[0]! };
}

/** Reports every marker that is started from now on. */
export function watchMarkers(p: Mutable, onMarker: (marker: NodeMarker) => void): void {
  p.markerWatch = 0;
  p.onMarker = onMarker;
}
