import { engineOf } from "../engine/engine.js";
import { runUndoably } from "../engine/speculation.js";
import type { Parser, Rule } from "../parser.js";
import { attempt } from "./attempt.js";

/**
 * For two constructs that only their end tells apart, as a literal and a pattern before `=`. Runs
 * `usual`, which must read both, with full recovery. If it returns false, the text is read again by
 * `attempt(p, rare)`, and if that fails too, by `usual` for good. Returns whether `rare` was kept.
 */
export function cover(p: Parser, usual: Rule<boolean>, rare: Rule): boolean {
  if (runUndoably(engineOf(p), usual)) return false;
  if (attempt(p, rare)) return true;
  usual(p);
  return false;
}
