import { pick } from "#testing";
import moo from "moo";
import {
  defineKinds,
  defineLanguage,
  defineLexerStates,
  GrammarError,
  type Lexer,
  list,
  type Parser,
} from "whitebeam";
import { randomRegExp, randomText } from "../patterns.js";
import { shorterTexts } from "../shrink.js";
import { type Input, type Random, some, type Target } from "../target.js";
import { editChain } from "./edits.js";

interface Rule {
  readonly match: string | RegExp;
  readonly words: string[];
  readonly move: { push?: string; next?: string; pop?: 1 };
}

/** The rules of each state. A state's name is `S` and its index. */
type Spec = readonly (readonly Rule[])[];

/** Gives a text's tokens as `Kind:length`, or nothing if it has no opinion. */
type Oracle = (text: string) => string[] | undefined;

const TEXTS_PER_LEXER = 40;

/** Random lexers against the native engine and against moo, and under edits. */
export const lexerTargets: Target[] = [
  against("native", ["", "", "i", "s", "u", "iu", "su"], nativeOracle),
  against("moo", [""], mooOracle),
  {
    name: "lexer/reuse",
    weight: 2,
    *round(random) {
      const spec = randomSpec(["", "i", "u"], true, random);
      const lexer = compile(spec);
      if (!lexer) return;
      const text = randomText(1000, 3000, random);
      for (const input of editChain(tokenList(lexer), undefined, text, random)) {
        yield { ...input, data: { ...input.data, spec: describe(spec) } };
      }
    },
  },
];

function against(name: string, flags: string[], oracleFor: (spec: Spec) => Oracle): Target {
  const inputsFor = (spec: Spec) => {
    let lexer: Lexer | undefined;
    let oracle: Oracle | undefined;
    return function inputOf(text: string): Input {
      return {
        data: { spec: describe(spec), text },
        check() {
          if (!(lexer ??= compile(spec))) return;
          const expected = (oracle ??= oracleFor(spec))(text);
          // The second time runs on the tables that the first has filled.
          for (let time = 0; time < 2; time++) expectTokens(lexer, text, expected);
        },
        *simpler() {
          for (const [state, rules] of spec.entries()) {
            for (let rule = 0; rules.length > 1 && rule < rules.length; rule++) {
              yield inputsFor(spec.with(state, rules.toSpliced(rule, 1)))(text);
            }
          }
          for (const shorter of shorterTexts(text)) yield inputOf(shorter);
        },
      };
    };
  };
  return {
    name: `lexer/${name}`,
    weight: 5,
    *round(random) {
      const inputOf = inputsFor(randomSpec(flags, false, random));
      for (let count = 0; count < TEXTS_PER_LEXER; count++)
        yield inputOf(randomText(1, 12, random));
    },
  };
}

function expectTokens(lexer: Lexer, text: string, expected: string[] | undefined): void {
  const tokens = [...lexer.tokenize(text)];
  if (tokens.map((token) => token.text).join("") !== text) throw new Error("text was lost");
  const actual = tokens.map((token) => `${token.kindName}:${token.text.length}`).join(" ");
  if (expected && actual !== expected.join(" ")) {
    throw new Error(`the tokens differ\nours:   ${actual}\ntheirs: ${expected.join(" ")}`);
  }
}

function randomSpec(flags: string[], isForLongTexts: boolean, random: Random): Spec {
  const names = random() < 0.6 ? ["S0"] : ["S0", "S1"];
  const pattern = (): string | RegExp => {
    if (random() < 0.2) return randomText(1, 3, random);
    const regExp = randomRegExp(pick(flags, random), isForLongTexts, random);
    // A pattern that can be empty is refused, and with it the whole lexer.
    return compile([[{ match: regExp, words: [], move: {} }]]) ? regExp : pattern();
  };
  const rule = (): Rule => {
    const state = pick(names, random);
    return {
      match: pattern(),
      words: some(0, 2, random, () => randomText(1, 2, random)),
      move: random() < 0.7 ? {} : pick([{ push: state }, { next: state }, { pop: 1 }], random),
    };
  };
  return names.map(() => some(1, 5, random, rule));
}

function statesOf<Options>(spec: Spec, options: (rule: Rule, index: number) => Options) {
  const rulesOf = (rules: readonly Rule[]) =>
    Object.fromEntries(rules.map((rule, index) => [`R${index}`, options(rule, index)]));
  return Object.fromEntries(spec.map((rules, index) => [`S${index}`, rulesOf(rules)]));
}

