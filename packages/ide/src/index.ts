export { type BracketMatch, matchingBracket } from "./brackets.js";
export { commentSyntax, type CommentSyntax } from "./comments.js";
export { type Completion, completions, type Completions } from "./completion.js";
export { findLanguage, type LanguageChoice } from "./find-language.js";
export { type FoldingRange, foldingRanges } from "./folding.js";
export { syntaxErrors } from "./guests/errors.js";
export type { Guest, Injection, InjectionRule } from "./guests/guest.js";
export { guestAt, guestsOf } from "./guests/layer.js";
export { type Highlight, highlight, type HighlightRule } from "./highlight.js";
export {
  indentationAt,
  indentChanges,
  type IndentOptions,
  indentTrigger,
  type LineIndentOptions,
} from "./indentation/indent.js";
export type { IndentRule, IndentStyle } from "./indentation/rules.js";
export { nameCompletions } from "./name-completion.js";
export { namesOf } from "./names/names.js";
export type { NameRole, NameRules, ScopeRule } from "./names/rules.js";
export type {
  Definition,
  NameExport,
  NameImport,
  Names,
  Reference,
  Rename,
} from "./names/types.js";
export {
  outline,
  type OutlineEntry,
  type OutlineItem,
  type OutlineKind,
  type OutlineRule,
} from "./outline.js";
export { type AnsiTheme, HIGHLIGHT_CSS, renderAnsi, renderHtml } from "./render.js";
export { type ElementSelector, selector } from "./select.js";
export { selectionRanges } from "./selection.js";
export {
  HIGHLIGHT_MODIFIERS,
  HIGHLIGHT_TYPES,
  type HighlightModifier,
  type HighlightStyle,
  type HighlightType,
} from "./styles.js";
export {
  defineSupport,
  type LanguageOrSupport,
  type LanguageSupport,
  type RuleInfo,
  type Severity,
  supportOf,
} from "./support.js";
