import type { Mode } from "./compile.js";
import { type Dfa, type DfaState, SHORT_TOKEN, TABLE } from "./dfa.js";

const { ROW_SHIFT, SLOW, ENDS, ACTS, NON_ASCII } = TABLE;

/** A token longer than this starts a batch, and is remembered. */
export const LONG_TOKEN = 1024;

/** How far the table goes between looks at whether the token is long. */
const STRIDE = 48;

/** Lexes runs of plain tokens: those that the automaton alone matches, and that have no effects. */
export class Batcher {
  /** Where a token starts that the last batch could not do. */
  stoppedAt = -1;
  /** If only its effects kept that token out: the state that accepted it, and where it ends. */
  held: DfaState | undefined = undefined;
  heldEnd = 0;

  constructor(
    private readonly dfa: Dfa,
    private readonly text: string,
  ) {}

  /**
   * Writes up to `count` tokens from `leaf` on, reading no more than `span` units, and returns the
   * leaf after the last. The hot loop writes a token at every character and moves on only where one
   * ends, which spares it a mispredicted branch for each token.
   */
  run(mode: Mode, leaves: Int32Array, leaf: number, count: number, span: number): number {
    const { text, dfa } = this;
    const first = mode.start.row;
    const full = 2 * (leaf + count);
    let at = 2 * leaf;
    let row = first;
    let index = leaves[at - 1]!;
    const furthest = Math.min(text.length, index + span);
    let limit = index;
    let upToLimit: string | undefined;
    while (at < full) {
      if (index === limit) {
        // A long token is finished only if it is the one that was asked for.
        limit = Math.min(furthest, (at > 2 * leaf ? leaves[at - 1]! : index) + LONG_TOKEN);
        if (index >= limit) break;
        upToLimit = undefined;
      }
      const { table } = dfa;
      const pause = Math.min(limit, index + STRIDE);
      let unit = 0;
      let cell: number = SLOW;
      for (; index < pause && at < full; index++) {
        unit = text.charCodeAt(index);
        if (unit >= NON_ASCII) break;
        cell = table[row + unit]!;
        if (cell < NON_ASCII) break;
        leaves[at] = row;
        leaves[at + 1] = index;
        at += cell & ENDS;
        row = cell & -NON_ASCII;
      }
      if (at === full || index === limit) continue;
      // Outside ASCII the table is no help, so even a short token gains.
      if (index === pause ? index - leaves[at - 1]! >= SHORT_TOKEN : unit >= NON_ASCII) {
        const state = dfa.stateOf(row);
        const from = index;
        if (state.loop !== null) {
          index = dfa.skipLoop(state, (upToLimit ??= text.slice(0, limit)), index);
        }
        if (index > from) continue;
      }
      if (index === pause) continue;
      // At a token's first character, irregular rules may have a say.
      if (unit >= NON_ASCII) cell = row === first ? SLOW : dfa.cellFor(row, text, index);
      else if (cell === SLOW && row !== first) cell = dfa.learn(row, text, index);
      if (cell === ENDS) {
        leaves[at++] = row;
        leaves[at++] = index;
        cell = unit < NON_ASCII ? table[first + unit]! : SLOW;
        if (cell !== SLOW) table[row + unit] = cell | ENDS;
      }
      if (cell < NON_ASCII) {
        this.stoppedAt = leaves[at - 1]!;
        this.held = cell === ACTS ? dfa.stateOf(row) : undefined;
        this.heldEnd = index;
        break;
      }
      row = cell;
      index++;
    }
    const { accepts } = dfa;
    for (let each = 2 * leaf; each < at; each += 2)
      leaves[each] = accepts[leaves[each]! >> ROW_SHIFT]!;
    return at >> 1;
  }
}
