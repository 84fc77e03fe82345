export type { Captures } from "./captures.js";
export { PatternError } from "./error.js";
export { pattern } from "./pattern.js";
export type { Condition, Conditions, Match, Pattern, PatternOptions, Relation } from "./types.js";
export {
  rewrite,
  type RewriteOptions,
  type RewriteResult,
  type SkippedMatch,
} from "./rewrite/rewrite.js";
