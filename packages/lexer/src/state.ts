import type { Mode, Program } from "./compile.js";
import { INITIAL_LAYOUT, type Layout, sameLayout } from "./indentation.js";
import type { Effects, LexerRule } from "./normalize.js";
import type { ScanInput } from "./rules.js";

/** All that a lexer carries from one token to the next. Immutable, so saving it is free. */
export interface LexerState {
  readonly mode: Mode;
  /** The state that `pop` returns to. Only its mode and stack count. */
  readonly below: LexerState | undefined;
  /** How many states are below. */
  readonly depth: number;
  readonly memory: ScanInput["memory"];
  /** The open blocks and brackets, if the lexer has the `indentation` option. */
  readonly layout: Layout | undefined;
}

/** The most states that may wait for a `pop`. Past it, a `push` acts as `next`. */
export const MAX_STATE_DEPTH = 10_000;

const NO_EFFECTS: Effects = {
  push: undefined,
  pop: undefined,
  next: undefined,
  diagnostic: undefined,
};

/** The state at the start of a text: the one named, or else the first. */
export function initialState(
  { automata, indentation }: Program,
  name: string | undefined,
): LexerState {
  const { modes } = automata();
  const mode = name === undefined ? modes.values().next().value : modes.get(name);
  const layout = indentation && INITIAL_LAYOUT;
  return { mode: mode!, below: undefined, depth: 0, memory: [], layout };
}

/** The state after a token of `rule`. As in moo, popping an empty stack does nothing. */
export function stateAfter(
  { automata }: Program,
  state: LexerState,
  { effects }: LexerRule,
  memory: LexerState["memory"],
): LexerState {
  if (!effects && memory === state.memory) return state;
  const { pop, push, next } = effects ?? NO_EFFECTS;
  const { below, depth, layout } = state;
  if (pop && below)
    return { mode: below.mode, below: below.below, depth: depth - 1, memory, layout };
  const entered = pop ? undefined : (push ?? next);
  if (!entered && memory === state.memory) return state;
  const mode = entered ? automata().modes.get(entered)! : state.mode;
  return entered && push && depth < MAX_STATE_DEPTH
    ? { mode, below: state, depth: depth + 1, memory, layout }
    : { mode, below, depth, memory, layout };
}

/** The same state with another layout. */
export function withLayout(state: LexerState, layout: Layout): LexerState {
  const { mode, below, depth, memory } = state;
  return layout === state.layout ? state : { mode, below, depth, memory, layout };
}

/** Whether the two states would lex any text alike. */
export function sameState(left: LexerState, right: LexerState): boolean {
  if (left === right) return true;
  if (!sameLayout(left.layout, right.layout)) return false;
  if (left.memory.length !== right.memory.length) return false;
  if (left.memory.some((value, index) => value !== right.memory[index])) return false;
  let first: LexerState | undefined = left;
  let second: LexerState | undefined = right;
  for (; first !== second; first = first.below, second = second.below) {
    if (!first || first.mode !== second?.mode) return false;
  }
  return true;
}
