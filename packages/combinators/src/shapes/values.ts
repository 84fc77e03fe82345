// Shapes that match what their one part does, and change its value.
import type { Compiler } from "../compiler.js";
import { type Follow, type CompiledShape, type Shape, Wrapper } from "../shape.js";

/** Changes the value, once the whole parse has succeeded. */
export class Mapped extends Wrapper {
  constructor(
    inner: Shape,
    private readonly change: (value: never) => unknown,
  ) {
    super(inner);
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    const { tree, value } = c.compiled(this.inner, follow);
    const { change } = this;
    const build = (values: unknown[]) => change(values[0] as never);
    return { tree, value: (p, run) => value(p, run) && run.build(1, build) };
  }
}

/** Drops the value without computing it, and has a fixed one instead. */
export class Replaced extends Wrapper {
  constructor(
    inner: Shape,
    private readonly result: unknown,
  ) {
    super(inner);
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    const { tree, value } = c.compiled(this.inner, follow);
    return {
      tree,
      value: (p, run) => {
        const { size } = run;
        if (!value(p, run)) return false;
        run.size = size;
        return run.push(this.result);
      },
    };
  }
}

/** Adds the range to the value. */
export class WithRange extends Wrapper {
  compile(c: Compiler, follow: Follow): CompiledShape {
    const { tree, value } = c.compiled(this.inner, follow);
    return {
      tree,
      value(p, run) {
        const start = p.currentStart();
        if (!value(p, run)) return false;
        const end = Math.max(start, p.previousEnd());
        return run.build(1, ([value]) => ({ value, start, end }));
      },
    };
  }
}
