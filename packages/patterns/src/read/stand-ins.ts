// Holes need not be valid names, so each is replaced by code that the grammar takes in its place:
// a name if that will do, or else a string, `"x" : 0`, `x ( )` or whatever a search finds.
import type { Language } from "whitebeam";
import type { Draft } from "./draft.js";
import {
  elementAt,
  isMismatch,
  isNew,
  phrases,
  solidTokenFrom,
  stateAfter,
  type Probe,
  tryText,
  wordsAfter,
} from "./probe.js";
import { type Words, wordsOf } from "./words.js";

/** A draft and its parse. */
export interface Attempt extends Probe {
  readonly draft: Draft;
  /** How far the pattern is right, in its own offsets. */
  readonly progress: number;
}

/** The most tokens in a stand-in, or in the code after a fragment. */
const MAX_PHRASE = 12;
/** The most parses in the search for one phrase. */
const MAX_TRIALS = 300;
/** The same where a name is taken, after which a whole expression could be tried in vain. */
const MAX_TRIALS_AFTER_NAME = 100;
/** How many holes before an error may be to blame for it. */
const SUSPECTS = 2;

/** Fills the holes of one pattern, within a number of parses. */
export class Filler {
  constructor(
    private readonly language: Language,
    /** How many more parses its searches may make. */
    public budget: number,
  ) {}

  get #words(): Words {
    return wordsOf(this.language);
  }

  attempt(draft: Draft): Attempt {
    this.budget--;
    const { entry, isLenient } = draft.setting;
    const probe = tryText(this.language, entry, draft.text, isLenient ? draft.places : []);
    return { ...probe, draft, progress: probe.fault ? draft.toSource(probe.reach) : Infinity };
  }

  /** Changes stand-ins for as long as that gets the grammar further. */
  fill(start: Attempt, isThorough: boolean): Attempt {
    let best = start;
    for (let next: Attempt | undefined = start; next; next = this.#advance(best, isThorough)) {
      best = next;
    }
    return best;
  }

  /** Adds what the code before a fragment needs after it, while `isIntact` holds. */
  close(start: Attempt, isIntact: (attempt: Attempt) => boolean): Attempt | undefined {
    if (!start.fault) return start;
    const seen = new Set<string>();
    const tries = phrases(this.language, wordsAfter(start), MAX_PHRASE, (phrase) => {
      const attempt = this.attempt(start.draft.withSetting({ after: ` ${phrase}` }));
      const end = attempt.draft.text.length;
      const isTaken = attempt.reach >= end && isIntact(attempt);
      // After a closer, the state may look like one that had more brackets open.
      const isCloser = this.#words.closers.includes(phrase.split(" ").at(-1)!);
      const grows = isTaken && (isNew(stateAfter(attempt, end), seen) || isCloser);
      return { attempt, isTaken, next: grows ? wordsAfter(attempt) : [] };
    });
    return this.#first(tries, MAX_TRIALS, ({ attempt, isTaken }) => isTaken && !attempt.fault)
      ?.attempt;
  }

  #advance(failed: Attempt, isThorough: boolean): Attempt | undefined {
    const { draft, parse, reach, fault } = failed;
    if (!fault) return undefined;
    const culprit = solidTokenFrom(parse, reach)?.start ?? reach;
    const limit = isMismatch(fault) ? culprit : fault.end - 1;
    const last = draft.places.findLastIndex(({ start }) => start <= limit);
    const suspects = Array.from({ length: Math.min(SUSPECTS, last + 1) }, (_, back) => last - back);
    for (const index of suspects) {
      const better = this.#replace(failed, index, this.#words.open, 1);
      if (better) return better;
    }
    if (!isThorough) return undefined;
    for (const index of suspects) {
      // A longer stand-in can only help with an error in or directly after it.
      const { start, end } = draft.places[index]!;
      if (culprit > (solidTokenFrom(parse, end)?.start ?? Infinity)) continue;
      // Where a name is taken, a keyword would only turn the slip `$A $B` into `new $B`.
      const better =
        reach > start
          ? this.#replace(failed, index, this.#words.open, MAX_PHRASE, MAX_TRIALS_AFTER_NAME)
          : this.#replace(failed, index, this.#firstWords(draft, start), MAX_PHRASE);
      if (better) return better;
    }
    return undefined;
  }

  /** What a stand-in may start with. A `(` after a word would make a call of the slip `f $A`. */
  #firstWords(draft: Draft, start: number): string[] {
    const { open, keywords, openers } = this.#words;
    const followsWord = /\w\s*$/.test(draft.text.slice(0, start));
    return [...open, ...openers.filter((it) => !followsWord || it === "{"), ...keywords];
  }

  #replace(
    failed: Attempt,
    index: number,
    first: readonly string[],
    maxLength: number,
    maxTrials = MAX_TRIALS,
  ) {
    const hole = failed.draft.fragment.holes[index]!;
    const seen = new Set<string>();
    const tries = phrases(this.language, first, maxLength, (phrase) => {
      const attempt = this.attempt(failed.draft.withStandIn(index, phrase));
      const place = attempt.draft.places[index]!;
      const state = stateAfter(attempt, place.end);
      // A phrase that goes on with the code before it will never be one element.
      const from = attempt.parse.root.coveringElement(place)?.start;
      const isApart = !attempt.draft.text.slice(from, place.start).trim();
      const next =
        maxLength > 1 && (isApart || !phrase.includes(" ")) && isNew(state, seen)
          ? wordsAfter(attempt)
          : [];
      return { attempt, isTaken: state !== undefined, next };
    });
    return this.#first(tries, maxTrials, ({ attempt }) => {
      const { progress, parse, draft } = attempt;
      if (progress <= failed.progress || progress < hole.end) return false;
      const place = draft.places[index]!;
      // The token after a phrase must be taken too, or else the phrase may be unfinished.
      const next = solidTokenFrom(parse, place.end);
      if (maxLength > 1 && attempt.reach < (next?.end ?? Infinity)) return false;
      return elementAt(parse, place) !== undefined;
    })?.attempt;
  }

  #first<Item>(
    tries: Iterator<Item | undefined>,
    maxTrials: number,
    isGood: (item: Item) => boolean,
  ): Item | undefined {
    for (let count = 0; count < maxTrials && this.budget > 0; count++) {
      const { done, value } = tries.next();
      if (done) return undefined;
      if (value && isGood(value)) return value;
    }
    return undefined;
  }
}
