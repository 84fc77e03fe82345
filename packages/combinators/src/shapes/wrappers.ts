// Shapes that match what their one part does, and change its value, its tree or its errors.
import { labelled, type Rule } from "#parser";
import { GrammarError, type NodeKind } from "#syntax";
import type { Compiler } from "../compiler.js";
import { amendFailure, recoverTo } from "../engine.js";
import { type ErrorTree, furthestFailure, reachOf, spanning, withContext } from "../errors/tree.js";
import {
  type Facts,
  type Follow,
  type Matcher,
  type Shape,
  type ValueRule,
  Wrapper,
} from "../shape.js";
import type { Terminal } from "../starts.js";
import { revised } from "../trial.js";

/** Changes the value, once the whole parse has succeeded. */
export class Mapped extends Wrapper {
  constructor(
    inner: Shape,
    private readonly change: (value: never) => unknown,
  ) {
    super(inner);
  }

  compile(c: Compiler, follow: Follow): Matcher {
    const { tree, value } = c.matcher(this.inner, follow);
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

  compile(c: Compiler, follow: Follow): Matcher {
    const { tree, value } = c.matcher(this.inner, follow);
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
  compile(c: Compiler, follow: Follow): Matcher {
    const { tree, value } = c.matcher(this.inner, follow);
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

/** Makes a node. */
export class InNode extends Wrapper {
  constructor(
    inner: Shape,
    private readonly kind: NodeKind,
  ) {
    super(inner);
  }

  override name(c: Compiler): string | undefined {
    const info = c.kinds[this.kind];
    return info?.isToken === false && info.name !== VALUE_ROOT ? info.name : super.name(c);
  }

  compile(c: Compiler, follow: Follow): Matcher {
    const { tree, value } = c.matcher(this.inner, follow);
    const { kind } = this;
    return {
      tree(p) {
        const marker = p.start();
        const isPresent = tree(p);
        if (isPresent) marker.complete(kind);
        else marker.abandon();
        return isPresent;
      },
      value(p, run) {
        if (!run.buildsTree) return value(p, run);
        const marker = p.start();
        const isMatch = value(p, run);
        marker.complete(kind);
        return isMatch;
      },
    };
  }
}

/** The one node kind of the language that stands in when `parseValue` is given a lexer. */
export const VALUE_ROOT = "(value)";

/** After an error, skips to one of some tokens. */
export class Recovering extends Wrapper {
  constructor(
    inner: Shape,
    private readonly stops: readonly Shape[],
  ) {
    super(inner);
  }

  compile(c: Compiler, follow: Follow): Matcher {
    const { tree, value } = c.matcher(this.inner, follow);
    const terminals: Terminal[] = this.stops.flatMap((stop) => c.first(stop));
    const stops = c.startsOf(terminals).exactKinds;
    if (!stops)
      throw new GrammarError("`recover` can only stop at tokens that have a kind of their own");
    return { tree: (p) => recoverTo(p, stops, tree), value };
  }
}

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

  compile(c: Compiler, follow: Follow): Matcher {
    const { label } = this;
    const inner = c.matcher(this.inner, follow);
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

  compile(c: Compiler, follow: Follow): Matcher {
    const { tree, value } = c.matcher(this.inner, follow);
    return {
      tree,
      value: rewriting(value, (error, start) => withContext(this.context, start, error)),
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

  compile(c: Compiler, follow: Follow): Matcher {
    const { message, options } = this;
    const { tree, value } = c.matcher(this.inner, follow);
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

  compile(c: Compiler, follow: Follow): Matcher {
    const { tree, value } = c.matcher(this.inner, follow);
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
