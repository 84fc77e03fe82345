import { createContext, Script } from "node:vm";
import { seededRandom } from "#testing";
import { type Find, tryInput } from "./shrink.js";
import type { Input, Target } from "./target.js";

/** Watching for a hang starts a thread, so short rounds share one watch. */
const TURN_MILLISECONDS = 50;
const HANG_MILLISECONDS = 30_000;

const context = createContext();
const callTurn = new Script("turn()");

/** Runs the rounds of one target, and keeps count. */
export class Tally {
  rounds = 0;
  inputs = 0;
  failures = 0;
  milliseconds = 0;
  slowest = { milliseconds: 0, seed: 0 };
  /** Whether an input had to be broken off, which may have left any state half made. */
  hasHung = false;
  private current: Input | undefined = undefined;

  constructor(
    readonly target: Target,
    private readonly firstSeed: number,
    private readonly maxRounds: number,
  ) {}

  get isDone(): boolean {
    return this.rounds >= this.maxRounds;
  }

  /** The seed of the latest round. */
  get seed(): number {
    return this.firstSeed + this.rounds - 1;
  }

  /** Runs rounds for a moment, or up to the first failure. */
  takeTurn(): Find | undefined {
    const end = this.milliseconds + TURN_MILLISECONDS;
    let find: Find | undefined;
    context["turn"] = () => {
      while (!find && !this.isDone && this.milliseconds < end) find = this.runRound();
    };
    try {
      callTurn.runInContext(context, { timeout: HANG_MILLISECONDS });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      this.hasHung = true;
      find = { input: this.current!, error: new Error("the round did not end in time") };
    }
    if (find) this.failures++;
    return find;
  }

  private runRound(): Find | undefined {
    const started = performance.now();
    let find: Find | undefined;
    this.rounds++;
    for (this.current of this.target.round(seededRandom(this.seed))) {
      this.inputs++;
      if ((find = tryInput(this.current))) break;
    }
    const milliseconds = performance.now() - started;
    this.milliseconds += milliseconds;
    if (milliseconds > this.slowest.milliseconds) this.slowest = { milliseconds, seed: this.seed };
    return find;
  }
}
