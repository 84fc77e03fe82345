export { fromMoo } from "./from-moo.js";
export { defineLexer, defineLexerStates, type Lexer, type Token } from "./lexer.js";
export type { RuleOptions, Rules, ScanInput, TokenDiagnostic } from "./rules.js";
