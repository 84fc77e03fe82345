import { EOF } from "#syntax";
import type { Problems } from "../engine/engine.js";
import type { Grammar } from "../engine/grammar.js";
import * as Role from "../engine/role.js";
import { firstFrom, NEVER, type Repair } from "../engine/plan.js";
import { costOf } from "./cost.js";
import type { Habits } from "./habits.js";
import { findTrouble, readLayout, type Trouble } from "./layout.js";
import type { Trial, Trials } from "./trials.js";
import {
  applyEdit,
  type Edit,
  lineStartOf,
  MID_LINE,
  nextLineOf,
  repairFor,
  type Window,
} from "./window.js";

/** An edit that got the parser past the error. */
export interface Candidate {
  readonly edit: Edit;
  readonly repair: Repair;
  readonly trial: Trial;
  /** Its cost and its complaints. Lower is better. */
  readonly cost: number;
  /** How many real tokens the parser took after both the error and the edit. */
  readonly progress: number;
}

/** How brackets and indentation agree once an edit is made. */
interface Fit {
  readonly anomalies: number;
  readonly trouble: Trouble;
}

const MIN_PROGRESS = 2;
const CLEAR_PROGRESS = 8;
/** For a candidate that meets an error which another avoids. A long skip costs more than that. */
const FURTHER_ERROR = 3.5;
/** The same, where the error is the one just mended over again, as in `[1 2 3]`. */
const REPEATED_ERROR = 0.8;
/** For balancing the brackets here, against the layout, when their fault lies elsewhere. */
const HIDDEN_SLIP = 5;
const NEW_COMPLAINT = 2;
const ENDED_COMPLAINT = 0.7;
const MAX_ENDED_COMPLAINTS = 2;
const ANOMALY = 0.7;
const MAX_ANOMALIES = 3;
const JOINED_LINES = 0.7;
const PADDING = 0.2;
/** The most that a slip of one token costs, if nothing speaks against it. */
const PLAIN_SLIP = 1.7;

/** Tries edits and keeps track of the best. */
export class Judge {
  private readonly candidates: Candidate[] = [];
  readonly #tried = new Map<string, Trial | undefined>();
  readonly #fits = new Map<string, Fit>();
  #leader: Candidate | undefined = undefined;

  constructor(
    private readonly grammar: Grammar,
    private readonly window: Window,
    private readonly habits: Habits,
    private readonly trials: Trials,
    private readonly original: Trial,
  ) {}

  /** The cost of an edit before it is tried. Padding one that works never makes it cheaper. */
  costOf(edit: Edit): number {
    const cost = costOf(this.grammar, this.window, this.habits, edit);
    const core = this.candidates.find((it) => !it.trial.failure && pads(edit, it.edit));
    return core ? Math.max(cost, this.costOf(core.edit) + PADDING) : cost;
  }

