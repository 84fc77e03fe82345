// Changes the lexer's state between two tokens, at the grammar's word.
import type { LexerState } from "#lexer";
import { relexFrom } from "./apply.js";
import type { Mutable } from "./engine.js";
import { forgetToken } from "./state.js";

/** Lexes all that follows the consumed text anew, from `state`. */
export function resumeLexing(p: Mutable, state: LexerState): void {
  // Whoever lifts a halt or a fence also puts the lexer back.
  if (p.halted || p.isAtFence) return;
  const { plan } = p.session;
  let earlier = p.repairCount;
  while (earlier > 0 && plan.at(earlier - 1)!.start >= p.consumedEnd) earlier--;
  const isRepaired = earlier < p.repairCount;
  p.consumedState = state;
  if (isRepaired && p.pending < p.inserted.length) return relexBehindRepair(p, state);
  // A repair that has had no effect yet is applied again, to the new tokens.
  const fence = isRepaired ? undefined : p.fence;
  forgetToken(p);
  p.repairCount = earlier;
  p.fence = fence;
  p.advance();
}

/** Some made-up tokens have been consumed, so their repair must stay as it is. */
function relexBehindRepair(p: Mutable, state: LexerState): void {
  const { scanner, tape } = p;
  let leaf = tape.leafCount - 1;
  // Text that the repair dropped is a hole, whose kind is negative.
  while (leaf > p.consumed && tape.kindOf(leaf - 1) >= 0) leaf--;
  relexFrom(p, leaf, state);
  p.touchedAt = scanner.start;
  p.showCurrent();
}
