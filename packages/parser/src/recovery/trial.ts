import { EOF } from "#syntax";
import type { Engine } from "../engine/engine.js";
import type { Failure } from "../engine/failure.js";
import type { Item } from "../engine/items.js";
import {
  followsBlankLine,
  indentBefore,
  indentOfLine,
  isAligned,
  MAX_LINE,
  NO_INDENT,
  spansLines,
} from "../engine/lines.js";
import { NEVER, type Repair } from "../engine/plan.js";
import * as Role from "../engine/role.js";
import type { Problems } from "../engine/state.js";
import { TUNING } from "../tuning.js";
import { indentOfCurrent, isBlank } from "./layout.js";
import { Rerun } from "./rerun.js";
import { findRunaway } from "./runaway.js";
import type { Scene } from "./scene.js";

/** How the parser fares with one repair. */
export class Trial extends Rerun {
  readonly recordUpTo: number;
  /** The error that halted it, and how many nodes were open there. */
  failure: Failure | undefined = undefined;
  depth = 0;
  /** The first error that the repair's fence let pass. */
  excused: Failure | undefined = undefined;
  /** How many real tokens it took after both the error and the repair. */
  progress = 0;
  /** Whether it got to the next line that stands no deeper than the repaired item. */
  hasLeftItem = false;
  /** Whether the scope's list ended at a place that only the rules around it can judge. */
  isUndecided = false;
  /** Whether the repair starts an item in the middle of a line, or opens a body there. */
  isOdd = false;
  /** The lines from the repair on that disagree with the tree. */
  readonly misfits: number[] = [];
  problems: Problems | undefined = undefined;
  /** How many tokens it read. */
  work = 0;
  /** Tokens from here on count as progress. */
  readonly #past: number;
  /** Whether it is on the line of closers that ends the repaired item. */
  #isOnLastLine = false;
  /** Where the repair is, unless that is the end of a line. */
  readonly #opensMidLine: number;

  /** `level` is the indentation of the item that the repair is in. */
  constructor(
    private readonly scene: Scene,
    private readonly repair: Repair,
    private readonly level: number,
  ) {
    super(scene.p, scene.scope);
    const { failure } = scene;
    this.#past = repair.isUnlexed ? repair.end : Math.max(failure.start, repair.end);
    const endsLine = !repair.isLeading && indentBefore(scene.p.text, repair.start) !== NO_INDENT;
    this.#opensMidLine = endsLine ? -1 : repair.start;
    this.recordUpTo = Math.max(repair.fence?.at ?? 0, scene.tokens.at(-1)!.start);
  }

  run(): this {
    const { p, scope, repair } = this;
    const { plan } = p.session;
    plan.setTrial({ ...repair, scope });
    this.rerun();
    plan.setTrial(undefined);
    this.problems = p.problems;
    if (!p.halted) this.#judgeEnd();
    else if (p.stop !== "stuck" && p.stop !== "horizon") this.#failAtRepair();
    return this;
  }

  take(p: Engine): void {
    this.work++;
    const { start, end } = p.scanner;
    if (start < this.repair.start) return;
    const { layout, misfits } = this;
    const indent = indentOfCurrent(p);
    if (indent !== NO_INDENT) {
      // A line that an attempt took and gave back is met again.
      while (misfits.length > 0 && misfits.at(-1)! >= start) misfits.pop();
      if (!layout.fits(indent)) misfits.push(start);
      this.isOdd ||=
        p.brackets?.start === this.#opensMidLine && p.brackets.end === p.brackets.start;
    } else if (this.progress === 0 && layout.splitsLine && !isBlank(p.text, start, end)) {
      this.isOdd ||= p.pending === 0 || !followsBlankLine(p.text, p.consumedEnd, start);
    }
    if (p.pending > 0 || start < this.#past || p.fence) return;
    if (++this.progress > TUNING.horizon) return this.#stopShort();
    if (this.repair.isUnlexed) return this.#followCut(start, end);
    if (indent === NO_INDENT || p.speculating > 0) return;
    if (this.hasLeftItem || this.#isOnLastLine) return p.halt("horizon");
    if (indent > this.level + 1) return;
    if (p.grammar.roles[p.kind] === Role.Closer) this.#isOnLastLine = true;
    else if (layout.startsItem) this.hasLeftItem = true;
  }

  fail(p: Engine, failure: Failure): void {
    if (p.fence) this.excused ??= failure;
    else if (failure.pending > 0 || failure.start < p.session.haltAt) {
      this.failure = failure;
      this.depth = p.depth;
    }
  }

  protected runList(item: Item): void {
    if (this.scene.waypoints.follow(this.p, item.loop, this.repair.start)) return;
    while (this.step(item));
  }

  /** A bracket that was made up in the middle of a line has not been seen to close. */
  #stopShort(): void {
    for (let open = this.p.brackets; open && open.start >= this.repair.start; open = open.outer) {
      this.isOdd ||= open.start === this.#opensMidLine && open.end === open.start;
    }
    this.p.halt("horizon");
  }

  /** If the runaway was meant to span lines, its closing quote now starts another. */
  #followCut(start: number, end: number): void {
    const { p, scene, repair } = this;
    const runaway = scene.tokens[findRunaway(scene)!]!;
    this.hasLeftItem =
      start > Math.max(repair.end + MAX_LINE, Math.min(scene.failure.start, runaway.end));
    if (start <= runaway.end && spansLines(p.text, start, end)) this.#failAtRepair();
    else if (start <= runaway.end + 1 && end > runaway.end && spansLines(p.text, start, end))
      this.#failAtRepair();
    if (this.failure) p.halt("horizon");
  }

  /** The list may end only at its own closer, on a line that is indented as it should be. */
  #judgeEnd(): void {
    const { p, scope } = this;
    const { brackets, text, scanner, kind } = p;
    if (p.fence) return this.#failAtRepair();
    if (scope.depth === 0) {
      // An entry that may stop anywhere must not escape the error by stopping before it.
      if (p.session.job.isPrefix && p.consumedEnd < this.scene.failure.previousEnd)
        this.#failAtRepair();
      return void (this.hasLeftItem = !this.failure);
    }
    const indent = indentOfCurrent(p);
    const isEmpty = p.pending === 0 && scanner.start === scanner.end;
    const isAtLevel = brackets
      ? isAligned(indent, indentOfLine(text, brackets.start))
      : indent !== NO_INDENT;
    const isProper = scope.loop.endsAt(kind) && (isEmpty ? kind !== EOF || !brackets : isAtLevel);
    this.isUndecided = !this.hasLeftItem && !(isProper && scanner.start >= this.#past);
    if (this.isUndecided && indent === NO_INDENT && indentBefore(text, scope.start) !== NO_INDENT) {
      this.misfits.push(scanner.start);
    }
    this.hasLeftItem = true;
  }

  #failAtRepair(): void {
    this.failure = { ...this.scene.failure, start: this.repair.start, pending: NEVER };
    this.progress = 0;
    this.hasLeftItem = false;
  }
}
