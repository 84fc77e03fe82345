import { stylesByKind } from "#ide";
import type { TextRange } from "whitebeam";
import { highlight, type LanguageSupport } from "whitebeam/ide";
import type { Tokenizer } from "./tokenizer.js";

/** A stretch of a text with its highlight type, or "" for none. */
interface Styled {
  readonly start: number;
  readonly end: number;
  readonly type: string;
}

/** How many visible characters a text has, and on how many TextMate agrees with each judge. */
export interface Agreement {
  readonly characters: number;
  /** The style of the kind that the lexer gives on its own. */
  readonly lexer: number;
  /** Whether its token in the tree is a string, a comment or neither. */
  readonly stringsAndComments: number;
  /** The style from `highlight`, which knows each token's place. */
  readonly highlight: number;
  /** The offset of the first character on which the lexer disagrees. */
  readonly firstMiss: number | undefined;
}

/** The highlight types whose scopes don't end in their names. */
const TYPES: Record<string, string> = {
  "constant.numeric": "number",
  "constant.language": "literal",
  "keyword.control": "keyword",
  "variable.other.readwrite": "variable",
};

/** Compares a TextMate grammar's reading of a text with Whitebeam's own. */
export function agreementOn(
  support: LanguageSupport,
  tokenize: Tokenizer,
  text: string,
): Agreement {
  const styles = stylesByKind(support);
  const byKind = (tokens: Iterable<TextRange & { kind: number }>) => {
    const styled = Array.from(tokens, ({ start, end, kind }) => {
      // Text that no rule matches stays plain, since it may be a scan function's.
      return { start, end, type: styles[kind]?.type.replace("invalid", "") ?? "" };
    });
    return spread(styled, text.length);
  };
  const parse = support.language.parse(text);
  const byLexer = byKind(support.language.lexer.tokenize(text));
  const byTree = byKind([...parse.root.descendantsWithTokens()].filter((it) => it.isToken));
  const byHighlight = spread(highlight(support, parse), text.length);
  const theirs = tokenize(text).map((scope) => TYPES[scope] ?? scope.replace(/.*\./, ""));
  const quoting = (type: string) => (type === "string" || type === "comment" ? type : "");

  const visible = Array.from(text.matchAll(/\S/g), ({ index }) => index);
  const count = (agrees: (offset: number) => boolean) => visible.filter(agrees).length;
  return {
    characters: visible.length,
    lexer: count((at) => theirs[at] === byLexer[at]),
    stringsAndComments: count((at) => quoting(theirs[at]!) === quoting(byTree[at]!)),
    highlight: count((at) => theirs[at] === byHighlight[at]),
    firstMiss: visible.find((at) => theirs[at] !== byLexer[at]),
  };
}

function spread(stretches: Iterable<Styled>, length: number): string[] {
  const types = new Array<string>(length).fill("");
  for (const { start, end, type } of stretches) types.fill(type, start, end);
  return types;
}
