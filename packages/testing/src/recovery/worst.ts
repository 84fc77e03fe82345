import { applyChanges, type Fix, LineIndex } from "whitebeam";
import { excerpt } from "../describe.js";
import type { NodeShape, Reading } from "./measure.js";
import type { SlipCase, Cases } from "./score.js";
import { applySlip, shiftOf } from "./slips.js";
import { lineAround } from "./tokens.js";
import { partlyTyped, type TypingCase } from "./typing.js";
import type { TypoCase } from "./typos.js";

const DIAGNOSTICS_SHOWN = 3;
const CONTEXT = 40;

/** Describes up to `count` failures of each sort, those that did most harm first. */
export function worstOf(
  { slips, typos, typing }: Cases,
  count: number,
): Record<"slips" | "offLine" | "wrongFixes" | "unfixed" | "typing", string[]> {
  const worst = <T>(trials: readonly T[], harm: (trial: T) => number) =>
    trials
      .filter((trial) => harm(trial) > 0)
      .sort((a, b) => harm(b) - harm(a))
      .slice(0, count);
  // One needless diagnostic bothers a reader about as much as ten misplaced nodes.
  const damage = (it: SlipCase) =>
    it.moved.length + 10 * Math.abs(it.broken.diagnostics.length - 1);
  const wrongFixes = (it: TypoCase) => it.fixes.filter(({ isRight }) => !isRight).length;
  return {
    slips: worst(slips, damage).map(describeSlip),
    offLine: worst(slips, (it) => it.offLine).map(describeSlip),
    wrongFixes: worst(typos, wrongFixes).map(describeTypo),
    unfixed: worst(typos, (it) => Number(it.fixes.length === 0)).map(describeTypo),
    typing: worst(typing, (it) => it.unstable).map(describeTyping),
  };
}

function describeSlip(trial: SlipCase): string {
  const { sample, slip, broken, moved } = trial;
  const view = new TextView(applySlip(sample.text, slip));
  return [
    ...heading(trial, view, `${broken.diagnostics.length} reported, ${moved.length} moved`),
    ...view.diagnostics(broken.diagnostics),
    ...view.fateOf(moved[0], broken),
  ].join("\n");
}

function describeTypo(trial: TypoCase): string {
  const { sample, slip, diagnostics, fixes } = trial;
  const view = new TextView(applySlip(sample.text, slip));
  const wrong = fixes.filter(({ isRight }) => !isRight);
  const verdict = fixes.length > 0 ? `${wrong.length} of ${fixes.length} fixes wrong` : "no fix";
  return [
    ...heading(trial, view, `${diagnostics.length} reported, ${verdict}`),
    ...view.diagnostics(diagnostics),
    ...wrong.slice(0, DIAGNOSTICS_SHOWN).map(({ fix }) => view.resultOf(fix)),
  ].join("\n");
}

function describeTyping({ sample, statement, keystrokes, unstable, worst }: TypingCase): string {
  const { typed, reading, moved } = worst!;
  const view = new TextView(partlyTyped(sample.text, statement, typed));
  const caret = statement.start + typed;
  const shown = `${view.text.slice(lineAround(view.text, statement.start).start, caret)}‸`;
  const [next] = /\S.*/.exec(view.text.slice(caret)) ?? [];
  const nextLine = next && lineAround(view.text, view.text.indexOf(next, caret));
  return [
    `${excerpt(sample.name)}:${view.place(statement.start)} typing: ` +
      `${unstable} of ${keystrokes} keystrokes unstable, at worst ${moved.length} moved`,
    ...shown.split(/\r\n?|\n/).map((line) => `  + ${indented(line)}`),
    ...(nextLine ? [`    ${indented(view.text.slice(nextLine.start, nextLine.end))}`] : []),
    ...view.diagnostics(reading.diagnostics),
    ...view.fateOf(moved[0], reading),
  ].join("\n");
}

function heading({ sample, slip }: SlipCase | TypoCase, view: TextView, summary: string): string[] {
  // A long line is shown from a little before the slip.
  const start = Math.max(slip.line.start, slip.start - 2 * CONTEXT);
  return [
    `${excerpt(sample.name)}:${view.place(slip.start)} ${slip.kind}: ${summary}`,
    `  - ${excerpt(sample.text.slice(start, slip.line.end).trim())}`,
    `  + ${excerpt(view.text.slice(start, slip.line.end + shiftOf(slip)).trim())}`,
  ];
}

function indented(line: string): string {
  return excerpt(line.replaceAll("\t", "    "));
}

/** Says where things are in a broken text. */
class TextView {
  readonly #lines: LineIndex;

  constructor(readonly text: string) {
    this.#lines = new LineIndex(text);
  }

  place(offset: number): string {
    const { line, column } = this.#lines.position(offset, "utf-32");
    return `${line + 1}:${column + 1}`;
  }

  diagnostics(diagnostics: Reading["diagnostics"]): string[] {
    return diagnostics
      .slice(0, DIAGNOSTICS_SHOWN)
      .map(({ start, message }) => `  ${this.place(start)} ${excerpt(message)}`);
  }

  resultOf({ title, changes }: Fix): string {
    const fixed = applyChanges(this.text, changes);
    const { start = 0, text = "" } = changes[0] ?? {};
    const from = Math.max(lineAround(fixed, start).start, start - 2 * CONTEXT);
    const result = fixed.slice(from, lineAround(fixed, start + text.length).end).trim();
    return `  ${this.place(start)} fix "${excerpt(title)}" gives: ${excerpt(result)}`;
  }

  fateOf(node: NodeShape | undefined, { nodes }: Reading): string[] {
    if (!node) return [];
    const now = nodes.find(({ kind, start }) => kind === node.kind && start === node.start);
    const fate = !now
      ? "is gone"
      : now.end === node.end
        ? `went from depth ${node.depth} to ${now.depth}`
        : `ends at ${this.place(now.end)}, not ${this.place(node.end)}`;
    const source = excerpt(this.text.slice(node.start, node.end).replace(/\s+/g, " "), CONTEXT);
    return [`  ${this.place(node.start)} ${node.kind} ${fate}: ${source}`];
  }
}
