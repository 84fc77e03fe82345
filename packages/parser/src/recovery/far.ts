// The entry has the last turn at an error. It sees the whole text, and the parse then starts over.
import { EOF, placeRoot } from "#syntax";
import type { Engine } from "../engine/engine.js";
import { isFull } from "../engine/errors.js";
import type { Failure } from "../engine/failure.js";
import { type Item, restart } from "../engine/items.js";
import type { OpenBracket } from "../engine/state.js";
import type { RunStore } from "../reuse/store.js";
import { TUNING } from "../tuning.js";
import { lacksCloser } from "./brackets.js";
import { Blame, type Culprit } from "./culprit.js";
import { movesBrackets } from "./edit.js";
import type { Incident } from "./incident.js";
import type { Judge } from "./judge.js";
import { endsInRunaway } from "./runaway.js";
import { searchCulprit, searchQuickly, searchThoroughly } from "./search.js";

/** A repair that only the layout spoke for. */
interface Guess {
  readonly start: number;
  /** The error that it was to cure, and the bracket that it closes, if any. */
  readonly failure: Failure;
  readonly bracket: OpenBracket | undefined;
}

/** Mends the errors whose cause may lie anywhere in the text. */
export class FarMender {
  #restarts = 0;
  #guess: Guess | undefined = undefined;
  /** Where the last error is that a guess did not cure. */
  #uncured = -1;

  constructor(private readonly store: RunStore) {}

  /** Whether the error that the last guess was to cure has come back, so that the odd layout was only that. */
  refutesGuess(p: Engine, { start, kind }: Failure): boolean {
    const guess = this.#guess;
    if (guess?.failure.start !== start || kind === EOF) return false;
    return !lacksCloser(p, guess.failure, guess.bracket);
  }

  /** Drops the last guess, and all that followed from it. */
  takeBackGuess(p: Engine, entry: Item): void {
    const { start, failure } = this.#guess!;
    this.store.keepItem(p, entry);
    p.session.plan.dropFrom(start, failure.start);
    this.#uncured = failure.start;
    this.#guess = undefined;
  }

  /** Closes an incident, and leaves the parser halted for a new pass. */
  mend(p: Engine, entry: Item, incident: Incident): void {
    const { failure } = incident;
    const { plan } = p.session;
    const culprits = this.#culpritsOf(p, entry, incident);
    const scope = { ...entry };
    const best = findCure(p, scope, incident, culprits) ?? incident.best;
    const winner = plan.settled < failure.start ? best : undefined;
    const start = winner?.best!.repair.start ?? failure.start;
    if (start < failure.previousEnd - TUNING.window) plan.dropFrom(start, failure.start);
    this.#guess = winner && guessOf(winner, failure);
    this.store.watchedError = this.#guess ? failure.start : -1;
    incident.close(p, scope, winner);
    restart(p, scope);
    p.halt("stuck");
  }

  #culpritsOf(p: Engine, entry: Item, { failure, loops }: Incident): Iterable<Culprit> {
    const { text, grammar, session } = p;
    const tree = this.store.keepItem(p, entry);
    if (!this.#mayRestart(p) || failure.start === this.#uncured) return [];
    if (!session.plan.isAmpleAt(failure.start)) return [];
    const root = placeRoot({ text, kinds: grammar.kinds }, tree, entry.consumedEnd);
    return new Blame(grammar, text, root, failure, [...loops]).culprits();
  }

  /** Each start over may read the text again, so there are fewer of them in a huge text. */
  #mayRestart(p: Engine): boolean {
    const { text, session } = p;
    const limit = Math.min(TUNING.restarts, 2 + (TUNING.restarts << 20) / text.length);
    // A text with more errors than are shown is garbage, and would start over for each stretch of it.
    if (++this.#restarts > limit * TUNING.sites || isFull(p)) session.plan.settle(text.length);
    return this.#restarts <= limit;
  }
}

/** Returns the first search at a culprit that finds a cure. Failing that, it searches at the error. */
function findCure(
  p: Engine,
  scope: Item,
  incident: Incident,
  culprits: Iterable<Culprit>,
): Judge | undefined {
  const { failure } = incident;
  const isExplained = failure.kind === EOF && endsInRunaway(p);
  let here: Judge | undefined;
  for (const { fault, ...focus } of culprits) {
    const isHere = focus.start === failure.start;
    const judge = isHere
      ? (here ??= incident.searchHere(p, scope))
      : incident.searchAt(p, scope, focus);
    if (!judge) continue;
    if (isHere) searchQuickly(judge);
    else searchCulprit(judge, fault);
    if (isCure(judge, fault)) return judge;
  }
  if (!isExplained && (here ??= incident.searchHere(p, scope))) {
    searchQuickly(here);
    searchThoroughly(here);
  }
  return undefined;
}

/** The layout has spoken for the place of an unclosed bracket, so odd lines after it count for little. */
function isCure({ scene, best }: Judge, fault: Culprit["fault"]): boolean {
  if (!best || best.isConvincing) return best !== undefined;
  return fault === "unclosed" && best.charges.furtherError === 0 && movesBrackets(scene, best.edit);
}

function guessOf({ scene, best }: Judge, failure: Failure): Guess | undefined {
  if (scene.hasFailed) return undefined;
  const { edit, repair } = best!;
  return {
    start: repair.start,
    failure,
    bracket: edit.to > edit.from ? undefined : scene.failure.bracket,
  };
}
