import type { Parser, Rule } from "#parser";
import { type Compiler, leftRecursion } from "../compiler.js";
import { describe, type Engine, engineOf, failOver, progressOf, speculate } from "../engine.js";
import type { ErrorTree } from "../errors/tree.js";
import { type Facts, type CompiledShape, mergeFacts, Shape } from "../shape.js";
import { ANY } from "../starts.js";

/** A rule may call itself in place a few times under other contexts, but not this often. */
const MAX_CALLS_IN_PLACE = 32;

/** A hand-written rule. */
export class HandWritten extends Shape {
  constructor(
    private readonly rule: Rule,
    private readonly first: Shape | undefined,
    private readonly ruleName: string | undefined,
  ) {
    super();
  }

  parts(): readonly Shape[] {
    return [];
  }

  override name(): string | undefined {
    return this.ruleName;
  }

  facts(c: Compiler): Facts {
    if (this.first) return mergeFacts([c.facts(this.first)], false);
    return { leads: [{ terminals: [ANY] }], isNullable: false, isGuarded: true };
  }

  compile(c: Compiler): CompiledShape {
    const starts = c.starts(this);
    const call = this.guardedCall();
    let result: unknown;
    const tree = (p: Engine) => {
      if (starts.admits(p)) {
        const progress = progressOf(p);
        result = call(p, progress);
        if (result === true || progressOf(p) !== progress) return true;
      } else starts.note(p);
      p.errorExpected();
      return false;
    };
    // A value has no diagnostics to go with it, so a complaint is a failure too.
    const strict = (parser: Parser) => {
      const p = engineOf(parser);
      const { problems } = p;
      tree(p);
      if (p.problems === problems || p.halted) return true;
      const { problem } = p.problems!;
      failOver(p, problem, problem.message!);
      return true;
    };
    return {
      tree,
      value(p, run) {
        const { succeeded, failure } = speculate(p, strict, true);
        const value = result;
        result = undefined;
        if (succeeded) return run.push(value);
        if (!failure) return run.mismatch(p, starts);
        if (!run.explains) return run.fail(failure.start, undefined);
        const { start, end, message } = failure;
        const { expected, found } = describe(p, failure);
        const error: ErrorTree =
          message === undefined
            ? { type: "mismatch", start, end, expected, found: found! }
            : { type: "custom", start, end, message, cause: undefined };
        return run.fail(start, error);
      },
    };
  }

  /** Analysis cannot see into a function, so left recursion through one is caught as it runs. */
  private guardedCall(): (p: Engine, progress: number) => unknown {
    const { rule, ruleName } = this;
    let activeAt = NaN;
    let calls = 0;
    return (p, progress) => {
      const outerAt = activeAt;
      const outerCalls = calls;
      calls = progress === activeAt ? calls + 1 : 0;
      activeAt = progress;
      try {
        if (calls <= MAX_CALLS_IN_PLACE) return rule(p);
        if (p.halted) return undefined;
        throw leftRecursion([ruleName ?? "rule"]);
      } finally {
        activeAt = outerAt;
        calls = outerCalls;
      }
    };
  }
}
