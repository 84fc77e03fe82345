export { fromMoo, type MooLexer, type MooOptions } from "./from-moo.js";
export { defineLexer, defineLexerStates, extendLexer, type Lexer, type Token } from "./lexer.js";
export type {
  LexerOptions,
  ScanInput,
  TokenDiagnostic,
  TokenNames,
  TokenPattern,
  TokenRule,
  TokenRuleList,
  TokenRuleOptions,
  TokenRules,
} from "./rules.js";
