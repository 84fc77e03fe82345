// Backtracking while parsing for a tree.
import type { Rule } from "#parser";
import { type Engine, engineOf, type Failure, haltedAt, positionOf, speculate } from "./engine.js";
import type { TreeRule } from "./shape.js";

/** How a rule that was tried and undone failed. */
export interface Setback {
  readonly position: number;
  /** Whether it came after a `cut`, so that nothing else may be tried. */
  readonly isFatal: boolean;
  readonly failure: Failure | undefined;
}

// The parser remembers an attempt by its failure, so what else is known is kept by that too.
const setbacks = new WeakMap<Failure, Setback>();

/** A rule that can be tried. Only a clean match counts: one with any diagnostic does not. */
export class CleanAttempt {
  private readonly strict: Rule<boolean>;

  constructor(readonly rule: TreeRule) {
    this.strict = (parser) => {
      const p = engineOf(parser);
      const { problems } = p;
      rule(p);
      if (p.problems !== problems) p.errorExpected();
      if (p.halted) recordSetback(p, false);
      return true;
    };
  }

  /** Returns nothing if the rule matches. What it did is kept only then, and only if `keep` is set. */
  run(p: Engine, keep: boolean): Setback | undefined {
    const { succeeded, failure } = speculate(p, this.strict, keep);
    if (succeeded) return undefined;
    return (
      (failure && setbacks.get(failure)) ?? { position: positionOf(p), isFatal: false, failure }
    );
  }
}

/** Notes the failure that has just halted the parser. */
export function recordSetback(p: Engine, isFatal: boolean): void {
  const { failure } = p;
  if (failure && (isFatal || !setbacks.has(failure))) {
    setbacks.set(failure, { position: haltedAt(p), isFatal, failure });
  }
}

/** A copy of a failure with some changes, which is as fatal as the original. */
export function revised(failure: Failure, changes: Partial<Failure>): Failure {
  const copy = { ...failure, ...changes };
  const setback = setbacks.get(failure);
  if (setback) setbacks.set(copy, { ...setback, failure: copy });
  return copy;
}