  /** Runs the parser with an edit. */
  try(edit: Edit): Trial | undefined {
    const { tokens, error } = this.window;
    const { from, to, insert } = edit;
    const name = `${from} ${to} ${insert.join()}`;
    if (this.#tried.has(name)) return this.#tried.get(name);
    const repair = repairFor(this.window, edit);
    if (!repair) return undefined;
    const trial = this.trials.run(repair);
    this.#tried.set(name, trial);
    if (!trial || trial.untaken > 0) return trial;
    const reached = trial.reach === NEVER ? Infinity : firstFrom(tokens, trial.reach);
    const progress = reached - Math.max(error, to);
    if (progress >= MIN_PROGRESS || (progress > 0 && this.repeatsError({ edit, trial }))) {
      const joins = this.#joinsLines(edit, trial) ? JOINED_LINES : 0;
      const cost = this.costOf(edit) + this.#costOfComplaints(trial) + joins;
      this.candidates.push({ edit, repair, trial, cost, progress });
      this.#leader = undefined;
    }
    return trial;
  }

  /** The best so far. */
  get best(): Candidate | undefined {
    if (this.candidates.length <= 1) return this.candidates[0];
    return (this.#leader ??= this.#elect());
  }

  /** Whether an edit of this cost is still worth trying. */
  couldBeBeatenAt(cost: number): boolean {
    const { best } = this;
    if (this.trials.isExhausted) return false;
    if (!best || !this.isConvincing(best)) return true;
    // Brackets that pair up against the indentation may still be the wrong ones.
    const { anomalies, trouble } = this.#fitOf(best);
    const isDoubtful = trouble === "here" || (anomalies > 0 && this.#movesBrackets(best.edit));
    const doubt = isDoubtful ? ANOMALY : 0;
    const hope = this.leavesComplaints(best) ? MAX_ENDED_COMPLAINTS * ENDED_COMPLAINT : 0;
    return cost < best.cost + doubt + hope;
  }

  /** Whether one token mends all, and leaves neither a complaint nor the layout at odds. */
  get hasPlainAnswer(): boolean {
    const { best } = this;
    if (!best || best.trial.failure || best.cost > PLAIN_SLIP) return false;
    const { from, to, insert } = best.edit;
    const isOneToken = insert.length + to - from === 1;
    return isOneToken && !this.leavesComplaints(best) && this.#fitOf(best).trouble !== "here";
  }

  /** Whether the candidate ran clean, or up to an error that looks like a slip of its own. */
  isConvincing(candidate: Candidate): boolean {
    const { trial, progress } = candidate;
    const { tokens, error } = this.window;
    if (!trial.failure) return true;
    const isOnThisLine = firstFrom(tokens, trial.reach) < nextLineOf(tokens, error);
    if (progress < CLEAR_PROGRESS || isOnThisLine) return false;
    const role = this.grammar.roles[trial.failure.kind];
    const { trouble } = this.#fitOf(candidate);
    return role === Role.Closer || role === Role.End ? trouble === "elsewhere" : trouble !== "here";
  }

  /** Whether the candidate supplies what was asked for, and the same is then asked for again. */
  repeatsError({ edit, trial }: Pick<Candidate, "edit" | "trial">): boolean {
    const required = this.original.failure?.required;
    const suppliesIt =
      edit.insert.length === 1 && edit.insert[0] === required && edit.to === edit.from;
    return suppliesIt && trial.failure?.required === required && !this.#movesBrackets(edit);
  }

  /** Whether the grammar still complains between the edit's line and the error. */
  leavesComplaints({ edit, trial: { problems } }: Candidate): boolean {
    const { tokens } = this.window;
    const { start } = tokens[lineStartOf(tokens, edit.from)]!;
    return countFrom(problems, start) > countFrom(problems, this.original.failure!.end);
  }

  #elect(): Candidate {
    const { candidates } = this;
    const furthest = Math.max(...candidates.map(({ trial }) => trial.reach));
    // Layout costs a pass over the window, so it decides only among those that get furthest.
    const front = candidates.filter(({ trial }) => trial.reach === furthest);
    const fewest = Math.min(...front.map((it) => this.#fitOf(it).anomalies));
    const isFaultElsewhere = candidates.some(
      (it) =>
        !this.#movesBrackets(it.edit) &&
        this.isConvincing(it) &&
        this.#fitOf(it).trouble === "elsewhere",
    );
    const score = (candidate: Candidate) => {
      const { trial, cost, progress } = candidate;
      if (trial.reach === furthest) {
        const { anomalies } = this.#fitOf(candidate);
        const hides =
          isFaultElsewhere && anomalies > 0 && this.#movesBrackets(candidate.edit)
            ? HIDDEN_SLIP
            : 0;
        return cost + hides + ANOMALY * Math.min(MAX_ANOMALIES, anomalies - fewest);
      }
      const repeats = this.repeatsError(candidate) && progress < CLEAR_PROGRESS;
      return cost + (repeats ? REPEATED_ERROR : FURTHER_ERROR + 1 / progress);
    };
    const scores = candidates.map(score);
    return candidates[scores.indexOf(Math.min(...scores))]!;
  }

  /** A slip may draw complaints before it stops the parser, and then its repair ends those too. */
  #costOfComplaints({ problems }: Trial): number {
    const { failure, problems: before } = this.original;
    const later = countFrom(problems, failure!.end);
    const added = (problems?.count ?? 0) - later - (before?.count ?? 0);
    const ended = Math.min(MAX_ENDED_COMPLAINTS, Math.max(0, -added));
    return NEW_COMPLAINT * (later + Math.max(0, added)) - ENDED_COMPLAINT * ended;
  }

  /** Whether the line after the edit continues an item, though it is indented like a new one. */
  #joinsLines({ from, to }: Edit, { itemStarts }: Trial): boolean {
    const { tokens } = this.window;
    const next = tokens[to];
    if (!next || next.indent === MID_LINE || from === 0) return false;
    const role = this.grammar.roles[next.kind];
    if (role === Role.Closer || role === Role.End || itemStarts.includes(next.start)) return false;
    return next.indent <= tokens[lineStartOf(tokens, from - 1)]!.indent;
  }

  #movesBrackets({ from, to, insert }: Edit): boolean {
    const kinds = [...insert, ...this.window.tokens.slice(from, to).map(({ kind }) => kind)];
    return kinds.some((kind) => this.grammar.roles[kind] !== Role.Plain);
  }

  #fitOf({ edit, trial }: Candidate): Fit {
    const { tokens, error } = this.window;
    // Only brackets bear on the layout, so most candidates share their answer.
    const insert = edit.insert.filter((kind) => this.grammar.roles[kind] !== Role.Plain);
    const change = this.#movesBrackets(edit) ? { ...edit, insert } : undefined;
    const from = lineStartOf(tokens, Math.min(edit.from, error));
    const key = `${change?.from} ${change?.to} ${insert.join()} ${from} ${trial.reach}`;
    let fit = this.#fits.get(key);
    if (fit) return fit;

    const shift = change ? insert.length - (change.to - change.from) : 0;
    const layout = readLayout(this.grammar, change ? applyEdit(tokens, change) : tokens, error);
    const line = { start: from, end: nextLineOf(tokens, error) + shift };
    const trouble = findTrouble(
      layout,
      line,
      firstFrom(tokens, trial.reach) + shift,
      trial.failure?.kind === EOF,
    );
    fit = { anomalies: layout.all.length, trouble };
    this.#fits.set(key, fit);
    return fit;
  }
}

/** Whether an edit inserts all that `core` does, at the same place, and more. */
function pads({ from, to, insert }: Edit, core: Edit): boolean {
  const isLonger = from === core.from && to === core.to && insert.length > core.insert.length;
  return isLonger && core.insert.every((kind) => insert.includes(kind));
}

/** How many of the newest problems start at or after `offset`. */
function countFrom(newest: Problems | undefined, offset: number): number {
  let link = newest;
  while (link && link.problem.start >= offset) link = link.previous;
  return (newest?.count ?? 0) - (link?.count ?? 0);
}
