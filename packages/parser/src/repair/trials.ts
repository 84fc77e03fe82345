import { UNKNOWN } from "#syntax";
import type { Problems } from "../engine/engine.js";
import type { Failure } from "../engine/failure.js";
import { firstFrom, NEVER, type Repair, withRepair } from "../engine/plan.js";
import { census } from "../reuse/trail.js";
import { HORIZON, type Scene } from "./window.js";

/** How far the parser got with a repair. */
export interface Trial {
  /** Where it failed, or `NEVER` if it got to the horizon or the end. */
  readonly reach: number;
  readonly failure: Failure | undefined;
  /** How many of the inserted tokens it did not take. */
  readonly untaken: number;
  /** How many nodes were open where it failed. */
  readonly depth: number;
  /** The complaints that the grammar reported on the way, from the start of the text. */
  readonly problems: Problems | undefined;
  /** The offsets soon after the repair at which lists went on to an item. */
  readonly itemStarts: readonly number[];
}

/** What may still be spent on repairs, in characters parsed. Reuse never enters into it. */
export interface Budget {
  left: number;
}

const TRIAL_OVERHEAD = 1000;
const COST_OF_TOKEN = 8;
const MAX_SPENT_ON_ONE_ERROR = 1_500_000;

/** Runs the grammar with one more repair, and keeps the accounts. */
export class Trials {
  #left = MAX_SPENT_ON_ONE_ERROR;
  #replayLength: number;

  constructor(
    private readonly scene: Scene,
    private readonly budget: Budget,
  ) {
    this.#replayLength = scene.replayLength;
  }

  get isExhausted(): boolean {
    return this.#left <= 0 || this.budget.left <= 0;
  }

  /** Accounts for reading this many tokens around the error. */
  charge(tokens: number): void {
    this.budget.left -= COST_OF_TOKEN * tokens;
  }

  /** Returns undefined if the repair is not allowed or there is nothing left to spend. */
  run(repair: Repair): Trial | undefined {
    const { session, repairs, failure } = this.scene;
    const next = firstFrom(repairs, repair.start);
    const collides =
      (repairs[next]?.start ?? NEVER) <= repair.end || (repairs[next - 1]?.end ?? 0) > repair.start;
    if (collides || repair.start <= session.settled || this.isExhausted) return undefined;

    const horizon = Math.max(failure.start, repair.end) + HORIZON;
    const trial = this.#pass(withRepair(repairs, repair), repair.start, horizon);
    const distance = Math.min(trial.reach, horizon, session.text.length) - repair.start;
    const cost = TRIAL_OVERHEAD + this.#replayLength + Math.max(0, distance);
    // A bracket mended far back costs much at once, but must not use up this error's share.
    this.#left -= Math.min(cost, TRIAL_OVERHEAD + this.#replayLength + HORIZON);
    this.budget.left -= cost;
    return trial;
  }

  /** Finds out what the grammar would want after a repair, before the token at `next`. */
  probe(repair: Repair | undefined, next = repair?.start): Trial | undefined {
    const trial = repair && this.run({ ...repair, insert: [...repair.insert, UNKNOWN] });
    return trial?.reach === next && trial?.untaken === 1 ? trial : undefined;
  }

  /** How the grammar fails without a repair already chosen. It needs no budget. */
  probeAnyway(repair: Repair): Failure | undefined {
    const { start } = repair;
    const repairs = withRepair(this.scene.repairs, { ...repair, insert: [UNKNOWN] });
    const trial = this.#pass(repairs, start, start + 1);
    return trial.reach === start ? trial.failure : undefined;
  }

  /** Meets the error again, this time recording the tests that failed. */
  replay(): Trial {
    const { repairs, failure, session } = this.scene;
    const { lists } = census;
    const trial = this.#pass(repairs, failure.start, NEVER);
    if (census.lists !== lists) this.#replayLength = failure.start - session.start;
    // Once for this pass, and once for the real one that follows the search.
    this.budget.left -= TRIAL_OVERHEAD + 2 * this.#replayLength;
    return trial;
  }

  #pass(repairs: readonly Repair[], from: number, horizon: number): Trial {
    const { session, failure: error } = this.scene;
    // Tests matter only where a line may be completed; recording beyond would slow long trials.
    const plan = { repairs, isTrial: true, knownUpTo: from, horizon, recordUpTo: error.end + 1024 };
    const p = session.run(plan);
    p.tape.release();
    const failure = p.stop === "stuck" ? p.failure : undefined;
    // An entry that may stop anywhere must not escape the error by stopping before it.
    const stoppedEarly = !p.stop && p.consumedEnd < error.previousEnd;
    const isCutShort =
      p.stop === "too-deep" || p.stop === "cancelled" || (session.isPrefix && stoppedEarly);
    return {
      reach: failure?.start ?? (isCutShort ? from : NEVER),
      failure,
      untaken: failure ? p.pendingAtFailure : 0,
      depth: p.depthAtFailure,
      problems: p.problems,
      itemStarts: p.itemStarts ?? [],
    };
  }
}
