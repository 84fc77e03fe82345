// Decides which item searches for the repair of an error, and when to stop searching.
import { EOF, placeRoot } from "#syntax";
import type { Engine } from "../engine/engine.js";
import type { Failure } from "../engine/failure.js";
import { canRestart, HEAD_LENGTH, type Item, type Loop, restart } from "../engine/items.js";
import { indentBefore } from "../engine/lines.js";
import * as Role from "../engine/role.js";
import type { OpenBracket } from "../engine/state.js";
import type { RunStore } from "../reuse/store.js";
import { basisOf, recallRepair } from "../reuse/verdicts.js";
import { TUNING } from "../tuning.js";
import { lacksCloser } from "./brackets.js";
import { Blame, type Culprit } from "./culprit.js";
import { describeRepair } from "./describe.js";
import { isAboutCloser, movesBrackets } from "./edit.js";
import { isHome } from "./home.js";
import { WORD_RANGE } from "./joined-words.js";
import { Judge } from "./judge.js";
import type { Focus } from "./layout.js";
import { tryRivals } from "./rivals.js";
import { endsInRunaway, findRunaway, mayBeInString } from "./runaway.js";
import { lineStartOf, replay, type Scene } from "./scene.js";
import { searchBracket, searchQuickly, searchThoroughly } from "./search.js";

/** Hears how each error was dealt with: by which searches, and which of them won. */
export type Witness = (failure: Failure, searches: readonly Judge[], winner?: Judge) => void;

/** An error on its way out through the lists. */
interface Incident {
  readonly failure: Failure;
  /** The repair that the last parse found for it, if that still holds, and its scope's depth. */
  readonly recalled: ReturnType<typeof recallRepair>;
  /** Whether it has come back after a guess far above, which must therefore be taken back. */
  readonly isUncured: boolean;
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
  #guess:
    | {
        readonly start: number;
        readonly failure: Failure;
        readonly bracket: OpenBracket | undefined;
      }
    | undefined = undefined;
  /** Where the last error is that such a repair did not cure. */
  #uncured = -1;

  constructor(
    private readonly store: RunStore,
    private readonly witness: Witness | undefined,
  ) {}

  /** Gives an item its turn. Returns true if the item is ready to be run again. */
  mendIn(p: Engine, item: Item): boolean {
    const incident = this.#incidentAt(p);
    const { failure, recalled, searches } = incident;
    const { isUncured } = incident;
    if (item.depth === 0) {
      if (isUncured) this.#takeBackGuess(p, item);
      else this.#mendAtRoot(p, item, incident);
      return false;
    }
    incident.loops.add(item.loop);
    if (isUncured) return false;
    const maySearch = item.depth < incident.passedFrom && searches.length < TUNING.items;
    const isTurn = recalled
      ? item.depth === recalled.depth
      : maySearch && canRestart(p, item) && isHome(p, item, failure);
    // The entry's turn starts the parse over, which is too dear in a stretch of garbage.
    const isLastResort =
      item.depth === 1 &&
      !recalled &&
      !p.session.plan.isAmpleAt(failure.start) &&
      canRestart(p, item);
    if (!isTurn && !isLastResort) return false;

    if (p.consumedEnd > item.consumedEnd + HEAD_LENGTH) this.store.keepItem(p, item);
    const scope = { ...item };
    if (recalled) {
      this.#incident = undefined;
      p.session.plan.add(recalled.repair);
    } else {
      if (isTurn) this.#searchIn(p, scope, incident);
      if (isLastResort && this.#incident) this.#conclude(p, scope, bestOf(searches));
    }
    // An item that has passed the error on fails again, so that the lists around it find it as it was.
    restart(p, scope);
    return true;
  }

  #searchIn(p: Engine, scope: Item, incident: Incident): void {
    const { failure, searches } = incident;
    incident.passedFrom = scope.depth;
    const judge = this.#judgeAt(p, scope, failure, false);
    if (!judge) return;
    const { tokens, error, isMisfitEarlier } = judge.scene;
    const isOutOfCloser = p.grammar.roles[tokens[lineStartOf(tokens, error)]!.kind] === Role.Closer;
    if (!isMisfitEarlier || !isOutOfCloser) searchQuickly(judge);
    const cure = judge.isSettled ? undefined : this.#searchAtMisfit(p, judge.scene);
    if (cure) return this.#conclude(p, scope, cure);
    // Where a bracket or quote far back looks to blame, that is asked before the dear explanations are.
    const isEvident = judge.isSettled && judge.best!.score < TUNING.insertion - TUNING.spacing;
    if ((!judge.isSettled && isOverrun(judge.scene)) || (!isEvident && mayBeInString(p, failure))) {
      incident.passedFrom = 1;
      return;
    }
    if (!judge.awaitsOuter) searchThoroughly(judge);
    if (judge.isUndecided) return;
    const isAtMargin =
      scope.depth === 1 && indentBefore(p.text, scope.start) === 0 && judge.best !== undefined;
    if (judge.best?.isConvincing) this.#conclude(p, scope, judge);
    else if ((searches.length > 1 || isAtMargin) && !mayBeFar(judge)) {
      this.#conclude(p, scope, bestOf(searches));
    }
  }

