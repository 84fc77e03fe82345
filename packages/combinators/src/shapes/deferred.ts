// Shapes whose parts are not known when they are made.
import { copyOf } from "#parser";
import type { Compiler } from "../compiler.js";
import { isRepairedSince } from "../engine.js";
import { spanning } from "../errors/tree.js";
import { ABSENT, FLAWED, read } from "../read.js";
import type { Build } from "../run.js";
import { ANY_FOLLOW, type Facts, type Follow, type CompiledShape, Shape } from "../shape.js";
import { ANY, type Terminal } from "../starts.js";

/** A shape that is defined later. */
export class Lazy extends Shape {
  private resolved: Shape | undefined;

  constructor(
    private readonly resolve: () => Shape,
    private readonly ruleName: string | undefined,
  ) {
    super();
  }

  parts(): readonly [Shape] {
    return [(this.resolved ??= this.resolve())];
  }

  override name(): string | undefined {
    return this.ruleName;
  }

  facts(c: Compiler): Facts {
    return c.facts(this.parts()[0]);
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    let target: CompiledShape | undefined;
    const compile = () => (target = c.compiled(this.parts()[0], follow));
    return {
      tree: (p) => (target ?? compile()).tree(p),
      value: (p, run) => (target ?? compile()).value(p, run),
    };
  }
}

/** The values come from the text, so there may be any number of them. */
const MAX_CACHED = 1024;

/** Remembers the shape made for each value. Once it is full, the oldest makes room. */
export function cached(make: (value: unknown) => Shape): (value: unknown) => Shape {
  const shapes = new Map<unknown, Shape>();
  return (value) => {
    let shape = shapes.get(value);
    if (shape) return shape;
    if (shapes.size === MAX_CACHED) shapes.delete(shapes.keys().next().value);
    const kept = copyOf(value, false);
    shapes.set(kept, (shape = make(kept)));
    return shape;
  };
}

/** A sequence in which each part after the first is chosen by the values before it. */
export class Dependent extends Shape {
  constructor(
    private readonly head: Shape,
    private readonly count: number,
    private readonly next: (values: readonly unknown[]) => Shape,
    private readonly build: Build,
  ) {
    super();
  }

  parts(): readonly Shape[] {
    return [this.head];
  }

  facts(c: Compiler): Facts {
    const head = c.facts(this.head);
    if (!head.isNullable) return head;
    return { leads: [...head.leads, { terminals: [ANY] }], isNullable: false, isGuarded: true };
  }

  override undecided(): readonly Terminal[] {
    return [ANY];
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    const { count, build } = this;
    const head = c.compiled(this.head, ANY_FOLLOW);
    const middle = compilingOnce(c, ANY_FOLLOW);
    const last = compilingOnce(c, follow);
    const after = (values: readonly unknown[]) =>
      values.length === 0 ? head : (values.length === count - 1 ? last : middle)(this.next(values));
    return {
      tree(p) {
        const values: unknown[] = [];
        while (values.length < count - 1) {
          const value = read(p, after(values));
          if (value === ABSENT || value === FLAWED) return value === FLAWED || values.length > 0;
          values.push(value);
        }
        return after(values).tree(p) || values.length > 0;
      },
      value(p, run) {
        const start = p.currentStart();
        const mark = run.passed.length;
        const values: unknown[] = [];
        for (;;) {
          const { size } = run;
          if (!after(values).value(p, run)) break;
          if (values.length === count - 1)
            return run.build(1, ([last]) => build([...values, last]));
          if (p.halted || isRepairedSince(p, start)) return run.fail(start, run.error);
          values.push(run.take(size));
        }
        if (run.explains)
          run.error = {
            type: "sequence",
            index: values.length,
            ...spanning(start, run.gather(mark)),
          };
        return false;
      },
    };
  }
}

/** The compiler remembers compiled shapes too, but finding one there costs more than most matches do. */
function compilingOnce(c: Compiler, follow: Follow): (shape: Shape) => CompiledShape {
  const compiledShapes = new WeakMap<Shape, CompiledShape>();
  return (shape) => {
    let compiled = compiledShapes.get(shape);
    if (!compiled) compiledShapes.set(shape, (compiled = c.root(shape, follow)));
    return compiled;
  };
}
