import { indentationAt, sameState } from "#lexer";
import { EOF, UNKNOWN } from "#syntax";
import type { Failure } from "../engine/failure.js";
import { indentOfLine, NO_INDENT } from "../engine/lines.js";
import { keyOf, type Repair } from "../engine/plan.js";
import * as Role from "../engine/role.js";
import type { Problems } from "../engine/state.js";
import { TUNING } from "../tuning.js";
import { type Edit, movesBrackets, repairFor } from "./edit.js";
import { isIndent } from "./layout.js";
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

/** Tries edits and keeps track of the best. */
export class Judge {
  best: Candidate | undefined = undefined;
  /** The lowest score among edits that end the scope's list, which only an outer item can judge. */
  #undecided = Infinity;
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

  /** All that were tried. */
  get candidates(): Candidate[] {
    return [...this.#tried.values()];
  }

  get isExhausted(): boolean {
    // Each trial of a grammar without lists reads all the text before it, and a few must be allowed.
    const isEarly = this.#tried.size < 4 * TUNING.sites;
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

  /** Whether it need only confirm a repair that nothing else speaks against. */
  get awaitsOuter(): boolean {
    return this.isUndecided && this.#undecided < TUNING.insertion + TUNING.misfit;
  }

  /** Whether an edit of this cost could still win. */
  isOpenAt(cost: number): boolean {
    // A repair may also end a complaint, which makes it cheaper than it looks.
    const { best } = this;
    const mayEndComplaint =
      best && (best.charges.complaints < 0 || this.#leavesComplaints(best.trial));
    return (
      !this.isExhausted && (!best || cost - (mayEndComplaint ? TUNING.misfit : 0) < best.score)
    );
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
    const known = this.#tried.get(key);
    if (known)
      return known.edit.cost > edit.cost
        ? this.#add(key, this.#weigh(edit, repair, known.trial))
        : known;
    if (this.earlier.some((judge) => judge.#hasRuledOut(key))) return undefined;
    const trial = this.#run(edit, repair);
    if (!trial) return undefined;
    return this.#add(key, this.#weigh(edit, repair, trial));
  }

  #add(key: string, candidate: Candidate): Candidate {
    this.#tried.set(key, candidate);
    if (candidate.trial.isUndecided) this.#undecided = Math.min(this.#undecided, candidate.score);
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

  /** Whether a repair did so badly that the view of an outer item would not save it. */
  #hasRuledOut(key: string): boolean {
    const { score = 0 } = this.#tried.get(key) ?? {};
    return score === Infinity || score > (this.best?.score ?? Infinity) + 2 * TUNING.misfit;
  }

  #run({ from }: Edit, repair: Repair): Trial | undefined {
    if (repair.start < this.#floor || this.isExhausted) return undefined;
    const { tokens } = this.scene;
    const site = repair.isLeading || repair.end > repair.start ? from : Math.max(0, from - 1);
    const level = repair.margin
      ? indentationAt(repair.margin.text, 0)
      : (tokens[site]!.seen?.holder?.indent ?? 0);
    const trial = new Trial(this.scene, repair, level).run();
    // Starting a trial takes about as long as reading this many tokens.
    this.work += trial.work + TUNING.sites;
    return trial;
  }

  #weigh(edit: Edit, repair: Repair, trial: Trial): Candidate {
    const { scene } = this;
    const { failure } = trial;
    let earlier = Number(scene.isMisfitEarlier);
    for (const { start, seen } of scene.tokens.slice(0, edit.from)) {
      // An item that is being typed may stand anywhere.
      earlier += Number(seen!.isMisfit && start !== edit.fence?.item);
    }
    const later = trial.misfits.length;
    const misfits = Math.min(TUNING.misfits, earlier) + Math.min(TUNING.misfits, later);
    const charges = {
      slip: edit.cost,
      layout: TUNING.misfit * (misfits + Number(trial.isOdd)),
      complaints: this.#chargeForComplaints(trial) + TUNING.misfit * trial.strayLines,
      furtherError: this.#chargeForFailure(edit, trial),
    };
    const score = charges.slip + charges.layout + charges.complaints + charges.furtherError;
    // Once an item has been ended, odd lines further down are no concern of its.
    const lineEnd = scene.tokens[lineStartAfter(scene, edit.fence?.at ?? edit.to)]?.start ?? 0;
    const isLaterInStep = edit.fence ? (trial.misfits[0] ?? Infinity) > lineEnd : later === 0;
    const line = lineStartOf(scene.tokens, edit.from);
    const isOnOddLine =
      line < edit.from &&
      scene.tokens[line]!.seen!.isMisfit &&
      scene.tokens[line]!.seen!.holder?.start !== scene.tokens[line]!.start &&
      edit.cost >= TUNING.insertion &&
      !edit.fence;
    const isInStep =
      isLaterInStep &&
      !isOnOddLine &&
      !trial.isOdd &&
      (earlier === 0 || !movesBrackets(scene, edit));
    const isClean = trial.strayLines === 0 && (!failure || charges.furtherError < TUNING.misfit);
    const isConvincing =
      score < Infinity &&
      isClean &&
      isInStep &&
      charges.complaints <= 0 &&
      !this.#leavesComplaints(trial);
    return { edit, repair, trial, charges, score, isConvincing };
  }

  #chargeForFailure(edit: Edit, trial: Trial): number {
    const { failure, progress, hasLeftItem, excused, misfits } = trial;
    if (edit.fence && !excused) return Infinity;
    if (!failure) return 0;
    if (failure.pending > 0) return Infinity;
    if (progress === 0) return this.#endsFaultyLine(edit, trial) ? TUNING.misfit / 2 : Infinity;
    if (this.#leavesOpen(edit, failure)) return Infinity;
    if (edit.margin !== undefined && hasLeftItem) return TUNING.misfit;
    // The more tokens are made up, the likelier it is that they have caused the next error.
    if (
      edit.insert.length > 2 &&
      edit.insert.some((kind) => this.scene.p.grammar.roles[kind] === Role.Opener)
    ) {
      return hasLeftItem || progress >= 4 * TUNING.progress ? TUNING.misfit : TUNING.furtherError;
    }
    // An error well after this one is most likely a slip of its own.
    const { tokens, p } = this.scene;
    const isOnLaterLine = failure.start >= tokens.at(-1)!.start && failure.kind !== EOF;
    if (hasLeftItem && (isOnLaterLine || progress >= (edit.fence ? 3 : TUNING.progress)))
      return TUNING.misfit / 2;
    if (edit.cost < TUNING.evidentSlip + TUNING.guess && progress >= 2) return TUNING.misfit;
    const isBracketError =
      p.grammar.roles[failure.kind] === Role.Closer || movesBrackets(this.scene, edit);
    if (progress >= TUNING.progress && !isBracketError && !isOnLaterLine) return TUNING.misfit;
    const isLongClean = progress >= 4 * TUNING.progress && misfits.length === 0;
    if (isLongClean && isOnLaterLine && p.grammar.roles[failure.kind] === Role.Plain)
      return TUNING.misfit / 2;
    // So is the same one over again, as in `[1 2 3]`.
    const { required } = this.scene.failure;
    const suppliesIt =
      edit.to === edit.from && edit.insert.length === 1 && edit.insert[0] === required;
    if (suppliesIt && failure.required === required && !movesBrackets(this.scene, edit)) {
      return TUNING.misfit / 2;
    }
    return progress < 2 ? Infinity : TUNING.furtherError + 1 / progress;
  }

  /** An open string may swallow its line's closers. Ending the line is then right, though the error stays. */
  #endsFaultyLine({ from }: Edit, { failure, misfits }: Trial): boolean {
    const { tokens, error, faultyEnd } = this.scene;
    const isOutOfStep = from < error && tokens[from]!.seen!.isMisfit && misfits.length === 0;
    return (
      isOutOfStep && tokens[from - 1]?.end === faultyEnd && failure!.start === tokens[error]!.start
    );
  }

  /** Whether a bracket that the edit made up is still open at a line that lies outside it. */
  #leavesOpen({ from, insert }: Edit, failure: Failure): boolean {
    const { p, tokens } = this.scene;
    const { start, seen } = tokens[from]!;
    if (insert.length === 0) return false;
    let open = failure.bracket;
    while (open && open.start > start) open = open.outer;
    if (!open || open.start !== start || open.end > start || isIndent(p, open)) return false;
    const level = tokens[Math.max(0, from - 1)]!.seen!.holder?.indent ?? 0;
    const isInLexer = !sameState(open.state, seen!.state);
    return (
      failure.start >= tokens.at(-1)!.start &&
      (isInLexer || indentOfLine(p.text, failure.start) <= level)
    );
  }

  /** A slip may draw complaints before it stops the parser, and then its repair ends those too. */
  #chargeForComplaints({ problems }: Trial): number {
    const added = countBefore(problems, this.#endOfConcern) - (this.scene.problems?.count ?? 0);
    return added > 0 ? TUNING.complaint * added : Math.max(-1, added) * TUNING.misfit;
  }

  /** Whether the grammar still complains about the line of the error. */
  #leavesComplaints({ problems }: Trial): boolean {
    const { tokens, error } = this.scene;
    const lineStart = tokens[lineStartOf(tokens, error)]!.start;
    return countBefore(problems, this.#endOfConcern) > countBefore(problems, lineStart);
  }

  /** Complaints on the next line, or well after the error, are about slips of their own. */
  get #endOfConcern(): number {
    const { tokens, error } = this.scene;
    const { start, end, indent } = tokens[error + TUNING.progress] ?? tokens.at(-1)!;
    return indent === NO_INDENT ? end : start;
  }
}

/** How many of the problems start before `offset`. */
function countBefore(newest: Problems | undefined, offset: number): number {
  let link = newest;
  while (link && link.problem.start >= offset) link = link.previous;
  return link?.count ?? 0;
}
