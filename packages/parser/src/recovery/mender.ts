// Decides which item searches for the repair of an error, and when to stop searching.
import { EOF, placeRoot } from "#syntax";
import type { Engine } from "../engine/engine.js";
import type { Failure } from "../engine/failure.js";
import { canRestart, type Item, type Loop, restart } from "../engine/items.js";
import { lineStartNear } from "../engine/lines.js";
import * as Role from "../engine/role.js";
import { HEAD_LENGTH } from "../reuse/runs.js";
import type { RunStore } from "../reuse/store.js";
import { TUNING } from "../tuning.js";
import { Blame } from "./culprit.js";
import { describeRepair } from "./describe.js";
import { movesBrackets } from "./edit.js";
import { isHome } from "./home.js";
import { Judge } from "./judge.js";
import { findRunaway } from "./runaway.js";
import { type Focus, lineStartOf, replay, type Scene } from "./scene.js";
import { searchBracket, searchQuickly, searchThoroughly, tryRivals } from "./search.js";

/** Hears how each error was dealt with: by which searches, and which of them won. */
export type Witness = (failure: Failure, searches: readonly Judge[], winner?: Judge) => void;

/** An error on its way out through the lists. */
interface Incident {
  readonly failure: Failure;
  /** The lists that were open at it. */
  readonly loops: Set<Loop>;
  readonly searches: Judge[];
  /** Lists from this depth inwards have had their turn. */
  passedFrom: number;
}

/** Deals with the errors in one text. */
export class Mender {
  #incident: Incident | undefined = undefined;
  #restarts = 0;
  /** The last repair that only the layout spoke for, and the error that it was to cure. */
  #guess: { readonly start: number; readonly failure: Failure } | undefined = undefined;
  /** Where the last error is that such a repair did not cure. */
  #uncured = -1;

  constructor(
    private readonly store: RunStore,
    private readonly witness: Witness | undefined,
  ) {}

  /** Gives an item its turn. Returns true if the item is ready to be run again. */
  mendIn(p: Engine, item: Item): boolean {
    const incident = this.#incidentAt(p);
    const { failure, searches } = incident;
    if (this.#guess?.failure.start === failure.start && failure.kind !== EOF) {
      return item.depth === 0 && this.#takeBackGuess(p, item);
    }
    if (item.depth === 0) return this.#mendAtRoot(p, item, incident);
    incident.loops.add(item.loop);
    if (item.depth >= incident.passedFrom || searches.length >= TUNING.searchesPerError)
      return false;
    if (!canRestart(p, item) || !isHome(p, item, failure)) return false;

    if (p.consumedEnd > item.consumedEnd + HEAD_LENGTH) this.store.keepItem(p, item);
    const scope = { ...item };
    const judge = this.#judgeAt(p, scope, failure, false);
    if (judge) searchQuickly(judge);
    // Where a bracket far back looks to blame, that is asked before the dear explanations are.
    const isFar = judge !== undefined && !judge.isSettled && isOverrun(judge.scene);
    if (judge && !isFar) searchThoroughly(judge);
    if (judge?.best?.isConvincing && !judge.isUndecided && !isFar)
      this.#conclude(p, scope, judge, true);
    else if (judge && !isFar && searches.length > 1 && !mayBeFar(judge) && !judge.isUndecided) {
      this.#conclude(p, scope, bestOf(searches), false);
    } else incident.passedFrom = isFar ? 1 : item.depth;
    // An item that has had its turn fails again, so that the lists around it find it as it was.
    restart(p, scope);
    return true;
  }

  /** The entry has the last turn, and sees the whole text. The parse then starts over. */
  #mendAtRoot(p: Engine, item: Item, incident: Incident): false {
    const tree = this.store.keepItem(p, item);
    const scope = { ...item };
    const { failure, searches, loops } = incident;
    const root = placeRoot({ text: p.text, kinds: p.grammar.kinds }, tree, item.consumedEnd);
    const blame = new Blame(p.grammar, p.text, root, failure, [...loops]);
    let winner: Judge | undefined;
    let here: Judge | undefined;
    const culprits = this.#mayRestart(p) && failure.start !== this.#uncured ? blame.culprits() : [];
    for (const { fault, ...focus } of culprits) {
      const isHere = focus.start === failure.start;
      const judge = isHere
        ? (here ??= this.#judgeAt(p, scope, failure, false))
        : this.#judgeAt(p, scope, focus, true);
      if (!judge) continue;
      if (isHere) searchQuickly(judge);
      else searchBracket(judge, fault);
      // The layout has spoken for this place, so odd lines after it count for little.
      const { best } = judge;
      if (
        best &&
        (best.isConvincing ||
          (fault === "unclosed" &&
            best.charges.furtherError === 0 &&
            movesBrackets(judge.scene, best.edit)))
      ) {
        winner = judge;
        break;
      }
    }
    if (!winner && (here ??= this.#judgeAt(p, scope, failure, false))) {
      searchQuickly(here);
      searchThoroughly(here);
    }
    winner ??= bestOf(searches);
    if (winner && winner.best!.repair.start < failure.previousEnd - TUNING.window) {
      p.session.plan.dropFrom(winner.best!.repair.start);
    }
    const isGuess = winner !== undefined && !winner.scene.hasFailed;
    this.#guess = isGuess ? { start: winner!.best!.repair.start, failure } : undefined;
    this.#conclude(p, scope, winner, false);
    restart(p, scope);
    p.halt("stuck");
    return false;
  }

  /** The same error has come back, so the odd layout far from it was only that. */
  #takeBackGuess(p: Engine, item: Item): false {
    const { start, failure } = this.#guess!;
    this.store.keepItem(p, item);
    p.session.plan.dropFrom(start);
    this.#uncured = failure.start;
    this.#guess = this.#incident = undefined;
    return false;
  }

