import { lastLineStart } from "#lexer";
import {
  type Checkpoint,
  EOF,
  GrammarError,
  type KindSet,
  MAX_NODE_ELEMENTS,
  type NodeKind,
  type TokenKind,
  UNKNOWN,
} from "#syntax";
import { type Context, type ContextValues, valueIn, withValue } from "../context.js";
import type { Diagnostic, Report } from "../diagnostic.js";
import { LIMITS } from "../limits.js";
import type { CompletedMarker, Marker, Parser } from "../parser.js";
import { ANY, describeToken, type Failure, type Test } from "./failure.js";
import * as Role from "./role.js";
import { NodeMarker, type Place } from "./marker.js";
import { peek, type Peek } from "./peek.js";
import { MAX_LOOKS, Reader } from "./reader.js";
import { skipBalanced, skipOne, skipUntil } from "./skip.js";
import type { Memo } from "./speculation.js";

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
export interface AwaitedStack {
  readonly rule: Awaited;
  readonly outer: AwaitedStack | undefined;
}

/** Past this many tests of one token, repeats are no longer kept. */
const MAX_REPEATED_TESTS = 64;

const OBSERVED_LENGTH = 256;

/** The implementation of `Parser`, for one pass over a text. */
export class Engine extends Reader implements Parser {
  /** How many markers are open. */
  depth = 0;
  values: ContextValues = undefined;
  problems: Problems | undefined = undefined;
  /** What halted the pass or the current attempt, and how many made-up tokens were still to come. */
  failure: Failure | undefined = undefined;
  pendingAtFailure = 0;
  depthAtFailure = 0;
  /** Errors at this token, or on the same line right after this offset, echo the one before. */
  lastErrorStart = -1;
  quietEnd = -1;
  /** Whether the grammar's own recovery has gone past a line, met a bracket, or failed twice. */
  hasStrayed = false;
  /** The tests of the current token, if `fuel` is below zero and they are being recorded. */
  tests: Test[] = [];
  testCount = 0;
  awaited: AwaitedStack | undefined = undefined;
  /** How much of the consumed text a trial will jump over, by a measure that ignores reuse. */
  skippable = 0;
  /** Leaves before this one belong to a saved state and must stay where they are. */
  floor = 0;
  memo: Memo | undefined = undefined;
  lastPeek: Peek | undefined = undefined;
  /** Where the grammar last looked past a made-up token and came back. */
  peekedAt = -1;
  /** In a trial: the offsets soon after its repair at which a list went on to an item. */
  itemStarts: number[] | undefined = undefined;
  /** Markers deeper than this take the slow path. */
  markerWatch = LIMITS.openNodes >> 1;
  onMarker: ((marker: NodeMarker) => void) | undefined = undefined;
  #named: [kind: NodeKind, marker: Marker][] | undefined = undefined;

  start(): Marker {
    const { tape } = this;
    return this.openNode(tape.leafCount - 1, tape.nodeCount);
  }

  checkpoint(): Checkpoint {
    const place: Place = { firstLeaf: this.tape.leafCount - 1, firstNode: this.tape.nodeCount };
    return place as unknown as Checkpoint;
  }

  startAt(checkpoint: Checkpoint): Marker {
    const { firstLeaf, firstNode } = checkpoint as unknown as Place;
    if (firstNode > this.tape.nodeCount) {
      throw new GrammarError(`a checkpoint was used outside its own node ${this.describePlace()}`);
    }
    return this.openNode(firstLeaf, firstNode);
  }

