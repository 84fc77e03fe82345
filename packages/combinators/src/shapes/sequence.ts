import type { Compiler } from "../compiler.js";
import type { Engine } from "../engine.js";
import { spanning } from "../errors/tree.js";
import type { Build, Run } from "../run.js";
import {
  type Facts,
  type Follow,
  type CompiledShape,
  mergeFacts,
  Shape,
  type TreeRule,
  type ValueRule,
} from "../shape.js";
import { recordSetback } from "../clean-attempt.js";

/** One place in a sequence. */
export interface Step {
  readonly shape: Shape;
  /** Whether its value is dropped, and so never computed. */
  readonly isSkipped: boolean;
  readonly field?: string;
}

/** Parts one after another. */
export class Sequence extends Shape {
  private readonly cutIndex: number;

  constructor(
    private readonly steps: readonly Step[],
    private readonly build: Build,
  ) {
    super();
    this.cutIndex = steps.findIndex(({ shape }) => shape.cuts);
  }

  /** A cut holds for the rest of its sequence, so only one at the very end reaches outside. */
  override get cuts(): boolean {
    return this.steps.at(-1)?.shape.cuts ?? false;
  }

  parts(): readonly Shape[] {
    return this.steps.map(({ shape }) => shape);
  }

  override lastParts(c: Compiler): readonly Shape[] {
    const parts = this.parts();
    return parts.slice(
      Math.max(
        0,
        parts.findLastIndex((part) => !c.facts(part).isNullable),
      ),
    );
  }

  override wantsPlace(follow: Follow): boolean {
    return follow.isExact === true && follow.rest === undefined;
  }

  facts(c: Compiler): Facts {
    const leading: Facts[] = [];
    for (const { shape } of this.steps) {
      leading.push(c.facts(shape));
      if (!c.facts(shape).isNullable) return mergeFacts(leading, false);
    }
    return mergeFacts(leading, true);
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    const { steps, cutIndex } = this;
    const trees: TreeRule[] = [];
    const values: ValueRule[] = [];
    let next = follow;
    for (let index = steps.length - 1; index >= 0; index--) {
      const { shape } = steps[index]!;
      ({ tree: trees[index], value: values[index] } = c.compiled(shape, next));
      const { isNullable } = c.facts(shape);
      next = {
        terminals: isNullable
          ? [...new Set([...c.first(shape), ...next.terminals])]
          : c.first(shape),
        isOpen: isNullable && next.isOpen,
        isExact: !isNullable && index !== cutIndex,
        rest: (p) => runSteps(p, trees, index, trees.length),
      };
    }
    const uncut = cutIndex < 0 ? steps.length : cutIndex + 1;
    const firstRequired = steps
      .slice(0, uncut)
      .findIndex(({ shape }) => !c.facts(shape).isNullable);
    const leading = trees.slice(0, uncut);
    const head = firstRequired === 0 ? inOrder(leading) : afterOptional(leading, firstRequired);
    const tree = uncut < steps.length ? withCut(head, trees.slice(uncut)) : head;
    return { tree, value: this.valueRule(values) };
  }

  private valueRule(rules: readonly ValueRule[]): ValueRule {
    const { steps, build } = this;
    const arity = steps.filter(({ isSkipped }) => !isSkipped).length;
    return (p, run) => {
      const start = p.currentStart();
      const mark = run.passed.length;
      for (let index = 0; index < rules.length; index++) {
        const { size } = run;
        if (!rules[index]!(p, run)) return this.failAt(run, index, start, mark);
        if (steps[index]!.isSkipped) run.size = size;
      }
      run.prune(p, mark);
      return run.build(arity, build);
    };
  }

  private failAt(run: Run, index: number, start: number, mark: number): false {
    if (this.cutIndex >= 0 && index > this.cutIndex) run.isFatal = true;
    if (!run.explains) return false;
    const { field } = this.steps[index]!;
    const place = field === undefined ? { index } : { index, field };
    run.error = { type: "sequence", ...place, ...spanning(start, run.gather(mark)) };
    return false;
  }
}

function runSteps(p: Engine, rules: readonly TreeRule[], from: number, to: number): true {
  for (let index = from; index < to; index++) rules[index]!(p);
  return true;
}

/** Once it has begun, a sequence goes on past what is missing, as a run of `expect`s does. */
function inOrder(rules: readonly TreeRule[]): TreeRule {
  const [first, second, third] = rules as [TreeRule, TreeRule, TreeRule];
  if (rules.length === 2) return (p) => first(p) && (second(p), true);
  if (rules.length === 3) return (p) => first(p) && (second(p), third(p), true);
  return (p) => first(p) && runSteps(p, rules, 1, rules.length);
}

function afterOptional(rules: readonly TreeRule[], firstRequired: number): TreeRule {
  if (firstRequired < 0) return (p) => runSteps(p, rules, 0, rules.length);
  return (p) => {
    const start = p.previousEnd();
    runSteps(p, rules, 0, firstRequired);
    if (!rules[firstRequired]!(p) && p.previousEnd() === start) return false;
    return runSteps(p, rules, firstRequired + 1, rules.length);
  };
}

function withCut(head: TreeRule, rest: readonly TreeRule[]): TreeRule {
  return (p) => {
    if (!head(p)) return false;
    if (p.halted) return true;
    runSteps(p, rest, 0, rest.length);
    if (p.halted) recordSetback(p, true);
    return true;
  };
}
