import { type LexerState, sameState } from "#lexer";
import type { TokenKind } from "#syntax";
import { type ContextValues, sameValues } from "../context.js";
import type { Rule } from "../parser.js";
import type { Engine } from "./engine.js";
import type { Failure } from "./failure.js";

/** All that a rule can change. */
export type Saved = ReturnType<typeof save>;

/** How a rule fared when it was tried. */
export interface Verdict {
  readonly succeeded: boolean;
  /** The error that it ran into, if it did not just decline. */
  readonly failure: Failure | undefined;
}

interface Remembered extends Verdict {
  readonly kind: TokenKind;
  readonly previousKind: TokenKind;
  readonly pending: number;
  readonly refill: number;
  readonly bracketDepth: number | undefined;
  readonly state: LexerState;
  readonly values: ContextValues;
  readonly isFlawed: boolean;
  /** How much text was read to find out. */
  readonly length: number;
}

/** Verdicts by offset and rule. Without them, nested attempts would take exponential time. */
export class Memo {
  /** How many rules have been tried. */
  tries = 0;
  readonly verdicts = new Map<number, Map<Rule, Remembered[]>>();
}

/** A try that is short and holds no other is cheaper to repeat than to remember. */
const MAX_FORGOTTEN_LENGTH = 256;
/** When verdicts at this many offsets are known, the cheaper ones are forgotten. */
const MAX_REMEMBERED = 1 << 14;
const SUCCESS: Verdict = { succeeded: true, failure: undefined };
const DECLINED: Verdict = { succeeded: false, failure: undefined };

/** Starts speculating: errors now halt the parser instead of being reported. End with `commit` or `rewind`. */
export function save(p: Engine) {
  const { scanner, tape } = p;
  const saved = {
    kind: p.kind,
    leafKind: tape.kindOf(tape.leafCount - 1),
    start: scanner.start,
    end: scanner.end,
    state: scanner.state,
    flagged: scanner.flagged,
    leafCount: tape.leafCount,
    nodeCount: tape.nodeCount,
    previousKind: p.previousKind,
    consumed: p.consumed,
    consumedEnd: p.consumedEnd,
    consumedState: p.consumedState,
    brackets: p.brackets,
    inserted: p.inserted,
    pending: p.pending,
    repairedAt: p.repairedAt,
    adjustedAt: p.adjustedAt,
    roles: p.roles,
    halted: p.halted,
    watch: p.watch,
    fuel: p.fuel,
    refill: p.refill,
    tests: p.fuel < 0 ? p.recordedTests() : undefined,
    depth: p.depth,
    values: p.values,
    problems: p.problems,
    failure: p.failure,
    floor: p.floor,
  };
  p.speculating++;
  p.floor = tape.leafCount - 1;
  return saved;
}

/** Keeps what was done since `save`. */
export function commit(p: Engine, saved: Saved): void {
  p.speculating--;
  p.floor = saved.floor;
}

/** Undoes what was done since `save`. */
export function rewind(p: Engine, saved: Saved): void {
  const { scanner, tape } = p;
  commit(p, saved);
  if (saved.pending > 0 && p.previousKind !== saved.previousKind) p.peekedAt = saved.start;
  scanner.extendReach(0);
  scanner.start = saved.start;
  scanner.end = saved.end;
  if (scanner.state !== saved.state) tape.readyEnd = 0;
  scanner.state = saved.state;
  scanner.flagged = saved.flagged;
  tape.nodeCount = saved.nodeCount;
  tape.backUpTo(saved.leafCount, saved.leafKind, saved.end);
  p.kind = saved.kind;
  p.previousKind = saved.previousKind;
  p.consumed = saved.consumed;
  p.consumedEnd = saved.consumedEnd;
  p.consumedState = saved.consumedState;
  p.brackets = saved.brackets;
  p.inserted = saved.inserted;
  p.pending = saved.pending;
  p.repairedAt = saved.repairedAt;
  p.adjustedAt = saved.adjustedAt;
  p.roles = saved.roles;
  p.halted = saved.halted;
  p.watch = saved.watch;
  p.fuel = saved.fuel;
  p.refill = saved.refill;
  p.depth = saved.depth;
  p.values = saved.values;
  p.problems = saved.problems;
  p.failure = saved.failure;
  if (saved.tests) p.testCount = (p.tests = saved.tests).length;
  if (p.stop) p.halt();
}

/**
 * Tries a rule. It succeeds if it meets no error and either returns true, or consumes something and
 * does not return false. Its work is kept only if it succeeds and `keep` is set.
 */