  startNode(kind: NodeKind): void {
    (this.#named ??= []).push([kind, this.start()]);
  }

  finishNode(): CompletedMarker {
    const open = this.#named?.pop();
    if (!open) throw new GrammarError(`\`finishNode\` has no node to end ${this.describePlace()}`);
    return open[1].complete(open[0]);
  }

  current(): TokenKind {
    if (--this.fuel < 0) this.note(ANY);
    return this.kind;
  }

  nth(n: number): TokenKind {
    if (--this.fuel < 0) this.note(ANY);
    return n > 0 ? peek(this, n) : this.kind;
  }

  at(kind: TokenKind): boolean {
    if (--this.fuel < 0) this.note(kind);
    return this.kind === kind;
  }

  atAny(kinds: KindSet<TokenKind>): boolean {
    if (--this.fuel < 0) this.note(kinds);
    return kinds.has(this.kind);
  }

  atEof(): boolean {
    if (--this.fuel < 0) this.note(undefined);
    return this.kind === EOF;
  }

  atText(text: string): boolean {
    if (--this.fuel < 0) this.note(undefined);
    if (this.pending > 0 || this.kind === EOF) return this.currentText() === text;
    const { start, end } = this.scanner;
    return end - start === text.length && this.text.startsWith(text, start);
  }

  currentText(): string {
    if (--this.fuel < 0) this.note(undefined);
    if (this.pending > 0 || this.kind === EOF) return this.grammar.kinds[this.kind]!.literal ?? "";
    return this.text.slice(this.scanner.start, this.scanner.end);
  }

  currentStart(): number {
    return this.pending > 0 ? this.consumedEnd : this.scanner.start;
  }

  currentEnd(): number {
    return this.pending > 0 || this.kind === EOF ? this.currentStart() : this.scanner.end;
  }

  currentWithTrivia(): TokenKind {
    const kind = this.current();
    if (this.pending > 0 || this.consumed === this.tape.leafCount - 1) return kind;
    // Text that a repair skipped is a hole, whose kind is negative.
    return Math.max(this.tape.kindOf(this.consumed), UNKNOWN) as TokenKind;
  }

  afterLineBreak(): boolean {
    return (
      this.pending === 0 && lastLineStart(this.text, this.consumedEnd, this.scanner.start) >= 0
    );
  }

  previous(): TokenKind {
    return this.previousKind;
  }

  previousEnd(): number {
    return this.consumedEnd;
  }

  textFrom(offset: number): string {
    return this.text.slice(offset, this.consumedEnd);
  }

  bracketDepth(opener: TokenKind): number {
    // The answer depends on text arbitrarily far back.
    this.flaws++;
    let depth = 0;
    for (let open = this.brackets; open; open = open.outer) if (open.kind === opener) depth++;
    return depth;
  }

  eat(kind: TokenKind): boolean {
    if (!this.at(kind)) return false;
    this.bump();
    return true;
  }

  expect(kind: TokenKind): boolean {
    if (this.eat(kind)) return true;
    this.fail(undefined, kind);
    return false;
  }

  retag(kind: TokenKind, length?: number): void {
    if (this.kind === EOF) return;
    if (this.pending > 0) {
      this.inserted = this.inserted.with(-this.pending, kind);
      return this.showCurrent();
    }
    const { scanner } = this;
    if (length !== undefined) {
      if (!(length > 0)) throw new GrammarError(`\`retag\` needs a length ${this.describePlace()}`);
      scanner.backUp(this.tape, this.consumedEnd, this.consumedState);
      scanner.end = Math.min(scanner.start + length, this.text.length);
    }
    this.#replaceCurrent(kind);
  }

  relex(stateName: string): boolean {
    if (this.kind === EOF || this.pending > 0) return false;
    const { scanner } = this;
    const { end, state, flagged } = scanner;
    scanner.backUp(this.tape, this.consumedEnd, this.consumedState);
    const kind = scanner.scanIn(stateName, scanner.start);
    if (kind === EOF) Object.assign(scanner, { end, state, flagged });
    else this.#replaceCurrent(kind);
    return kind !== EOF;
  }

  error(message: string): void {
    if (--this.fuel < 0) this.note(undefined);
    this.fail(message, undefined);
  }

  errorExpected(what?: string): void {
    if (--this.fuel < 0) this.note(what);
    this.fail(undefined, undefined);
  }

  errorAndBump(message: string): void {
    this.error(message);
    skipOne(this);
  }

  errorRecover(message: string, recovery: KindSet<TokenKind>): void {
    this.error(message);
    skipUntil(this, recovery, true);
  }

  errorUntil(message: string, recovery: KindSet<TokenKind>): void {
    this.error(message);
    skipUntil(this, recovery, false);
  }

  skipToBalanced(open: TokenKind, close: TokenKind): boolean {
    if (this.at(close)) return true;
    this.fail(undefined, close);
    return skipBalanced(this, open, close);
  }

  report(report: Report): void {
    if (--this.fuel < 0) this.note(undefined);
    if (this.halted) return;
    const start = report.start ?? this.currentStart();
    const end = Math.max(start, report.end ?? this.currentEnd());
    this.addProblem({ expected: [], related: [], ...report, start, end });
  }

  context<Value>(context: Context<Value>): Value {
    return valueIn(this.values, context);
  }

  setContext<Value>(context: Context<Value>, value: Value): void {
    if (valueIn(this.values, context) !== value)
      this.values = withValue(this.values, context, value);
  }

  openNode(firstLeaf: number, firstNode: number): Marker {
    const marker = new NodeMarker(this, firstLeaf, firstNode);
    if (++this.depth > this.markerWatch) this.#inspectMarker(marker);
    return marker;
  }

  closeNode(kind: NodeKind, firstLeaf: number, firstNode: number): void {
    const { tape, consumed } = this;
    this.depth--;
    // An embedded language may have put its trivia where the node was to start.
    if (this.session.guests) {
      while (firstLeaf < consumed && this.grammar.kinds[tape.kindOf(firstLeaf)]?.isTrivia)
        firstLeaf++;
    }
    if (
      consumed > firstLeaf &&
      consumed - firstLeaf + tape.nodeCount - firstNode < MAX_NODE_ELEMENTS
    ) {
      tape.pushNode(kind, firstLeaf, firstNode, consumed);
    } else this.#closeUnusualNode(kind, firstLeaf, firstNode);
  }

  /** The slow path of a look at the current token: records the test, and catches a stalled loop. */
  note(test: Test | undefined): void {
    if (this.refill > 0 || this.fuel < -MAX_LOOKS) {
      throw new GrammarError(
        `the parser is stalled ${this.describePlace()}: a loop keeps looking and consumes nothing`,
      );
    }
    if (this.fuel === -1) this.testCount = 0;
    if (test === undefined) return;
    const { tests, testCount } = this;
    if (testCount >= MAX_REPEATED_TESTS && tests.lastIndexOf(test, testCount - 1) >= 0) return;
    if (testCount < MAX_REPEATED_TESTS * 4) tests[this.testCount++] = test;
  }

  /** Starts a list's item with a clean record of tests, as it would have after a reused item. */
  beginItem(): void {
    this.fuel = this.refill;
    if (this.refill === 0 && this.isObserving && this.pending === 0 && this.speculating === 0) {
      (this.itemStarts ??= []).push(this.scanner.start);
    }
  }

  /** Whether a trial is in the stretch that it is judged by, where nothing may be jumped. */
  get isObserving(): boolean {
    const { isTrial, knownUpTo } = this.plan;
    const { start } = this.scanner;
    return isTrial && start >= knownUpTo && start < knownUpTo + OBSERVED_LENGTH;
  }

  /** The tests of the current token so far. */
  recordedTests(): Test[] {
    return this.fuel < 0 ? this.tests.slice(0, this.testCount) : [];
  }

  /** Handles the parser's being unable to go on: by failing an attempt, seeking a repair or reporting. */
  fail(message: string | undefined, required: TokenKind | undefined): void {
    if (this.halted) return;
    const { start, end } = this.scanner;
    const isStuck = this.seeksRepairs && start > this.session.settled;
    if (this.speculating > 0 || isStuck) {
      this.failure = this.#failureHere(message, required);
      this.pendingAtFailure = this.pending;
      this.depthAtFailure = this.depth;
      return this.halt(this.speculating > 0 ? undefined : "stuck");
    }
    this.flaws++;
    const isSecond = this.lastErrorStart >= 0 && start > this.lastErrorStart;
    this.hasStrayed ||= isSecond || this.grammar.roles[this.kind] !== Role.Plain;
    const isEcho =
      start === this.lastErrorStart ||
      (this.consumedEnd <= this.quietEnd && !this.afterLineBreak());
    this.lastErrorStart = start;
    if (isEcho) return;
    this.quietEnd = end;
    if (!this.#hasTooManyProblems) this.addProblem(this.#failureHere(message, required));
  }

  addProblem(problem: Failure | Diagnostic): void {
    const { problems: previous } = this;
    if (this.#hasTooManyProblems) this.flaws++;
    else this.problems = { problem, count: (previous?.count ?? 0) + 1, previous };
  }

  /** The current place, for a message about a mistake in the grammar. */
  describePlace(): string {
    const { start, end } = this.scanner;
    const lines = this.text.slice(0, start).split(/\r\n?|\n/);
    const token = describeToken(this.grammar, this.text, { kind: this.kind, start, end });
    return `at ${token} (line ${lines.length}, column ${lines.at(-1)!.length + 1}, offset ${start})`;
  }

  get #hasTooManyProblems(): boolean {
    return this.problems !== undefined && this.problems.count > LIMITS.diagnostics;
  }

  #failureHere(message: string | undefined, required: TokenKind | undefined): Failure {
    const { tape, scanner } = this;
    return {
      kind: tape.kindOf(tape.leafCount - 1) as TokenKind,
      start: scanner.start,
      end: scanner.end,
      message,
      required,
      tests: this.recordedTests(),
      previousEnd: this.consumedEnd,
      afterLineBreak: lastLineStart(this.text, this.consumedEnd, scanner.start) >= 0,
      bracket: this.brackets,
    };
  }

  #replaceCurrent(kind: TokenKind): void {
    const { tape } = this;
    tape.backUpTo(tape.leafCount, kind, this.scanner.end);
    // Going back past this token must not find it changed.
    tape.readyFrom = tape.leafCount;
    this.kind = kind;
    this.adjustedAt = this.scanner.start;
  }

  #inspectMarker(marker: NodeMarker): void {
    this.onMarker?.(marker);
    this.checkDepth(this.depth, LIMITS.openNodes);
  }

  /** Closes a node that is empty or too large for one chunk. */
  #closeUnusualNode(kind: NodeKind, firstLeaf: number, firstNode: number): void {
    const { tape } = this;
    if (this.consumed <= firstLeaf) {
      // Missing text leaves nothing in the tree, not even the node that it would have made.
      const isMadeUp =
        this.repairedAt === this.scanner.start && this.pending < this.inserted.length;
      if (isMadeUp) return;
      firstLeaf = this.consumed;
    } else if (firstLeaf >= this.floor && !this.plan.isTrial) {
      tape.collapse(firstLeaf, firstNode, this.consumed);
      this.consumed = firstLeaf + 1;
      firstNode = tape.nodeCount;
    }
    tape.pushNode(kind, firstLeaf, firstNode, this.consumed);
  }
}
