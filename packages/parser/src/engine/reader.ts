import { type LexerState, Scanner } from "#lexer";
import { EOF, Tape, type TextRange, type TokenKind, UNKNOWN } from "#syntax";
import { LIMITS } from "../limits.js";
import type { Grammar } from "./grammar.js";
import * as Role from "./role.js";
import { firstFrom, NEVER, type Plan } from "./plan.js";
import type { Session } from "./session.js";

/** A bracket that has been consumed and not yet closed, and those around it. */
export interface OpenBracket extends TextRange {
  readonly kind: TokenKind;
  readonly depth: number;
  /** The lexer's state just after it. */
  readonly state: LexerState;
  readonly outer: OpenBracket | undefined;
}

/** Why a pass ended before the grammar did. */
export type Stop = "stuck" | "horizon" | "too-deep" | "cancelled";

/** How often a rule may look at one token before it counts as stalled. */
export const MAX_LOOKS = 1_000_000;

// Copied so that V8 can fold them.
const PLAIN = Role.Plain;
const OPENER = Role.Opener;
const CLOSER = Role.Closer;
const MANY_BRACKETS = LIMITS.openBrackets / 2;

const CANCEL_POLL_DISTANCE = 1 << 14;
const NO_KINDS: readonly TokenKind[] = [];

/**
 * The token side of the parser. It pulls tokens onto the tape, whose last leaf is always the current
 * one, tracks brackets, and applies repairs.
 *
 * A pass is never ended by an exception. It is halted: the reader shows `EOF` from then on, and the
 * rules return as they would at the end of the text.
 */
export class Reader {
  kind: TokenKind = EOF;
  previousKind: TokenKind = EOF;
  /** Where the last consumed token ends, the tape's length at that point, and the lexer's state. */
  consumedEnd: number;
  consumed = 1;
  consumedState: LexerState;
  brackets: OpenBracket | undefined = undefined;

  /** Counts down with each look at a token. Below zero a look takes the slow path. */
  fuel = 0;
  /** The fuel for each new token: none while tests are being recorded. */
  refill = 0;
  /** How many rules under way want tests recorded whatever the plan says. */
  recordings = 0;
  /** Counts the events that make the text being parsed unfit for reuse. It is never rewound. */
  flaws = 0;
  /** How many attempts or lookaheads are under way. */
  speculating = 0;
  halted = false;
  stop: Stop | undefined = undefined;

  /** The made-up tokens before the real one at `repairedAt`, and how many are still to come. */
  inserted = NO_KINDS;
  pending = 0;
  repairedAt = -1;
  /** Where the last token that the grammar retagged or relexed starts. */
  adjustedAt = -1;
  /** The depth of the bracket whose closer shows as `EOF`, or 0. */
  fence = 0;
  /** How many of the flaws are only that. They do not spoil what lies around the whole bracket. */
  fenceSightings = 0;
  /** Tokens from this offset on need `inspect`. One comparison so covers all the rare cases. */
  watch = 0;
  /** Whether an error ends the pass so that a repair can be sought. */
  seeksRepairs: boolean;

  readonly grammar: Grammar;
  readonly text: string;
  readonly scanner: Scanner;
  readonly tape: Tape;
  roles: Uint8Array;

  constructor(
    readonly session: Session,
    readonly plan: Plan,
  ) {
    const { grammar, text, start } = session;
    this.grammar = grammar;
    this.text = text;
    this.scanner = new Scanner(grammar.program, text, session.foreign, session.lexerState, session);
    this.tape = Tape.acquire(grammar.kinds, start);
    this.roles = grammar.roles;
    this.consumedEnd = start;
    this.consumedState = this.scanner.state;
    this.seeksRepairs = grammar.repair === true && session.mayRepair;
  }

  bump(): void {
    const { kind } = this;
    if (this.roles[kind] === PLAIN || this.#bumpSpecial(kind)) this.#consume(kind);
  }

  /** Consumes the current token as mere text: a bracket neither opens nor closes. */
  skipToken(): void {
    if (this.pending > 0) this.#consumeInserted();
    else if (this.kind !== EOF) this.#consume(this.kind);
  }

  /** Lexes the token after the consumed text. */
  advance(): void {
    const { scanner } = this;
    if (this.consumedState !== scanner.state) this.consumedState = scanner.state;
    this.kind = scanner.next(this.tape);
    this.fuel = this.refill;
    if (scanner.start >= this.watch) this.#inspect();
  }

  /** Moves to `offset`, taking all on the tape as consumed. `advance` must follow the last jump. */
  jump(offset: number, previousKind: TokenKind, state: LexerState): void {
    this.scanner.extendReach(0);
    this.scanner.state = this.consumedState = state;
    this.previousKind = previousKind;
    this.consumedEnd = offset;
    this.consumed = this.tape.leafCount;
  }

  /** Shows `EOF` until a rewind, or for good if there is a `stop`. */
  halt(stop?: Stop): void {
    this.stop ??= stop;
    this.halted = true;
    this.pending = 0;
    this.showCurrent();
  }

  /** Sets `kind` from the real token and all that may stand in front of it. */
  showCurrent(): void {
    const { grammar, tape, pending, brackets } = this;
    const real = tape.kindOf(tape.leafCount - 1) as TokenKind;
    const kind = pending > 0 ? this.inserted[this.inserted.length - pending]! : real;
    const isFenced = brackets?.depth === this.fence && grammar.closers[brackets.kind] === kind;
    if (isFenced) {
      this.flaws++;
      this.fenceSightings++;
    }
    this.kind = this.halted || isFenced ? EOF : kind;
    this.roles = pending > 0 && this.kind !== EOF ? grammar.insertedRoles : grammar.roles;
  }

  /** Whether the current token is just what the lexer made of the text after the consumed part. */
  get isPristine(): boolean {
    const { start } = this.scanner;
    return !this.halted && this.repairedAt !== start && this.adjustedAt !== start;
  }

  /** Reuse is ruled out past half of a limit, so reused text can never carry the depth past it. */
  protected checkDepth(depth: number, limit: number): void {
    this.flaws++;
    if (depth > limit && !this.halted) this.halt("too-deep");
  }

  #consume(kind: TokenKind): void {
    this.previousKind = kind;
    this.consumedEnd = this.scanner.end;
    this.consumed = this.tape.leafCount;
    this.advance();
  }

