import { score, SLIP_KINDS, type Trial } from "#testing";
import { markdownTable } from "../support/format.js";

/** Tabulates each parser's scores, overall and by kind of slip. */
export function scoreTable(results: Map<string, Trial[]>): string {
  const ofKind = (trials: Trial[], kind: string) => trials.filter((t) => t.slip.kind === kind);
  const both = (trials: Trial[]) =>
    trials.length === 0
      ? "-"
      : `${(100 * score(trials, "contained")).toFixed(1)}% / ${(100 * score(trials, "single")).toFixed(1)}%`;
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
