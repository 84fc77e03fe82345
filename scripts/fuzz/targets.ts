import { SUBJECTS } from "./subjects.js";
import type { Target } from "./target.js";
import { editTargets } from "./targets/edits.js";
import { lexerTargets } from "./targets/lexer.js";
import { loaderTarget } from "./targets/loader.js";
import { textTargets } from "./targets/texts.js";
import { javascriptVerdicts } from "./targets/verdicts.js";

/** All that `npm run fuzz` tries. */
export const TARGETS: readonly Target[] = [
  ...SUBJECTS.flatMap((subject) => [...textTargets(subject), ...editTargets(subject)]),
  javascriptVerdicts,
  ...lexerTargets,
  loaderTarget,
];
