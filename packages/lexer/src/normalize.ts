import { checkOptions, checkRules } from "#lexer/checks";
import { type KindInfo, quote, type TokenKind, tokenTable } from "#syntax";
import {
  type Draft,
  type Entry,
  keywordsOf,
  patternsOf,
  ruleError,
  takesUnmatched,
} from "./draft.js";
import { compileIndentation, type Indentation } from "./indentation.js";
import type {
  LexerOptions,
  TokenPattern,
  TokenRuleList,
  TokenRuleOptions,
  TokenRules,
  TokenRule,
} from "./rules.js";

/** One rule, checked, with its kinds numbered. */
export interface LexerRule {
  readonly name: string;
  readonly kind: TokenKind;
  /** In the order that moo tries them: literals first, the longest first. */
  readonly patterns: readonly TokenPattern[];
  /** By spelling, case-folded if `options.ignoreCase`. */
  readonly keywords: ReadonlyMap<string, TokenKind>;
  readonly options: TokenRuleOptions;
  readonly effects: Effects | undefined;
}

/** What a match does besides giving a token. Options come in many shapes, which are slow to read. */
export type Effects = {
  readonly [Name in "push" | "pop" | "next" | "diagnostic"]: TokenRuleOptions[Name];
};

/** A whole lexer definition: its token kinds, and each state's rules with inclusions resolved. */
export interface RuleBook {
  readonly tokens: readonly KindInfo[];
  readonly states: ReadonlyMap<string, readonly LexerRule[]>;
  readonly indentation?: Indentation | undefined;
}

/** What a dialect's rules are added to. */
export interface Inheritance {
  /** The states of the base's lexer, then those that each dialect in between has added. */
  readonly layers: readonly Readonly<Record<string, TokenRules | TokenRuleList>>[];
  /** All the base's kinds. New tokens are numbered after them. */
  readonly kinds: readonly KindInfo[];
}

const EVERY_STATE = "$all";

/** Checks rules in moo's format and puts them in one regular shape. */
export function normalize(
  spec: Readonly<Record<string, TokenRules | TokenRuleList>>,
  options: LexerOptions = {},
  base?: Inheritance,
): RuleBook {
  const entries = new Map<string, Entry[]>();
  for (const layer of [...(base?.layers ?? []), spec]) {
    for (const [name, rules] of Object.entries(layer)) {
      entries.set(name, putInFront(toEntries(rules), entries.get(name) ?? []));
    }
  }
  const drafts = [...entries.values()].flat().filter((entry) => "options" in entry);
  const shared = entries.get(EVERY_STATE) ?? [];
  entries.delete(EVERY_STATE);
  for (const own of entries.values()) own.push(...shared);
  checkRules(drafts, entries);
  checkOptions(options, drafts);

  const { indentation } = options;
  const described = describeTokens([...drafts, ...layoutDrafts(options)]);
  const tokens = base ? numberAfter(base.kinds, described) : described;
  const kinds = new Map(tokens.map(({ name, kind }) => [name, kind as TokenKind]));
  const rules = new Map(drafts.map((draft) => [draft, toRule(draft, kinds)]));
  const states = new Map<string, LexerRule[]>();
  for (const name of entries.keys()) {
    const resolved = resolveIncludes(name, entries).map((draft) => rules.get(draft)!);
    const [, second] = resolved.filter(takesUnmatched);
    if (second) throw ruleError(second.name, "only one rule of a state can take unmatched text");
    states.set(name, resolved);
  }
  return { tokens, states, indentation: indentation && compileIndentation(indentation, tokens) };
}

/** Folds case one UTF-16 unit at a time, as the automaton has to. */
export function foldCase(text: string): string {
  return text.replace(/[^]/g, (unit) => unit.toLowerCase());
}

/** Declares the kinds that indentation adds. They belong to no state. */
function layoutDrafts({ indentation }: LexerOptions): Draft[] {
  if (!indentation) return [];
  return [
    { name: indentation.newline, options: { display: "the end of the line" } },
    { name: indentation.indent, options: { display: "an indented line" } },
    { name: indentation.dedent, options: { display: "the end of the block" } },
  ];
}

/** A dialect's rules come first. One that has only `keywords` adds them to its namesakes instead. */
function putInFront(added: readonly Entry[], inherited: readonly Entry[]): Entry[] {
  const front: Entry[] = [];
  for (const entry of added) {
    const isNamesake = (it: Entry): it is Draft =>
      "name" in it && "name" in entry && it.name === entry.name && it.options.match !== undefined;
    if (
      "options" in entry &&
      `${Object.keys(entry.options)}` === "keywords" &&
      inherited.some(isNamesake)
    ) {
      inherited = inherited.map((it) => {
        if (!isNamesake(it)) return it;
        const keywords = { ...it.options.keywords, ...entry.options.keywords };
        return { name: it.name, options: { ...it.options, keywords } };
      });
    } else front.push(entry);
  }
  return [...front, ...inherited];
}

