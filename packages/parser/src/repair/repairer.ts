import { EOF } from "#syntax";
import type { Diagnostic } from "../diagnostic.js";
import type { Engine } from "../engine/engine.js";
import type { Failure } from "../engine/failure.js";
import { NEVER, type Repair, withRepair } from "../engine/plan.js";
import { packRoot } from "../engine/root.js";
import type { Session } from "../engine/session.js";
import { LIMITS } from "../limits.js";
import { explain, explainCut } from "./explain.js";
import { cutBefore, findRunaway } from "./runaway.js";
import { type Finding, findRepair } from "./search.js";
import { type Budget, Trials } from "./trials.js";
import { readNear, type Scene } from "./window.js";

/** A repair that is in force, and what to tell the user about it. */
export interface MadeRepair extends Repair {
  /** Absent if the repair before it has said all. */
  readonly diagnostic: Diagnostic | undefined;
  /** Where the token before the error ends. */
  readonly previousEnd: number;
  /** Where the parser was stopped, which may be well after the repair. */
  readonly noticedAt: number;
}

type Repairs = readonly MadeRepair[];

/** An error this far after a cut is taken for a slip of its own. */
const OWN_SLIP_DISTANCE = 256;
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

  /** Returns the repairs to go on with. If they are the same, the grammar's own recovery must do. */
  mend(p: Engine, repairs: Repairs): Repairs {
    const { session, budget } = this;
    const scene = sceneOf(p, repairs);
    const { failure } = scene;
    const trials = new Trials(scene, budget);
    const [repair, finding] = this.#search(scene, trials);
    const runaway = findRunaway(session.text, finding?.window ?? readNear(scene));
    const isClean = finding?.candidate.trial.reach === NEVER && failure.kind !== EOF;
    const cut = (runaway || !isClean) && cutBefore(scene, trials, runaway);
    let mended = cut && this.#tryCut(failure, repairs, cut, (runaway ?? failure).end);
    if (!mended) {
      mended = repair && withRepair(repairs, repair);
      session.trail.forgetFrom(Math.min(repair?.start ?? NEVER, failure.start));
    }
    this.#defeats = mended ? 0 : this.#defeats + 1;
    if (!mended) session.settled = failure.start;
    const isOver =
      budget.left <= 0 || this.#defeats >= MAX_DEFEATS || repairs.length >= LIMITS.diagnostics;
    if (isOver) session.mayRepair = false;
    return mended ?? repairs;
  }

  #search(scene: Scene, trials: Trials): [MadeRepair, Finding] | [] {
    const { grammar, text } = this.session;
    const original = trials.replay();
    const { failure } = original;
    const finding = failure?.start === scene.failure.start && findRepair(scene, trials, original);
    this.budget.left -= SEARCH_OVERHEAD;
    if (!finding) return [];
    const { repair } = finding.candidate;
    const isEarlier = repair.start < failure.start && repair.end === repair.start;
    const atSite = isEarlier ? trials.probeAnyway(repair) : undefined;
    const diagnostic = explain(grammar, text, failure, atSite, finding);
    const { previousEnd } = atSite ?? failure;
    return [{ ...repair, diagnostic, previousEnd, noticedAt: failure.start }, finding];
  }

  /** Cuts a line short and finishes it anew. That holds if the lexer is then in step with the text. */
  #tryCut(
    failure: Failure,
    earlier: Repairs,
    cut: Repair,
    runawayEnd: number,
  ): Repairs | undefined {
    const { session, budget } = this;
    const { grammar, text, trail } = session;
    let repairs = earlier;
    const goOnWith = (repair: MadeRepair) => {
      trail.forgetFrom(repair.start);
      const p = session.build((repairs = withRepair(repairs, repair)));
      budget.left -= p.scanner.end - repair.start;
      if (p.stop === "stuck") return sceneOf(p, repairs);
      p.tape.release();
      return undefined;
    };
    const diagnostic = explainCut(grammar, text, cut);
    let next = goOnWith({ ...cut, diagnostic, previousEnd: cut.start, noticedAt: failure.start });
    const [ending] = next ? this.#search(next, new Trials(next, budget)) : [];
    const endsLine = ending && ending.start >= cut.end && !text.slice(cut.end, ending.end).trim();
    if (endsLine) next = goOnWith({ ...ending, diagnostic: undefined });
    trail.forgetFrom(cut.start);
    if (!next) return repairs;
    const passed = Math.max(failure.kind === EOF ? 0 : failure.start, cut.end + OWN_SLIP_DISTANCE);
    // If the token was meant to span lines, its closing quote has now started another.
    const another = findRunaway(text, readNear(next));
    const isInStep = !another || another.start > runawayEnd + OWN_SLIP_DISTANCE;
    return next.failure.start > passed && isInStep ? repairs : undefined;
  }
}

function sceneOf(p: Engine, repairs: Repairs): Scene {
  const { session, scanner } = p;
  const failure = p.failure!;
  const replayLength = failure.start - session.start - p.skippable;
  return {
    session,
    failure,
    state: scanner.state,
    tree: packRoot(p, p.consumed),
    repairs,
    replayLength,
  };
}
