import { GrammarError, type KindInfo, quote, type TokenKind, tokenTable, UNKNOWN } from "#syntax";
import { compile, type ForeignScanner } from "./compile.js";
import { type Lexer, lexerFor } from "./lexer.js";

/** The part of a moo lexer that the adapter uses. */
export interface MooLexer {
  reset(text?: string): unknown;
  next(): { readonly type?: string | undefined; readonly text: string } | undefined;
}

/** The options of `fromMoo`: what a compiled moo lexer does not tell about its tokens. */
export interface MooOptions<Name extends string> {
  /** Every type that the lexer gives, keywords included. */
  readonly tokens: readonly Name[];
  /** The types among them to hide from the grammar. */
  readonly trivia?: readonly NoInfer<Name>[];
  /** The spellings of those that have only one, so that diagnostics and fixes can use them. */
  readonly literals?: Readonly<Partial<Record<NoInfer<Name>, string>>>;
}

/** moo has no public way to resume after an error, so the adapter reaches for these. */
interface MooInternals extends MooLexer {
  index: number;
  queuedGroup: unknown;
  readonly re: RegExp;
  readonly fast: Readonly<Record<number, unknown>>;
  readonly error: { readonly fallback: boolean };
}

/**
 * Adapts an existing moo lexer. It is slower than `defineLexer` with the same rules, and since
 * nobody knows how far it looks ahead, every edit parses the whole text again.
 */
export function fromMoo<const Name extends string>(
  lexer: MooLexer,
  options: MooOptions<Name>,
): Lexer<Name> {
  const { tokens: names, trivia = [], literals } = options;
  if (!("fast" in lexer))
    throw new GrammarError("expected a lexer from `moo.compile` or `moo.states`");
  const tokens = tokenTable(names).map((info): KindInfo => {
    const literal = literals?.[info.name];
    const display = literal === undefined ? info.display : quote(literal);
    const isKeyword = /^\p{L}/u.test(literal ?? "");
    return { ...info, literal, display, isKeyword, isTrivia: trivia.includes(info.name) };
  });
  const kinds = new Map(tokens.map(({ name, kind }) => [name, kind as TokenKind]));
  // A scan rule that never matches keeps the fast table out of the way.
  const rule = { name: "", kind: UNKNOWN, patterns: [], keywords: new Map<string, TokenKind>() };
  const states = new Map([
    ["main", [{ ...rule, options: { scan: () => false }, effects: undefined }]],
  ]);
  const foreign = (text: string) => scanWith(lexer as MooInternals, text, kinds);
  return lexerFor({ ...compile({ tokens, states }), isLocal: false, foreign });
}

/** Lexes the whole text at once, since the lexer is shared and the parser moves back and forth. */
function scanWith(lexer: MooInternals, text: string, kinds: ReadonlyMap<string, TokenKind>) {
  const kindAt = new Uint16Array(text.length);
  const endAt = new Int32Array(text.length);
  lexer.reset(text);
  lexer.queuedGroup = null;
  for (let start = 0, end = 0; start < text.length; start = end) {
    while (end < text.length && !canMatch(lexer, text, end)) {
      end += text.codePointAt(end)! > 0xffff ? 2 : 1;
    }
    let kind = UNKNOWN;
    if (end === start) {
      lexer.index = start;
      const token = lexer.next()!;
      const known = kinds.get(token.type ?? "");
      if (known === undefined) {
        throw new GrammarError(
          `the moo lexer gave \`${token.type}\`, which \`tokens\` does not list`,
        );
      }
      kind = known;
      end = start + Math.max(token.text.length, 1);
    }
    // A grammar that splits a token resumes inside it, and gets the rest with the same kind.
    kindAt.fill(kind, start, end);
    endAt.fill(end, start, end);
  }
  lexer.reset();
  const scan: ForeignScanner = (offset) => ({
    kind: kindAt[offset] as TokenKind,
    end: endAt[offset]!,
  });
  return scan;
}

function canMatch({ re, fast, error }: MooInternals, text: string, offset: number): boolean {
  if (error.fallback || fast[text.charCodeAt(offset)]) return true;
  re.lastIndex = offset;
  return re.test(text) && re.lastIndex > offset;
}
