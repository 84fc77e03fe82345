import { EOF } from "#syntax";
import type { Engine } from "../engine/engine.js";
import type { Failure } from "../engine/failure.js";
import type { Item } from "../engine/items.js";
import {
  followsBlankLine,
  indentBefore,
  indentOfLine,
  MAX_LINE,
  NO_INDENT,
  spansLines,
} from "../engine/lines.js";
import { NEVER, type Repair } from "../engine/plan.js";
import * as Role from "../engine/role.js";
import type { Problems } from "../engine/state.js";
import { TUNING } from "../tuning.js";
import { closesInLine, indentOfCurrent, isBlank } from "./layout.js";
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
  /** After a new margin: how many lines the lexer still finds fault with for theirs. */
  strayLines = 0;
  /** How many tokens it read. */
  work = 0;
  /** Tokens from here on count as progress. */
  readonly #past: number;
  /** Where the item after the repaired one starts. */
  #leftAt = NEVER;
  /** Whether it has taken a real token since the repair. */
  #isPastRepair = false;
  /** Whether it is on the line of closers that ends the repaired item. */
  #isOnLastLine = false;
  /** How many tokens it has taken after the end of the token that its repair cut short. */
  #pastRunaway = 0;
  /** The indentation of the outermost bracket that a made-up closer has closed. */
  #closedLevel = Infinity;
  /** Where the repair is, unless that is a natural place to open a body. */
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
    const { text, grammar } = scene.p;
    // A keyword opens its block at the start of the header, as `function` does before `(`.
    const isWord = grammar.kinds[repair.insert[0] ?? EOF]!.isKeyword;
    const startsHeader = isWord && (repair.isLeading || text[repair.start] === "(");
    const endsLine = !repair.isLeading && indentBefore(text, repair.start) !== NO_INDENT;
    this.#opensMidLine = endsLine || startsHeader ? -1 : repair.start;
    this.recordUpTo = Math.max(repair.fence?.at ?? 0, scene.tokens.at(-1)!.start);
  }

  run(): this {
    const { p, repair } = this;
    const { plan } = p.session;
    plan.setTrial(repair);
    this.rerun();
    this.problems = p.problems;
    for (let token = repair.margin && p.scanner.flagged; token; token = token.previous) {
      if (token.start < this.scene.tokens[0]!.start) break;
      if (isBlank(p.text, token.start, token.end)) this.strayLines++;
    }
    if (!p.halted) this.#judgeEnd();
    else if (p.stop !== "stuck" && p.stop !== "horizon") this.#failAtRepair();
    plan.setTrial(undefined);
    return this;
  }

  take(p: Engine): void {
    this.work++;
    const { start, end } = p.scanner;
    if (p.pending > 0) this.#noteMadeUp(p);
    if (start < this.repair.start) return;
    const indent = indentOfCurrent(p);
    if (indent !== NO_INDENT) this.#checkLine(p, indent);
    else if (!this.#isPastRepair) this.isOdd ||= this.#splitsLine(p);
    this.#isPastRepair ||= p.pending === 0;
    if (p.pending > 0 || start < this.#past || p.fence) return;
    if (++this.progress > TUNING.horizon) this.#stopShort();
    else if (this.repair.isUnlexed) this.#followCut(start, end);
    else if (indent !== NO_INDENT && p.speculating === 0) this.#reachLine(p, indent);
  }

  skip(): void {
    this.work++;
  }

  fail(p: Engine, failure: Failure): void {
    if (p.fence) this.excused ??= failure;
    else if (failure.pending > 0 || failure.start < p.session.haltAt) {
      this.failure = failure;
      this.hasLeftItem ||= this.#isPastLastLine(failure);
      this.depth = p.depth;
    }
  }

  protected runList(item: Item): void {
    if (this.scene.waypoints.follow(this.p, item.loop, this.repair.start)) return;
    while (this.step(item));
  }

  #noteMadeUp({ brackets, grammar, kind, text, repairCount, session }: Engine): void {
    const isOwn = session.plan.at(repairCount - 1) === this.repair;
    if (!isOwn || !brackets || grammar.roles[kind] !== Role.Closer) return;
    const opener = indentOfLine(text, brackets.start);
    if (opener !== NO_INDENT) this.#closedLevel = opener;
  }

  /** Once the line of closers has ended the item, an error on the next belongs to what is around it. */
  #isPastLastLine({ kind, afterLineBreak }: Failure): boolean {
    const { roles } = this.p.grammar;
    if (!this.#isOnLastLine || !afterLineBreak || this.misfits.length > 0) return false;
    const startsItem = roles[kind] === Role.Plain || roles[kind] === Role.Opener;
    return startsItem && this.repair.insert.every((it) => roles[it] === Role.Closer);
  }

  #checkLine({ scanner: { start }, brackets }: Engine, indent: number): void {
    const { misfits } = this;
    // A line that an attempt took and gave back is met again.
    while (misfits.length > 0 && misfits.at(-1)! >= start) misfits.pop();
    // A bracket that a later item leaves open is that item's own slip.
    if (!this.layout.fits(indent) && (brackets?.start ?? -1) < this.#leftAt) misfits.push(start);
    this.isOdd ||= brackets?.start === this.#opensMidLine && brackets.end === brackets.start;
  }

  /** Whether the repair puts a second item on a line. After a comma, or for a lost line, that is natural. */
  #splitsLine(p: Engine): boolean {
    const { text, scanner, grammar } = p;
    const { insert, start, end } = this.repair;
    if (!this.layout.splitsLine || isBlank(text, scanner.start, scanner.end)) return false;
    const isComma =
      insert.length === 1 && end === start && grammar.kinds[p.previousKind]!.literal === ",";
    return !isComma && (p.pending === 0 || !followsBlankLine(text, p.consumedEnd, scanner.start));
  }

  /** The trial ends one line after the first that lies outside the repaired item. */
  #reachLine(p: Engine, indent: number): void {
    const { start } = p.scanner;
    const { margin, end } = this.repair;
    // A token that starts a line only thanks to the repair is still on the repaired line.
    if (margin ? start === end : indentBefore(p.text, start) === NO_INDENT) return;
    // A line that is moved may set the level of its block, which shows only where that ends.
    const mayStillShow = margin && indent >= this.level && end < this.scene.failure.previousEnd;
    if ((this.hasLeftItem || this.#isOnLastLine) && !mayStillShow) return p.halt("horizon");
    // While all looks well, the closer that was made up may yet turn out to be in the text.
    const level = this.misfits.length > 0 ? this.level : Math.min(this.level, this.#closedLevel);
    if (indent > level + 1) return;
    if (p.grammar.roles[p.kind] === Role.Closer) this.#isOnLastLine = true;
    else if (this.layout.startsItem) {
      this.hasLeftItem = true;
      this.#leftAt = start;
    }
  }

  /** A bracket that was made up in the middle of a line has not been seen to close. */
  #stopShort(): void {
    for (let open = this.p.brackets; open && open.start >= this.repair.start; open = open.outer) {
      this.isOdd ||= open.start === this.#opensMidLine && open.end === open.start;
    }
    this.p.halt("horizon");
  }

  /**
   * If the runaway was meant to span lines, its closing quote now starts another, which never ends or
   * leads into the text of the next string. So the trial must get well past that quote.
   */
  #followCut(start: number, end: number): void {
    const { p, scene, repair } = this;
    const runaway = scene.tokens[findRunaway(scene)!]!;
    if (end < runaway.end) {
      this.hasLeftItem = start > repair.end + MAX_LINE;
    } else if (p.scanner.flagged?.start === start && spansLines(p.text, start, end)) {
      this.#failAtRepair();
      p.halt("horizon");
    } else {
      this.hasLeftItem = ++this.#pastRunaway > TUNING.sites;
      if (this.hasLeftItem && start > scene.failure.start) p.halt("horizon");
    }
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
    const isDedent = p.pending === 0 && scanner.start === scanner.end && kind !== EOF;
    // An end that closes no bracket, such as an end tag, need only stand outside the list.
    const isOwnEnd = scope.loop.endsAt(kind) && p.grammar.roles[kind] !== Role.Closer;
    const isOutside = isOwnEnd && indent !== NO_INDENT && indent < indentOfLine(text, scope.start);
    const isAtLevel = brackets
      ? isOutside || closesInLine(text, indent, brackets.start)
      : indent !== NO_INDENT || kind === EOF;
    // A dedent stands at the end of a line, and so before the error that the next line shows.
    const isPast =
      scanner.start >=
      (isDedent ? Math.min(this.#past, this.scene.failure.previousEnd) : this.#past);
    const isProper =
      scope.loop.endsAt(kind) && (isDedent || isAtLevel) && isPast && p.pending === 0;
    this.isUndecided = !this.hasLeftItem && !isProper;
    const isOutOfStep =
      !isDedent && (indent === NO_INDENT || (brackets !== undefined && !isAtLevel));
    if (this.isUndecided && isOutOfStep && indentBefore(text, scope.start) !== NO_INDENT) {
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
