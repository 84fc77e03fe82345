import { type KindInfo, type TokenKind, UNKNOWN } from "#syntax";
import { Dfa, type DfaState, NON_ASCII } from "./dfa.js";
import { ruleError, takesUnmatched } from "./draft.js";
import type { Indentation } from "./indentation.js";
import { NfaBuilder, type NfaNode } from "./nfa.js";
import type { Rule, RuleBook } from "./normalize.js";
import { parsePattern, type Part, traitsOf } from "./pattern.js";
import type { TokenPattern, TokenRuleOptions } from "./rules.js";

/** A lexer, ready to run. */
export interface Program {
  readonly tokens: readonly KindInfo[];
  /** By kind: 1 for trivia. */
  readonly trivia: Uint8Array;
  readonly dfa: Dfa;
  /** The first is where lexing starts. */
  readonly modes: ReadonlyMap<string, Mode>;
  /** False if a token can depend on unbounded text before it, which rules out reuse. */
  readonly isLocal: boolean;
  /** The kinds and settings of the `indentation` option, if it was given. */
  readonly indentation: Indentation | undefined;
  /** Stands in for the rules when the tokens come from somebody else's lexer. */
  readonly foreign: ((text: string) => ForeignScanner) | undefined;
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
  readonly order: ReadonlyMap<Rule, number>;
  /** The rule that takes unmatched text. */
  readonly unmatched: Rule;
}

/** A rule that the automaton cannot run. */
export interface IrregularRule {
  readonly rule: Rule;
  readonly scan: TokenRuleOptions["scan"];
  /** Sticky forms of its patterns; none for a scan function. */
  readonly regExps: readonly RegExp[];
  /** A loose automaton that says where the rule can start and how far it can read. */
  readonly bound: DfaState | undefined;
  /** Whether no regular rule comes before it, so that a match needs no comparing. */
  readonly leads: boolean;
}

/** The rule for unmatched text in a state that names none. */
export const UNMATCHED: Rule = {
  name: "",
  kind: UNKNOWN,
  patterns: [],
  keywords: new Map(),
  options: {},
  effects: undefined,
};

/** Builds the automata for a rule book. Their states are made later, as text needs them. */
export function compile({ tokens, states, indentation }: RuleBook): Program {
  const nfa = new NfaBuilder();
  const regular = new Map<Rule, NfaNode>();
  const loose = new Map<Rule, NfaNode>();
  const allRules = new Set([...states.values()].flat());
  let isLocal = true;
  for (const rule of allRules) {
    const { scan, startsWith } = rule.options;
    const parts = rule.patterns.map((it) => (typeof it === "string" ? undefined : parse(rule, it)));
    const traits = parts.flatMap((part) => (part ? traitsOf(part) : []));
    if (traits.some((it) => it.canBeEmpty)) {
      throw ruleError(rule.name, "it can match without taking any text");
    }
    isLocal &&= !traits.some((it) => it.looksBehind);
    const exact = !scan && traits.every((it) => it.isRegular);
    const end = exact ? nfa.accept(rule) : nfa.choice([]);
    const patterns = scan ? startsWith?.split("") : rule.patterns;
    if (!patterns) continue;
    const branches = patterns.map((it, index) =>
      typeof it === "string" ? nfa.text(it, end) : nfa.part(parts[index]!, end, it.flags, exact),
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
  const trivia = Uint8Array.from(tokens, (token) => Number(token.isTrivia));
  return { tokens, trivia, dfa, modes, isLocal, indentation, foreign: undefined };
}

function parse({ name }: Rule, pattern: RegExp): Part {
  const part = parsePattern(pattern);
  if (!part) throw ruleError(name, "a group must be `(?:…)` or a lookaround, with no capture");
  return part;
}

function toSticky(pattern: TokenPattern): RegExp {
  // As in moo, `^` and `$` mean the edges of a line.
  if (typeof pattern !== "string") return new RegExp(pattern.source, `${pattern.flags}my`);
  return new RegExp(pattern.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "y");
}
