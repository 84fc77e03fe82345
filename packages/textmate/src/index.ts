export { type LanguageConfiguration, languageConfiguration } from "./configuration.js";
export { textMateGrammar } from "./grammar.js";
export type { TextMateGrammar, TextMateOptions, TextMateRule } from "./types.js";
