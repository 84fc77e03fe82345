import type { Chunk } from "#syntax";
import type { Diagnostic } from "../diagnostic.js";
import type { Engine } from "../engine/engine.js";
import type { Repair } from "../engine/plan.js";
import type { Session } from "../engine/session.js";
import { LIMITS } from "../limits.js";
import { explain } from "./explain.js";
import { findRepair } from "./search.js";
import { type Budget, Trials } from "./trials.js";
import type { Scene } from "./window.js";

/** A repair that is in force, and what to tell the user about it. */
export interface MadeRepair extends Repair {
  readonly diagnostic: Diagnostic;
  /** Where the token before the error ends. */
  readonly previousEnd: number;
  /** Where the parser was stopped, which may be well after the repair. */
  readonly noticedAt: number;
}

const BASE_BUDGET = 6_000_000;
const BUDGET_PER_UNIT = 3;
const MAX_BUDGET = 30_000_000;
const SEARCH_OVERHEAD = 20_000;
/** After this many errors in a row that nothing mends, the text is taken for garbage. */
const MAX_DEFEATS = 4;

/** Deals with each error at which a pass halts. Its budget keeps even garbage linear. */
export class Repairer {
  private readonly budget: Budget;
  #defeats = 0;

  constructor(private readonly session: Session) {
    const length = session.text.length - session.start;
    this.budget = { left: Math.min(BASE_BUDGET + BUDGET_PER_UNIT * length, MAX_BUDGET) };
  }

  /** Returns a repair, or else leaves this error to the grammar's own recovery. */
  mend(p: Engine, tree: Chunk, repairs: readonly MadeRepair[]): MadeRepair | undefined {
    const { session, budget } = this;
    const failure = p.failure!;
    const scene: Scene = { session, failure, state: p.scanner.state, tree, repairs };
    const replayLength = failure.start - session.start - p.skippable;
    const repair = this.#search(scene, new Trials(scene, budget, replayLength));
    budget.left -= SEARCH_OVERHEAD;
    this.#defeats = repair ? 0 : this.#defeats + 1;
    if (!repair) session.settled = failure.start;
    const isOver =
      budget.left <= 0 || this.#defeats >= MAX_DEFEATS || repairs.length >= LIMITS.diagnostics;
    if (isOver) session.mayRepair = false;
    return repair;
  }

  #search(scene: Scene, trials: Trials): MadeRepair | undefined {
    const { grammar, text } = this.session;
    const original = trials.replay();
    const { failure } = original;
    const finding = failure?.start === scene.failure.start && findRepair(scene, trials, original);
    if (!finding) return undefined;
    const { repair } = finding.candidate;
    const isEarlier = repair.start < failure.start && repair.end === repair.start;
    const atSite = isEarlier ? trials.probeAnyway(repair) : undefined;
    const diagnostic = explain(grammar, text, failure, atSite, finding);
    return {
      ...repair,
      diagnostic,
      previousEnd: (atSite ?? failure).previousEnd,
      noticedAt: failure.start,
    };
  }
}
