/*
 * The engine runs a grammar's rules over one text, once. It knows nothing of reuse or of choosing
 * repairs: those reach it through `lists`, `observer` and the session's plan.
 *
 * Its state is one flat object, for speed. Every field is declared here with one lifetime, beside
 * the code that saves and restores it. Outside this folder it is read-only (see engine.ts).
 */
import { type LexerState, Scanner } from "#lexer";
import { EOF, type NodeKind, Tape, type TextRange, type TokenKind } from "#syntax";
import type { ContextValues } from "../context.js";
import type { Diagnostic } from "../diagnostic.js";
import type { Marker } from "../parser.js";
import { LIMITS } from "../limits.js";
import type { Failure, Test } from "./failure.js";
import type { Grammar } from "./grammar.js";
import type { Item, ListRunner, Observer } from "./items.js";
import type { NodeMarker } from "./marker.js";
import type { Memo } from "./memo.js";
import type { Peek } from "./peek.js";
import type { Session } from "./session.js";

/** A bracket that has been consumed and not yet closed, and those around it. */
export interface OpenBracket extends TextRange {
  readonly kind: TokenKind;
  readonly depth: number;
  /** The lexer's state just after it. */
  readonly state: LexerState;
  readonly outer: OpenBracket | undefined;
}

/** What has been reported so far, newest first. Immutable, so saving it is free. */
export interface Problems {
  readonly problem: Failure | Diagnostic;
  readonly count: number;
  readonly previous: Problems | undefined;
}

/** The tokens at which a rule could go on. */
export interface Awaited {
  has(kind: TokenKind): boolean;
}

/** What the enclosing rules are waiting for, innermost first. */
interface AwaitedStack {
  readonly rule: Awaited;
  readonly outer: AwaitedStack | undefined;
}

/** The nodes that `startNode` has begun, innermost first. */
interface NamedNodes {
  readonly kind: NodeKind;
  readonly marker: Marker;
  readonly outer: NamedNodes | undefined;
}

/** Ends an unfinished item: tokens from `at` on show as `EOF` until the list at `depth` lifts it. */
interface ActiveFence {
  readonly at: number;
  readonly depth: number;
  /** Where the text ends that was dropped in front of it, or -1. */
  readonly droppedTo: number;
}

/** Why the parser shows `EOF` before the end of the text. */
export type Stop = "stuck" | "horizon" | "too-deep" | "cancelled";

/** No tokens. */
export const NO_KINDS: readonly TokenKind[] = [];

/** Every field of the engine. `Lifetimes` below says who may put each one back. */
export class State {
  /** The current token's kind as the grammar sees it. The tape's last leaf is the real token. */
  kind: TokenKind = EOF;
  previousKind: TokenKind = EOF;
  /** Where the last consumed token ends, the tape's length at that point, and the lexer's state. */
  consumedEnd: number;
  consumed = 1;
  consumedState: LexerState;
  brackets: OpenBracket | undefined = undefined;
  values: ContextValues = undefined;
  problems: Problems | undefined = undefined;
  /** How many markers are open. */
  depth = 0;
  named: NamedNodes | undefined = undefined;

  /** Counts down with each look at a token. Below zero a look takes the slow path. */
  fuel = 0;
  /** The fuel for each new token: none while tests are being recorded. */
  refill = 0;
  /** The tests of the current token, if `fuel` is below zero and they are being recorded. */
  tests: Test[] = [];
  testCount = 0;
  /** Tokens from this offset on need `inspect`. One comparison so covers all the rare cases. */
  watch = 0;
  /** By token kind, what consuming it involves. */
  roles: Uint8Array;

  /** How many of the plan's repairs lie behind. */
  repairCount = 0;
  /** The made-up tokens before the current real one, and how many are still to come. */
  inserted = NO_KINDS;
  pending = 0;
  /** If those tokens lead the real one's line: where the text that they replace ends. */
  leadEnd = -1;
  /** Where the last token starts that a repair or the grammar has meddled with. */
  touchedAt = -1;
  fence: ActiveFence | undefined = undefined;

  halted = false;
  stop: Stop | undefined = undefined;
  /** What halted the parser or the current attempt. */
  failure: Failure | undefined = undefined;
  /** Errors at this token, or on the same line right after this offset, echo the one before. */
  lastErrorStart = -1;
  quietEnd = -1;