  /** The bracket around the error may have been left open, and have taken in the long item below it. */
  #searchAtMisfit(p: Engine, { scope, openMisfit, tokens, failure }: Scene): Judge | undefined {
    const { bracket } = failure;
    if (!openMisfit || !bracket || openMisfit.start >= tokens[0]!.start) return undefined;
    const lastRepair = p.session.plan.repairs.at(-1)?.start ?? -1;
    if (
      bracket.start < scope.start ||
      bracket.start > openMisfit.start ||
      lastRepair >= bracket.start
    )
      return undefined;
    const judge = this.#judgeAt(p, scope, openMisfit, true);
    if (judge) searchBracket(judge, "unclosed");
    return judge?.best?.isConvincing && !judge.isUndecided ? judge : undefined;
  }

  /** The entry has the last turn, and sees the whole text. The parse then starts over. */
  #mendAtRoot(p: Engine, item: Item, { failure, searches, loops }: Incident): void {
    const tree = this.store.keepItem(p, item);
    const scope = { ...item };
    const root = placeRoot({ text: p.text, kinds: p.grammar.kinds }, tree, item.consumedEnd);
    const mayBlame =
      this.#mayRestart(p) &&
      failure.start !== this.#uncured &&
      p.session.plan.isAmpleAt(failure.start);
    const blame = new Blame(p.grammar, p.text, root, failure, [...loops]);
    const best = this.#searchAll(p, scope, mayBlame ? blame.culprits() : []) ?? bestOf(searches);
    const winner = p.session.plan.settled < failure.start ? best : undefined;
    const start = winner?.best!.repair.start ?? failure.start;
    if (start < failure.previousEnd - TUNING.window) p.session.plan.dropFrom(start, failure.start);
    this.#guess =
      winner && !winner.scene.hasFailed
        ? {
            start,
            failure,
            bracket:
              winner.best!.edit.to > winner.best!.edit.from
                ? undefined
                : winner.scene.failure.bracket,
          }
        : undefined;
    this.store.watchedError = this.#guess ? failure.start : -1;
    this.#conclude(p, scope, winner);
    restart(p, scope);
    p.halt("stuck");
  }

  /** Returns the first search at a culprit that finds a cure. Failing that, it searches at the error. */
  #searchAll(p: Engine, scope: Item, culprits: Iterable<Culprit>): Judge | undefined {
    const { failure } = this.#incident!;
    const isExplained = failure.kind === EOF && endsInRunaway(p);
    let here: Judge | undefined;
    for (const { fault, ...focus } of culprits) {
      const isHere = focus.start === failure.start;
      if (isHere) here ??= this.#judgeAt(p, scope, failure, false);
      const judge = isHere ? here : this.#judgeAt(p, scope, focus, true);
      if (!judge) continue;
      if (isHere) searchQuickly(judge);
      else searchBracket(judge, fault);
      if (isCure(judge, fault)) return judge;
    }
    if (isExplained) return undefined;
    here ??= this.#judgeAt(p, scope, failure, false);
    if (!here) return undefined;
    searchQuickly(here);
    searchThoroughly(here);
    return undefined;
  }

  /** The same error has come back, so the odd layout far from it was only that. */
  #takeBackGuess(p: Engine, item: Item): void {
    const { start, failure } = this.#guess!;
    this.store.keepItem(p, item);
    p.session.plan.dropFrom(start, failure.start);
    this.#uncured = failure.start;
    this.#guess = this.#incident = undefined;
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
    const { old } = this.store;
    const recalled = old && recallRepair(p, old);
    const guess = this.#guess;
    const isUncured =
      guess?.failure.start === failure.start &&
      failure.kind !== EOF &&
      !lacksCloser(p, guess.failure, guess.bracket);
    return (this.#incident = {
      failure,
      recalled,
      isUncured,
      loops: new Set(),
      searches: [],
      passedFrom: Infinity,
    });
  }

  /** Starts a search at the error, or with `isElsewhere` at a token that the layout points to. */
  #judgeAt(p: Engine, scope: Item, focus: Focus, isElsewhere: boolean): Judge | undefined {
    const { searches } = this.#incident!;
    const scene = replay(p, scope, this.store, focus, isElsewhere);
    const earlier = isElsewhere ? [] : searches.filter((it) => it.scene.hasFailed);
    const judge = scene && new Judge(scene, earlier);
    if (judge) searches.push(judge);
    return judge;
  }

  /** Adds the winner's repair to the plan, or else leaves the error to the grammar. */
  #conclude(p: Engine, scope: Item, winner: Judge | undefined): void {
    const { failure, searches } = this.#incident!;
    const { plan } = p.session;
    this.#incident = undefined;
    if (winner?.scene.scope === scope) tryRivals(winner);
    this.witness?.(failure, searches, winner);
    const reread = winner && scope.depth > 0 ? (failure.start - winner.best!.repair.start) >> 2 : 0;
    const work = searches.reduce((sum, judge) => sum + judge.work, TUNING.sites + reread);
    if (!winner) {
      plan.settle(failure.start);
      return plan.charge(failure.start, work);
    }
    const { scene, best } = winner;
    const { repair, edit, trial } = best!;
    const isLocal = scope.depth > 0 && plan.settled < scope.start && plan.isAmpleAt(failure.start);
    plan.add({
      start: repair.start,
      end: repair.end,
      insert: repair.insert,
      isLeading: repair.isLeading,
      precedesEmpty: repair.precedesEmpty,
      isUnlexed: repair.isUnlexed,
      margin: repair.margin,
      fence: repair.fence,
      scope: { loop: scope.loop, start: scope.start },
      diagnostic: describeRepair(winner),
      previousEnd: (trial.excused ?? scene.tokens[edit.from]!.seen!.failure).previousEnd,
      noticedAt: isLocal ? failure.start : scene.failure.start,
      isAboutCloser: isAboutCloser(scene, edit),
      basis: isLocal
        ? basisOf(
            p,
            scope,
            p.text[repair.start] === ")" && repair.end > repair.start ? WORD_RANGE : 0,
          )
        : undefined,
      work,
    });
  }
}

/** The layout has spoken for the place of an unclosed bracket, so odd lines after it count for little. */
function isCure({ scene, best }: Judge, fault: Culprit["fault"]): boolean {
  if (!best || best.isConvincing) return best !== undefined;
  return fault === "unclosed" && best.charges.furtherError === 0 && movesBrackets(scene, best.edit);
}

/** An outer item sees more, so where several found a repair its verdict is the last word. */
function bestOf(searches: readonly Judge[]): Judge | undefined {
  const found = searches.filter(({ best }) => best);
  const near = found.findLast(({ scene }) => scene.hasFailed);
  const far = found.find(
    ({ scene, best }) =>
      !scene.hasFailed &&
      scene.scope.depth === 0 &&
      !best!.trial.failure &&
      !best!.repair.isUnlexed,
  );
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