function describe(spec: Spec): object {
  return statesOf(spec, ({ match, words, move }) => ({
    ...(typeof match === "string" ? { literal: match } : { regExp: String(match) }),
    ...{ words, ...move },
  }));
}

/** Gives nothing if a pattern can be empty. Any other refusal is a fault. */
function compile(spec: Spec): Lexer | undefined {
  try {
    return defineLexerStates(
      statesOf(spec, ({ match, words, move }, index) => {
        return { match, keywords: { [`K${index}`]: words }, ...move };
      }),
    );
  } catch (error) {
    if (error instanceof GrammarError && /empty|without taking/.test(error.message))
      return undefined;
    throw error;
  }
}

/** A language that takes any tokens, so that all there is to reuse is the lexer's work. */
function tokenList(lexer: Lexer) {
  const kinds = defineKinds(lexer, ["File"]);
  const tokens = list({ until: kinds.EOF, item: (p) => p.bump() });
  const file = (p: Parser) => {
    // Unmatched text needs a diagnostic somewhere, and one beside it would rule out reuse.
    p.report({ code: "random", message: "this text is random" });
    tokens(p);
  };
  return defineLanguage({ name: "tokens", lexer, kinds, root: kinds.File, entries: { file } });
}

/** The meaning of a lexer, written plainly: the first rule to match as a sticky pattern wins. */
function nativeOracle(spec: Spec): Oracle {
  const matchers = spec.map((rules) => rules.map(({ match }) => matcherFor(match)));
  return (text) => {
    const tokens: string[] = [];
    const stack: number[] = [];
    let state = 0;
    for (let at = 0, unmatched = 0; at < text.length || unmatched > 0;) {
      // From inside a pair, a Unicode pattern of the native engine steps back to the pair's start.
      if (text.codePointAt(at - 1)! > 0xffff) return undefined;
      const lengths = matchers[state]!.map((lengthAt) => lengthAt(text, at));
      const index = lengths.findIndex((length) => length > 0);
      if (index < 0 && at < text.length) {
        const width = text.codePointAt(at)! > 0xffff ? 2 : 1;
        [at, unmatched] = [at + width, unmatched + width];
        continue;
      }
      if (unmatched > 0) tokens.push(`UNKNOWN:${unmatched}`);
      unmatched = 0;
      if (index < 0) break;
      const { words, move } = spec[state]![index]!;
      const token = text.slice(at, (at += lengths[index]!));
      tokens.push(`${words.includes(token) ? "K" : "R"}${index}:${token.length}`);
      if (move.push) stack.push(state);
      const entered = move.push ?? move.next;
      state = entered ? Number(entered.slice(1)) : ((move.pop && stack.pop()) ?? state);
    }
    return tokens;
  };
}

function matcherFor(match: string | RegExp): (text: string, at: number) => number {
  if (typeof match === "string")
    return (text, at) => (text.startsWith(match, at) ? match.length : 0);
  const sticky = new RegExp(match.source, `${match.flags}my`);
  return (text, at) => {
    sticky.lastIndex = at;
    return sticky.test(text) ? sticky.lastIndex - at : 0;
  };
}

function mooOracle(spec: Spec): Oracle {
  // moo joins the patterns, with a group around each, which would turn `\1` into a reference.
  const isReference = ({ match }: Rule) =>
    typeof match !== "string" && /\\[1-9]/.test(match.source);
  if (spec.flat().some(isReference)) return () => undefined;
  const states = statesOf(spec, ({ match, words, move }, index): moo.Rule => {
    const type = moo.keywords({ [`K${index}`]: words });
    return { match, type, lineBreaks: true, ...move };
  });
  for (const [name, rules] of Object.entries(states)) {
    // `Never` turns off moo's table of single characters, in which a later duplicate wins.
    states[name] = {
      Never: { match: /zz/ },
      ...rules,
      UNKNOWN: { match: /[^]/, lineBreaks: true },
    };
  }
  const lexer = moo.states(states);
  return (text) => {
    const tokens: [type: string, length: number][] = [];
    for (const { type, text: piece, offset } of lexer.reset(text)) {
      const last = tokens.at(-1);
      // Our unmatched text is one token, of whole code points.
      if (last?.[0] === "UNKNOWN" && type === "UNKNOWN") last[1]++;
      else if (last?.[0] === "UNKNOWN" && text.codePointAt(offset - 1)! > 0xffff) return undefined;
      else tokens.push([type!, piece.length]);
    }
    return tokens.map((token) => token.join(":"));
  };
}
