import { list, type ListOptions, type Rule } from "#parser";
import { EOF, type TokenKind } from "#syntax";
import { type Compiler, emptyRepeat } from "../compiler.js";
import { type Engine, ListLoop, progressOf } from "../engine.js";
import { spanning } from "../errors/tree.js";
import type { Run } from "../run.js";
import {
  type Facts,
  type Follow,
  type CompiledShape,
  mergeFacts,
  Shape,
  type TreeRule,
  Wrapper,
} from "../shape.js";
import { ANY, type Starts, type Terminal } from "../starts.js";
import { Gate, insteadOf, type Outcome, undecidedAt } from "./optional.js";
import { Sequence } from "./sequence.js";
import { Token } from "./tokens.js";

/** Describes a repeat. */
export interface RepeatSpec {
  readonly item: Shape;
  readonly min: number;
  readonly max: number;
  readonly separator: Shape | undefined;
  readonly trailing: "allow" | "forbid" | "require";
  readonly until: Shape | undefined;
  readonly backtracks: boolean | undefined;
}

/** An item any number of times, perhaps with separators. */
export class Repeat extends Shape {
  /** The first item and each later one, with any separator that must come with it. */
  private readonly head: Shape;
  private readonly later: Shape;
  /** A separator after which an item may or may not come. */
  private readonly loose: Shape | undefined;

  constructor(readonly spec: RepeatSpec) {
    super();
    const { item, separator, trailing } = spec;
    const joined = (...shapes: [Shape, Shape]) => {
      const kept = trailing === "require" ? 0 : 1;
      const steps = shapes.map((shape, index) => ({ shape, isSkipped: index !== kept }));
      return new Sequence(steps, ([value]) => value);
    };
    this.head = separator && trailing === "require" ? joined(item, separator) : item;
    this.later = separator && trailing === "forbid" ? joined(separator, item) : this.head;
    this.loose = trailing === "allow" ? separator : undefined;
  }

  parts(): readonly Shape[] {
    return [this.head, this.later, this.loose, this.spec.until].filter(
      (part) => part !== undefined,
    );
  }

  facts(c: Compiler): Facts {
    const head = c.facts(this.head);
    const leading = head.isNullable ? [head, c.facts(this.loose ?? this.later)] : [head];
    return mergeFacts(leading, this.spec.min === 0 || head.isNullable);
  }

  override undecided(c: Compiler): readonly Terminal[] {
    return this.parts().flatMap((part) => undecidedAt(c, part));
  }

  override wantsPlace(): boolean {
    return true;
  }

  override check(c: Compiler, owner: string | undefined): void {
    const { item, max } = this.spec;
    const isEmpty = [this.later, this.loose ?? this.later].every((it) => c.facts(it).isNullable);
    if (isEmpty && max === Infinity) throw emptyRepeat(item.name(c) ?? owner);
  }

  compile(c: Compiler, outer: Follow): CompiledShape {
    const { until, backtracks, item } = this.spec;
    const follow = until ? { terminals: c.first(until), isOpen: false, isExact: true } : outer;
    const instead = insteadOf(follow, backtracks);
    const before = (shape: Shape) => ({
      terminals: [...c.first(shape), ...follow.terminals],
      isOpen: follow.isOpen,
    });
    const afterItem = before(this.loose ?? this.later);
    const loop = new Loop(
      this.spec,
      new Gate(c, this.head, afterItem, instead),
      new Gate(c, this.later, afterItem, instead),
      this.loose && new Gate(c, this.loose, before(item), instead),
      until && c.starts(until),
      item.name(c),
    );
    const ends = follow.isExact ? c.startsOf(follow.terminals).exactKinds : undefined;
    const options = ends && this.listOptions(c, follow, afterItem);
    const [end, ...others] = ends ?? [];
    const recovering = options && list({ ...options, until: others.length > 0 ? ends! : end! });
    return {
      tree: recovering ? (p) => (recovering(p), true) : (p) => loop.tree(p),
      value: (p, run) => loop.value(p, run),
    };
  }

  /** The same repeat as one of the parser's lists, which recover best, if it is plain enough. */
  listOptions(c: Compiler, follow: Follow, afterItem: Follow): ListOptions | undefined {
    const { item, min, max, separator, trailing, until, backtracks } = this.spec;
    const { isNullable, isGuarded } = c.facts(item);
    const kind = separator instanceof Token ? separator.soleKind(c) : undefined;
    if (min > 1 || max < Infinity || isNullable || backtracks) return undefined;
    if (separator && (kind === undefined || follow.terminals.includes(kind))) return undefined;
    const first = c.starts(item).exactKinds;
    // A word could be any token, short of the end and those that are spelt another way.
    const overlaps = (end: Terminal) => (start: Terminal) =>
      end !== EOF &&
      (start === end ||
        start === ANY ||
        (typeof start === "string" && (c.kinds[end as TokenKind]!.literal ?? start) === start));
    if (!until && follow.terminals.some((end) => c.first(item).some(overlaps(end))))
      return undefined;

    const after =
      kind !== undefined && trailing === "require"
        ? { terminals: [kind], isOpen: false }
        : afterItem;
    const gate = new Gate(c, item, after, { terminals: follow.terminals, isOpen: false });
    const tried: TreeRule = (p) => {
      const progress = progressOf(p);
      const { spoils } = p;
      const isPresent = gate.tree(p);
      const isStalled = isPresent && !separator && progressOf(p) === progress;
      if (isStalled && !p.halted && !p.fence && p.spoils === spoils)
        throw emptyRepeat(item.name(c));
      return isPresent;
    };
    const tree = first && !isGuarded ? gate.compiled.tree : tried;
    return {
      item: tree as Rule,
      nonEmpty: min === 1,
      ...(first && { first }),
      ...(kind !== undefined && { separator: kind, trailing }),
    };
  }
}

