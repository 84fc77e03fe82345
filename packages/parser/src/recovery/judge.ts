import { EOF, UNKNOWN } from "#syntax";
import { NO_INDENT } from "../engine/lines.js";
import { keyOf, type Repair } from "../engine/plan.js";
import * as Role from "../engine/role.js";
import type { Problems } from "../engine/state.js";
import { TUNING } from "../tuning.js";
import { type Edit, movesBrackets, repairFor } from "./edit.js";
import { lineStartAfter, lineStartOf, type Scene } from "./scene.js";
import { Trial } from "./trial.js";

/** An edit that has been tried. Its score is the sum of its charges; the lowest wins. */
export interface Candidate {
  readonly edit: Edit;
  readonly repair: Repair;
  readonly trial: Trial;
  readonly charges: Charges;
  /** It is infinite if the parser did not get past the error. */
  readonly score: number;
  /** Whether nothing speaks against it, so that no dearer explanation need be sought. */
  readonly isConvincing: boolean;
}

/** What counts against a repair. */
interface Charges {
  readonly slip: number;
  readonly layout: number;
  readonly complaints: number;
  readonly furtherError: number;
}

/** Past a few lines, more that are out of step say nothing new. */
const MAX_MISFITS = 3;
/** No wrong repair is likely to get this many tokens further. */
const CLEAR_PROGRESS = 5;

/** Tries edits and keeps track of the best. */
export class Judge {
  best: Candidate | undefined = undefined;
  /** The lowest score among edits that end the scope's list, which only an outer item can judge. */
  #undecided = Infinity;
  readonly candidates: Candidate[] = [];
  /** How many tokens the trials have read. */
  work = 0;
  readonly #earlierWork: number;
  readonly #completed = new Set<string>();
  readonly #tried = new Map<string, Candidate>();
  /** Where the last repair before the error ends. Only text after it can be changed. */
  readonly #floor: number;

  /** `earlier` are the searches that items further in have made for the same error. */
  constructor(
    readonly scene: Scene,
    private readonly earlier: readonly Judge[],
  ) {
    this.#earlierWork = earlier.reduce((sum, { work }) => sum + work, 0);
    const last = scene.p.session.plan.repairs.findLast(({ start }) => start <= scene.failure.start);
    this.#floor = last ? Math.max(last.start + 1, last.end, last.fence?.at ?? 0) : 0;
  }

  get isExhausted(): boolean {
    // Each trial of a grammar without lists reads all the text before it, and a few must be allowed.
    const isEarly = this.candidates.length < 4 * TUNING.sites;
    return this.#earlierWork + this.work > TUNING.tokensPerError * (isEarly ? TUNING.sites : 1);
  }

  /** Whether the best is convincing, and too cheap for a slip of several tokens to beat. */
  get isSettled(): boolean {
    const { best } = this;
    return best !== undefined && best.isConvincing && best.edit.cost < 2 * TUNING.insertion;
  }

  /** Whether an outer item may find something better. */
  get isUndecided(): boolean {
    return this.#undecided < (this.best?.score ?? Infinity);
  }

  /** Whether an edit of this cost could still win. */
  isOpenAt(cost: number): boolean {
    // A repair may also end a complaint, which makes it cheaper than it looks.
    const hope = this.best && this.#leavesComplaints(this.best.trial) ? TUNING.misfit : 0;
    return !this.isExhausted && (!this.best || cost - hope < this.best.score);
  }

  /** Tries, cheapest first, the edits that could come within `margin` of the best. */
  tryAll(edits: Edit[], margin = 0): void {
    for (const edit of edits.sort((left, right) => left.cost - right.cost)) {
      if (!this.isOpenAt(edit.cost - margin)) return;
      this.try(edit);
    }
  }

