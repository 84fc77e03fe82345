/*
 * Recovery mends an error inside the list item that it is in.
 *
 * An error halts the parser, and the rules return up to the nearest list. That list can run its
 * item again, with the rules around it still on the call stack. It replays the item to learn the
 * scene, tries repairs, adds the best to the plan and runs the item once more, for good. If the
 * item is not the place for that, or nothing convinces, the next list out gets its turn.
 *
 * Nothing here may depend on what was reused: a repair follows from the text alone.
 */
import type { Engine } from "../engine/engine.js";
import {
  beginItem,
  closeList,
  HEAD_LENGTH,
  type Item,
  type ListRunner,
  type Loop,
  openList,
  passFence,
} from "../engine/items.js";
import { Runs } from "../reuse/runs.js";
import type { RunStore } from "../reuse/store.js";
import type { Mender } from "./mender.js";

/** Runs lists for good: long ones are packed and reused, and errors in them are mended. */
export class Lists implements ListRunner {
  constructor(
    private readonly store: RunStore,
    private readonly mender: Mender,
  ) {}

  // Each level of nesting keeps this frame on the stack, so the rare cases are in other functions.
  repeat(p: Engine, loop: Loop): void {
    const item = openList(p, loop);
    let runs: Runs | undefined;
    for (;;) {
      beginItem(p, item);
      let goesOn = loop.step(p);
      if (p.halted || p.fence !== undefined) {
        if (this.#mend(p, item)) continue;
        goesOn = passFence(p, item, goesOn) && !p.halted;
      }
      if (!goesOn) break;
      if (runs !== undefined) runs.atBoundary();
      else if (p.consumedEnd >= item.listOffset + HEAD_LENGTH) runs = this.#startRuns(p, item);
    }
    runs?.finish();
    closeList(p);
  }

  #mend(p: Engine, item: Item): boolean {
    return p.stop === "stuck" && this.mender.mendIn(p, item);
  }

  #startRuns(p: Engine, item: Item): Runs | undefined {
    if (!p.isUntouched) return undefined;
    const runs = new Runs(p, item, this.store);
    runs.atBoundary();
    return runs;
  }
}
