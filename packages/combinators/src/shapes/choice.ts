import type { TokenKind } from "#syntax";
import type { Compiler } from "../compiler.js";
import {
  amendFailure,
  commit,
  describe,
  type Engine,
  type Failure,
  positionOf,
  rewind,
  save,
} from "../engine.js";
import { alternatives, type ErrorTree } from "../errors/tree.js";
import type { Run } from "../run.js";
import {
  type Facts,
  type Follow,
  type CompiledShape,
  mergeFacts,
  Shape,
  type TreeRule,
} from "../shape.js";
import { ANY, type Starts, type Terminal } from "../starts.js";
import { revised, type Setback, CleanAttempt } from "../clean-attempt.js";

interface Branch extends CompiledShape {
  /** Undefined if the branch can match nothing, and so must be tried at any token. */
  readonly starts: Starts | undefined;
  readonly isGuarded: boolean;
  readonly attempted: CleanAttempt;
}

type Loser = readonly [branch: Branch, setback: Setback];

/** The first of some branches that matches. */
export class Choice extends Shape {
  constructor(private readonly branches: readonly Shape[]) {
    super();
  }

  parts(): readonly Shape[] {
    return this.branches;
  }

  facts(c: Compiler): Facts {
    const all = this.branches.map((branch) => c.facts(branch));
    return mergeFacts(
      all,
      all.some(({ isNullable }) => isNullable),
    );
  }

  override undecided(c: Compiler): readonly Terminal[] {
    const firsts = this.branches.flatMap((branch) => [...new Set(c.first(branch))]);
    const overlaps =
      new Set(firsts).size < firsts.length || firsts.some((it) => typeof it !== "number");
    return overlaps || c.facts(this).isNullable ? [ANY] : [];
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    const branches = this.branches.map((shape): Branch => {
      const { tree, value } = c.compiled(shape, follow);
      const { isNullable, isGuarded } = c.facts(shape);
      const starts = isNullable ? undefined : c.starts(shape);
      return { tree, value, starts, isGuarded, attempted: new CleanAttempt(tree) };
    });
    const starts = c.starts(this);
    const next = follow.isOpen ? undefined : c.startsOf(follow.terminals);
    const candidates = c.kinds.map(({ kind }) =>
      branches.filter((branch) => branch.starts?.mayAdmit(kind as TokenKind) ?? true),
    );
    const dispatch = candidates.map((some): TreeRule => {
      const [only] = some;
      if (some.length === 1 && only!.starts?.exactKinds && !only!.isGuarded) return only!.tree;
      return (p) => chooseTree(p, admitted(p, some), starts, next);
    });
    return {
      tree: (p) => dispatch[p.kind]!(p),
      value(p, run) {
        if (run.explains) return chooseValue(p, run, branches);
        const some = admitted(p, candidates[p.kind]!);
        if (some.length === 1) return some[0]!.value(p, run);
        return chooseValue(p, run, some);
      },
    };
  }
}

function admitted(p: Engine, branches: readonly Branch[]): readonly Branch[] {
  return branches.filter(({ starts }) => starts?.admits(p) ?? true);
}

/** A clean match wins. Failing that, the branch that got furthest is run again, to recover. */
function chooseTree(
  p: Engine,
  branches: readonly Branch[],
  starts: Starts,
  next: Starts | undefined,
): boolean {
  starts.note(p);
  if (branches.length === 0 || p.halted) {
    p.errorExpected();
    return false;
  }
  if (branches.length === 1) return branches[0]!.tree(p);

  const losers: Loser[] = [];
  for (const branch of branches) {
    const setback =
      next && p.speculating === 0 ? tryInPlace(p, branch, next) : branch.attempted.run(p, true);
    if (!setback) return true;
    if (setback.isFatal) return branch.tree(p);
    losers.push([branch, setback]);
    if (!setback.failure) break;
  }
  return runFurthest(p, losers);
}

/**
 * A match that nothing can follow only puts the error off, and may hide a branch that got further.
 * It counts as a setback where it ends, and as the last: no later branch may overrule a match.
 */
function tryInPlace(p: Engine, branch: Branch, next: Starts): Setback | undefined {
  const saved = save(p);
  const setback = branch.attempted.run(p, true);
  if (setback || p.halted || next.admits(p)) {
    commit(p, saved);
    return setback;
  }
  const position = positionOf(p);
  rewind(p, saved);
  return { position: position + 1 / 2048, isFatal: false, failure: undefined };
}

function runFurthest(p: Engine, losers: readonly Loser[]): boolean {
  const furthest = Math.max(...losers.map(([, { position }]) => position));
  const tied = losers.filter(([, { position }]) => position === furthest);
  // The grammar's own words say more than a list of tokens.
  const [branch, { failure }] =
    tied.find(([, it]) => it.failure?.message !== undefined) ?? tied[0]!;
  if (tied.length === 1) return branch.tree(p);
  const rivals = tied.flatMap(([, it]) => it.failure ?? []);
  return amendFailure(p, branch.tree, (met) =>
    met.start === failure?.start ? rivals.reduce((all, it) => widen(p, all, it), met) : met,
  );
}

/** Adds what a rival expected. Adding what is known already would multiply the tests at each level. */
function widen(p: Engine, failure: Failure, rival: Failure): Failure {
  const { expected } = describe(p, failure);
  if (describe(p, rival).expected.every((it) => expected.includes(it))) return failure;
  return revised(failure, { tests: [...failure.tests, ...rival.tests] });
}

function chooseValue(p: Engine, run: Run, branches: readonly Branch[]): boolean {
  const errors: ErrorTree[] = [];
  let reach = Math.max(run.reach, positionOf(p));
  for (const { value, starts } of branches) {
    const isMatch = run.attempt(p, value);
    reach = run.reach = Math.max(reach, run.reach);
    if (isMatch) {
      if (errors.length > 0) run.passed.push(alternatives(errors));
      return true;
    }
    // An explaining run also tries the branches that dispatch rules out, whose cuts must not count.
    if (run.isFatal && (starts?.admits(p) ?? true)) return false;
    if (run.explains) errors.push(run.error!);
  }
  return run.fail(reach, run.explains ? alternatives(errors) : undefined);
}
