import { movedNodes, type Reading } from "#testing";
import type { TextRange } from "whitebeam";
import { applyChange, type Change, type Editor, type OpenDocument } from "../edit/editors.js";
import { collectGarbage } from "../measure.js";
import { difference } from "./keystrokes.js";

/** A text to open, and the changes to time in it. With no changes, opening it is what is timed. */
export interface Script {
  text: string;
  changes?: Change[];
  /** Where the changes type a statement back: the finished text, and the statement's range there. */
  goal?: { text: string; statement: TextRange };
}

/** How much of some scripts to replay. Every parser gets the same. */
export interface Pace {
  /** Time one change in this many. Those between are made as one change, off the clock. */
  stride: number;
  /** The milliseconds for which to warm up. */
  warmup: number;
  /** The milliseconds after which to stop short. */
  patience: number;
}

interface Step {
  /** The work to time. All else has been done. */
  run(): unknown;
  script: Script;
  /** The text after the step, and the document that will hold it. */
  after?: { text: string; document: OpenDocument };
}

/** Counts the times that {@link timeSteps} gives if it does not stop short. */
export function countSteps(scripts: Script[], { stride }: Pace): number {
  return scripts.reduce((sum, it) => sum + Math.ceil((it.changes?.length ?? 1) / stride), 0);
}

/** Times up to `limit` steps one by one, in milliseconds. */
export async function timeSteps(
  editor: Editor,
  scripts: Script[],
  pace: Pace,
  limit: number,
): Promise<number[]> {
  // A parser may load on first use, which must not use up its warm-up.
  editor.open("");
  // A full collection can throw compiled code away, so it comes before the warm-up.
  await collectGarbage();
  for (const end = performance.now() + pace.warmup; performance.now() < end;) {
    for (const { run } of steps(editor, scripts, pace)) {
      run();
      if (performance.now() > end) break;
    }
  }

  const times = [];
  const end = performance.now() + pace.patience;
  for (const { run } of steps(editor, scripts, pace)) {
    const started = performance.now();
    run();
    times.push(performance.now() - started);
    if (times.length === limit || performance.now() > end) break;
  }
  return times;
}

/**
 * Gives the share of the first `limit` steps after which no node outside the statement has moved.
 * It has a pass of its own, since reading trees makes garbage. Where there is no time to read every
 * tree, it reads some all along the way.
 */
export function measureStability(editor: Editor, scripts: Script[], pace: Pace, limit: number) {
  let [done, read, stable, spent] = [0, 0, 0, 0];
  let valid: { text: string; reading: Reading } | undefined;
  for (const { run, script, after } of steps(editor, scripts, pace)) {
    run();
    const { text, statement } = script.goal!;
    if (valid?.text !== text) valid = { text, reading: editor.open(text).read() };
    if (spent <= (pace.patience * (done + 1)) / limit) {
      const started = performance.now();
      const shift = after!.text.length - text.length;
      const moved = movedNodes(valid.reading, statement, shift, after!.document.read());
      spent += performance.now() - started;
      read++;
      if (moved.length === 0) stable++;
    }
    if (++done === limit) break;
  }
  return { share: stable / read, read };
}

function* steps(editor: Editor, scripts: Script[], { stride }: Pace): Generator<Step> {
  for (const script of scripts) {
    if (!script.changes) {
      yield { run: () => editor.open(script.text), script };
      continue;
    }
    const document = editor.open(script.text);
    let [text, shown] = [script.text, script.text];
    for (const [index, change] of script.changes.entries()) {
      const before = text;
      text = applyChange(text, change);
      if (index % stride !== 0) continue;
      if (shown !== before) document(difference(shown, before), before)();
      yield { run: document(change, text), script, after: { text, document } };
      shown = text;
    }
  }
}
