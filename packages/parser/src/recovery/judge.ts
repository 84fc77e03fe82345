import { indentWidthAt } from "#lexer";
import { UNKNOWN } from "#syntax";
import { keyOf, type Repair } from "../engine/plan.js";
import { TUNING } from "../tuning.js";
import { type Candidate, leavesComplaints, weigh } from "./charges.js";
import { type Edit, repairFor } from "./edit.js";
import type { Scene } from "./scene.js";
import { Trial } from "./trial.js";

/** Tries edits and keeps track of the best. */
export class Judge {
  best: Candidate | undefined = undefined;
  /** The lowest score among edits that end the scope's list, which only an outer item can judge. */
  #undecided = Infinity;
  /** How many tokens the trials have read. */
  work = 0;
  #trials = 0;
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
    // One that has to read garbage again gets no such favour.
    const isEarly =
      this.#trials < 4 * TUNING.sites && this.scene.p.session.plan.settled < this.scene.scope.start;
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
      best && (best.charges.complaints < 0 || leavesComplaints(this.scene, best.trial));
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
    if (known && known.edit.cost <= edit.cost) return known;
    if (!known && this.earlier.some((judge) => judge.#hasRuledOut(key))) return undefined;
    const trial = known?.trial ?? this.#run(edit, repair);
    if (!trial) return undefined;
    const candidate = weigh(this.scene, edit, repair, trial);
    this.#tried.set(key, candidate);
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
      ? indentWidthAt(repair.margin.text, 0)
      : (tokens[site]!.seen?.holder?.indent ?? 0);
    const trial = new Trial(this.scene, repair, level).run();
    // Starting a trial takes about as long as reading this many tokens.
    this.work += trial.work + TUNING.sites;
    this.#trials++;
    return trial;
  }
}
