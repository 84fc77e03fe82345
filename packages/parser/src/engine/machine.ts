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
import { type Context, valueIn, withValue } from "../context.js";
import type { Report } from "../diagnostic.js";
import { LIMITS } from "../limits.js";
import type { CompletedMarker, Marker, Parser } from "../parser.js";
import { addProblem, fail } from "./errors.js";
import { ANY, describeToken, type Test } from "./failure.js";
import { NodeMarker, type NodeStart } from "./marker.js";
import { peek } from "./peek.js";
import { MAX_LOOKS, Reader } from "./reader.js";
import { skipBalanced, skipOne, skipUntil } from "./skip.js";
import { type Awaited, NO_KINDS } from "./state.js";

/** Past this many tests of one token, repeats are no longer kept. */
const MAX_REPEATED_TESTS = 64;

/** The implementation of `Parser`, for one pass over a text. Its fields are all in `State`. */
export class Machine extends Reader implements Parser {
  start(): Marker {
    const { tape } = this;
    return this.openNode(tape.leafCount - 1, tape.nodeCount);
  }

  checkpoint(): Checkpoint {
    const place: NodeStart = { firstLeaf: this.tape.leafCount - 1, firstNode: this.tape.nodeCount };
    return place as unknown as Checkpoint;
  }

  startAt(checkpoint: Checkpoint): Marker {
    const { firstLeaf, firstNode } = checkpoint as unknown as NodeStart;
    if (firstNode > this.tape.nodeCount) {
      throw new GrammarError(`a checkpoint was used outside its own node ${this.describePlace()}`);
    }
    return this.openNode(firstLeaf, firstNode);
  }

  startNode(kind: NodeKind): void {
    this.named = { kind, marker: this.start(), outer: this.named };
  }

  finishNode(): CompletedMarker {
    const { named } = this;
    if (!named) throw new GrammarError(`\`finishNode\` has no node to end ${this.describePlace()}`);
    this.named = named.outer;
    return named.marker.complete(named.kind);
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
    const { dialect } = this.grammar;
    if (--this.fuel < 0) this.note(dialect ? dialect.widen(kinds) : kinds);
    return kinds.has(this.kind) || (dialect !== undefined && dialect.adds(kinds, this.kind));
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
    const { text, pending, consumedEnd, leadEnd } = this;
    if (pending > 0) {
      return pending === this.inserted.length && lastLineStart(text, consumedEnd, leadEnd) >= 0;
    }
    return lastLineStart(text, Math.max(consumedEnd, leadEnd), this.scanner.start) >= 0;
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
    this.spoil();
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
    fail(this, undefined, kind);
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
    fail(this, message, undefined);
  }

  errorExpected(what?: string): void {
    if (--this.fuel < 0) this.note(what);
    fail(this, undefined, undefined);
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
    fail(this, undefined, close);
    return skipBalanced(this, open, close);
  }

  report(report: Report): void {
    if (--this.fuel < 0) this.note(undefined);
    if (this.halted) return;
    const start = report.start ?? this.currentStart();
    const end = Math.max(start, report.end ?? this.currentEnd());
    addProblem(this, { expected: [], related: [], ...report, start, end });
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
    if (this.session.hasGuests) {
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

  /** Counts a look at the current token. Returns whether looks are recorded for "expected …". */
  look(test: Test | undefined): boolean {
    if (--this.fuel >= 0) return false;
    this.note(test);
    return true;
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
  forgetTests(): void {
    this.fuel = this.refill;
  }

  /** Records what each test expects, from here on. */
  recordTests(): void {
    this.recordings++;
    this.fuel = this.refill = 0;
  }

  /** The tests of the current token so far. */
  recordedTests(): Test[] {
    return this.fuel < 0 ? this.tests.slice(0, this.testCount) : [];
  }

  /** Until `stopAwaiting`, skipping stops at the tokens that `rule` has. */
  startAwaiting(rule: Awaited): void {
    this.awaited = { rule, outer: this.awaited };
  }

  stopAwaiting(): void {
    this.awaited = this.awaited!.outer;
  }

  /** The current place, for a message about a mistake in the grammar. */
  describePlace(): string {
    const { start, end } = this.scanner;
    const lines = this.text.slice(0, start).split(/\r\n?|\n/);
    const token = describeToken(this.grammar, this.text, { kind: this.kind, start, end });
    return `at ${token} (line ${lines.length}, column ${lines.at(-1)!.length + 1}, offset ${start})`;
  }

  protected notify(): void {
    this.observer!.take(this);
  }

  #replaceCurrent(kind: TokenKind): void {
    const { tape } = this;
    tape.backUpTo(tape.leafCount, kind, this.scanner.end);
    // Going back past this token must not find it changed.
    tape.readyFrom = tape.leafCount;
    this.kind = kind;
    if (this.touchedAt !== this.scanner.start) this.inserted = NO_KINDS;
    this.touchedAt = this.scanner.start;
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
      const isMadeUp = this.touchedAt === this.scanner.start && this.pending < this.inserted.length;
      if (isMadeUp || this.isAtFence) return;
      firstLeaf = this.consumed;
    } else if (firstLeaf >= this.floor && !this.observer) {
      tape.collapse(firstLeaf, firstNode, this.consumed);
      this.consumed = firstLeaf + 1;
      firstNode = tape.nodeCount;
    }
    tape.pushNode(kind, firstLeaf, firstNode, this.consumed);
  }
}
