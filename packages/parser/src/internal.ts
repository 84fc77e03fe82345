// What the other framework packages may use. None of this is published.
export * from "./index.js";
export type { Engine } from "./engine/engine.js";
export { describeFailure, describeToken, type Failure, mismatch } from "./engine/failure.js";
export { firstFrom } from "./engine/plan.js";
export { hasCloserAhead, skipUntil } from "./engine/skip.js";
export { commit, rewind, save, speculate } from "./engine/speculation.js";
export { toCells } from "./render/cells.js";
export { type Boundary, boundaryOf, isAt } from "./reuse/provenance.js";
export { repeat } from "./reuse/runs.js";
export { enableRepairs } from "./toolkit/list.js";
export { jobFor } from "./language.js";
