// A guess that fails makes the parser read its text again. Were the guesses nested in that text
// read again too, the cost would be depth times length. So what they built is kept, and jumped.
import type { Chunk } from "#syntax";
import type { Rule } from "../parser.js";
import type { Engine, Mutable } from "./engine.js";
import type { Failure, Test } from "./failure.js";
import { jump } from "./items.js";
import { MAX_FORGOTTEN_LENGTH, memoOf } from "./memo.js";
import { type Boundary, type Snapshot, takeSnapshot } from "./state.js";

/** What a rule built and returned, and the state that it left. */
interface KeptResult extends Boundary {
  readonly chunk: Chunk;
  readonly result: unknown;
  /** Whether it closed the bracket that was open at its start. */
  readonly closes: boolean;
  /** Its tests of the token after it. */
  readonly tests: readonly Test[];
}

/** The error at which a rule ended an attempt. */
interface DeadEnd {
  readonly failure: Failure | undefined;
  readonly result: unknown;
}

/** Whether the text here may be read again, or has been. Elsewhere `readOnce` would gain nothing. */
export function mayReread(p: Engine): boolean {
  return p.speculating > 0 || (p.memo !== undefined && p.scanner.start < p.memo.keptEnd);
}

/**
 * Runs a rule, unless it has run here before in the same state. A reading is kept if it is costly
 * and reported nothing. The memo files it under the rule, so that must never be attempted.
 */
export function readOnce<Result>(p: Mutable, rule: Rule<Result>): Result {
  if (!isPlain(p, p.consumedEnd)) return rule(p);
  const memo = memoOf(p);
  const known = memo.recall<KeptResult | DeadEnd>(p, rule);
  if (known && replay(p, known)) return known.result as Result;
  const { guesses } = memo;
  const { spoils } = p;
  const before = takeSnapshot(p);
  const result = rule(p);

  const { start } = before.scanned;
  const length = p.consumedEnd - start;
  const isCostly = memo.guesses !== guesses || length > MAX_FORGOTTEN_LENGTH;
  const outcome = isCostly && p.memo === memo && outcomeSince(p, before, result);
  if (outcome) {
    const origin = { ...before, scanner: before.scanned };
    memo.remember(origin, rule, outcome, p.spoils !== spoils, length);
    memo.keptEnd = Math.max(memo.keptEnd, start + 1);
  }
  return result;
}

/** Packs what the rule built into a chunk, so that the readings around it need not copy it again. */
function outcomeSince(
  p: Mutable,
  before: Snapshot,
  result: unknown,
): KeptResult | DeadEnd | undefined {
  if (p.halted) return p.speculating > 0 && !p.stop ? { failure: p.failure, result } : undefined;
  const { tape, previousKind, consumedState, values, consumed } = p;
  const { nodeCount } = before;
  const leaf = before.leafCount - 1;
  const closes = p.brackets !== before.brackets;
  const isWhole =
    consumed > leaf &&
    p.depth === before.depth &&
    (!closes || p.brackets === before.brackets?.outer) &&
    !tape.reachesBefore(leaf, nodeCount);
  const isSound = p.problems === before.problems && p.repairCount === before.repairCount;
  if (!isWhole || !isSound || !isPlain(p, before.consumedEnd)) return undefined;
  const chunk = tape.pack(leaf, nodeCount, consumed, tape.nodeCount);
  tape.replace(leaf, nodeCount, consumed, chunk);
  p.consumed = leaf + 1;
  return { chunk, result, closes, tests: p.recordedTests(), previousKind, consumedState, values };
}

/** Ends as the rule did before. Returns false if the rule must run after all. */
function replay(p: Mutable, known: KeptResult | DeadEnd): boolean {
  if (!("chunk" in known)) {
    // Outside an attempt, the error is to be recovered from.
    if (p.speculating === 0) return false;
    p.failure = known.failure;
    p.halt();
    return true;
  }
  const { tape, session } = p;
  const leaf = tape.leafCount - 1;
  const end = p.scanner.start + known.chunk.length;
  if (end >= Math.min(session.stopAt, session.haltAt)) return false;
  jump(p, { consumed: leaf, nodeCount: tape.nodeCount }, end, known);
  tape.setChunk(leaf, known.chunk);
  if (known.closes) p.brackets = p.brackets!.outer;
  p.advance();
  for (const test of known.tests) p.look(test);
  return true;
}

/** Whether the tokens from `offset` on are sound and as the lexer made them, and nobody watches them. */
function isPlain(p: Engine, offset: number): boolean {
  return p.isUntouched && !p.observer && !p.scanner.isFlaggedAfter(offset);
}
