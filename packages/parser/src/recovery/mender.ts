// Decides which item searches for the repair of an error, and when to stop searching.
import type { Engine } from "../engine/engine.js";
import { canRestart, HEAD_LENGTH, type Item, restart } from "../engine/items.js";
import { indentBefore } from "../engine/lines.js";
import { NEVER } from "../engine/plan.js";
import * as Role from "../engine/role.js";
import type { RunStore } from "../reuse/store.js";
import { recallRepair } from "../reuse/verdicts.js";
import { TUNING } from "../tuning.js";
import { FarMender } from "./far.js";
import { isHome } from "./home.js";
import { Incident, type Witness } from "./incident.js";
import type { Judge } from "./judge.js";
import { findRunaway, mayBeInString } from "./runaway.js";
import { lineStartOf, type Scene } from "./scene.js";
import { searchCulprit, searchQuickly, searchThoroughly } from "./search.js";

/** Deals with the errors in one text. */
export class Mender {
  readonly #far: FarMender;
  #incident: Incident | undefined = undefined;
  /** The repair that the last parse found for this error, if that still holds, and its scope's depth. */
  #recalled: ReturnType<typeof recallRepair> = undefined;
  /** Whether this error shows a repair far above to be wrong. */
  #refutesGuess = false;

  constructor(
    private readonly store: RunStore,
    private readonly witness: Witness | undefined,
  ) {
    this.#far = new FarMender(store);
  }

  /** Gives an item its turn. Returns true if the item is ready to be run again. */
  mendIn(p: Engine, item: Item): boolean {
    const incident = this.#incidentAt(p);
    if (item.depth === 0) {
      if (this.#refutesGuess) this.#far.takeBackGuess(p, item);
      else this.#far.mend(p, item, incident);
      this.#incident = undefined;
      return false;
    }
    incident.loops.add(item.loop);
    const recalled = this.#recalled;
    const isTurn = recalled ? item.depth === recalled.depth : maySearchIn(p, item, incident);
    const isLast = !recalled && isLastResort(p, item, incident);
    if (this.#refutesGuess || !(isTurn || isLast)) return false;

    if (p.consumedEnd > item.consumedEnd + HEAD_LENGTH) this.store.keepItem(p, item);
    const scope = { ...item };
    const last = p.session.plan.repairs.at(-1);
    if (recalled) p.session.plan.add(recalled.repair);
    else if (isTurn) searchIn(p, scope, incident);
    if (isLast && !incident.isClosed) incident.close(p, scope, incident.best);
    if (recalled || incident.isClosed) this.#incident = undefined;
    // Skimming has done its job, and is undone, if the item is run again with a repair above it.
    const newest = p.session.plan.repairs.at(-1);
    if (newest && newest !== last && newest.start <= this.store.skimmedFrom) {
      this.store.skimmedFrom = NEVER;
    }
    // An item that has passed the error on fails again, so that the lists around it find it as it was.
    restart(p, scope);
    return true;
  }

  #incidentAt(p: Engine): Incident {
    const failure = p.failure!;
    if (this.#incident?.failure.start === failure.start) return this.#incident;
    const { old } = this.store;
    this.#recalled = old && recallRepair(p, old);
    this.#refutesGuess = this.#far.refutesGuess(p, failure);
    return (this.#incident = new Incident(failure, this.store, this.witness));
  }
}

function maySearchIn(p: Engine, item: Item, { passedFrom, searches, failure }: Incident): boolean {
  const isOpen = item.depth < passedFrom && searches.length < TUNING.items;
  return isOpen && canRestart(p, item) && isHome(p, item, failure);
}

/** The entry's turn starts the parse over, which is too dear in a stretch of garbage. */
function isLastResort(p: Engine, item: Item, { failure }: Incident): boolean {
  return item.depth === 1 && !p.session.plan.isAmpleAt(failure.start) && canRestart(p, item);
}

/** Searches within one item, and closes the incident unless a list further out may do better. */
function searchIn(p: Engine, scope: Item, incident: Incident): void {
  incident.passedFrom = scope.depth;
  const judge = incident.searchHere(p, scope);
  if (!judge) return;
  const { scene } = judge;
  if (!scene.isMisfitEarlier || !startsWithCloser(scene)) searchQuickly(judge);
  const cure = judge.isSettled ? undefined : searchAtMisfit(scene, incident);
  if (cure) return incident.close(p, scope, cure);

  // Where a bracket or quote far back looks to blame, that is asked before the dear explanations are.
  const isEvident = judge.isSettled && judge.best!.score < TUNING.insertion - TUNING.spacing;
  if ((!judge.isSettled && isOverrun(scene)) || (!isEvident && mayBeInString(p, scene.failure))) {
    incident.passedFrom = 1;
    return;
  }
  if (!judge.awaitsOuter) searchThoroughly(judge);
  if (judge.isUndecided) return;
  if (judge.best?.isConvincing) return incident.close(p, scope, judge);
  const isOutermost = scope.depth === 1 && indentBefore(p.text, scope.start) === 0;
  const hasSeenEnough = incident.searches.length > 1 || (isOutermost && judge.best !== undefined);
  if (hasSeenEnough && !mayBeFar(judge)) incident.close(p, scope, incident.best);
}

/** The bracket around the error may have been left open, and have taken in the long item below it. */
function searchAtMisfit(scene: Scene, incident: Incident): Judge | undefined {
  const { p, scope, openMisfit, tokens } = scene;
  const opener = scene.failure.bracket?.start ?? -1;
  const earliest = Math.max(scope.start, (p.session.plan.repairs.at(-1)?.start ?? -1) + 1);
  if (!openMisfit || openMisfit.start >= tokens[0]!.start) return undefined;
  if (opener < earliest || opener > openMisfit.start) return undefined;
  const judge = incident.searchAt(p, scope, openMisfit);
  if (judge) searchCulprit(judge, "unclosed");
  return judge?.best?.isConvincing && !judge.isUndecided ? judge : undefined;
}

function startsWithCloser({ p, tokens, error }: Scene): boolean {
  return p.grammar.roles[tokens[lineStartOf(tokens, error)]!.kind] === Role.Closer;
}

/** Whether lines before the error lie outside the bracket that the parser had them in. */
function isOverrun(scene: Scene): boolean {
  const { seen, indent } = scene.tokens[lineStartOf(scene.tokens, scene.error)]!;
  const isStolen =
    startsWithCloser(scene) && seen!.isMisfit && indent < (seen!.holder?.indent ?? 0);
  return scene.isMisfitEarlier || isStolen;
}

/** Whether a bracket or a quote far from the error may be to blame. */
function mayBeFar({ scene, best }: Judge): boolean {
  const { p, failure, tokens, isMisfitEarlier } = scene;
  if (p.grammar.roles[failure.kind] !== Role.Plain || isMisfitEarlier) return true;
  const isOutOfStep = tokens.some(({ seen }) => seen?.isMisfit) || !!best?.trial.misfits.length;
  return isOutOfStep || findRunaway(scene) !== undefined;
}
