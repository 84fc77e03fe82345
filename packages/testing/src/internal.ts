// What this project's scripts use to put other parsers through the same trials. It is not published.
export * from "./index.js";
export { expectSameParse } from "./compare.js";
export { excerpt } from "./describe.js";
export { randomEdit, undo } from "./edits.js";
export { pick, seededRandom } from "./random.js";
export {
  measure,
  movedNodes,
  type NodeShape,
  type Reading,
  readingOf,
} from "./recovery/measure.js";
export { type ScoreName, scoresOf, type Cases } from "./recovery/score.js";
export { applySlip, makeSlips, SLIP_KINDS } from "./recovery/slips.js";
export { visibleTokens } from "./recovery/tokens.js";
export { pickStatements, typeBack } from "./recovery/typing.js";
export { judgeFixes, makeTypos, TYPO_KINDS } from "./recovery/typos.js";
export { worstOf } from "./recovery/worst.js";