  /** Counts the events that make the text being parsed unfit for reuse. */
  spoils = 0;
  /** How many of those only saw the end of an enclosure, which spoils nothing around it. */
  enclosureSightings = 0;
  /** Whether the grammar's own recovery has gone past a line, met a bracket, or failed twice. */
  hasStrayed = false;
  /** Whether an error halts the parser so that a repair can be sought. */
  seeksRepairs: boolean;
  /** Where the grammar last looked past a made-up token and came back. */
  peekedAt = -1;
  memo: Memo | undefined = undefined;
  lastPeek: Peek | undefined = undefined;

  /** How many attempts or lookaheads are under way. */
  speculating = 0;
  /** Leaves before this one belong to a saved state and must stay where they are. */
  floor = 0;
  /** How many rules under way want tests recorded. */
  recordings = 0;
  /** The depth of the bracket whose closer shows as `EOF` to the rule inside it, or 0. */
  enclosure = 0;
  awaited: AwaitedStack | undefined = undefined;
  /** The current item of each open list, outermost first. Those from `listDepth` on are spare. */
  readonly items: Item[] = [];
  listDepth = 0;
  lists: ListRunner;
  observer: Observer | undefined = undefined;
  /** Markers deeper than this take the slow path. */
  markerWatch = LIMITS.openNodes >> 1;
  onMarker: ((marker: NodeMarker) => void) | undefined = undefined;

  readonly session: Session;
  readonly grammar: Grammar;
  readonly text: string;
  readonly scanner: Scanner;
  readonly tape: Tape;

  constructor(session: Session, lists: ListRunner) {
    const { grammar, text, start, lexerState } = session.job;
    this.session = session;
    this.grammar = grammar;
    this.text = text;
    this.scanner = new Scanner(grammar.program, text, session.foreign, lexerState, session);
    this.tape = Tape.acquire(grammar.kinds, start);
    this.lists = lists;
    this.roles = grammar.roles;
    this.consumedEnd = start;
    this.consumedState = this.scanner.state;
    this.seeksRepairs = grammar.repair === true && session.mayRepair;
  }
}

/**
 * - `carried`: all that an item can know of the text before it. Reuse compares and restores it.
 * - `placed`: where an item starts. Restarting the item restores it.
 * - `token`: follows from the current token, and is worked out anew when an item restarts.
 * - `nested`: back at its old value whenever a rule returns, unless the rule is given up.
 * - `noted`: outlasts a failed attempt, and is forgotten when an item restarts.
 * - `growing`: never put back.
 * - `scoped`: set for the length of a call by the code that makes the call.
 * - `fixed`: never assigned.
 *
 * Speculation rewinds the first four. A field that is missing here does not compile.
 */
type Lifetimes = Classified<{
  carried: "previousKind" | "consumedState" | "values";
  placed: "consumed" | "consumedEnd" | "brackets" | "problems" | "repairCount";
  token:
    | ("kind" | "fuel" | "refill" | "tests" | "testCount" | "watch" | "roles" | "halted")
    | ("inserted" | "pending" | "leadEnd" | "touchedAt" | "fence" | "failure");
  nested: "depth" | "named";
  noted: "stop" | "lastErrorStart" | "quietEnd" | "spoils" | "peekedAt" | "memo" | "lastPeek";
  growing: "enclosureSightings" | "hasStrayed" | "seeksRepairs";
  scoped:
    | ("speculating" | "floor" | "recordings" | "enclosure" | "awaited" | "items" | "listDepth")
    | ("lists" | "observer" | "markerWatch" | "onMarker");
  fixed: "session" | "grammar" | "text" | "scanner" | "tape";
}>;

type Classified<Table extends Record<string, keyof State>> = keyof State extends Table[keyof Table]
  ? Table
  : never;

type Fields<Lifetime extends keyof Lifetimes> = Pick<State, Lifetimes[Lifetime]>;

/** All that a list's next item can know about what came before it. */
export type Boundary = Readonly<Fields<"carried">>;

/** The state between two items, from which the parser can lex on. */
export interface Place extends Fields<"carried" | "placed"> {
  nodeCount: number;
}

/** All that a rule can change. */
export interface Snapshot extends Readonly<Fields<"carried" | "placed" | "token" | "nested">> {
  readonly leafKind: number;
  readonly leafCount: number;
  readonly nodeCount: number;
  readonly scanned: Pick<Scanner, "start" | "end" | "state" | "flagged">;
  readonly floor: number;
}

const NO_TESTS: Test[] = [];