function numberAfter(inherited: readonly KindInfo[], tokens: readonly KindInfo[]): KindInfo[] {
  const table = [...inherited];
  for (const token of tokens) {
    const known = inherited.find(({ name }) => name === token.name);
    if (!known) table.push({ ...token, kind: table.length as TokenKind });
    else if (!known.isToken) throw ruleError(token.name, "the base has a node kind of that name");
  }
  return table;
}

function toEntries(rules: TokenRules | TokenRuleList): Entry[] {
  if (Array.isArray(rules)) return (rules as TokenRuleList).flatMap(listedEntries);
  return Object.entries(rules).flatMap(([name, rule]): Entry[] => {
    if (name === "include") return [rule].flat().map((state) => ({ include: state as string }));
    return toVariants(rule).map((options) => ({ name, options }));
  });
}

function listedEntries(rule: TokenRuleList[number], index: number): Entry[] {
  const { type, ...options } = (rule ?? {}) as TokenRuleOptions & { type?: unknown };
  if (typeof type === "string") return [{ name: type, options }];
  if ("include" in options) return toEntries({ include: options.include as string });
  throw ruleError(`${index + 1}`, "in an array of rules, each needs a kind's name as its `type`");
}

/** Neighbouring bare patterns form one rule, as in moo. */
function toVariants(rule: TokenRule): TokenRuleOptions[] {
  const variants: TokenRuleOptions[] = [];
  let bare: TokenPattern[] | undefined;
  for (const variant of [rule].flat()) {
    if (typeof variant === "object" && variant && !(variant instanceof RegExp)) {
      variants.push(variant);
      bare = undefined;
    } else if (bare) bare.push(variant);
    else variants.push({ match: (bare = [variant]) });
  }
  return variants.length > 0 ? variants : [{}];
}

function describeTokens(drafts: readonly Draft[]): KindInfo[] {
  interface Traits {
    readonly spellings: Set<TokenPattern | undefined>;
    readonly isTrivia: boolean;
    isKeyword: boolean;
    display?: string | undefined;
  }
  const traits = new Map<string, Traits>();
  const traitsOf = (name: string, { trivia: isTrivia = false }: TokenRuleOptions) => {
    const known = traits.get(name) ?? { spellings: new Set(), isTrivia, isKeyword: false };
    traits.set(name, known);
    return known;
  };
  for (const { name, options } of drafts) {
    const own = traitsOf(name, options);
    own.display ??= options.display;
    if (!options.match) own.spellings.add(undefined);
    if (!options.diagnostic) for (const pattern of patternsOf(options)) own.spellings.add(pattern);
    for (const [keyword, word] of keywordsOf(options)) {
      traitsOf(keyword, options).spellings.add(word);
      traitsOf(keyword, options).isKeyword = true;
    }
  }
  return tokenTable([...traits.keys()]).map((info) => {
    const known = traits.get(info.name);
    if (!known) return info;
    const [only] = known.spellings;
    const literal = known.spellings.size === 1 && typeof only === "string" ? only : undefined;
    const isWord = literal !== undefined && /^\p{L}[\p{L}\d_]*$/u.test(literal);
    const isVisible = literal !== undefined && literal.trim() !== "";
    const display = known.display ?? (isVisible ? quote(literal) : info.display);
    return {
      ...info,
      literal,
      display,
      isTrivia: known.isTrivia,
      isKeyword: known.isKeyword || isWord,
    };
  });
}

function toRule({ name, options }: Draft, kinds: ReadonlyMap<string, TokenKind>): LexerRule {
  const patterns = patternsOf(options);
  const keywords = new Map<string, TokenKind>();
  for (const [keyword, word] of keywordsOf(options)) {
    keywords.set(options.ignoreCase ? foldCase(word) : word, kinds.get(keyword)!);
  }
  const { push, pop, next, diagnostic } = options;
  const effects = push || pop || next || diagnostic ? { push, pop, next, diagnostic } : undefined;
  return { name, kind: kinds.get(name)!, patterns, keywords, options, effects };
}

/** A state's own rules keep their places; included ones go where the `include` stands. */
function resolveIncludes(state: string, states: ReadonlyMap<string, readonly Entry[]>): Draft[] {
  const entries = [...states.get(state)!];
  const included = new Set([state]);
  for (let index = 0; index < entries.length;) {
    const entry = entries[index]!;
    if (!("include" in entry)) {
      index++;
      continue;
    }
    const other = states.get(entry.include)!;
    const added = included.has(entry.include) ? [] : other.filter((it) => !entries.includes(it));
    included.add(entry.include);
    entries.splice(index, 1, ...added);
  }
  return entries as Draft[];
}
