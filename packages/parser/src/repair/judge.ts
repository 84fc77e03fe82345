import { EOF } from "#syntax";
import { type Grammar, Role } from "../engine/grammar.js";
import { firstFrom, NEVER, type Repair } from "../engine/plan.js";
import type { Habits } from "./habits.js";
import { readLayout } from "./layout.js";
import type { Trial, Trials } from "./trials.js";
import { applyEdit, type Edit, lineStartOf, nextLineOf, type Window } from "./window.js";

/** An edit that got the parser past the error. */
export interface Candidate {
  readonly edit: Edit;
  readonly repair: Repair;
  readonly trial: Trial;
  /** Its cost and its complaints. Lower is better. */
  readonly cost: number;
  /** How many real tokens the parser took after both the error and the edit. */
  readonly progress: number;
  /** Where brackets and indentation disagree once it is made; worked out when first needed. */
  anomalies?: readonly number[];
}

const MIN_PROGRESS = 2;
const CLEAR_PROGRESS = 8;
/** For a candidate that meets an error which another avoids. A long skip costs more than that. */
const FURTHER_ERROR = 3.5;
/** The same, where the error is the one just mended over again, as in `[1 2 3]`. */
const REPEATED_ERROR = 0.8;
const REPORT = 2;
const ANOMALY = 0.7;
const DISTANCE = 0.01;
const MAX_DISTANCE = 8;
const MAX_LINE = 64;

/** Tries edits and keeps track of the best. */
export class Judge {
  private readonly candidates: Candidate[] = [];
  private readonly tried = new Map<string, Trial | undefined>();
  private furthest = -1;
  private fewestAnomalies = Infinity;
  private leader: Candidate | undefined = undefined;

  constructor(
    private readonly grammar: Grammar,
    private readonly window: Window,
    private readonly habits: Habits,
    private readonly trials: Trials,
    private readonly original: Trial,
  ) {}

  /** The cost of an edit before anything is known of its effect. */
  costOf(edit: Edit): number {
    const distance = Math.min(MAX_DISTANCE, Math.max(0, this.window.error - edit.from));
    return this.habits.costOf(edit, this.window.tokens) + DISTANCE * distance;
  }

  /** Runs the parser with an edit. */
  try(edit: Edit): Trial | undefined {
    const { tokens, error } = this.window;
    const { from, to, insert } = edit;
    const name = `${from} ${to} ${insert.join()}`;
    if (this.tried.has(name)) return this.tried.get(name);
    const first = tokens[from];
    const last = to > from ? tokens[to - 1] : undefined;
    if (!first || first.isMadeUp || last?.kind === EOF || to > tokens.length) return undefined;

    const repair = { start: first.start, end: last?.end ?? first.start, insert };
    const trial = this.trials.run(repair);
    this.tried.set(name, trial);
    if (!trial || trial.untaken > 0) return trial;
    const reached = trial.reach === NEVER ? Infinity : firstFrom(tokens, trial.reach);
    const progress = reached - Math.max(error, to);
    const cost = this.costOf(edit) + REPORT * Math.max(0, trial.reports - this.original.reports);
    const candidate = { edit, repair, trial, cost, progress };
    if (progress >= MIN_PROGRESS || (progress > 0 && this.repeatsError(candidate))) {
      this.candidates.push(candidate);
      this.furthest = Math.max(this.furthest, trial.reach);
      this.leader = undefined;
    }
    return trial;
  }

  /** The best so far. */
  get best(): Candidate | undefined {
    if (this.leader || this.candidates.length <= 1) return this.leader ?? this.candidates[0];
    // Layout costs a pass over the window, so it decides only among those that get furthest.
    for (const candidate of this.candidates) {
      if (candidate.trial.reach < this.furthest) continue;
      this.fewestAnomalies = Math.min(this.fewestAnomalies, this.anomaliesOf(candidate).length);
    }
    return (this.leader = this.candidates.reduce((best, it) =>
      this.score(it) < this.score(best) ? it : best,
    ));
  }

  /** Whether an edit of this cost is still worth trying. */
  couldBeBeatenAt(cost: number): boolean {
    const { best } = this;
    if (this.trials.isExhausted) return false;
    if (!best || !this.isConvincing(best)) return true;
    // Brackets that pair up against the indentation may still be the wrong ones.
    const doubt = this.movesBrackets(best.edit) && this.anomaliesOf(best).length > 0 ? ANOMALY : 0;
    return cost < best.cost + doubt;
  }

  /** Whether the candidate ran clean, or up to an error that looks like a slip of its own. */
  isConvincing(candidate: Candidate): boolean {
    const { trial, progress, edit } = candidate;
    const { tokens, error } = this.window;
    if (!trial.failure) return true;
    const role = this.grammar.roles[trial.failure.kind];
    const reached = firstFrom(tokens, trial.reach);
    if (progress < CLEAR_PROGRESS || role === Role.Closer || role === Role.End) return false;
    const from = lineStartOf(tokens, edit.from, MAX_LINE);
    const isOnThisLine = reached < nextLineOf(tokens, error, MAX_LINE);
    return (
      !isOnThisLine && !this.anomaliesOf(candidate).some((at) => at >= from && at < reached - 1)
    );
  }

  private score(candidate: Candidate): number {
    const { trial, cost, progress } = candidate;
    if (trial.reach === this.furthest) {
      return (
        cost + ANOMALY * Math.min(3, this.anomaliesOf(candidate).length - this.fewestAnomalies)
      );
    }
    const repeats = this.repeatsError(candidate) && progress < CLEAR_PROGRESS;
    return cost + (repeats ? REPEATED_ERROR : FURTHER_ERROR + 1 / progress);
  }

  private repeatsError({ edit, trial }: Candidate): boolean {
    const required = this.original.failure?.required;
    const suppliesIt =
      edit.insert.length === 1 && edit.insert[0] === required && edit.to === edit.from;
    return suppliesIt && trial.failure?.required === required && !this.movesBrackets(edit);
  }

  private movesBrackets({ from, to, insert }: Edit): boolean {
    const kinds = [...insert, ...this.window.tokens.slice(from, to).map(({ kind }) => kind)];
    return kinds.some((kind) => this.grammar.roles[kind] !== Role.Plain);
  }

  private anomaliesOf(candidate: Candidate): readonly number[] {
    const { tokens, error } = this.window;
    candidate.anomalies ??= readLayout(
      this.grammar,
      applyEdit(tokens, candidate.edit),
      error,
    ).all.map(({ at }) => at);
    return candidate.anomalies;
  }
}
