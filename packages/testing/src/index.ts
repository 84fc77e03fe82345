export { expectSameTree, isSameTree, type TreeLike } from "./compare.js";
export {
  checkConformance,
  type ConformanceCase,
  type ConformanceHook,
  type ConformanceOptions,
} from "./conformance.js";
export { expectError, type ExpectErrorOptions, expectOk, type ExpectOptions } from "./expect.js";
export { CheckError, type CheckFailure } from "./failure.js";
export { checkFixtures, type FixtureOptions } from "./fixtures.js";
export {
  checkGrammar,
  type GrammarOptions,
  type GrammarReport,
  type GrammarSample,
} from "./grammar.js";
export { expectInvariants } from "./invariants.js";
export { dumpParse, treeSerializer } from "./snapshot.js";
