import type { NodeKind } from "#syntax";
import { type Compiler, emptyRepeat } from "../compiler.js";
import { progressOf } from "../engine.js";
import { spanning } from "../errors/tree.js";
import type { Build } from "../run.js";
import { type Facts, type Follow, type Matcher, mergeFacts, Shape } from "../shape.js";
import type { Terminal } from "../starts.js";
import { Gate, type Outcome, undecidedAt } from "./optional.js";

/** Something that extends all that came before it. */
export interface Link {
  readonly shape: Shape;
  readonly node: NodeKind | undefined;
  /** Gets the value so far and the link's own. */
  readonly build: Build;
  /** Whether the chain ends with it. */
  readonly isLast: boolean;
}

/** A head and any number of links, which nest to the left without recursion. */
export class Chain extends Shape {
  constructor(
    private readonly head: Shape,
    private readonly links: readonly Link[],
  ) {
    super();
  }

  parts(): readonly Shape[] {
    return [this.head, ...this.links.map(({ shape }) => shape)];
  }

  facts(c: Compiler): Facts {
    const head = c.facts(this.head);
    return head.isNullable
      ? mergeFacts(
          this.parts().map((part) => c.facts(part)),
          true,
        )
      : head;
  }

  override undecided(c: Compiler): readonly Terminal[] {
    return this.links.flatMap(({ shape }) => undecidedAt(c, shape));
  }

  override check(c: Compiler, owner: string | undefined): void {
    const empty = this.links.find(({ shape }) => c.facts(shape).isNullable);
    if (empty) throw emptyRepeat(empty.shape.name(c) ?? owner);
  }

  compile(c: Compiler, follow: Follow): Matcher {
    const before = (links: readonly Link[]): Follow => ({
      terminals: [...links.flatMap(({ shape }) => c.first(shape)), ...follow.terminals],
      isOpen: follow.isOpen,
    });
    const head = c.matcher(this.head, before(this.links));
    const links = this.links.map((link, index) => {
      const after = link.isLast ? follow : before(this.links);
      return { ...link, gate: new Gate(c, link.shape, after, before(this.links.slice(index + 1))) };
    });
    return {
      tree(p) {
        const checkpoint = p.checkpoint();
        if (!head.tree(p)) return false;
        for (let index = 0; index < links.length; index++) {
          const { gate, node, isLast } = links[index]!;
          const progress = progressOf(p);
          if (!gate.tree(p)) continue;
          if (node !== undefined) p.startAt(checkpoint).complete(node);
          if (isLast || progressOf(p) === progress) break;
          index = -1;
        }
        return true;
      },
      value(p, run) {
        const start = p.currentStart();
        const checkpoint = p.checkpoint();
        const mark = run.passed.length;
        if (!head.value(p, run)) return false;
        for (let index = 0, matched = 0; index < links.length; index++) {
          const { gate, node, build, isLast } = links[index]!;
          const progress = progressOf(p);
          const outcome: Outcome = gate.value(p, run);
          if (outcome === "absent") continue;
          if (outcome === "failed") {
            if (!run.explains) return false;
            run.error = {
              type: "repeat",
              min: 0,
              max: Infinity,
              matched,
              ...spanning(start, run.gather(mark)),
            };
            return false;
          }
          run.build(2, build);
          run.prune(p, mark);
          if (node !== undefined && run.buildsTree) p.startAt(checkpoint).complete(node);
          if (isLast || progressOf(p) === progress) break;
          matched++;
          index = -1;
        }
        return true;
      },
    };
  }
}
