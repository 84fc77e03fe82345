import type { TextRange } from "whitebeam";
import type { Input } from "./target.js";

const SHRINK_MILLISECONDS = 5000;

/** An input that fails, and what it threw. */
export interface Find {
  readonly input: Input;
  readonly error: Error;
}

/** Checks an input, and gives the failure if there is one. */
export function tryInput(input: Input): Find | undefined {
  try {
    input.check();
    return undefined;
  } catch (error) {
    return { input, error: error instanceof Error ? error : new Error(String(error)) };
  }
}

/** Tells faults apart: the first line of the message, without its numbers and quotations. */
export function signatureOf({ error }: Find): string {
  return error.message.split("\n")[0]!.replace(/\d+|`.*`|'.*'|".*"/g, "_");
}

/** Simplifies a failing input for as long as it fails in the same way, or until time is up. */
export function shrink(find: Find): Find {
  const deadline = performance.now() + SHRINK_MILLISECONDS;
  // Going on from the candidate that last worked spares trying all the bolder ones after each gain.
  for (let skipped = 0; ;) {
    let index = 0;
    let better: Find | undefined;
    for (const candidate of find.input.simpler()) {
      if (index++ < skipped) continue;
      if (performance.now() > deadline) return find;
      better = tryInput(candidate);
      if (better && signatureOf(better) === signatureOf(find)) break;
      better = undefined;
    }
    if (!better && skipped === 0) return find;
    find = better ?? find;
    skipped = better ? index - 1 : 0;
  }
}

/** Ranges to try removing from something of this length: halves, then quarters, and so on. */
export function* cuts(length: number): Iterable<TextRange> {
  for (let size = 2 ** Math.floor(Math.log2(length)); size >= 1; size /= 2) {
    const step = size <= 8 ? 1 : size;
    for (let start = 0; start < length; start += step) {
      yield { start, end: Math.min(length, start + size) };
    }
  }
}

/** The text without each of its cuts in turn. */
export function* shorterTexts(text: string): Iterable<string> {
  for (const { start, end } of cuts(text.length)) yield text.slice(0, start) + text.slice(end);
}
