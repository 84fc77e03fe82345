import type { ScoreName } from "#testing";
import type { SubjectName } from "./subjects.js";

/** The percentages under which `npm run check:recovery` fails. Raise one when its score rises. */
// prettier-ignore
export const FLOORS: Record<SubjectName, Record<ScoreName, number>> = {
  json:       { contained: 99, single: 99, onLine: 88, fixOffered: 97, fixRight: 99, stable: 99 },
  leo:        { contained: 98, single: 98, onLine: 92, fixOffered: 79, fixRight: 99, stable: 99 },
  javascript: { contained: 93, single: 98, onLine: 90, fixOffered: 82, fixRight: 98, stable: 97 },
  typescript: { contained: 94, single: 98, onLine: 91, fixOffered: 80, fixRight: 97, stable: 98 },
  tsx:        { contained: 87, single: 87, onLine: 63, fixOffered: 44, fixRight: 94, stable: 98 },
  lua:        { contained: 98, single: 97, onLine: 90, fixOffered: 79, fixRight: 98, stable: 99 },
  python:     { contained: 94, single: 94, onLine: 83, fixOffered: 72, fixRight: 97, stable: 98 },
  html:       { contained: 92, single: 99, onLine: 86, fixOffered: 86, fixRight: 99, stable: 99 },
  toml:       { contained: 97, single: 97, onLine: 93, fixOffered: 73, fixRight: 98, stable: 79 },
};

/** Says which scores are under their floors. A score of nothing is, so no measure can go unmade. */
export function shortfalls(name: SubjectName, scores: Record<ScoreName, number>): string[] {
  return Object.entries(FLOORS[name]).flatMap(([score, floor]) => {
    const share = scores[score as ScoreName];
    if (share >= floor / 100) return [];
    const found = Number.isNaN(share) ? "was not measured" : `is ${(100 * share).toFixed(1)}%`;
    return [`${name}: ${score} ${found}, and its floor is ${floor}%`];
  });
}
