// Dialects: languages that run another's rules, with some of them replaced.
import type { Lexer } from "#lexer";
import {
  type BaseKinds,
  describeKinds,
  extendsTable,
  GrammarError,
  type KindSet,
  type TokenKind,
} from "#syntax";
import { Dialect } from "./engine/dialect.js";
import { engineOf } from "./engine/engine.js";
import type { BracketDefinition } from "./engine/grammar.js";
import { buildLanguage, internalsOf, type Language } from "./language.js";
import { arrayOf, checkShapes, isKind, isSet, optional } from "./option-shapes.js";
import type { Parser, Rule } from "./parser.js";
import { extendHints, type PatternHints } from "./pattern-hints.js";

/** A rule that a dialect may replace. Call it as any other rule. */
export interface Hook<Args extends unknown[] = [], Result = void> {
  (p: Parser, ...args: Args): Result;
  /** A replacement, for a dialect's `rules`. `make` is given the rule that its base would run. */
  replace(
    make: (inherited: (p: Parser, ...args: Args) => Result) => (p: Parser, ...args: Args) => Result,
  ): Replacement;
}

/** A hook, and what a dialect runs in its place. */
export interface Replacement {
  readonly hook: object;
}

/**
 * What `extendLanguage` needs. All but `name`, `extensions` and `fileNames` default to the base's.
 */
export interface DialectDefinition<
  BaseEntry extends string,
  Entry extends string,
  DialectKinds extends BaseKinds,
> {
  readonly name: string;
  readonly extensions?: readonly string[];
  readonly fileNames?: readonly string[];
  /** From `extendLexer`. */
  readonly lexer?: Lexer;
  /** From `extendKinds`. */
  readonly kinds?: DialectKinds;
  /** Each comes from a hook's `replace`. */
  readonly rules?: readonly Replacement[];
  /**
   * Each is a set of the base, then the tokens that it gains. Sets made from it gain them too. This
   * holds in lists and for `atAny`, but not for `has`, which sees only the base's members.
   */
  readonly sets?: readonly (readonly [set: KindSet<TokenKind>, ...added: TokenKind[]])[];
  /** Pairs besides the base's. */
  readonly brackets?: readonly BracketDefinition[];
  /** Entries besides the base's, or in place of them. */
  readonly entries?: Readonly<Record<Entry, Rule>>;
  readonly entryByExtension?: Readonly<Record<string, NoInfer<BaseEntry | Entry>>>;
  readonly lexerStateByEntry?: Readonly<Partial<Record<NoInfer<BaseEntry | Entry>, string>>>;
  /** Hints for patterns. Their contexts are added to the base's. */
  readonly patterns?: PatternHints;
}

type AnyRule = (p: Parser, first?: unknown, second?: unknown, third?: unknown) => unknown;

/** Applies a replacement to a dialect's rules, which are indexed by the hooks' numbers. */
const appliers = new WeakMap<Replacement, (rules: unknown[]) => void>();
let hookCount = 0;

const DIALECT = {
  rules: optional(arrayOf("results of `replace`", (it) => appliers.has(it as Replacement))),
  sets: optional(
    arrayOf(
      "arrays, each `[set, ...kinds]`",
      (it) => Array.isArray(it) && isSet(it[0]) && it.slice(1).every(isKind),
    ),
  ),
};

/** Lets dialects replace a rule. It may take up to three arguments after the parser. */
export function defineHook<Args extends [unknown?, unknown?, unknown?], Result>(
  rule: (p: Parser, ...args: Args) => Result,
): Hook<Args, Result> {
  if (typeof rule !== "function") throw new GrammarError("`defineHook` needs a rule");
  const own = rule as unknown as AnyRule;
  const index = hookCount++;
  // The arguments are spelt out, and `own` has a call to itself, so that V8 can inline it.
  const hook: AnyRule = (p, first, second, third) => {
    const { dialect } = engineOf(p).grammar;
    if (dialect === undefined) return own(p, first, second, third);
    return ((dialect.rules[index] ?? own) as AnyRule)(p, first, second, third);
  };
  const replace = (make: (inherited: unknown) => unknown) => {
    const replacement = { hook };
    appliers.set(replacement, (rules) => {
      rules[index] = make(rules[index] ?? own);
      if (typeof rules[index] === "function") return;
      throw new GrammarError("`replace` needs a function that returns a rule: `() => rule`");
    });
    return replacement;
  };
  return Object.assign(hook, { replace }) as unknown as Hook<Args, Result>;
}

/** Makes a dialect of a language, which may be a dialect itself. The base is not changed. */
export function extendLanguage<
  BaseEntry extends string,
  Inherited extends BaseKinds,
  const Entry extends string = never,
  DialectKinds extends Inherited = Inherited,
>(
  base: Language<BaseEntry, Inherited>,
  definition: DialectDefinition<BaseEntry, Entry, DialectKinds>,
): Language<BaseEntry | Entry, DialectKinds> {
  const { definition: inherited, grammar } = internalsOf(base);
  const { rules: replacements = [], sets = [], ...own } = definition;
  checkShapes("a dialect", { rules: replacements, sets }, DIALECT);
  const kinds = own.kinds ?? base.kinds;
  if (!extendsTable(describeKinds(kinds), grammar.kinds)) {
    throw new GrammarError("a dialect's `kinds` must come from `extendKinds` with its base's");
  }
  const rules = Array.from({ length: hookCount }, (_, index) => grammar.dialect?.rules[index]);
  for (const replacement of replacements) appliers.get(replacement)!(rules);
  const dialect = new Dialect(kinds, rules, [...(grammar.dialect?.additions ?? []), ...sets]);
  const language: Language = buildLanguage<string, BaseKinds>(
    {
      ...inherited,
      extensions: [],
      fileNames: [],
      ...own,
      kinds,
      brackets: [...(inherited.brackets ?? []), ...(own.brackets ?? [])],
      entries: { ...inherited.entries, ...own.entries },
      entryByExtension: { ...inherited.entryByExtension, ...own.entryByExtension },
      lexerStateByEntry: { ...inherited.lexerStateByEntry, ...own.lexerStateByEntry },
      patterns: extendHints(inherited.patterns, own.patterns),
    },
    dialect,
  );
  bases.set(language, base);
  return language as Language<BaseEntry | Entry, DialectKinds>;
}

const bases = new WeakMap<Language, Language>();

/** The language that a dialect extends. */
export function baseOf(language: Language): Language | undefined {
  return bases.get(language);
}