  /** Each start over may read the text again, so there are fewer of them in a huge text. */
  #mayRestart({ text, session }: Engine): boolean {
    const limit = Math.min(TUNING.restarts, 2 + (TUNING.restarts << 20) / text.length);
    if (++this.#restarts > limit * TUNING.sites) session.plan.settle(text.length);
    return this.#restarts <= limit;
  }

  #incidentAt(p: Engine): Incident {
    const failure = p.failure!;
    if (this.#incident?.failure.start === failure.start) return this.#incident;
    return (this.#incident = { failure, loops: new Set(), searches: [], passedFrom: Infinity });
  }

  /** Starts a search at the error, or with `isElsewhere` at a token that the layout points to. */
  #judgeAt(p: Engine, scope: Item, focus: Focus, isElsewhere: boolean): Judge | undefined {
    const { searches } = this.#incident!;
    const scene = replay(p, scope, this.store, focus, isElsewhere);
    const judge =
      scene && new Judge(scene, isElsewhere ? [] : searches.filter((it) => it.scene.hasFailed));
    if (judge) searches.push(judge);
    return judge;
  }

  /** `isLocal` says that the search read nothing outside the scope but the indentation around it. */
  #conclude(p: Engine, scope: Item, winner: Judge | undefined, isLocal: boolean): void {
    const { failure, searches } = this.#incident!;
    const { plan } = p.session;
    this.#incident = undefined;
    if (winner?.scene.scope === scope) tryRivals(winner);
    this.witness?.(failure, searches, winner);
    const work = searches.reduce<number>((sum, judge) => sum + judge.work, TUNING.horizon);
    const noticedAt = winner?.scene.failure.start ?? failure.start;
    if (winner) {
      const { repair, edit, trial } = winner.best!;
      const isOwn = isLocal && plan.settled < scope.start;
      plan.add({
        ...repair,
        scope: { loop: scope.loop, start: scope.start },
        diagnostic: describeRepair(winner),
        previousEnd: (trial.excused ?? winner.scene.tokens[edit.from]!.seen!.failure).previousEnd,
        noticedAt,
        dependsFrom: isOwn ? lineStartNear(p.text, scope.consumedEnd) : -1,
        work,
      });
    } else plan.settle(failure.start);
    plan.charge(noticedAt, work);
  }
}

/** An outer item sees more, so where several found a repair its verdict is the last word. */
function bestOf(searches: readonly Judge[]): Judge | undefined {
  const found = searches.filter(({ best }) => best);
  const near = found.findLast(({ scene }) => scene.hasFailed);
  const far = found.find(({ scene, best }) => !scene.hasFailed && !best!.trial.failure);
  return far && (!near || far.best!.score < near.best!.score) ? far : near;
}

/** Whether lines before the error lie outside the bracket that the parser had them in. */
function isOverrun({ p, tokens, error, isMisfitEarlier }: Scene): boolean {
  const { kind, seen, indent } = tokens[lineStartOf(tokens, error)]!;
  const isStolen =
    p.grammar.roles[kind] === Role.Closer && seen!.isMisfit && indent < (seen!.holder?.indent ?? 0);
  return isMisfitEarlier || isStolen;
}

/** Whether a bracket or a quote far from the error may be to blame. */
function mayBeFar({ scene, best }: Judge): boolean {
  const { p, failure, tokens, isMisfitEarlier } = scene;
  if (p.grammar.roles[failure.kind] !== Role.Plain || isMisfitEarlier) return true;
  const isOutOfStep = tokens.some(({ seen }) => seen?.isMisfit) || !!best?.trial.misfits.length;
  return isOutOfStep || findRunaway(scene) !== undefined;
}
