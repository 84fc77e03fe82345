import { climb, describeChained, isChained, type Notation, type Rank } from "#parser";
import type { Checkpoint, NodeKind } from "#syntax";
import { type Compiler, emptyRepeat } from "../compiler.js";
import { type Engine, progressOf } from "../engine.js";
import { spanning } from "../errors/tree.js";
import type { Build, Run } from "../run.js";
import { type Facts, type Follow, type CompiledShape, mergeFacts, Shape } from "../shape.js";
import type { Starts, Terminal } from "../starts.js";
import { Gate, undecidedAt } from "./optional.js";

/** What extends all that came before it: a postfix operator, or an infix one with its operand. */
export interface Suffix extends Rank {
  readonly shape: Shape;
  readonly node: NodeKind | undefined;
  /** Gets the value so far and the suffix's own. */
  readonly build: Build;
}

interface Row extends Suffix {
  readonly index: number;
  readonly starts: Starts;
  readonly gate: Gate;
}

/** The expression so far, in a parse for a value. */
interface Valued {
  readonly run: Run;
  readonly checkpoint: Checkpoint;
  readonly start: number;
  readonly mark: number;
  /** How many operators of the latest level have matched. */
  matched: number;
  hasFailed: boolean;
}

/** A head and any number of suffixes, tightest first, which the toolkit's `climb` puts in order. */
export class Expression extends Shape {
  constructor(
    private readonly head: Shape,
    private readonly suffixes: readonly Suffix[],
  ) {
    super();
  }

  parts(): readonly Shape[] {
    return [this.head, ...this.suffixes.map(({ shape }) => shape)];
  }

  facts(c: Compiler): Facts {
    const head = c.facts(this.head);
    if (!head.isNullable) return head;
    const all = this.parts().map((part) => c.facts(part));
    return mergeFacts(all, true);
  }

  override undecided(c: Compiler): readonly Terminal[] {
    return this.suffixes.flatMap(({ shape }) => undecidedAt(c, shape));
  }

  override check(c: Compiler, owner: string | undefined): void {
    const empty = this.suffixes.find(({ shape }) => c.facts(shape).isNullable);
    if (empty) throw emptyRepeat(empty.shape.name(c) ?? owner);
  }

  compile(c: Compiler, follow: Follow): CompiledShape {
    const { suffixes } = this;
    const before = (some: readonly Suffix[]): Follow => ({
      terminals: [...some.flatMap(({ shape }) => c.first(shape)), ...follow.terminals],
      isOpen: follow.isOpen,
    });
    const head = c.compiled(this.head, before(suffixes));
    const rows = suffixes.map((suffix, index): Row => {
      const after = before(suffixes.filter((next) => mayFollow(next, suffix)));
      const gate = new Gate(c, suffix.shape, after, before(suffixes.slice(index + 1)));
      return { ...suffix, index, gate, starts: c.starts(suffix.shape) };
    });
    const looser = rows.map(({ power }) =>
      c.startsOf(before(suffixes.filter((it) => it.power < power)).terminals),
    );
    const trees = new ForTrees(rows, looser);
    const values = new ForValues(rows, looser);
    return {
      tree(p) {
        const checkpoint = p.checkpoint();
        if (!head.tree(p)) return false;
        climb(p, trees, checkpoint, 0);
        return true;
      },
      value(p, run) {
        const start = p.currentStart();
        const checkpoint = p.checkpoint();
        const mark = run.passed.length;
        if (!head.value(p, run)) return false;
        const left = { run, checkpoint, start, mark, matched: 0, hasFailed: false };
        return !climb(p, values, left, 0).hasFailed;
      },
    };
  }
}

/** Only an operator that groups to the left leaves room for another of its level. */
function mayFollow(row: Rank, last: Rank): boolean {
  if (row.power !== last.power) return row.power < last.power;
  return last.form === "left" || last.form === "postfix";
}

/** An operator may be any part, so each row is a candidate, and its gate decides. */
class Gated {
  constructor(
    private readonly rows: readonly Row[],
    /** By row: what may come once its level has ended. */
    private readonly looser: readonly Starts[],
  ) {}

  candidate(_p: Engine, refused: Row | undefined): Row | undefined {
    const index = refused ? refused.index + 1 : 0;
    return index < this.rows.length ? this.rows[index] : undefined;
  }

  /** Whether an operator that may not follow `last` can only have been meant to. */
  protected isMeantAsChain(p: Engine, row: Row, last: Row): boolean {
    if (!isChained(row, last) || last.form !== "none") return false;
    return row.starts.admits(p) && !this.looser[row.index]!.admits(p);
  }
}

class ForTrees extends Gated implements Notation<Checkpoint, Row> {
  extend(p: Engine, start: Checkpoint, row: Row, last: Row | undefined): Checkpoint | undefined {
    const isBarred = last !== undefined && !mayFollow(row, last);
    if (isBarred && !this.isMeantAsChain(p, row, last)) return undefined;
    const complaint = isBarred ? describeChained(p) : undefined;
    const progress = progressOf(p);
    if (!row.gate.tree(p)) return undefined;
    if (complaint) p.report(complaint);
    if (row.node !== undefined) p.startAt(start).complete(row.node);
    return progressOf(p) === progress ? undefined : start;
  }
}

class ForValues extends Gated implements Notation<Valued, Row> {
  extend(p: Engine, left: Valued, row: Row, last: Row | undefined): Valued | undefined {
    const isBarred = last !== undefined && !mayFollow(row, last);
    if (left.hasFailed || (isBarred && !this.isMeantAsChain(p, row, last))) return undefined;
    const { run, mark } = left;
    const complaint = isBarred ? describeChained(p) : undefined;
    const progress = progressOf(p);
    const outcome = row.gate.value(p, run);
    if (outcome === "absent") return undefined;
    if (row.power !== last?.power) left.matched = 0;
    left.hasFailed = outcome === "failed" || complaint !== undefined;
    if (complaint) {
      const { start, end, message } = complaint;
      run.passed.length = mark;
      run.fail(start, { type: "custom", start, end, message, cause: undefined });
    } else if (outcome === "matched") {
      run.build(2, row.build);
      run.prune(p, mark);
      if (row.node !== undefined && run.buildsTree) p.startAt(left.checkpoint).complete(row.node);
      left.matched++;
    } else if (run.explains) {
      const { start, matched } = left;
      const cause = spanning(start, run.gather(mark));
      run.error = { type: "repeat", min: 0, max: Infinity, matched, ...cause };
    }
    return progressOf(p) === progress ? undefined : left;
  }
}
