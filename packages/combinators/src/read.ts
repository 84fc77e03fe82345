// Getting at a value in the middle of a parse for a tree.
import { commit, type Engine, isRepairedSince, rewind, save } from "./engine.js";
import { Run } from "./run.js";
import type { CompiledShape } from "./shape.js";

/** What `read` gives for text that is missing, or that is there but has errors. */
export const ABSENT = Symbol("absent");
/** See `ABSENT`. */
export const FLAWED = Symbol("flawed");

/**
 * Parses for both the tree and the value. Text with errors has no value: it is parsed again for
 * the tree alone, so that it is reported and recovered from as usual.
 */
export function read(p: Engine, compiled: CompiledShape): unknown {
  const start = p.currentStart();
  const run = new Run(true, false);
  const saved = save(p);
  if (compiled.value(p, run) && !p.halted) {
    commit(p, saved);
    return isRepairedSince(p, start) ? FLAWED : run.take(0);
  }
  rewind(p, saved);
  return compiled.tree(p) ? FLAWED : ABSENT;
}
