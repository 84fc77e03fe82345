/** What a `.tmLanguage.json` file holds. */
export interface TextMateGrammar {
  readonly name: string;
  /** `source.` and the language's name. */
  readonly scopeName: string;
  readonly fileTypes: readonly string[];
  /** Names the lexer's rules that are left out, if any are. */
  readonly comment?: string;
  readonly patterns: readonly TextMateRule[];
  readonly repository: Readonly<Record<string, TextMateRule>>;
}

/** One rule of a TextMate grammar. Its patterns are in Oniguruma's syntax, and see one line. */
export interface TextMateRule {
  readonly name?: string;
  readonly match?: string;
  readonly begin?: string;
  readonly end?: string;
  readonly beginCaptures?: Readonly<Record<string, { readonly name: string }>>;
  readonly endCaptures?: Readonly<Record<string, { readonly name: string }>>;
  readonly applyEndPatternLast?: boolean;
  readonly patterns?: readonly TextMateRule[];
  readonly include?: string;
}

/** The options of `textMateGrammar`. */
export interface TextMateOptions {
  /**
   * Rules of your own, by token kind, which get that kind's scope. One takes the place of its kind's
   * `scan` functions. If the kind has none, it is tried first in the lexer's first state.
   */
  readonly tokens?: Readonly<Record<string, TextMateRule>> | undefined;
}
