import { programOf, type LexerRule } from "#lexer";
import { GrammarError } from "whitebeam";
import {
  commentSyntax,
  type LanguageOrSupport,
  type LanguageSupport,
  supportOf,
} from "whitebeam/ide";
import { ANY, literal } from "./oniguruma.js";
import { scopesByKind, scopeSuffix } from "./scopes.js";
import { StateGraph, type Step } from "./states.js";
import { named, translateRule } from "./tokens.js";
import type { TextMateGrammar, TextMateOptions, TextMateRule } from "./types.js";

const MAX_COMMENT_DEPTH = 8;

/**
 * Makes a TextMate grammar from a language's lexer. A token is coloured by its kind alone, and what
 * only a `scan` function or the parser can tell is left out. A lexer from `fromMoo` throws.
 */
export function textMateGrammar(
  languageOrSupport: LanguageOrSupport,
  options: TextMateOptions = {},
): TextMateGrammar {
  const support = supportOf(languageOrSupport);
  const { name, extensions } = support.language;
  const states = new LexerStates(support, new Map(Object.entries(options.tokens ?? {})));
  const graph = new StateGraph(states.first, (state) => states.stepsOf(state));
  const leftOut = [...states.leftOut].join(", ");
  const notes = [
    leftOut && `TextMate can't run scan functions, so it lacks those of ${leftOut}.`,
    graph.isCutShort && "The lexer has too many ways from state to state to follow them all.",
  ].filter(Boolean);
  return {
    name,
    scopeName: `source.${scopeSuffix(support)}`,
    fileTypes: extensions.map((it) => it.replace(/^\./, "")),
    ...(notes.length > 0 && { comment: notes.join(" ") }),
    patterns: [graph.start],
    repository: graph.repository,
  };
}

/** Translates each state's rules when they are first asked for. */
class LexerStates {
  readonly first: string;
  /** The kinds whose scan functions nothing stands in for. */
  readonly leftOut = new Set<string>();
  readonly #rules: ReadonlyMap<string, readonly LexerRule[]>;
  readonly #steps = new Map<string, Step[]>();
  readonly #scopes: readonly (string | undefined)[];
  /** The user's rules that replace no scan function. */
  readonly #leading: Step[] = [];

  constructor(
    private readonly support: LanguageSupport,
    private readonly standIns: ReadonlyMap<string, TextMateRule>,
  ) {
    const { states, foreign, tokens } = programOf(support.language.lexer);
    if (foreign)
      throw new GrammarError("a TextMate grammar needs a lexer that was made from rules");
    this.#rules = states;
    this.first = states.keys().next().value!;
    this.#scopes = scopesByKind(support);

    const scanned = [...this.#rules.values()].flat().filter(({ options }) => options.scan);
    for (const [name, rule] of standIns) {
      const token = tokens.find((it) => it.name === name && it.isToken);
      if (!token) throw new GrammarError(`${support.language.name} has no token \`${name}\``);
      if (scanned.some((it) => it.name === name)) continue;
      this.#leading.push({ rule: named(this.#scopes[token.kind], rule) });
    }
  }

  stepsOf(state: string): readonly Step[] {
    if (!this.#steps.has(state)) this.#steps.set(state, this.#translate(state));
    return this.#steps.get(state)!;
  }

  #translate(state: string): Step[] {
    const rules = this.#rules.get(state)!;
    const steps = state === this.first ? [...this.#leading] : [];
    // Text that no pattern matches is a fallback rule's, or else likeliest a scan function's.
    let rest = rules.find(({ options }) => options.fallback ?? options.error);
    for (const rule of rules) {
      const { options, effects, kind } = rule;
      const standIn = options.scan && (this.standIns.get(rule.name) ?? this.#blockComment(rule));
      if (standIn) steps.push({ rule: named(this.#scopes[kind], standIn), effects });
      else if (options.scan) {
        this.leftOut.add(rule.name);
        if (options.startsWith === undefined && !options.trivia) rest ??= rule;
      }
      for (const each of translateRule(rule, rules, this.#scopes)) {
        steps.push({ rule: each, effects });
      }
    }
    const name = rest && this.#scopes[rest.kind];
    return name ? [...steps, { rule: { name, match: ANY } }] : steps;
  }

  /** A comment is scanned by code mostly so that it can nest. The lexer shows whether it does. */
  #blockComment({ kind }: LexerRule): TextMateRule | undefined {
    const [open, close] = commentSyntax(this.support).block ?? [];
    if (!open || !close) return undefined;
    const isOneToken = (text: string) => {
      const [token] = this.support.language.lexer.tokenize(text);
      return token!.kind === kind && token!.text === text;
    };
    if (!isOneToken(`${open} a\nb ${close}`)) return undefined;
    const plain = { begin: literal(open), end: literal(close) };
    if (!isOneToken(`${open} ${open} a ${close} b ${close}`)) return plain;
    let nested: TextMateRule = plain;
    for (let depth = 1; depth < MAX_COMMENT_DEPTH; depth++)
      nested = { ...plain, patterns: [nested] };
    return nested;
  }
}
