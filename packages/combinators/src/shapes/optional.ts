import type { Compiler } from "../compiler.js";
import { type Engine, positionOf } from "../engine.js";
import type { Run } from "../run.js";
import { type Facts, type Follow, type CompiledShape, Shape } from "../shape.js";
import { ANY, type Starts, type Terminal } from "../starts.js";
import { CleanAttempt } from "../clean-attempt.js";

/** How an optional part fared in a parse for a value. */
export type Outcome = "matched" | "absent" | "failed";

/**
 * Decides whether a part that may be left out is there. One that fails midway is given up only if
 * what follows could start with the same token. Otherwise the error is its own, so it runs without
 * speculation and recovers like any hand-written rule.
 */
export class Gate {
  readonly compiled: CompiledShape;
  private readonly starts: Starts;
  private readonly facts: Facts;
  private readonly next: Starts;
  private readonly isOpen: boolean;
  private readonly attempted: CleanAttempt;
  private readonly rest: CleanAttempt | undefined;

  /** `after` is what follows the part, and `instead` what comes if it is left out. */
  constructor(c: Compiler, shape: Shape, after: Follow, instead: Follow) {
    this.compiled = c.compiled(shape, after);
    this.starts = c.starts(shape);
    this.facts = c.facts(shape);
    this.next = c.startsOf(instead.terminals);
    this.isOpen = instead.isOpen;
    this.attempted = new CleanAttempt(this.compiled.tree);
    this.rest = instead.rest && new CleanAttempt(instead.rest);
  }

  /** Parses the part if it is there, and returns whether it was. */
  tree(p: Engine): boolean {
    const { compiled, facts, starts } = this;
    starts.note(p);
    if (!facts.isNullable && !starts.admits(p)) return false;
    const mayYield = this.next.admits(p);
    if (!mayYield && !facts.isGuarded) return compiled.tree(p);

    const setback = this.attempted.run(p, true);
    if (!setback) return true;
    if (!setback.isFatal) {
      if (setback.position <= positionOf(p)) {
        // Where nothing else fits either, the grammar's own words are the better message.
        const isDoomed = !mayYield && !this.isOpen && p.speculating === 0;
        if (!isDoomed || setback.failure?.message === undefined) return false;
      } else if (mayYield) {
        const without = this.rest?.run(p, false);
        if (!without || without.isFatal || without.position >= setback.position) return false;
      }
    }
    return compiled.tree(p);
  }

  value(p: Engine, run: Run): Outcome {
    const { compiled, facts, starts } = this;
    starts.note(p);
    const isAdmitted = facts.isNullable || starts.admits(p);
    if (!isAdmitted && !run.explains) return "absent";
    const mayYield = !isAdmitted || this.next.admits(p);
    if (!mayYield && !facts.isGuarded) return compiled.value(p, run) ? "matched" : "failed";

    const { reach } = run;
    const isMatch = run.attempt(p, compiled.value);
    const hasBegun = run.reach > positionOf(p);
    run.reach = Math.max(reach, run.reach);
    if (isMatch) return "matched";
    if (isAdmitted && (run.isFatal || (hasBegun && !mayYield))) return "failed";
    run.pass();
    return "absent";
  }
}

/** The tokens at which a gate for `shape` asks what follows. */
export function undecidedAt(c: Compiler, shape: Shape): readonly Terminal[] {
  return c.facts(shape).isGuarded ? [ANY] : c.first(shape);
}

/** What comes if an optional part is left out, for one that may be told always to backtrack. */
export function insteadOf(follow: Follow, backtracks: boolean | undefined): Follow {
  return backtracks ? { terminals: [ANY], isOpen: false, rest: follow.rest } : follow;
}

/** A part or nothing. */
export class Optional extends Shape {
  constructor(
    private readonly inner: Shape,
    private readonly backtracks?: boolean,
  ) {
    super();
  }

  parts(): readonly Shape[] {
    return [this.inner];
  }

  facts(c: Compiler): Facts {
    return { ...c.facts(this.inner), isNullable: true };
  }

  override undecided(c: Compiler): readonly Terminal[] {
    return undecidedAt(c, this.inner);
  }

  override wantsPlace(): boolean {
    return true;
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    const after = { terminals: follow.terminals, isOpen: follow.isOpen };
    const gate = new Gate(c, this.inner, after, insteadOf(follow, this.backtracks));
    return {
      tree: (p) => (gate.tree(p), true),
      value(p, run) {
        const outcome = gate.value(p, run);
        return outcome === "absent" ? run.push(undefined) : outcome === "matched";
      },
    };
  }
}
