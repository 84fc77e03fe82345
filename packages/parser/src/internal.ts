// What the other framework packages may use. None of this is published.
export * from "./index.js";
export { copyOf } from "./plain-data.js";
export { type Engine, engineOf } from "./engine/engine.js";
export { amendFailure, failOver } from "./engine/errors.js";
export { describeFailure, describeToken, type Failure, mismatch } from "./engine/failure.js";
export type { Loop } from "./engine/items.js";
export { memoOf } from "./engine/memo.js";
export { hasCloserAhead, skipUntil } from "./engine/skip.js";
export { commit, rewind, save, speculate } from "./engine/speculation.js";
export { withoutHost } from "./guest-parse.js";
export { internalsOf, jobFor, parseWithoutRepairs } from "./language.js";
export { lineageOf } from "./parse.js";
export { Names as TagNames } from "./toolkit/pairs/options.js";
export { toCells } from "./render/cells.js";
export {
  climb,
  describeChained,
  isChained,
  type Notation,
  operandPower,
  type Rank,
} from "./toolkit/precedence.js";
export { baseOf } from "./dialect.js";
