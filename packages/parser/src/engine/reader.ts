import { EOF, type TokenKind } from "#syntax";
import { LIMITS } from "../limits.js";
import { applyRepairs } from "./apply.js";
import type { Item } from "./items.js";
import { NEVER } from "./plan.js";
import * as Role from "./role.js";
import { type OpenBracket, State, type Stop } from "./state.js";

/** How often a rule may look at one token before it counts as stalled. */
export const MAX_LOOKS = 1_000_000;

// Copied so that V8 can fold them.
const PLAIN = Role.Plain;
const OPENER = Role.Opener;
const CLOSER = Role.Closer;
const MANY_BRACKETS = LIMITS.openBrackets / 2;

const CANCEL_POLL_DISTANCE = 1 << 14;

/**
 * The token side of the parser. It pulls tokens onto the tape, whose last leaf is always the current
 * one, and tracks brackets.
 *
 * Rules are never ended by an exception. The parser is halted: it shows `EOF` from then on, and the
 * rules return as they would at the end of the text.
 */
export abstract class Reader extends State {
  bump(): void {
    const { kind } = this;
    if (this.roles[kind] === PLAIN || this.#bumpSpecial(kind)) this.#consume(kind);
  }

  /** Consumes the current token as mere text: a bracket neither opens nor closes. */
  skipToken(): void {
    this.observer?.skip?.();
    if (this.pending > 0) this.#consumeInserted();
    else if (this.kind !== EOF) this.#consume(this.kind);
  }

  /** Lexes the token after the consumed text. */
  advance(): void {
    const { scanner } = this;
    if (this.consumedState !== scanner.state) this.consumedState = scanner.state;
    this.kind = scanner.next(this.tape);
    this.fuel = this.refill;
    if (scanner.start >= this.watch) this.#inspect(undefined);
  }

  /** Applies a repair that was waiting for this item to begin. Returns whether there was one. */
  applyOwnRepair(item: Item): boolean {
    const repair = this.session.plan.at(this.repairCount);
    const isOwn = repair?.start === item.start && repair.scope.start === item.start;
    if (!isOwn || repair.scope.loop !== item.loop || this.halted) return false;
    this.#inspect(item);
    return true;
  }

  /** Shows `EOF` until a rewind or, if there is a `stop`, until an item restarts. */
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
    const isEnclosed =
      brackets?.depth === this.enclosure && grammar.closers[brackets.kind] === kind;
    if (isEnclosed) {
      this.spoils++;
      this.enclosureSightings++;
    }
    this.kind = this.halted || isEnclosed || this.isAtFence ? EOF : kind;
    const isSlow = pending > 0 || this.observer !== undefined;
    this.roles = isSlow && this.kind !== EOF ? grammar.slowRoles : grammar.roles;
  }

  /** Whether a fence hides the current token. */
  get isAtFence(): boolean {
    return this.fence !== undefined && this.pending === 0 && this.scanner.start >= this.fence.at;
  }

  /** Whether the current token is just what the lexer made of the text after the consumed part. */
  get isUntouched(): boolean {
    return !this.halted && this.touchedAt !== this.scanner.start && this.fence === undefined;
  }

  /** Marks the text being parsed as not reusable. */
  spoil(): void {
    this.spoils++;
  }

  /** Gives up a bracket that was never closed, so that later closers do not pair with it. */
  giveUp(bracket: OpenBracket): void {
    this.brackets = bracket.outer;
  }

  /** From now on errors are repaired. A grammar that uses lists has accepted being run again. */
  seekRepairs(): void {
    if (!this.session.mayRepair) return;
    this.seeksRepairs = true;
    this.watch = 0;
  }

  /** Reuse is ruled out past half of a limit, so reused text can never carry the depth past it. */
  protected checkDepth(depth: number, limit: number): void {
    this.spoils++;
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
    if (role === Role.End) return false;
    if (this.observer !== undefined) this.notify();
    if (role === OPENER) this.#open(kind);
    else if (role === CLOSER) this.#close(kind);
    if (this.pending === 0) return !this.halted;
    this.#consumeInserted();
    return false;
  }

  /** Tells the observer that the current token is being consumed. */
  protected abstract notify(): void;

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
      this.spoils++;
    }
    this.spoils++;
  }

  #consumeInserted(): void {
    this.previousKind = this.inserted[this.inserted.length - this.pending--]!;
    this.fuel = this.refill;
    this.showCurrent();
  }

  /** Deals with all the rare things that can happen at a new token, and sets the next `watch`. */
  #inspect(beginning: Item | undefined): void {
    const { scanner, session, observer } = this;
    const { plan, job } = session;
    applyRepairs(this, beginning);
    const { start } = scanner;
    const haltAt = observer || this.speculating > 0 ? NEVER : session.haltAt;
    if (start >= haltAt) this.halt("horizon");
    if (start >= session.stopAt) this.halt("too-deep");
    if (job.isCancelled?.()) this.halt("cancelled");
    this.showCurrent();

    const recordUpTo = observer ? observer.recordUpTo : plan.settled;
    const isRecording = start <= recordUpTo || !this.seeksRepairs || this.recordings > 0;
    this.fuel = this.refill = isRecording ? 0 : MAX_LOOKS;
    this.watch = Math.min(
      this.enclosure > 0 ? 0 : session.stopAt,
      session.haltAt,
      this.fence?.at ?? plan.at(this.repairCount)?.start ?? NEVER,
      start <= recordUpTo ? Math.min(recordUpTo + 1, NEVER) : NEVER,
      job.isCancelled ? start + CANCEL_POLL_DISTANCE : NEVER,
    );
  }
}
