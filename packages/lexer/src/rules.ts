/** A literal or a regular expression. The flags `i`, `s` and `u` are honoured, rule by rule. */
export type TokenPattern = string | RegExp;

/** One way to match a token: moo's rule options, and Whitebeam's own. */
export interface TokenRuleOptions {
  readonly match?: TokenPattern | readonly TokenPattern[];
  /** Matches with code, for what no regular expression can say. Return true for a match. */
  readonly scan?: (input: ScanInput) => boolean;
  /** The characters that a `scan` token can start with. Without it `scan` is tried everywhere. */
  readonly startsWith?: string;
  /** Keeps the token in the tree but hides it from the grammar. */
  readonly trivia?: boolean;
  /** Gives a match another kind when its whole text is one of these words. */
  readonly keywords?: Readonly<Record<string, string | readonly string[]>>;
  /** Makes `keywords` match in any letter case. */
  readonly ignoreCase?: boolean;
  /** What diagnostics call the token, such as "a string". Literals name themselves. */
  readonly display?: string;
  /** Reports each match, which still counts as a token of its kind: an unterminated string, say. */
  readonly diagnostic?: string | TokenDiagnostic | ((text: string) => TokenDiagnostic | undefined);
  /** Enters a state, to be left by `pop`. */
  readonly push?: string;
  /** Returns to the state before the last `push`. */
  readonly pop?: 1 | true;
  /** Moves to a state, leaving the stack as it is. */
  readonly next?: string;
  /** Gives text that no rule matches this kind instead of `UNKNOWN`, as `moo.fallback` does. */
  readonly fallback?: boolean;
  /** The same as `fallback`. Unlike `moo.error`, the token ends where lexing can resume. */
  readonly error?: boolean;
  /** Accepted for moo's sake. Lines are counted by `LineIndex`, so it is never needed. */
  readonly lineBreaks?: boolean;
  /** Accepted for moo's sake. A lossless tree keeps the text, so it is never called. */
  readonly value?: (text: string) => unknown;
}

/** The ways to match one kind of token. */
export type TokenRule =
  TokenPattern | TokenRuleOptions | readonly (TokenPattern | TokenRuleOptions)[];

/** Token kinds and their rules, in order: the first rule that matches wins. */
export type TokenRules = Readonly<Record<string, TokenRule>>;

/** A lexer's rules in moo's array form, in which each rule names its kind as `type`. */
export type TokenRuleList = readonly (
  (TokenRuleOptions & { readonly type: string }) | { readonly include: string | readonly string[] }
)[];

/** Settings for a whole lexer. `Name` is any kind that its rules define, and `Added` any new one. */
export interface LexerOptions<Name extends string = string, Added extends string = string> {
  /** Turns the layout of lines into tokens, as Python and YAML need. */
  readonly indentation?: {
    /** The trivia rule that matches one line break. A line break in any other token ends no line. */
    readonly lineBreak: Name;
    /** A new kind, for a line break that ends a line with tokens. It is empty at the text's end. */
    readonly newline: Added;
    /** A new kind, for the empty token that opens a block. */
    readonly indent: Added;
    /** A new kind, for the empty token that closes a block. */
    readonly dedent: Added;
    /** Pairs inside which line breaks stay trivia, and indentation means nothing. */
    readonly brackets?: readonly (readonly [opener: Name, closer: Name])[];
    /** Tokens that start a line and open a block at the token after them, as YAML's `-` does. */
    readonly bullets?: readonly Name[];
    /** A tab goes on to the next multiple of this many columns. The default is 8. */
    readonly tabWidth?: number;
  };
}

/** What is wrong with a token. Offsets count from the token's start and default to all of it. */
export interface TokenDiagnostic {
  readonly code: string;
  readonly message: string;
  readonly start?: number;
  readonly end?: number;
  /** Reports only the first in a text of those with this code. */
  readonly once?: boolean;
  /** Text that would correct the range. */
  readonly fix?: { readonly title: string; readonly text: string };
}

/**
 * A scan function's view of the text. It records how far the function looks, so that incremental
 * parsing knows which edits affect the token.
 */
export interface ScanInput {
  /** The UTF-16 unit `ahead` places after the text taken so far, or "" past the end. */
  peek(ahead?: number): string;
  /** Takes `count` more units into the token. */
  advance(count?: number): void;
  /** Takes `literal` if it comes next. */
  eat(literal: string): boolean;
  /** Whether the token starts the text, as a byte-order mark or a hashbang must. */
  readonly atTextStart: boolean;
  /** Whether the token starts a line. */
  readonly atLineStart: boolean;
  /** Whether only trivia lies between the token and a line break, or the start of the text. */
  readonly firstOnLine: boolean;
  /**
   * State that scan functions carry from token to token, such as a heredoc's end word. Assign a
   * new array to change it. A match that changes it may be empty.
   */
  memory: readonly (string | number)[];
}

/** The names of the token kinds that some rules define, keywords included. */
export type TokenNames<Spec> = Spec extends readonly (infer Rule)[]
  ? (Rule extends { readonly type: infer Name extends string } ? Name : never) | KeywordNames<Rule>
  : Exclude<keyof Spec & string, "include"> | KeywordNames<Spec[keyof Spec]>;

type KeywordNames<Rule> = Rule extends readonly (infer Variant)[]
  ? KeywordNames<Variant>
  : Rule extends { readonly keywords: infer Words }
    ? keyof Words & string
    : never;