  /** Does what the token's role asks for. Returns whether it must still be consumed. */
  #bumpSpecial(kind: TokenKind): boolean {
    const role = this.grammar.roles[kind];
    if (role === OPENER) this.#open(kind);
    else if (role === CLOSER) this.#close(kind);
    else if (role === Role.End) return false;
    if (this.pending === 0) return !this.halted;
    this.#consumeInserted();
    return false;
  }

  #open(kind: TokenKind): void {
    const { start, end, state } = this.scanner;
    const outer = this.brackets;
    const depth = outer ? outer.depth + 1 : 1;
    this.brackets = { kind, start, end: this.pending > 0 ? start : end, depth, state, outer };
    if (depth > MANY_BRACKETS) this.checkDepth(depth, LIMITS.openBrackets);
  }

  #close(kind: TokenKind): void {
    const { closers } = this.grammar;
    for (let bracket = this.brackets; bracket; bracket = bracket.outer) {
      if (closers[bracket.kind] === kind) {
        this.brackets = bracket.outer;
        return;
      }
      this.flaws++;
    }
    this.flaws++;
  }

  #consumeInserted(): void {
    this.previousKind = this.inserted[this.inserted.length - this.pending--]!;
    this.fuel = this.refill;
    this.showCurrent();
  }

  #inspect(): void {
    const { scanner, session } = this;
    const { repairs, horizon, recordUpTo } = this.plan;
    if (repairs.length > 0 && scanner.start !== this.repairedAt) this.#applyRepairs();
    const { start } = scanner;
    if (start >= horizon && this.speculating === 0) this.halt("horizon");
    if (start >= session.stopAt) this.halt("too-deep");
    if (session.isCancelled?.()) this.halt("cancelled");
    this.showCurrent();

    const isRecording = start <= recordUpTo || !this.seeksRepairs || this.recordings > 0;
    this.fuel = this.refill = isRecording ? 0 : MAX_LOOKS;
    this.watch = Math.min(
      this.fence > 0 ? 0 : horizon,
      session.stopAt,
      repairs[firstFrom(repairs, start === this.repairedAt ? start + 1 : start)]?.start ?? NEVER,
      start <= recordUpTo ? Math.min(recordUpTo + 1, NEVER) : NEVER,
      session.isCancelled ? start + CANCEL_POLL_DISTANCE : NEVER,
    );
  }

  #applyRepairs(): void {
    const { scanner, plan, tape } = this;
    let inserted = NO_KINDS;
    for (let start = -1; start !== scanner.start;) {
      start = scanner.start;
      const repair = plan.repairs[firstFrom(plan.repairs, start)];
      if (repair?.start !== start) break;
      const isEmpty = scanner.end === start && tape.kindOf(tape.leafCount - 1) !== EOF;
      if (isEmpty && !repair.precedesEmpty) break;
      this.flaws++;
      this.inserted = inserted = inserted.concat(repair.insert);
      this.pending = inserted.length;
      if (repair.isUnlexed) {
        scanner.backUp(tape, this.consumedEnd, this.consumedState);
        tape.backUpTo(tape.leafCount, UNKNOWN, repair.end);
      }
      if (repair.end > start) this.#hideUpTo(repair.end);
      this.repairedAt = scanner.start;
    }
  }

  /** Packs tokens into an `ERROR` node that lies on the tape like trivia. */
  #hideUpTo(end: number): void {
    const { scanner, tape } = this;
    const { nodeCount } = tape;
    const firstLeaf = tape.leafCount - 1;
    let endLeaf = firstLeaf;
    while (scanner.start < end && tape.kindOf(tape.leafCount - 1) !== EOF) {
      endLeaf = tape.leafCount;
      scanner.next(tape);
    }
    if (endLeaf === firstLeaf) return;
    tape.pushNode(this.grammar.error, firstLeaf, nodeCount, endLeaf);
    const chunk = tape.pack(firstLeaf, nodeCount, endLeaf, nodeCount + 1);
    tape.replace(firstLeaf, nodeCount, endLeaf, chunk);
  }
}
