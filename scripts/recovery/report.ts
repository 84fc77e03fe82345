import { excerpt, markdownTable } from "../support/format.js";
import type { SourceFile } from "../support/project.js";
import type { Outcome, Reading } from "./measure.js";
import { applySlip, shiftOf, SLIP_KINDS, type Slip } from "./slips.js";

/** One parser's attempt at one slip. */
export interface Trial extends Outcome {
  file: SourceFile;
  slip: Slip;
  broken: Reading;
}

const DIAGNOSTICS_SHOWN = 3;

/** Gives the percentage of trials that were contained, or single. */
export function score(trials: Trial[], aspect: "contained" | "single"): number {
  return (100 * trials.filter((trial) => trial[aspect]).length) / trials.length;
}

/** Tabulates each parser's scores, overall and by kind of slip. */
export function scoreTable(results: Map<string, Trial[]>): string {
  const ofKind = (trials: Trial[], kind: string) => trials.filter((t) => t.slip.kind === kind);
  const both = (trials: Trial[]) =>
    trials.length === 0
      ? "-"
      : `${score(trials, "contained").toFixed(1)}% / ${score(trials, "single").toFixed(1)}%`;
  const [first = []] = results.values();
  return markdownTable(
    [
      "Contained / single",
      `all (${first.length})`,
      ...SLIP_KINDS.map((kind) => `${kind} (${ofKind(first, kind).length})`),
    ],
    [...results].map(([name, trials]) => [
      name,
      both(trials),
      ...SLIP_KINDS.map((kind) => both(ofKind(trials, kind))),
    ]),
  );
}

/** Describes the failed trials that did most harm, worst first. */
export function worstTrials(trials: Trial[], count: number): string[] {
  // One needless diagnostic bothers a reader about as much as ten misplaced nodes.
  const harm = (t: Trial) => t.moved.length + 10 * Math.abs(t.broken.diagnostics.length - 1);
  return trials
    .filter((trial) => harm(trial) > 0)
    .sort((a, b) => harm(b) - harm(a))
    .slice(0, count)
    .map(describeTrial);
}

function describeTrial({ file, slip, broken, moved }: Trial): string {
  const text = applySlip(file.text, slip);
  const { diagnostics } = broken;
  const lines = [
    `${file.path}:${position(text, slip.start)} ${slip.kind}: ` +
      `${diagnostics.length} reported, ${moved.length} moved`,
    `  - ${excerpt(file.text.slice(slip.line.start, slip.line.end).trim())}`,
    `  + ${excerpt(text.slice(slip.line.start, slip.line.end + shiftOf(slip)).trim())}`,
    ...diagnostics
      .slice(0, DIAGNOSTICS_SHOWN)
      .map(({ start, message }) => `  ${position(text, start)} ${excerpt(message)}`),
  ];
  const [node] = moved;
  if (node) {
    const now = broken.nodes.find(({ kind, start }) => kind === node.kind && start === node.start);
    const fate = !now
      ? "is gone"
      : now.end === node.end
        ? `went from depth ${node.depth} to ${now.depth}`
        : `ends at ${position(text, now.end)}, not ${position(text, node.end)}`;
    const source = excerpt(text.slice(node.start, node.end).replace(/\s+/g, " "), 40);
    lines.push(`  ${position(text, node.start)} ${node.kind} ${fate}: ${source}`);
  }
  return lines.join("\n");
}

function position(text: string, offset: number): string {
  const lines = text.slice(0, offset).split("\n");
  return `${lines.length}:${lines.at(-1)!.length + 1}`;
}
