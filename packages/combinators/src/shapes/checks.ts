// Shapes that can turn down a value: predicates and conversions.
import { GrammarError } from "#syntax";
import type { Compiler } from "../compiler.js";
import { commit, type Engine, isRepairedSince, positionOf, rewind, save } from "../engine.js";
import { Run } from "../run.js";
import {
  type Facts,
  type Follow,
  type CompiledShape,
  Shape,
  type TreeRule,
  Wrapper,
} from "../shape.js";

/** Why a value was turned down. It is put into words only when the text has failed. */
class Rejection {
  constructor(
    readonly describe: () =>
      | { type: "predicate"; message: string }
      | { type: "external"; message: string; cause: unknown },
  ) {}
}

/** Needs its part's value at once, and returns another or a `Rejection`. */
export class Checked extends Wrapper {
  constructor(
    inner: Shape,
    private readonly judge: (value: unknown) => unknown,
  ) {
    super(inner);
  }

  override facts(c: Compiler): Facts {
    return { ...c.facts(this.inner), isGuarded: true };
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    const inner = c.compiled(this.inner, follow);
    // Users' functions never see tokens that a repair made up; the repair has its own diagnostic.
    const judged = (p: Engine, run: Run, start: number, size: number) => {
      if (!p.halted && !isRepairedSince(p, start)) return this.judge(run.take(size));
      run.size = size;
      return undefined;
    };
    const tree: TreeRule = (p) => {
      const start = p.currentStart();
      const isTentative = p.speculating > 0;
      const run = new Run(true, false);
      const saved = save(p);
      if (!inner.value(p, run)) {
        rewind(p, saved);
        return inner.tree(p);
      }
      const result = judged(p, run, start, 0);
      const message = result instanceof Rejection ? result.describe().message : undefined;
      if (message !== undefined && isTentative) {
        rewind(p, saved);
        p.error(message);
        return false;
      }
      commit(p, saved);
      if (message !== undefined)
        p.report({ code: "invalid-value", message, start, end: p.previousEnd() });
      return true;
    };
    return {
      tree,
      value(p, run) {
        const start = p.currentStart();
        const position = positionOf(p);
        const { size, reach } = run;
        const mark = run.passed.length;
        if (!inner.value(p, run)) return false;
        const result = judged(p, run, start, size);
        if (!(result instanceof Rejection)) return run.push(result);
        run.reach = reach;
        run.passed.length = mark;
        const end = Math.max(start, p.previousEnd());
        return run.fail(position, run.explains ? { ...result.describe(), start, end } : undefined);
      },
    };
  }
}

/** A judge that keeps the values which pass a test. */
export function predicate<Value>(
  test: (value: Value) => boolean,
  message: string | ((value: Value) => string),
) {
  return (value: unknown): unknown => {
    if (test(value as Value)) return value;
    return new Rejection(() => ({
      type: "predicate",
      message: typeof message === "string" ? message : message(value as Value),
    }));
  };
}

/** A judge that converts values, and turns down those for which that throws. */
export function conversion<Value>(convert: (value: Value) => unknown) {
  return (value: unknown): unknown => {
    try {
      return convert(value as Value);
    } catch (cause) {
      const message = cause instanceof Error ? cause.message : String(cause);
      // Neither a broken grammar nor the parser's own depth is a fault of this value.
      if (cause instanceof GrammarError || /call stack size|too much recursion/i.test(message))
        throw cause;
      return new Rejection(() => ({ type: "external", message, cause }));
    }
  };
}
