// Failed attempts in parses for a value. Without them, nested alternatives would take exponential time.
import { type Circumstances, circumstancesOf, type Engine, isIn, positionOf } from "./engine.js";
import type { ErrorTree } from "./errors/tree.js";
import type { ValueRule } from "./shape.js";

/** How an attempt failed. */
export interface Defeat {
  /** Only a run that explains has one. */
  readonly error: ErrorTree | undefined;
  readonly isFatal: boolean;
  readonly reach: number;
  /** Whether it met something that makes the text unfit for reuse. */
  readonly isFlawed: boolean;
}

const memos = new WeakMap<Engine, Memo>();

/** One memo serves a whole pass, as checks and hand-written rules start runs within runs. */
export function memoOf(p: Engine): Memo {
  let memo = memos.get(p);
  if (!memo) memos.set(p, (memo = new Memo()));
  return memo;
}

/** Defeats by rule and position. */
export class Memo {
  /** How many attempts have been made. */
  attempts = 0;
  private readonly defeats = new Map<ValueRule, Map<number, [Circumstances, Defeat][]>>();

  recall(p: Engine, rule: ValueRule, needsError: boolean): Defeat | undefined {
    return this.defeats
      .get(rule)
      ?.get(positionOf(p))
      ?.find(([circumstances, { error }]) => (error || !needsError) && isIn(p, circumstances))?.[1];
  }

  remember(p: Engine, rule: ValueRule, defeat: Defeat): void {
    const position = positionOf(p);
    const byPosition = this.defeats.get(rule) ?? new Map<number, [Circumstances, Defeat][]>();
    byPosition.set(position, [[circumstancesOf(p), defeat], ...(byPosition.get(position) ?? [])]);
    this.defeats.set(rule, byPosition);
  }
}
