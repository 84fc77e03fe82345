import type { Engine } from "../engine/engine.js";
import type { Failure } from "../engine/failure.js";
import type { Item, Loop } from "../engine/items.js";
import type { MadeRepair } from "../engine/plan.js";
import type { RunStore } from "../reuse/store.js";
import { basisOf } from "../reuse/verdicts.js";
import { TUNING } from "../tuning.js";
import { describeRepair } from "./describe.js";
import { isAboutCloser } from "./edit.js";
import { WORD_RANGE } from "./joined-words.js";
import { Judge } from "./judge.js";
import type { Focus } from "./layout.js";
import { tryRivals } from "./rivals.js";
import { replay } from "./scene.js";

/** Hears how each error was dealt with: by which searches, and which of them won. */
export type Witness = (failure: Failure, searches: readonly Judge[], winner?: Judge) => void;

/** An error on its way out through the lists, and the searches that they have made for its repair. */
export class Incident {
  /** The lists that were open at it. */
  readonly loops = new Set<Loop>();
  readonly searches: Judge[] = [];
  /** Lists from this depth inwards have had their turn. */
  passedFrom = Infinity;
  isClosed = false;

  constructor(
    readonly failure: Failure,
    private readonly store: RunStore,
    private readonly witness: Witness | undefined,
  ) {}

  /** The search with the best repair. An outer item sees more, so its verdict is the last word. */
  get best(): Judge | undefined {
    const found = this.searches.filter(({ best }) => best);
    const near = found.findLast(({ scene }) => scene.hasFailed);
    const far = found.find(({ scene, best }) => {
      const isClean = !best!.trial.failure && !best!.repair.isUnlexed;
      return !scene.hasFailed && scene.scope.depth === 0 && isClean;
    });
    return far && (!near || far.best!.score < near.best!.score) ? far : near;
  }

  /** Starts a search at the error. */
  searchHere(p: Engine, scope: Item): Judge | undefined {
    const earlier = this.searches.filter(({ scene }) => scene.hasFailed);
    const scene = replay(p, scope, this.store, this.failure, false);
    return scene && this.#add(new Judge(scene, earlier));
  }

  /** Starts a search at a token that the layout points to. */
  searchAt(p: Engine, scope: Item, focus: Focus): Judge | undefined {
    const scene = replay(p, scope, this.store, focus, true);
    return scene && this.#add(new Judge(scene, []));
  }

  /** Adds the winner's repair to the plan, or else leaves the error to the grammar. */
  close(p: Engine, scope: Item, winner: Judge | undefined): void {
    const { failure, searches } = this;
    const { plan } = p.session;
    this.isClosed = true;
    if (winner?.scene.scope === scope) tryRivals(winner);
    this.witness?.(failure, searches, winner);
    const work = searches.reduce<number>((sum, judge) => sum + judge.work, TUNING.sites);
    if (winner) return plan.add(this.#repairOf(p, scope, winner, work));
    plan.settle(failure.start);
    plan.charge(failure.start, work);
  }

  #add(judge: Judge): Judge {
    this.searches.push(judge);
    return judge;
  }

  #repairOf(p: Engine, scope: Item, winner: Judge, work: number): MadeRepair {
    const { start: errorAt } = this.failure;
    const { plan } = p.session;
    const { scene } = winner;
    const { repair, edit, trial } = winner.best!;
    const { start, end } = repair;
    const isLocal = scope.depth > 0 && plan.settled < scope.start && plan.isAmpleAt(errorAt);
    const wordsRead = end > start && p.text[start] === ")" ? WORD_RANGE : 0;
    // The item is read again from the repair on, at about four characters to a token.
    const reread = scope.depth > 0 ? (errorAt - start) >> 2 : 0;
    // Spreading `repair` here is slow enough to show in a keystroke.
    return {
      start,
      end,
      insert: repair.insert,
      isLeading: repair.isLeading,
      precedesEmpty: repair.precedesEmpty,
      isUnlexed: repair.isUnlexed,
      margin: repair.margin,
      fence: repair.fence,
      scope: { loop: scope.loop, start: scope.start },
      diagnostic: describeRepair(winner),
      previousEnd: (trial.excused ?? scene.tokens[edit.from]!.seen!.failure).previousEnd,
      noticedAt: isLocal ? errorAt : scene.failure.start,
      isAboutCloser: isAboutCloser(scene, edit),
      basis: isLocal ? basisOf(p, scope, wordsRead) : undefined,
      work: work + reread,
    };
  }
}
