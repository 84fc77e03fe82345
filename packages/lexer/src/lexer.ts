import {
  type BaseKinds,
  describeKinds,
  EOF,
  GrammarError,
  type KindInfo,
  type TextRange,
  type TokenKind,
} from "#syntax";
import { compile, type Program } from "./compile.js";
import { type Inheritance, normalize } from "./normalize.js";
import type { LexerOptions, TokenRuleList, TokenRules, TokenNames } from "./rules.js";
import { TokenStream } from "./stream.js";

/** A token on its own, outside any tree. */
export interface Token extends TextRange {
  readonly kind: TokenKind;
  readonly kindName: string;
  readonly text: string;
  readonly isTrivia: boolean;
}

/** Splits any text into tokens. Give it to `defineKinds` and `defineLanguage`. */
export interface Lexer<Name extends string = string> {
  /**
   * The token kinds, indexed by kind. `defineKinds` keeps these numbers. In a dialect, the base's
   * node kinds fill the gap before the new tokens.
   */
  readonly tokens: readonly KindInfo<Name>[];
  /** Yields every token, trivia included. Their texts, joined, are `text`. */
  tokenize(text: string): IterableIterator<Token>;
}

const programs = new WeakMap<Lexer, Program>();
const sources = new WeakMap<Lexer, [Inheritance["layers"], LexerOptions | undefined]>();

/** Makes a lexer from rules in moo's format. A mistake in them throws, naming the rule. */
export function defineLexer<
  const Spec extends TokenRules | TokenRuleList,
  Added extends string = never,
>(
  rules: Spec,
  options?: LexerOptions<NoInfer<TokenNames<Spec>>, Added>,
): Lexer<TokenNames<Spec> | NoInfer<Added>> {
  return build({ main: rules }, options);
}

/** Makes a lexer with states, as `moo.states` does. Lexing starts in the first. */
export function defineLexerStates<
  const Spec extends Readonly<Record<string, TokenRules | TokenRuleList>>,
  Added extends string = never,
>(
  states: Spec,
  options?: LexerOptions<NoInfer<TokenNames<Spec[keyof Spec]>>, Added>,
): Lexer<TokenNames<Spec[keyof Spec]> | NoInfer<Added>> {
  return build(states, options);
}

/**
 * Makes a dialect's lexer from a language's. `states` has new states, and rules to be tried first in
 * old ones; the one state of `defineLexer` is `main`. A rule with nothing but `keywords` adds them
 * to the base's rule of that name.
 */
export function extendLexer<
  const Spec extends Readonly<Record<string, TokenRules | TokenRuleList>>,
>(
  base: { readonly lexer: Lexer; readonly kinds: BaseKinds },
  states: Spec,
): Lexer<TokenNames<Spec[keyof Spec]>> {
  const source = sources.get(base.lexer);
  if (!source) {
    throw new GrammarError("`extendLexer` needs a language whose lexer was made from rules");
  }
  const [layers, options] = source;
  return build(states, options, { layers, kinds: describeKinds(base.kinds) });
}

function build<Name extends string>(
  states: Readonly<Record<string, TokenRules | TokenRuleList>>,
  options: LexerOptions | undefined,
  base?: Inheritance,
): Lexer<Name> {
  const lexer = lexerFor<Name>(compile(normalize(states, options, base)));
  sources.set(lexer, [[...(base?.layers ?? []), states], options]);
  return lexer;
}

/** The compiled form of a lexer. */
export function programOf(lexer: Lexer): Program {
  const program = programs.get(lexer);
  if (program) return program;
  throw new GrammarError("expected a lexer from `defineLexer`, `defineLexerStates` or `fromMoo`");
}

/** The public face of a compiled lexer. */
export function lexerFor<Name extends string>(program: Program): Lexer<Name> {
  const tokens = program.tokens as readonly KindInfo<Name>[];
  const lexer: Lexer<Name> = { tokens, tokenize: (text) => tokenize(program, text) };
  programs.set(lexer, program);
  return lexer;
}

function* tokenize(program: Program, text: string): IterableIterator<Token> {
  const stream = new TokenStream(program, text, program.foreign?.(text));
  const { tape } = stream;
  for (let start = 0; ;) {
    let leaf = stream.trim();
    for (stream.next(); leaf < tape.leafCount; leaf++) {
      const kind = tape.kindOf(leaf) as TokenKind;
      if (kind === EOF) return stream.close();
      const { name: kindName, isTrivia } = program.tokens[kind]!;
      const end = tape.startOf(leaf + 1);
      yield { kind, kindName, start, end, text: text.slice(start, end), isTrivia };
      start = end;
    }
  }
}
