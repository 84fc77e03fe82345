import type { DfaState } from "./dfa.js";

/** Gives the state after one character, or null if the token cannot go on. */
type Step = (state: DfaState, code: number) => DfaState | null;

const ASCII = Array.from({ length: 0x80 }, (_, code) => code);
const SPACE = 0x20;
/** A state that this many ASCII characters lead back to is the inside of a string or a comment. */
const WIDE_LOOP = 80;

/**
 * A sticky expression for text that leads from the inside of a string or a comment back to the same
 * state, or null for any other state. It takes detours of two characters, such as an escape or the
 * `* ` on each line of a comment. It may stop early, and then the automaton goes on.
 */
export function wideLoop(state: DfaState, step: Step): RegExp | null {
  // This rules out most states without following every character.
  if (step(state, SPACE) !== state) return null;
  const stops = ASCII.filter((code) => step(state, code) !== state);
  if (ASCII.length - stops.length < WIDE_LOOP) return null;
  const tests = state.threads.flatMap((thread) => (thread.type === "char" ? thread.test : []));
  const takesTheRest =
    tests.every((test) => test.isBlindPastAscii) && step(state, ASCII.length) === state;
  // A Unicode test takes a pair in two steps, through another state.
  const pairs = tests.some((test) => test.unicode) ? "\\ud800-\\udfff" : "";
  const plain = `[^${spell(stops)}${takesTheRest ? pairs : "\\x80-\\uffff"}]*`;

  const detours = stops.flatMap((stop) => {
    const aside = step(state, stop);
    // A match in the middle of a detour must not be passed over, unless a longer one follows it.
    if (!aside || (aside.rule && !state.rule)) return [];
    const returns = ASCII.filter((code) => step(aside, code) === state);
    return returns.length > 0 ? [`${spell([stop])}[${spell(returns)}]`] : [];
  });
  return new RegExp(
    detours.length > 0 ? `${plain}(?:(?:${detours.join("|")})${plain})*` : plain,
    "y",
  );
}

function spell(codes: readonly number[]): string {
  return codes.map((code) => `\\x${code.toString(16).padStart(2, "0")}`).join("");
}
