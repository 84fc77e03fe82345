export {
  alt,
  anyToken,
  cut,
  endOfInput,
  fail,
  followedBy,
  keyword,
  lazy,
  maybe,
  notFollowedBy,
  rule,
  skip,
  succeed,
  tagged,
  token,
  tokens,
} from "./basics.js";
export type { Combinator, Located, Part, Skipped, TokenPart, ValueOf } from "./combinator.js";
export { formatErrorTree, formatFurthestFailure } from "./errors/format.js";
export { type FurthestFailure, furthestFailure } from "./errors/furthest.js";
export { type ErrorContext, type ErrorTree, mapErrorLocations } from "./errors/tree.js";
export {
  delimited,
  type DelimitedOptions,
  fold,
  many,
  type RepeatOptions,
  separated,
  type SeparatedOptions,
  times,
  type Tuple,
} from "./lists.js";
export { type NamedElement, namedPairs, type NamedPairsParts } from "./named-pairs.js";
export {
  type OperatorOptions,
  type OperatorRow,
  type OperatorRows,
  operators,
} from "./operators.js";
export {
  parseValue,
  parseValuePrefix,
  type PrefixResult,
  type ValueResult,
} from "./parse-value.js";
export { between, fields, separatedTuple, seq, type ValuesOf } from "./sequences.js";