/** Notes the state, at any token. */
export function takeSnapshot(p: State): Snapshot {
  const { scanner, tape } = p;
  const { start, end, state, flagged } = scanner;
  return {
    previousKind: p.previousKind,
    consumedState: p.consumedState,
    values: p.values,
    consumed: p.consumed,
    consumedEnd: p.consumedEnd,
    brackets: p.brackets,
    problems: p.problems,
    repairCount: p.repairCount,
    kind: p.kind,
    fuel: p.fuel,
    refill: p.refill,
    tests: p.fuel < 0 ? p.tests.slice(0, p.testCount) : NO_TESTS,
    testCount: p.testCount,
    watch: p.watch,
    roles: p.roles,
    halted: p.halted,
    inserted: p.inserted,
    pending: p.pending,
    leadEnd: p.leadEnd,
    touchedAt: p.touchedAt,
    fence: p.fence,
    failure: p.failure,
    depth: p.depth,
    named: p.named,
    leafKind: tape.kindOf(tape.leafCount - 1),
    leafCount: tape.leafCount,
    nodeCount: tape.nodeCount,
    scanned: { start, end, state, flagged },
    floor: p.floor,
  };
}

/** Goes back to a snapshot. */
export function restoreSnapshot(p: State, saved: Snapshot): void {
  const { scanner, tape } = p;
  const { start, end, state, flagged } = saved.scanned;
  scanner.extendReach(0);
  if (scanner.state !== state) tape.readyEnd = 0;
  scanner.start = start;
  scanner.end = end;
  scanner.state = state;
  scanner.flagged = flagged;
  tape.backUpTo(saved.leafCount, saved.leafKind, end);
  restorePlace(p, saved);
  p.kind = saved.kind;
  p.fuel = saved.fuel;
  p.refill = saved.refill;
  if (saved.fuel < 0) p.tests = saved.tests;
  p.testCount = saved.testCount;
  p.watch = saved.watch;
  p.roles = saved.roles;
  p.halted = saved.halted;
  p.inserted = saved.inserted;
  p.pending = saved.pending;
  p.leadEnd = saved.leadEnd;
  p.touchedAt = saved.touchedAt;
  p.fence = saved.fence;
  p.failure = saved.failure;
  p.depth = saved.depth;
  p.named = saved.named;
}

/** Notes the state between two items. Every item pays for this, so it fills a recycled object. */
export function notePlace(p: State, place: Place): void {
  place.previousKind = p.previousKind;
  place.consumed = p.consumed;
  place.consumedEnd = p.consumedEnd;
  place.repairCount = p.repairCount;
  place.nodeCount = p.tape.nodeCount;
  // These seldom change, and comparing a reference costs less than the write barrier of storing it.
  if (place.consumedState !== p.consumedState) place.consumedState = p.consumedState;
  if (place.values !== p.values) place.values = p.values;
  if (place.brackets !== p.brackets) place.brackets = p.brackets;
  if (place.problems !== p.problems) place.problems = p.problems;
}

/** The state between two items. */
export function placeOf(p: State): Place {
  const { previousKind, consumedState, values, consumed, consumedEnd } = p;
  const { brackets, problems, repairCount } = p;
  return {
    previousKind,
    consumedState,
    values,
    consumed,
    consumedEnd,
    brackets,
    problems,
    repairCount,
    nodeCount: p.tape.nodeCount,
  };
}

/** Goes back to a place, but for the current token. */
export function restorePlace(p: State, place: Readonly<Place>): void {
  restoreBoundary(p, place);
  p.consumed = place.consumed;
  p.consumedEnd = place.consumedEnd;
  p.brackets = place.brackets;
  p.problems = place.problems;
  p.repairCount = place.repairCount;
  p.tape.nodeCount = place.nodeCount;
}

/** Takes on the state at the end of some items. */
export function restoreBoundary(p: State, boundary: Boundary): void {
  p.previousKind = boundary.previousKind;
  p.consumedState = boundary.consumedState;
  p.values = boundary.values;
}

/** Forgets the current token and all that was lexed after the consumed text. */
export function forgetToken(p: State): void {
  const { scanner, tape } = p;
  scanner.extendReach(0);
  scanner.state = p.consumedState;
  scanner.unflagFrom(p.consumedEnd);
  tape.leafCount = p.consumed;
  tape.readyEnd = 0;
  p.inserted = NO_KINDS;
  p.pending = p.watch = 0;
  p.leadEnd = p.touchedAt = -1;
  p.fence = p.failure = undefined;
}

/** Forgets what was noted since an item began, which the next run of it need not meet again. */
export function forgetNotes(p: State, { start, spoils }: Item): void {
  p.halted = false;
  p.stop = p.memo = p.lastPeek = undefined;
  if (p.lastErrorStart >= start) p.lastErrorStart = -1;
  if (p.quietEnd > start) p.quietEnd = -1;
  p.spoils = spoils;
  p.peekedAt = -1;
}
