import { LineIndex } from "whitebeam";
import { excerpt } from "../describe.js";
import type { Outcome, Reading } from "./measure.js";
import { applySlip, shiftOf, type Slip } from "./slips.js";

/** One parser's attempt at one slip. */
export interface Trial extends Outcome {
  sample: { name: string; text: string };
  slip: Slip;
  broken: Reading;
}

const DIAGNOSTICS_SHOWN = 3;

/** The share of trials, from 0 to 1, that were contained, or single. */
export function score(trials: readonly Trial[], aspect: "contained" | "single"): number {
  return trials.filter((trial) => trial[aspect]).length / trials.length;
}

/** Describes the failed trials that did most harm, worst first. */
export function worstTrials(trials: readonly Trial[], count: number): string[] {
  // One needless diagnostic bothers a reader about as much as ten misplaced nodes.
  const harm = (t: Trial) => t.moved.length + 10 * Math.abs(t.broken.diagnostics.length - 1);
  return trials
    .filter((trial) => harm(trial) > 0)
    .sort((a, b) => harm(b) - harm(a))
    .slice(0, count)
    .map(describeTrial);
}

function describeTrial({ sample, slip, broken, moved }: Trial): string {
  const text = applySlip(sample.text, slip);
  const index = new LineIndex(text);
  const place = (offset: number) => {
    const { line, column } = index.position(offset, "utf-32");
    return `${line + 1}:${column + 1}`;
  };
  const { diagnostics } = broken;
  const lines = [
    `${excerpt(sample.name)}:${place(slip.start)} ${slip.kind}: ` +
      `${diagnostics.length} reported, ${moved.length} moved`,
    `  - ${excerpt(sample.text.slice(slip.line.start, slip.line.end).trim())}`,
    `  + ${excerpt(text.slice(slip.line.start, slip.line.end + shiftOf(slip)).trim())}`,
    ...diagnostics
      .slice(0, DIAGNOSTICS_SHOWN)
      .map(({ start, message }) => `  ${place(start)} ${excerpt(message)}`),
  ];
  const [node] = moved;
  if (node) {
    const now = broken.nodes.find(({ kind, start }) => kind === node.kind && start === node.start);
    const fate = !now
      ? "is gone"
      : now.end === node.end
        ? `went from depth ${node.depth} to ${now.depth}`
        : `ends at ${place(now.end)}, not ${place(node.end)}`;
    const source = excerpt(text.slice(node.start, node.end).replace(/\s+/g, " "), 40);
    lines.push(`  ${place(node.start)} ${node.kind} ${fate}: ${source}`);
  }
  return lines.join("\n");
}
