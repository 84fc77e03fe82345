// Turns a lexer's states into nested `begin` and `end` rules.
//
// TextMate can only push and pop. A `push` opens a region that the state's `pop` rules end. A `next`
// opens one too, unless it leads back to a state that is still open: then it ends the regions in
// between. So a state gets one set of rules for each chain of `next`s that leads to it.
import type { LexerRule } from "#lexer";
import type { TextMateRule } from "./types.js";

/** A TextMate rule for a token, with what the token does to the lexer's state. */
export interface Step {
  readonly rule: TextMateRule;
  readonly effects?: LexerRule["effects"];
}

/** A state, with the way to it. */
interface Place {
  readonly key: string;
  /** The state that lexing started in or pushed, then those that `next` has led to. */
  readonly chain: readonly string[];
  readonly isPushed: boolean;
}

/** A token that ends a region. */
interface Exit {
  readonly rule: TextMateRule;
  /** Holds where the lexer would pick this token. */
  readonly test: string;
  /** The index in the chain that it returns to, or -1 for the state below. */
  readonly level: number;
}

/** Chains can multiply. Past this many, a `next` to a further state is not followed. */
const MAX_PLACES = 500;

/** Builds the repository of rules for all the states that tokens can lead to. */
export class StateGraph {
  readonly repository: Record<string, TextMateRule> = {};
  readonly start: TextMateRule;
  /** Whether some `next` was not followed. */
  isCutShort = false;
  readonly #places = new Map<string, Place>();
  readonly #exits = new Map<Place, Exit[]>();

  constructor(
    first: string,
    private readonly stepsOf: (state: string) => readonly Step[],
  ) {
    this.start = includeOf(this.#placeAt([first], false));
    // The map grows as it is read.
    for (const place of this.#places.values()) {
      this.repository[place.key] = { patterns: joinMatches(this.#patternsOf(place)) };
    }
  }

  #patternsOf(place: Place): TextMateRule[] {
    return this.stepsOf(place.chain.at(-1)!).flatMap((step) => {
      const move = this.#moveOf(place, step);
      if (move === undefined) return [step.rule];
      if (typeof move === "number") return [];
      const { name, match } = step.rule;
      const begin = { begin: match, ...(name && { beginCaptures: { 0: { name } } }) };
      return [{ ...begin, ...this.#endOf(move), patterns: [includeOf(move)] }];
    });
  }

  /** The place that a step enters, or the level that it returns to, or nothing if it stays. */
  #moveOf({ chain, isPushed }: Place, { rule, effects }: Step): Place | number | undefined {
    if (!effects || rule.match === undefined) return undefined;
    if (effects.pop) return isPushed ? -1 : undefined;
    if (effects.push) return this.#placeAt([effects.push], true);
    if (!effects.next || effects.next === chain.at(-1)) return undefined;
    if (chain.includes(effects.next)) return chain.indexOf(effects.next);
    const longer = [...chain, effects.next];
    const hasRoom = this.#places.size < MAX_PLACES || this.#places.has(keyOf(longer, isPushed));
    this.isCutShort ||= !hasRoom;
    return hasRoom ? this.#placeAt(longer, isPushed) : undefined;
  }

  #placeAt(chain: readonly string[], isPushed: boolean): Place {
    const key = keyOf(chain, isPushed);
    if (!this.#places.has(key)) this.#places.set(key, { key, chain, isPushed });
    return this.#places.get(key)!;
  }

  /** The outermost region that a token ends takes it. Those inside only look at it. */
  #endOf(place: Place): TextMateRule {
    const endCaptures: Record<number, { name: string }> = {};
    let group = 0;
    const ends = this.#exitsOf(place).map(({ rule: { name, match }, test, level }) => {
      if (level !== place.chain.length - 2) return test;
      if (name) endCaptures[++group] = { name };
      return `${test}(${name ? "" : "?:"}${match})`;
    });
    return { end: ends.join("|") || "(?!)", ...(group > 0 && { endCaptures }) };
  }

  #exitsOf(place: Place): Exit[] {
    const known = this.#exits.get(place);
    if (known) return known;
    const own: Exit[] = [];
    const passing: Exit[] = [];
    const earlier: string[] = [];
    for (const step of this.stepsOf(place.chain.at(-1)!)) {
      const { rule } = step;
      const move = this.#moveOf(place, step);
      if (typeof move === "number") {
        // An `end` is tried before all other rules, so it must give way to those that came first.
        const guard = earlier.length > 0 ? `(?!${earlier.join("|")})` : "";
        own.push({ rule, test: `(?=${rule.match})${guard}`, level: move });
      } else if (move && move.chain.length > 1) {
        passing.push(...this.#exitsOf(move).filter((it) => it.level < place.chain.length - 1));
      }
      const start = rule.match ?? rule.begin;
      if (start && !hasGroups(start)) earlier.push(start);
    }
    const byToken = new Map<string, Exit>();
    for (const exit of [...own, ...passing]) {
      const key = `${exit.level} ${exit.rule.match}`;
      if (!byToken.has(key)) byToken.set(key, exit);
    }
    this.#exits.set(place, [...byToken.values()]);
    return this.#exits.get(place)!;
  }
}

function keyOf(chain: readonly string[], isPushed: boolean): string {
  return `${isPushed ? "pushed" : "start"}/${chain.map(encodeURIComponent).join("/")}`;
}

function includeOf({ key }: Place): TextMateRule {
  return { include: `#${key}` };
}

/** Only a user's own pattern can capture. Joined to another, it would shift that one's numbers. */
function hasGroups(pattern: string): boolean {
  return /\((?!\?)/.test(pattern.replace(/\\.|\[(?:\\.|[^\]\\])*\]/g, "x"));
}

/** Makes one rule of neighbours with the same scope, such as a run of operators. */
function joinMatches(rules: readonly TextMateRule[]): TextMateRule[] {
  const isPlain = (rule?: TextMateRule) => rule?.match !== undefined && !hasGroups(rule.match);
  const joined: TextMateRule[] = [];
  for (const rule of rules) {
    const last = joined.at(-1);
    if (isPlain(last) && isPlain(rule) && last!.name === rule.name) {
      joined[joined.length - 1] = { ...rule, match: `${last!.match}|${rule.match}` };
    } else joined.push(rule);
  }
  return joined;
}