  /** Runs the parser with an edit. */
  try(edit: Edit): Candidate | undefined {
    const repair = repairFor(this.scene, edit);
    if (!repair) return undefined;
    const key = keyOf(repair);
    if (this.#tried.has(key)) return this.#tried.get(key);
    if (this.earlier.some((judge) => judge.#tried.get(key)?.score === Infinity)) return undefined;
    const trial = this.#run(edit, repair);
    if (!trial) return undefined;
    const candidate = this.#weigh(edit, repair, trial);
    this.#tried.set(key, candidate);
    this.candidates.push(candidate);
    if (trial.isUndecided) this.#undecided = Math.min(this.#undecided, candidate.score);
    else if (candidate.score < (this.best?.score ?? Infinity)) this.best = candidate;
    return candidate;
  }

  /** Whether no search has yet tried to finish a line in place of this range, which this one now does. */
  claims(start: number, end: number): boolean {
    const key = `${start} ${end}`;
    const isNew = ![this, ...this.earlier].some(
      (judge) => judge.#completed.has(key) && !judge.isUndecided,
    );
    this.#completed.add(key);
    return isNew;
  }

  /** Finds out what the grammar wants after an edit, by offering it a token that nothing takes. */
  probe(edit: Edit): Trial | undefined {
    const repair = repairFor(this.scene, { ...edit, insert: [...edit.insert, UNKNOWN] });
    const trial = repair && this.#run(edit, repair);
    return trial?.failure?.pending === 1 ? trial : undefined;
  }

  #run({ from }: Edit, repair: Repair): Trial | undefined {
    if (repair.start < this.#floor || this.isExhausted) return undefined;
    const { tokens } = this.scene;
    const site = repair.isLeading || repair.end > repair.start ? from : Math.max(0, from - 1);
    const level = tokens[site]!.seen?.holder?.indent ?? 0;
    const trial = new Trial(this.scene, repair, level).run();
    // Starting a trial takes about as long as reading this many tokens.
    this.work += trial.work + TUNING.sites;
    return trial;
  }

  #weigh(edit: Edit, repair: Repair, trial: Trial): Candidate {
    const { scene } = this;
    const { failure } = trial;
    let earlier = Number(scene.isMisfitEarlier);
    for (let at = 0; at < edit.from; at++) earlier += Number(scene.tokens[at]!.seen!.isMisfit);
    const later = trial.misfits.length;
    const misfits = Math.min(MAX_MISFITS, earlier) + Math.min(MAX_MISFITS, later);
    const charges = {
      slip: edit.cost,
      layout: TUNING.misfit * (misfits + Number(trial.isOdd)),
      complaints: this.#chargeForComplaints(trial),
      furtherError: this.#chargeForFailure(edit, trial),
    };
    const score = charges.slip + charges.layout + charges.complaints + charges.furtherError;
    // Once an item has been ended, odd lines further down are no concern of its.
    const lineEnd = scene.tokens[lineStartAfter(scene, edit.fence?.at ?? edit.to)]?.start ?? 0;
    const isLaterInStep = edit.fence ? (trial.misfits[0] ?? Infinity) > lineEnd : later === 0;
    const isInStep =
      isLaterInStep && !trial.isOdd && (earlier === 0 || !movesBrackets(scene, edit));
    const isClean = !failure || charges.furtherError < TUNING.misfit;
    const isConvincing = score < Infinity && isClean && isInStep && !this.#leavesComplaints(trial);
    return { edit, repair, trial, charges, score, isConvincing };
  }

  #chargeForFailure(edit: Edit, { failure, progress, hasLeftItem, excused }: Trial): number {
    if (edit.fence && !excused) return Infinity;
    if (!failure) return 0;
    if (failure.pending > 0 || progress === 0) return Infinity;
    // An error well after this one is most likely a slip of its own.
    const { tokens, p } = this.scene;
    const isOnLaterLine = failure.start >= tokens.at(-1)!.start && failure.kind !== EOF;
    if (hasLeftItem && (isOnLaterLine || progress >= CLEAR_PROGRESS)) return TUNING.misfit / 2;
    const isBracketError =
      p.grammar.roles[failure.kind] === Role.Closer || movesBrackets(this.scene, edit);
    if (progress >= CLEAR_PROGRESS && !isBracketError && !isOnLaterLine) return TUNING.misfit;
    // So is the same one over again, as in `[1 2 3]`.
    const { required } = this.scene.failure;
    const suppliesIt =
      edit.to === edit.from && edit.insert.length === 1 && edit.insert[0] === required;
    if (suppliesIt && failure.required === required && !movesBrackets(this.scene, edit)) {
      return TUNING.misfit / 2;
    }
    return progress < 2 ? Infinity : TUNING.furtherError + 1 / progress;
  }

  /** A slip may draw complaints before it stops the parser, and then its repair ends those too. */
  #chargeForComplaints({ problems }: Trial): number {
    const { tokens, problems: before } = this.scene;
    const end = tokens.at(-1)!;
    const lineEnd = end.indent === NO_INDENT ? end.end : end.start;
    const added = countBefore(problems, lineEnd) - (before?.count ?? 0);
    return added > 0 ? TUNING.complaint * added : Math.max(-1, added) * TUNING.misfit;
  }

  /** Whether the grammar still complains about the line of the error. */
  #leavesComplaints({ problems }: Trial): boolean {
    const { tokens, error } = this.scene;
    return (
      countBefore(problems, tokens.at(-1)!.start) >
      countBefore(problems, tokens[lineStartOf(tokens, error)]!.start)
    );
  }
}

/** How many of the problems start before `offset`. */
function countBefore(newest: Problems | undefined, offset: number): number {
  let link = newest;
  while (link && link.problem.start >= offset) link = link.previous;
  return link?.count ?? 0;
}
