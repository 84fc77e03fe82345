import {
  commit,
  describeCurrent,
  type Engine,
  memoOf,
  positionOf,
  rewind,
  save,
} from "./engine.js";
import { alternatives, type ErrorTree, reachOf } from "./errors/tree.js";
import type { ValueRule } from "./shape.js";
import type { Starts } from "./starts.js";

/** Makes a value out of those of the parts. */
export type Build = (values: unknown[]) => unknown;

/** How an attempt failed. Only a run that explains has its error. */
type Defeat = Pick<Run, "error" | "isFatal" | "reach">;

const LITERAL = -1;

/**
 * The state of a parse for a value.
 *
 * Values are not computed but written down, as a program in postfix order. Giving up a branch is
 * then a truncation, and running the maps at the end is a loop, however deep the value is.
 */
export class Run {
  /** Of the last failure: its tree if the run explains, and whether it came after a `cut`. */
  error: ErrorTree | undefined = undefined;
  isFatal = false;
  /** The furthest position at which anything has failed since the innermost attempt began. */
  reach = -1;
  /** The failures of optional parts and earlier branches. One may yet prove to be the furthest. */
  readonly passed: ErrorTree[] = [];
  /** The length of the program. */
  size = 0;
  private readonly operands: unknown[] = [];
  private readonly arities: number[] = [];

  constructor(
    readonly buildsTree: boolean,
    /** Only a second run over text that has failed builds error trees. */
    readonly explains: boolean,
  ) {}

  /** Adds a finished value. */
  push(value: unknown): true {
    this.operands[this.size] = value;
    this.arities[this.size++] = LITERAL;
    return true;
  }

  /** Adds a value to be made, later, out of the last `arity`. */
  build(arity: number, build: Build): true {
    this.operands[this.size] = build;
    this.arities[this.size++] = arity;
    return true;
  }

  /** Computes the one value written since the program had the size `from`, and takes it off. */
  take(from: number): unknown {
    const stack: unknown[] = [];
    for (let at = from; at < this.size; at++) {
      const arity = this.arities[at]!;
      const operand = this.operands[at];
      stack.push(
        arity === LITERAL ? operand : (operand as Build)(stack.splice(stack.length - arity)),
      );
    }
    this.size = from;
    return stack[0];
  }

  /** Records a failure at `position`. */
  fail(position: number, error: ErrorTree | undefined): false {
    this.reach = Math.max(this.reach, position);
    this.isFatal = false;
    this.error = error;
    return false;
  }

  /** Fails because the current token is not one of `wanted`. */
  mismatch(p: Engine, wanted: Starts): false {
    if (!this.explains) return this.fail(positionOf(p), undefined);
    const range = { start: p.currentStart(), end: p.currentEnd() };
    const { expected } = wanted;
    return this.fail(positionOf(p), {
      type: "mismatch",
      ...range,
      expected,
      found: describeCurrent(p),
    });
  }

  /** Tries a rule, and undoes it if it fails. */
  attempt(p: Engine, rule: ValueRule): boolean {
    const memo = memoOf(p);
    const attempt = memo.begin();
    const known = memo.recall<Defeat>(p, rule);
    if (known && (known.error || !this.explains)) {
      ({ error: this.error, isFatal: this.isFatal, reach: this.reach } = known);
      return false;
    }
    const { spoils } = p;
    const { size } = this;
    const passed = this.passed.length;
    const saved = save(p);
    this.reach = positionOf(p);
    if (rule(p, this)) {
      commit(p, saved);
      return true;
    }
    rewind(p, saved);
    this.size = size;
    if (this.explains) this.error = this.gather(passed);
    // An attempt that held no other is cheaper to repeat than to remember.
    if (memo.heldOthers(attempt) && !p.halted) {
      const { isFatal, reach } = this;
      const defeat: Defeat = { error: this.explains ? this.error : undefined, isFatal, reach };
      memo.remember(p, rule, defeat, p.spoils !== spoils, reach - p.scanner.start);
    }
    return false;
  }

  /** Sets the last failure aside, as parsing goes on another way. */
  pass(): void {
    if (this.explains) this.passed.push(this.error!);
  }

  /** The last failure, together with those set aside since `mark` that got at least as far. */
  gather(mark: number): ErrorTree {
    const error = this.error!;
    const reach = Math.floor(reachOf(error));
    const rivals = this.passed.splice(mark).filter((it) => reachOf(it) >= reach);
    return alternatives([...rivals, error]);
  }

  /** Forgets the failures set aside since `mark` that parsing has now got past. */
  prune(p: Engine, mark: number, rewrite?: (error: ErrorTree) => ErrorTree): void {
    if (this.passed.length === mark) return;
    for (const error of this.passed.splice(mark)) {
      if (reachOf(error) >= p.currentStart()) this.passed.push(rewrite ? rewrite(error) : error);
    }
  }
}
