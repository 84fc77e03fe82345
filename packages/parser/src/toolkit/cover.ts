import { engineOf } from "../engine/engine.js";
import { mayReread, readOnce } from "../engine/reread.js";
import { runUndoably } from "../engine/speculation.js";
import type { Parser, Rule } from "../parser.js";
import { attempt } from "./attempt.js";

/** By the usual reading: the choice between it and the rare one, as one rule that the memo can know. */
const choices = new WeakMap<Rule, { readonly rare: Rule; readonly rule: Rule<boolean> }>();

/**
 * Chooses between two constructs that only their end tells apart, as `[a, b]` is an array unless
 * `=` follows. Runs `usual`, which must be able to read both, with full recovery. If it returns
 * false, the text is read again by `attempt(p, rare)`, and if that fails too, by `usual` for good.
 * Returns whether `rare` was kept.
 */
export function cover(p: Parser, usual: Rule<boolean>, rare: Rule): boolean {
  const engine = engineOf(p);
  if (mayReread(engine)) return readOnce(engine, choiceBetween(usual, rare));
  return !runUndoably(engine, usual) && readAgain(p, usual, rare);
}

function readAgain(p: Parser, usual: Rule<boolean>, rare: Rule): boolean {
  if (attempt(p, rare)) return true;
  usual(p);
  return false;
}

function choiceBetween(usual: Rule<boolean>, rare: Rule): Rule<boolean> {
  const known = choices.get(usual);
  if (known?.rare === rare) return known.rule;
  const rule = (p: Parser) => !runUndoably(engineOf(p), usual) && readAgain(p, usual, rare);
  choices.set(usual, { rare, rule });
  return rule;
}
