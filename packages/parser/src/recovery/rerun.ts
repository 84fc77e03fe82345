import type { Engine } from "../engine/engine.js";
import type { Failure } from "../engine/failure.js";
import {
  beginItem,
  closeList,
  type Item,
  type ListRunner,
  type Loop,
  observe,
  type Observer,
  openList,
  passFence,
  restart,
} from "../engine/items.js";
import { Layout } from "./layout.js";

/**
 * Runs one item again, and the items after it, while the rules around its list wait on the call
 * stack. It builds no tree that lasts.
 */
export abstract class Rerun implements ListRunner, Observer {
  abstract readonly recordUpTo: number;
  protected readonly layout: Layout;

  /** `scope` is a copy of the item as it began, since the list's own moves on. */
  constructor(
    protected readonly p: Engine,
    protected readonly scope: Item,
  ) {
    this.layout = new Layout(p, scope.depth);
  }

  abstract take(p: Engine): void;

  abstract fail(p: Engine, failure: Failure): void;

  /** Runs the items of a list inside the scope. */
  protected abstract runList(item: Item): void;

  repeat(p: Engine, loop: Loop): void {
    const item = openList(p, loop);
    this.runList(item);
    this.layout.end(item);
    closeList(p);
  }

  /** Runs from the start of the scope until the parser halts or the scope's list ends. */
  protected rerun(): void {
    const { p, scope } = this;
    observe(p, this, () => {
      restart(p, scope);
      while (this.step(p.items[scope.depth]!));
    });
  }

  /** Runs one item. Returns whether its list goes on. */
  protected step(item: Item): boolean {
    const { p } = this;
    beginItem(p, item);
    this.layout.begin(item);
    const goesOn = item.loop.step(p);
    return passFence(p, item, goesOn) && !p.halted;
  }
}