export function speculate(p: Engine, rule: Rule, keep: boolean): Verdict {
  if (--p.fuel < 0) p.note(undefined);
  if (p.halted) return DECLINED;
  const memo = (p.memo ??= new Memo());
  const tries = ++memo.tries;
  const known = memo.verdicts.size > 0 ? recall(p, memo, rule) : undefined;
  if (known && !(known.succeeded && keep)) {
    if (known.isFlawed) p.flaws++;
    charge(p, known.length);
    return known;
  }

  const { flaws } = p;
  const saved = save(p);
  const result = rule(p);
  const moved = p.consumed !== saved.consumed || p.pending !== saved.pending;
  const succeeded = !p.halted && (result === true || (moved && result !== false));
  // A limit that was hit holds for any way of reading the text, so there is no point in going back.
  if (keep && (succeeded || p.stop)) {
    commit(p, saved);
    return SUCCESS;
  }
  const verdict = succeeded ? SUCCESS : p.halted ? { succeeded, failure: p.failure } : DECLINED;
  const length = p.consumedEnd - saved.consumedEnd;
  const isCostly = memo.tries > tries || length > MAX_FORGOTTEN_LENGTH;
  rewind(p, saved);
  charge(p, length);
  if (isCostly && !known) remember(p, memo, rule, verdict, p.flaws !== flaws, length);
  return verdict;
}

/**
 * Runs a rule for real, with recovery, repairs and reuse, but undoes it if it returns false. Its
 * waypoints stay, so nothing else may parse the same text except under `speculate`.
 */
export function runUndoably(p: Engine, rule: Rule<boolean>): boolean {
  const memo = (p.memo ??= new Memo());
  const known = memo.verdicts.size > 0 ? recall(p, memo, rule) : undefined;
  if (known) {
    if (known.isFlawed) p.flaws++;
    charge(p, known.length);
    return false;
  }
  const { flaws, lastErrorStart, quietEnd, skippable } = p;
  const saved = save(p);
  p.speculating--;
  const isKept = rule(p) || p.halted;
  p.speculating++;
  if (isKept) {
    commit(p, saved);
    return true;
  }
  const length = p.consumedEnd - saved.consumedEnd;
  rewind(p, saved);
  p.lastErrorStart = lastErrorStart;
  p.quietEnd = quietEnd;
  p.skippable = skippable;
  charge(p, length);
  remember(p, memo, rule, DECLINED, p.flaws !== flaws, length);
  return false;
}

/** Text that was read in vain is read again by each trial of a repair, so its budget must know. */
function charge(p: Engine, length: number): void {
  if (p.speculating === 0) p.skippable -= length;
}

function recall(p: Engine, memo: Memo, rule: Rule): Remembered | undefined {
  return memo.verdicts
    .get(p.scanner.start)
    ?.get(rule)
    ?.find(
      (it) =>
        it.kind === p.kind &&
        it.previousKind === p.previousKind &&
        it.pending === p.pending &&
        it.refill === p.refill &&
        it.bracketDepth === p.brackets?.depth &&
        sameState(it.state, p.scanner.state) &&
        sameValues(it.values, p.values),
    );
}

function remember(
  p: Engine,
  memo: Memo,
  rule: Rule,
  verdict: Verdict,
  isFlawed: boolean,
  length: number,
): void {
  const { kind, previousKind, pending, refill, values, scanner } = p;
  const { start, state } = scanner;
  if (memo.verdicts.size >= MAX_REMEMBERED) forgetCheaperHalf(memo);
  const byRule = memo.verdicts.get(start) ?? new Map<Rule, Remembered[]>();
  const { succeeded, failure } = verdict;
  const bracketDepth = p.brackets?.depth;
  const entry = {
    succeeded,
    failure,
    kind,
    previousKind,
    pending,
    refill,
    state,
    values,
    bracketDepth,
    isFlawed,
    length,
  };
  memo.verdicts.set(start, byRule.set(rule, [entry, ...(byRule.get(rule) ?? [])]));
}

function forgetCheaperHalf({ verdicts }: Memo): void {
  const costs = [...verdicts].map(([offset, byRule]) => {
    return { offset, cost: Math.max(...[...byRule.values()].map((known) => known[0]!.length)) };
  });
  costs.sort((left, right) => left.cost - right.cost);
  for (const { offset } of costs.slice(0, MAX_REMEMBERED / 2)) verdicts.delete(offset);
}
