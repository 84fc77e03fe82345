import type { Outcome, Reading } from "./measure.js";
import type { Slip } from "./slips.js";
import type { TypingCase } from "./typing.js";
import type { TypoCase } from "./typos.js";

/** One parser's attempt at one slip. */
export interface SlipCase extends Outcome {
  sample: { name: string; text: string };
  slip: Slip;
  broken: Reading;
}

/** All that one parser was put through. */
export interface Cases {
  slips: readonly SlipCase[];
  typos: readonly TypoCase[];
  typing: readonly TypingCase[];
}

/** The names of the shares, as `GrammarReport` defines them. */
export type ScoreName = "contained" | "single" | "onLine" | "fixOffered" | "fixRight" | "stable";

/** Works out each share, from 0 to 1. It is NaN if there was nothing to count. */
export function scoresOf({ slips, typos, typing }: Cases): Record<ScoreName, number> {
  const fixes = typos.flatMap((trial) => trial.fixes);
  return {
    contained: share(slips, (it) => it.contained),
    single: share(slips, (it) => it.single),
    onLine: 1 - sum(slips, (it) => it.offLine) / sum(slips, (it) => it.broken.diagnostics.length),
    fixOffered: share(typos, (it) => it.fixes.length > 0),
    fixRight: share(fixes, (it) => it.isRight),
    stable: 1 - sum(typing, (it) => it.unstable) / sum(typing, (it) => it.keystrokes),
  };
}

function share<Item>(items: readonly Item[], counts: (item: Item) => boolean): number {
  return items.filter(counts).length / items.length;
}

function sum<Item>(items: readonly Item[], amount: (item: Item) => number): number {
  return items.reduce((total, item) => total + amount(item), 0);
}
