export { applyChanges } from "./changes.js";
export { type Context, defineContext, withContext } from "./context.js";
export type { Diagnostic, Fix, RelatedRange, Report } from "./diagnostic.js";
export {
  defineHook,
  type DialectDefinition,
  extendLanguage,
  type Hook,
  type Replacement,
} from "./dialect.js";
export type { BlockWords, BracketDefinition, BracketPair } from "./engine/grammar.js";
export {
  defineLanguage,
  type Language,
  type LanguageDefinition,
  type ParseOptions,
} from "./language.js";
export { LIMITS } from "./limits.js";
export type { CancelOptions, Parse } from "./parse.js";
export type { CompletedMarker, Marker, Parser, Rule } from "./parser.js";
export {
  type RenderableDiagnostic,
  renderDiagnostics,
  type RenderOptions,
} from "./render/render.js";
export { DeserializeError, type DeserializeErrorCode } from "./serialize/error.js";
export { deserializeParse, serializeParse } from "./serialize/serialize.js";
export { expectedAt } from "./expected-at.js";
export { explainRecovery, type RecoveryExplanation, type RepairTrial } from "./explain.js";
export { changedRanges } from "./changed-ranges.js";
export { attempt, guarded, lookahead } from "./toolkit/attempt.js";
export { bracketed, tokenTree } from "./toolkit/brackets.js";
export { guestParse } from "./guest-parse.js";
export { cover } from "./toolkit/cover.js";
export { memoized } from "./toolkit/memoized.js";
export { embed, type EmbedOptions } from "./toolkit/embed.js";
export { list, type ListOptions } from "./toolkit/list.js";
export { type NamedPairs, namedPairs } from "./toolkit/pairs/named-pairs.js";
export type { NamedPairsOptions, TagOptions } from "./toolkit/pairs/options.js";
export { nestRight } from "./toolkit/nest-right.js";
export {
  type Operator,
  operators,
  type OperatorTable,
  type OperatorTokens,
} from "./toolkit/operators.js";
export {
  eatKeyword,
  eatSplit,
  errorSkipLine,
  expectAny,
  glue,
  labelled,
  relexFor,
} from "./toolkit/tokens.js";
export type { PatternHints } from "./pattern-hints.js";
