import type { Oracle } from "../../support/oracles.js";
import { seededRandom } from "#testing";
import { collectGarbage } from "../measure.js";
import type { Session } from "../session.js";
import { applyChange, type Change, type PrepareChange } from "./editors.js";

/** What a keystroke does to a valid file: nothing, breaks it, or leaves a bracket open. */
export type Effect = "valid" | "broken" | "open";

/** Says what to type at a token and how far into it, or nothing if the token is no place for it. */
export type Typist = (token: string, next: string) => { offset: number; text: string } | undefined;

/** A valid text with its significant tokens. */
export interface Document {
  text: string;
  tokens: ReturnType<Oracle["tokens"]>;
}

const FULL = { warmup: 100, count: 500, milliseconds: 1500 };
const QUICK = { warmup: 50, count: 100, milliseconds: 400 };
const FEWEST_SAMPLES = 3;
const WARMUP_REPEATS = 10;

/** Picks keystrokes from all over a document, the same ones in every run. */
export function pickKeystrokes(
  { text, tokens }: Document,
  typist: Typist,
  count: number,
): Change[] {
  const random = seededRandom(1);
  const textOf = (index: number) => text.slice(tokens[index]!.start, tokens[index]!.end);
  const keystrokes = [];
  for (let attempt = 0; keystrokes.length < count; attempt++) {
    if (attempt > 1000 * count) throw new Error("the input has no place for such a keystroke");
    const index = Math.floor(random() * (tokens.length - 1));
    const typed = typist(textOf(index), textOf(index + 1));
    if (!typed) continue;
    const start = tokens[index]!.start + typed.offset;
    keystrokes.push({ start, end: start, text: typed.text });
  }
  return keystrokes;
}

/**
 * Times keystrokes one at a time, in milliseconds, taking each back off the clock. Every sample is
 * a different edit that needs its own set-up and undoing, so this loop stands in for tinybench's.
 * A slow parser gets through fewer of them.
 */
export async function timeKeystrokes(
  session: Session,
  prepare: PrepareChange,
  document: Document,
  typist: Typist,
): Promise<number[]> {
  const { warmup, count, milliseconds } = session.quick ? QUICK : FULL;
  const keystrokes = pickKeystrokes(document, typist, warmup + count);
  await collectGarbage();
  warmUp(prepare, document.text, keystrokes.slice(0, warmup), milliseconds / 2);

  const deadline = performance.now() + milliseconds;
  const samples = [];
  for (const change of keystrokes.slice(warmup)) {
    if (samples.length >= FEWEST_SAMPLES && performance.now() > deadline) break;
    const step = prepare(change, applyChange(document.text, change));
    const started = performance.now();
    step();
    samples.push(performance.now() - started);
    prepare(undo(change), document.text)();
  }
  return samples;
}

/** Gives the change that takes an insertion back. */
export function undo({ start, text }: Change): Change {
  return { start, end: start + text.length, text: "" };
}

/** Repeats each keystroke, since building its text takes longer than parsing it. */
function warmUp(prepare: PrepareChange, text: string, changes: Change[], milliseconds: number) {
  const deadline = performance.now() + milliseconds;
  for (const change of changes) {
    const newText = applyChange(text, change);
    for (let repeat = 0; repeat < WARMUP_REPEATS; repeat++) {
      if (performance.now() > deadline) return;
      prepare(change, newText)();
      prepare(undo(change), text)();
    }
  }
}
