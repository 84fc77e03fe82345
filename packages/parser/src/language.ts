import type { Lexer } from "#lexer";
import type { BaseKinds, NodeKind, TokenKind } from "#syntax";
import { checkLanguage } from "./checks.js";
import { parseJob } from "./driver/passes.js";
import type { Dialect } from "./engine/dialect.js";
import {
  type BlockWords,
  type BracketDefinition,
  type BracketPair,
  compileGrammar,
  type Grammar,
} from "./engine/grammar.js";
import type { Job } from "./engine/session.js";
import { type CancelOptions, cancellation, type Parse, ParseResult } from "./parse.js";
import type { Rule } from "./parser.js";
import type { PatternHints } from "./pattern-hints.js";

/** What `defineLanguage` needs. */
export interface LanguageDefinition<Entry extends string, LanguageKinds extends BaseKinds> {
  readonly name: string;
  /** The endings of its files' names, such as `".json"`. */
  readonly extensions?: readonly string[];
  /** Whole file names that outrank `extensions`. They may have `*` and a folder: `".vscode/*.json"`. */
  readonly fileNames?: readonly string[];
  readonly lexer: Lexer;
  readonly kinds: LanguageKinds;
  /** The kind of the root, which the framework opens and closes around an entry. */
  readonly root: NodeKind;
  /** The bracket pairs. Recovery relies on them. */
  readonly brackets?: readonly BracketDefinition[];
  /** The rules that a parse can start from. The default is `file`, or else the first. */
  readonly entries: Readonly<Record<Entry, Rule>>;
  /** The entry for files with a given ending, where it is not the default. */
  readonly entryByExtension?: Readonly<Record<string, NoInfer<Entry>>>;
  /** The lexer state that an entry starts in, where it is not the first. */
  readonly lexerStateByEntry?: Readonly<Partial<Record<NoInfer<Entry>, string>>>;
  /**
   * Whether to mend errors by trying small changes to the tokens, which runs rules again. By default
   * that starts with the first `list`; a grammar of plain loops gets it only in indented text where
   * its own recovery went badly.
   */
  readonly repair?: boolean;
  /** Optional hints for `whitebeam/patterns`. */
  readonly patterns?: PatternHints;
}

/** The options of `Language.parse`. */
export interface ParseOptions<Entry extends string = string> extends CancelOptions {
  readonly entry?: Entry | undefined;
}

/** A grammar, ready to use. */
export interface Language<
  Entry extends string = string,
  LanguageKinds extends BaseKinds = BaseKinds,
> {
  readonly name: string;
  readonly extensions: readonly string[];
  readonly fileNames: readonly string[];
  readonly lexer: Lexer;
  readonly kinds: LanguageKinds;
  readonly brackets: readonly BracketPair[];
  /** By opener: the words of each keyword block that names some. */
  readonly blockWords: ReadonlyMap<TokenKind, BlockWords>;
  /** The names of the entries, the default first. */
  readonly entries: readonly Entry[];
  readonly entryByExtension: Readonly<Record<string, Entry>>;
  /** Parses any text. What is wrong with it is in the result's `diagnostics`. */
  parse(text: string, options?: ParseOptions<Entry>): Parse;
  /** Parses from `start` for as long as the entry goes on. `root.end` says where it stopped. */
  parsePrefix(
    text: string,
    options?: ParseOptions<Entry> & { readonly start?: number },
  ): Pick<Parse, "root" | "diagnostics">;
}

interface Internals {
  readonly definition: LanguageDefinition<string, BaseKinds>;
  readonly grammar: Grammar;
  readonly rules: ReadonlyMap<string, Rule>;
  readonly lexerStates: ReadonlyMap<string, string | undefined>;
}

const internals = new WeakMap<object, Internals>();

/** Makes a language from a lexer, kinds and rules. */
export function defineLanguage<const Entry extends string, LanguageKinds extends BaseKinds>(
  definition: LanguageDefinition<Entry, LanguageKinds>,
): Language<Entry, LanguageKinds> {
  return buildLanguage(definition, undefined);
}

/** Makes a language, or a dialect. */
export function buildLanguage<Entry extends string, LanguageKinds extends BaseKinds>(
  definition: LanguageDefinition<Entry, LanguageKinds>,
  dialect: Dialect | undefined,
): Language<Entry, LanguageKinds> {
  checkLanguage(definition);
  const { name, lexer, kinds, extensions = [], fileNames = [], brackets = [] } = definition;
  const rules = new Map<string, Rule>(Object.entries(definition.entries));
  const entries = [...rules.keys()].sort((a, b) => Number(b === "file") - Number(a === "file"));

  const run = (text: string, options: ParseOptions<Entry>, start: number, isPrefix: boolean) => {
    const entry = options.entry ?? entries[0]!;
    const job = jobFor(language, text, entry, start, isPrefix, cancellation(options));
    return new ParseResult(language, entry, job, parseJob(job));
  };
  const language: Language<Entry, LanguageKinds> = {
    ...{ name, extensions, fileNames, lexer, kinds },
    brackets: brackets.map(([open, close]) => [open, close]),
    blockWords: new Map(brackets.flatMap(([open, , words]) => (words ? [[open, words]] : []))),
    entries: entries as Entry[],
    entryByExtension: definition.entryByExtension ?? {},
    parse: (text, options = {}) => run(text, options, 0, false),
    parsePrefix(text, { start = 0, ...options } = {}) {
      if (!Number.isInteger(start) || start < 0 || start > text.length) {
        throw new RangeError(`the start ${start} is outside the text`);
      }
      const { root, diagnostics } = run(text, options, start, true);
      return { root, diagnostics };
    },
  };
  const grammar = compileGrammar(definition, dialect);
  const lexerStates = new Map(
    Object.entries<string | undefined>(definition.lexerStateByEntry ?? {}),
  );
  internals.set(language, { definition, grammar, rules, lexerStates });
  return language;
}

/** What a language was made from. */
export function internalsOf(language: Language): Internals {
  const known = internals.get(language);
  if (!known) throw new TypeError("expected a language made by `defineLanguage`");
  return known;
}

/** Describes a fresh parse of a text. */
export function jobFor(
  language: Language,
  text: string,
  entry = language.entries[0]!,
  start = 0,
  isPrefix = false,
  isCancelled?: () => boolean,
): Job {
  const known = internalsOf(language);
  if (typeof text !== "string") throw new TypeError("the text to parse must be a string");
  const rule = known.rules.get(entry);
  if (!rule) {
    throw new RangeError(
      `${language.name} has no entry \`${entry}\`; it has ${language.entries.join(", ")}`,
    );
  }
  const lexerState = known.lexerStates.get(entry);
  return { grammar: known.grammar, text, rule, lexerState, start, isPrefix, isCancelled };
}

/** Parses with only the grammar's own skipping, so that the first diagnostic is where it failed. */
export function parseWithoutRepairs(language: Language, text: string, entry: string): Parse {
  const usual = jobFor(language, text, entry);
  const job = { ...usual, grammar: { ...usual.grammar, repair: false } };
  return new ParseResult(language, entry, job, parseJob(job));
}
