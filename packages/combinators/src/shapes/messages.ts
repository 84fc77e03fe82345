// Shapes that match what their one part does, and change what its errors say.
import { labelled, type Rule } from "#parser";
import type { Compiler } from "../compiler.js";
import { amendFailure } from "../engine.js";
import { furthestFailure } from "../errors/furthest.js";
import { type ErrorTree, inContext, reachOf, spanning } from "../errors/tree.js";
import {
  type Facts,
  type Follow,
  type CompiledShape,
  type Shape,
  type ValueRule,
  Wrapper,
} from "../shape.js";
import { revised } from "../clean-attempt.js";

/** Has a name for what was expected, if it fails at its first token. */
export class Labelled extends Wrapper {
  constructor(
    inner: Shape,
    private readonly label: string,
  ) {
    super(inner);
  }

  override name(): string {
    return this.label;
  }

  override facts(c: Compiler): Facts {
    return {
      ...c.facts(this.inner),
      leads: [{ terminals: c.first(this.inner), label: this.label }],
    };
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    const { label } = this;
    const inner = c.compiled(this.inner, follow);
    const { tree } = inner;
    const value = rewriting(inner.value, (error, start) => ({
      type: "label",
      label,
      ...spanning(start, error),
    }));
    const { isNullable, isGuarded } = c.facts(this);
    const first = c.starts(this).exactKinds;
    if (!first || isNullable || isGuarded)
      return { value, tree: (p) => labelled(p, label, tree as Rule<boolean>) };
    return {
      value,
      tree(p) {
        if (p.atAny(first)) return tree(p);
        p.errorExpected();
        return false;
      },
    };
  }
}

/** Says what was being parsed, wherever inside it fails. */
export class InContext extends Wrapper {
  constructor(
    inner: Shape,
    private readonly context: string,
  ) {
    super(inner);
  }

  override name(): string {
    return this.context;
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    const { tree, value } = c.compiled(this.inner, follow);
    return {
      tree,
      value: rewriting(value, (error, start) => inContext(this.context, start, error)),
    };
  }
}

/** Has the grammar's own words for any failure. */
export class WithMessage extends Wrapper {
  constructor(
    inner: Shape,
    private readonly message: string,
    private readonly options: ErrorOptions | undefined,
  ) {
    super(inner);
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    const { message, options } = this;
    const { tree, value } = c.compiled(this.inner, follow);
    return {
      tree: (p) => amendFailure(p, tree, (failure) => revised(failure, { message })),
      value: rewriting(value, (error) => {
        const { start, end } = furthestFailure(error);
        return { type: "custom", start, end, message, cause: options?.cause ?? error };
      }),
    };
  }
}

/** Changes the error tree. */
export class ErrorMapped extends Wrapper {
  constructor(
    inner: Shape,
    private readonly change: (error: ErrorTree) => ErrorTree,
  ) {
    super(inner);
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    const { tree, value } = c.compiled(this.inner, follow);
    return { tree, value: rewriting(value, (error) => this.change(error)) };
  }
}

/** Rewrites a rule's error, and also those that it set aside on its way to a match. */
function rewriting(
  rule: ValueRule,
  rewrite: (error: ErrorTree, start: number) => ErrorTree,
): ValueRule {
  return (p, run) => {
    if (!run.explains) return rule(p, run);
    const start = p.currentStart();
    const mark = run.passed.length;
    if (!rule(p, run)) {
      run.error = rewrite(run.gather(mark), start);
      return false;
    }
    // What could have made a finished match longer is no failure of that match.
    const end = p.currentStart();
    run.prune(p, mark, (error) =>
      reachOf(error) > end || end === start ? rewrite(error, start) : error,
    );
    return true;
  };
}