/** A repeat between two brackets. For a tree it is one of the parser's lists where it can be. */
export class Delimited extends Wrapper {
  constructor(
    private readonly open: Shape,
    private readonly items: Repeat,
    private readonly close: Shape,
  ) {
    const shapes = [open, items, close instanceof Token ? close.asCloser() : close];
    const steps = shapes.map((shape) => ({ shape, isSkipped: shape !== items }));
    super(new Sequence(steps, ([value]) => value));
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    const general = c.compiled(this.inner, follow);
    const [open, close] = [this.open, this.close].map((it) =>
      it instanceof Token ? it.soleKind(c) : undefined,
    );
    if (open === undefined || close === undefined) return general;
    const { item, separator } = this.items.spec;
    const afterItem = { terminals: [...c.first(separator ?? item), close], isOpen: false };
    const options = this.items.listOptions(c, { terminals: [close], isOpen: false }, afterItem);
    if (!options) return general;
    const rule = list({ ...options, open, close });
    const tree: TreeRule = (p) => {
      const isPresent = p.kind === open;
      rule(p);
      return isPresent;
    };
    return { tree, value: general.value };
  }
}

/** The loop of any repeat. */
class Loop {
  private readonly uncounted = new ListLoop((p) => this.nextTree(p, Infinity));

  constructor(
    private readonly spec: RepeatSpec,
    private readonly head: Gate,
    private readonly later: Gate,
    private readonly loose: Gate | undefined,
    private readonly until: Starts | undefined,
    private readonly name: string | undefined,
  ) {}

  tree(p: Engine): boolean {
    const { min, max } = this.spec;
    const { until } = this;
    // Reuse skips items, so only those that need no counting are left to it.
    const counted = max === Infinity ? Math.max(min, 1) : max;
    let count = 0;
    while (count < counted && this.nextTree(p, count)) count++;
    if (count === counted && max === Infinity) this.uncounted.run(p);
    else if (count === max && max > 0) this.loose?.tree(p);
    if (until && !until.admits(p)) {
      until.note(p);
      p.errorExpected();
    }
    return count > 0 || min === 0;
  }

  value(p: Engine, run: Run): boolean {
    const { min, max } = this.spec;
    const { until } = this;
    const start = p.currentStart();
    const mark = run.passed.length;
    let matched = 0;
    let outcome: Outcome = "matched";
    while (matched < max && (outcome = this.nextValue(p, run, matched)) === "matched") {
      matched++;
      run.prune(p, mark);
    }
    if (matched === max && max > 0) outcome = this.looseValue(p, run, false);
    if (outcome !== "failed" && (!until || until.admits(p) || run.mismatch(p, until))) {
      return run.build(matched, (values) => values);
    }
    if (run.explains)
      run.error = { type: "repeat", min, max, matched, ...spanning(start, run.gather(mark)) };
    return false;
  }

  private nextTree(p: Engine, count: number): boolean {
    const { loose, until } = this;
    const isRequired = count < this.spec.min;
    const take = (gate: Gate) =>
      isRequired ? gate.compiled.tree(p) : !until?.admits(p) && gate.tree(p);
    if (count === 0) return take(this.head);
    const progress = progressOf(p);
    const { spoils } = p;
    if ((loose && !take(loose)) || !take(this.later) || p.halted) return false;
    if (count !== Infinity || progressOf(p) !== progress) return true;
    if (!p.fence && p.spoils === spoils) throw emptyRepeat(this.name);
    return false;
  }

  private nextValue(p: Engine, run: Run, count: number): Outcome {
    const isRequired = count < this.spec.min;
    if (count === 0) return this.takeValue(p, run, this.head, isRequired);
    const progress = progressOf(p);
    let outcome = this.looseValue(p, run, isRequired);
    if (outcome === "matched") outcome = this.takeValue(p, run, this.later, isRequired);
    const isStalled =
      outcome === "matched" && this.spec.max === Infinity && progressOf(p) === progress;
    if (isStalled && !p.halted) throw emptyRepeat(this.name);
    return isStalled ? "failed" : outcome;
  }

  private looseValue(p: Engine, run: Run, isRequired: boolean): Outcome {
    if (!this.loose) return "matched";
    const { size } = run;
    const outcome = this.takeValue(p, run, this.loose, isRequired);
    run.size = size;
    return outcome;
  }

  private takeValue(p: Engine, run: Run, gate: Gate, isRequired: boolean): Outcome {
    if (isRequired) return gate.compiled.value(p, run) ? "matched" : "failed";
    return this.until?.admits(p) ? "absent" : gate.value(p, run);
  }
}
