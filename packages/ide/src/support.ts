import type { Language } from "whitebeam";
import type { CommentSyntax } from "./comments.js";
import type { InjectionRule } from "./guests/guest.js";
import type { HighlightRule } from "./highlight.js";
import { type IndentRule, rulesOf } from "./indentation/rules.js";
import { descriptionOf } from "./names/compile.js";
import type { NameRules } from "./names/rules.js";
import type { OutlineRule } from "./outline.js";
import { parseSelectors } from "./selector.js";
import { parseStyle } from "./styles.js";

/**
 * A language with what editors and linters should know about it. It is a plain object, so
 * `{ ...support, rules }` makes a variant. A selector names a place in the tree, such as
 * `Call > Name:first` or `Dot + Name`; where several match, the longest wins, then the first.
 */
export interface LanguageSupport {
  readonly language: Language;
  /** What editors call the language, besides its name. */
  readonly languageIds?: readonly string[];
  /** Styles by selector. They outrank the defaults, which come from the lexer. */
  readonly highlight?: Readonly<Record<string, HighlightRule>>;
  /** The nodes of the outline, by selector. */
  readonly outline?: Readonly<Record<string, OutlineRule>>;
  /** Selectors for what folds besides brackets and comments. */
  readonly fold?: readonly string[];
  /** Indent styles by selector, for what brackets, block words and lists do not explain. */
  readonly indent?: Readonly<Record<string, IndentRule>>;
  /** Scopes, definitions and references, for `namesOf`. */
  readonly names?: NameRules;
  /** How to write a comment. The default is found by trying the usual forms on the lexer. */
  readonly comments?: CommentSyntax;
  /** The languages that may stand inside this one, by `embed` or by `inject`. */
  readonly embeds?: readonly LanguageOrSupport[];
  /** By selector, the elements whose text is in one of `embeds`, this language or one around it. */
  readonly inject?: Readonly<Record<string, InjectionRule>>;
  /** Lint rules, as `whitebeam/lint` describes them. */
  readonly rules?: readonly RuleInfo[];
}

/** A language, with or without a description for editors. A bare language gets the defaults. */
export type LanguageOrSupport = Language | LanguageSupport;

/** How much a problem matters. */
export type Severity = "error" | "warning" | "info";

/** What a tool can say about a lint rule without running it. */
export interface RuleInfo {
  /** The code of its diagnostics, and its name in settings and suppression comments. */
  readonly name: string;
  readonly description: string;
  /** Its severity unless settings give another. The default is `"warning"`. */
  readonly severity?: Severity | "off";
}

const bareSupports = new WeakMap<Language, LanguageSupport>();

/**
 * Describes a language to editors and linters. Returns `support`, and throws for a faulty selector
 * or style.
 */
export function defineSupport(support: LanguageSupport): LanguageSupport {
  const { language, highlight = {}, outline = {}, fold = [] } = supportOf(support);
  for (const selector of [...Object.keys(highlight), ...Object.keys(outline), ...fold]) {
    parseSelectors(language, selector);
  }
  for (const rule of Object.values(highlight)) if (typeof rule !== "function") parseStyle(rule);
  if (support.indent) rulesOf(support);
  for (const selector of Object.keys(support.inject ?? {})) parseSelectors(language, selector);
  for (const guest of support.embeds ?? []) supportOf(guest);
  if (support.names) descriptionOf(support);
  return support;
}

/** The support itself, or the default one for a bare language. Anything else throws. */
export function supportOf(value: LanguageOrSupport): LanguageSupport {
  if (!isLanguage(value)) {
    if (isLanguage(value?.language)) return value;
    throw new TypeError("expected a language, or an object with one as its `language`");
  }
  if (!bareSupports.has(value)) bareSupports.set(value, { language: value });
  return bareSupports.get(value)!;
}

function isLanguage(value: unknown): value is Language {
  return typeof (value as Language | undefined)?.parse === "function";
}
