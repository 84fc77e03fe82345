// What this project's scripts use to put other parsers through the same trials. It is not published.
export * from "./index.js";
export { expectSameParse } from "./compare.js";
export { excerpt } from "./describe.js";
export { randomEdit, undo } from "./edits.js";
export { pick, seededRandom } from "./random.js";
export { measure, type NodeShape, type Reading, readingOf } from "./recovery/measure.js";
export { score, type Trial, worstTrials } from "./recovery/score.js";
export { applySlip, makeSlips, SLIP_KINDS } from "./recovery/slips.js";
