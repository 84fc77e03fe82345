import { spellingsOf, stylesByKind } from "#ide";
import { programOf } from "#lexer";
import {
  commentSyntax,
  type LanguageOrSupport,
  type LanguageSupport,
  supportOf,
} from "whitebeam/ide";

/** What VS Code's `language-configuration.json` holds. */
export interface LanguageConfiguration {
  readonly comments: {
    readonly lineComment?: string;
    readonly blockComment?: readonly [open: string, close: string];
  };
  readonly brackets: readonly (readonly [open: string, close: string])[];
  readonly autoClosingPairs: readonly {
    readonly open: string;
    readonly close: string;
    readonly notIn: readonly ("string" | "comment")[];
  }[];
  readonly surroundingPairs: readonly (readonly [open: string, close: string])[];
}

const QUOTES = ['"', "'", "`"];

/**
 * Tells VS Code a language's comments, brackets and quotes. Keyword blocks are left out, as only the
 * parser knows which `do` an `end` closes.
 */
export function languageConfiguration(languageOrSupport: LanguageOrSupport): LanguageConfiguration {
  const support = supportOf(languageOrSupport);
  const { line, block } = commentSyntax(support);
  const spellings = spellingsOf(support.language);
  const brackets = support.language.brackets
    .flatMap(([open, close]) =>
      spellings[open]!.flatMap((it) => spellings[close]!.map((other) => [it, other] as const)),
    )
    .filter(([open, close]) => open !== close && !/\p{L}/u.test(open + close));
  const quotes = QUOTES.filter((it) => isQuote(support, it)).map((it) => [it, it] as const);
  const pairs = [...brackets, ...quotes];
  return {
    comments: { ...(line && { lineComment: line }), ...(block && { blockComment: block }) },
    brackets,
    autoClosingPairs: pairs.map(([open, close]) => ({ open, close, notIn: ["string", "comment"] })),
    surroundingPairs: pairs.filter(([open]) => open.length === 1),
  };
}

/** Whether two of a character make a string, and one that the language allows. */
function isQuote(support: LanguageSupport, quote: string): boolean {
  const styles = stylesByKind(support);
  const text = `${quote}a${quote}`;
  const tokens = [...support.language.lexer.tokenize(text)].filter((it) => it.text !== "");
  return tokens.every(({ kind }) => styles[kind]?.type === "string") && !isFlagged(support, text);
}

/** A lexer may match `'a'` only to say that it is wrong. */
function isFlagged({ language }: LanguageSupport, text: string): boolean {
  const [firstState] = programOf(language.lexer).states.values();
  for (const { patterns, options } of firstState!) {
    const matches = patterns.some(
      (it) => typeof it !== "string" && new RegExp(it, `${it.flags}y`).test(text),
    );
    if (!matches) continue;
    const { diagnostic } = options;
    return Boolean(typeof diagnostic === "function" ? diagnostic(text) : diagnostic);
  }
  return false;
}
