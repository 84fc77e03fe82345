import { type ScoreName, scoresOf, SLIP_KINDS, type Cases, TYPO_KINDS, worstOf } from "#testing";
import { markdownTable, percent } from "../support/format.js";

const TITLES: Record<ScoreName, string> = {
  contained: "Contained",
  single: "Single",
  onLine: "On the line",
  fixOffered: "Fix offered",
  fixRight: "Fix right",
  stable: "Stable",
};

const WORST_TITLES: Record<keyof ReturnType<typeof worstOf>, string> = {
  slips: "Slips that are not contained or not single",
  offLine: "Errors off the slip's line",
  wrongFixes: "Wrong fixes",
  unfixed: "Typos with no fix",
  typing: "Unstable typing",
};

/** Tabulates every score of each parser, or of each language. */
export function scoreTable(results: Map<string, Cases>): string {
  const names = Object.keys(TITLES) as ScoreName[];
  return markdownTable(
    ["", ...Object.values(TITLES)],
    [...results].map(([name, trials]) => {
      const scores = scoresOf(trials);
      return [name, ...names.map((score) => percent(scores[score]))];
    }),
  );
}

/** Tabulates one parser's scores by kind of slip and of typo. */
export function kindTable({ slips, typos }: Cases): string {
  const rows = [...SLIP_KINDS, ...TYPO_KINDS].flatMap((kind): [string, Cases][] => {
    const trials = {
      slips: slips.filter(({ slip }) => slip.kind === kind),
      typos: typos.filter(({ slip }) => slip.kind === kind),
      typing: [],
    };
    const count = trials.slips.length + trials.typos.length;
    return count > 0 ? [[`${kind} (${count})`, trials]] : [];
  });
  return scoreTable(new Map(rows));
}

/** Gives the paragraphs that show up to `count` of the worst cases of each measure. */
export function worstCases(trials: Cases, count: number): string[] {
  return Object.entries(worstOf(trials, count)).flatMap(([sort, cases]) =>
    cases.length > 0 ? [`### ${WORST_TITLES[sort as keyof typeof WORST_TITLES]}`, ...cases] : [],
  );
}
