import type { Compiler } from "../compiler.js";
import { describeCurrent, type Engine, positionOf } from "../engine.js";
import { type ErrorTree, spanning } from "../errors/tree.js";
import { Run } from "../run.js";
import { ANY_FOLLOW, type Facts, type CompiledShape, Shape } from "../shape.js";
import { CleanAttempt } from "../clean-attempt.js";

/** Matches nothing, where its part does or does not come next. */
export class Lookahead extends Shape {
  constructor(
    private readonly inner: Shape,
    private readonly isPositive: boolean,
  ) {
    super();
  }

  parts(): readonly Shape[] {
    return [this.inner];
  }

  override lastParts(): readonly Shape[] {
    return [];
  }

  facts(c: Compiler): Facts {
    const { leads } = c.facts(this.inner);
    return { leads: this.isPositive ? leads : [], isNullable: true, isGuarded: true };
  }

  compile(c: Compiler): CompiledShape {
    const { isPositive } = this;
    const inner = c.compiled(this.inner, ANY_FOLLOW);
    const starts = c.starts(this.inner);
    const { isNullable } = c.facts(this.inner);
    const attempted = new CleanAttempt(inner.tree);
    const holds = (p: Engine) =>
      ((isNullable || starts.admits(p)) && !attempted.run(p, false)) === isPositive;

    const explain = (p: Engine, run: Run): ErrorTree => {
      const start = p.currentStart();
      if (!isPositive)
        return {
          type: "negative-lookahead",
          start,
          end: p.currentEnd(),
          found: describeCurrent(p),
        };
      run.attempt(p, inner.value);
      return { type: "lookahead", ...spanning(start, run.error!) };
    };
    return {
      tree(p) {
        if (holds(p)) return true;
        if (isPositive && !starts.admits(p)) starts.note(p);
        if (isPositive) p.errorExpected();
        else p.error(`did not expect ${describeCurrent(p)}`);
        return false;
      },
      value(p, run) {
        if (holds(p)) return run.push(undefined);
        const { reach } = run;
        const error = run.explains && !p.halted ? explain(p, run) : run.error;
        run.reach = reach;
        return run.fail(positionOf(p), error);
      },
    };
  }
}
