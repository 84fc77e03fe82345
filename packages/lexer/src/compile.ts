import { type KindInfo, type TokenKind, UNKNOWN } from "#syntax";
import { Dfa, type DfaState, NON_ASCII } from "./dfa.js";
import { ruleError, takesUnmatched } from "./draft.js";
import type { Indentation } from "./indentation.js";
import { NfaBuilder, type NfaNode } from "./nfa.js";
import type { LexerRule, RuleBook } from "./normalize.js";
import { parsePattern, type Part, type PatternTraits, traitsOf } from "./pattern.js";
import type { TokenPattern, TokenRuleOptions } from "./rules.js";

/** A lexer, ready to run. */
export interface Program {
  readonly tokens: readonly KindInfo[];
  /** By kind: 1 for trivia. */
  readonly trivia: Uint8Array;
  /** The rules of each state. The first is where lexing starts. */
  readonly states: RuleBook["states"];
  /** Built when first asked for: a process uses few of the lexers that it defines. */
  automata(): Automata;
  /** False if a token can depend on unbounded text before it, which rules out reuse. */
  readonly isLocal: boolean;
  /** The kinds and settings of the `indentation` option, if it was given. */
  readonly indentation: Indentation | undefined;
  /** Stands in for the rules when the tokens come from somebody else's lexer. */
  readonly foreign: ((text: string) => ForeignScanner) | undefined;
}

/** What runs a lexer's rules. */
interface Automata {
  readonly dfa: Dfa;
  /** By the name of a state. */
  readonly modes: ReadonlyMap<string, Mode>;
}

/** Gives the kind and end of the token at an offset. */
export type ForeignScanner = (offset: number) => { kind: TokenKind; end: number };

/** The compiled rules of one lexer state. */
export interface Mode {
  /** The automaton for all of the regular rules. */
  readonly start: DfaState;
  readonly irregular: readonly IrregularRule[];
  /** By ASCII character, once it has been met: the irregular rules that can start with it. */
  readonly rivals: (readonly IrregularRule[] | undefined)[];
  /** Whether some scan function must be tried at every token, which rules out batches. */
  readonly scansEverywhere: boolean;
  /** Each rule's place in the state, to settle who wins between the two. */
  readonly order: ReadonlyMap<LexerRule, number>;
  /** The rule that takes unmatched text. */
  readonly unmatched: LexerRule;
}

/** A rule that the automaton cannot run. */
export interface IrregularRule {
  readonly rule: LexerRule;
  readonly scan: TokenRuleOptions["scan"];
  /** Sticky forms of its patterns; none for a scan function. */
  readonly regExps: readonly RegExp[];
  /** A loose automaton that says where the rule can start and how far it can read. */
  readonly bound: DfaState | undefined;
  /** Whether no regular rule comes before it, so that a match needs no comparing. */
  readonly leads: boolean;
}

/** The rule for unmatched text in a state that names none. */
export const UNMATCHED: LexerRule = {
  name: "",
  kind: UNKNOWN,
  patterns: [],
  keywords: new Map(),
  options: {},
  effects: undefined,
};

/** A dialect has most of its base's patterns. */
const readings = new WeakMap<RegExp, PatternTraits & { readonly part: Part }>();

/** Makes a program of a rule book. A pattern that can't be run throws now, and not at first use. */
export function compile({ tokens, states, indentation }: RuleBook): Program {
  const rules = new Set([...states.values()].flat());
  let isLocal = true;
  for (const rule of rules) {
    for (const pattern of rule.patterns) {
      if (typeof pattern !== "string" && read(rule, pattern).looksBehind) isLocal = false;
    }
  }
  const trivia = Uint8Array.from(tokens, (token) => Number(token.isTrivia));
  let built: Automata | undefined;
  const automata = () => (built ??= buildAutomata(states, rules));
  return { tokens, trivia, states, automata, isLocal, indentation, foreign: undefined };
}

/** The automata's own states are made later still, as text needs them. */
function buildAutomata(states: RuleBook["states"], allRules: ReadonlySet<LexerRule>): Automata {
  const nfa = new NfaBuilder();
  const regular = new Map<LexerRule, NfaNode>();
  const loose = new Map<LexerRule, NfaNode>();
  for (const rule of allRules) {
    const { scan, startsWith } = rule.options;
    const exact =
      !scan && rule.patterns.every((it) => typeof it === "string" || read(rule, it).isRegular);
    const end = exact ? nfa.accept(rule) : nfa.choice([]);
    const patterns = scan ? startsWith?.split("") : rule.patterns;
    if (!patterns) continue;
    const branches = patterns.map((it) =>
      typeof it === "string"
        ? nfa.text(it, end)
        : nfa.part(read(rule, it).part, end, it.flags, exact),
    );
    const node = nfa.choice(branches);
    (exact ? regular : loose).set(rule, node);
  }

  const dfa = new Dfa(nfa, allRules);
  const modes = new Map<string, Mode>();
  for (const [name, rules] of states) {
    const firstRegular = rules.findIndex((rule) => regular.has(rule));
    const irregular = rules.flatMap((rule, index): IrregularRule[] => {
      if (regular.has(rule)) return [];
      const node = loose.get(rule);
      const bound = node && dfa.start(node);
      const regExps = rule.patterns.map(toSticky);
      return [{ rule, scan: rule.options.scan, regExps, bound, leads: index < firstRegular }];
    });
    modes.set(name, {
      start: dfa.start(nfa.choice(rules.flatMap((rule) => regular.get(rule) ?? []))),
      irregular,
      rivals: new Array<undefined>(NON_ASCII),
      scansEverywhere: irregular.some(({ bound }) => !bound),
      order: new Map(rules.map((rule, index) => [rule, index])),
      unmatched: rules.find(takesUnmatched) ?? UNMATCHED,
    });
  }
  return { dfa, modes };
}

function read({ name }: LexerRule, pattern: RegExp) {
  const known = readings.get(pattern);
  if (known) return known;
  const part = parsePattern(pattern);
  if (!part) throw ruleError(name, "a group must be `(?:…)` or a lookaround, with no capture");
  const reading = { part, ...traitsOf(part) };
  if (reading.canBeEmpty) throw ruleError(name, "it can match without taking any text");
  readings.set(pattern, reading);
  return reading;
}

function toSticky(pattern: TokenPattern): RegExp {
  // As in moo, `^` and `$` mean the edges of a line.
  if (typeof pattern !== "string") return new RegExp(pattern.source, `${pattern.flags}my`);
  return new RegExp(pattern.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "y");
}
