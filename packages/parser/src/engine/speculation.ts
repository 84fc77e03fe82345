import type { Rule } from "../parser.js";
import type { Mutable } from "./engine.js";
import type { Failure } from "./failure.js";
import { MAX_FORGOTTEN_LENGTH, memoOf } from "./memo.js";
import { restoreSnapshot, type Snapshot, takeSnapshot } from "./state.js";

/** How a rule fared when it was tried. */
export interface Verdict {
  readonly succeeded: boolean;
  /** The error that it ran into, if it did not just decline. */
  readonly failure: Failure | undefined;
}

const SUCCESS: Verdict = { succeeded: true, failure: undefined };
const DECLINED: Verdict = { succeeded: false, failure: undefined };

/** Starts speculating: errors now halt the parser instead of being reported. End with `commit` or `rewind`. */
export function save(p: Mutable): Snapshot {
  const saved = takeSnapshot(p);
  p.speculating++;
  p.floor = p.tape.leafCount - 1;
  return saved;
}

/** Keeps what was done since `save`. */
export function commit(p: Mutable, saved: Snapshot): void {
  p.speculating--;
  p.floor = saved.floor;
}

/** Undoes what was done since `save`. */
export function rewind(p: Mutable, saved: Snapshot): void {
  commit(p, saved);
  if (saved.pending > 0 && p.previousKind !== saved.previousKind) p.peekedAt = saved.scanned.start;
  restoreSnapshot(p, saved);
  if (p.stop) p.halt();
}

/**
 * Tries a rule. It succeeds if it meets no error and either returns true, or consumes something and
 * does not return false. Its work is kept only if it succeeds and `keep` is set.
 */
export function speculate(p: Mutable, rule: Rule, keep: boolean): Verdict {
  p.look(undefined);
  if (p.halted) return DECLINED;
  const memo = memoOf(p);
  const attempt = memo.begin();
  const known = memo.recall<Verdict>(p, rule);
  if (known && !(known.succeeded && keep)) return known;

  const { spoils } = p;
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
  const isCostly = memo.heldOthers(attempt) || length > MAX_FORGOTTEN_LENGTH;
  rewind(p, saved);
  if (isCostly && !known) memo.remember(p, rule, verdict, p.spoils !== spoils, length);
  return verdict;
}

/** Tries a rule, and records its tests, and only those, for the message of its failure. */
export function speculateRecording(p: Mutable, rule: Rule): Verdict {
  const { refill } = p;
  p.recordTests();
  const verdict = speculate(p, rule, true);
  p.recordings--;
  p.fuel = p.refill = refill;
  p.watch = 0;
  return verdict;
}

/** Runs a rule for real, with recovery, repairs and reuse, but undoes it if it returns false. */
export function runUndoably(p: Mutable, rule: Rule<boolean>): boolean {
  if (memoOf(p).recall(p, rule)) return false;
  const { spoils, lastErrorStart, quietEnd } = p;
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
  memoOf(p).remember(p, rule, DECLINED, p.spoils !== spoils, length);
  return false;
}
