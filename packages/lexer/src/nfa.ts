import type { LexerRule } from "./normalize.js";
import type { Part, Repeat } from "./pattern.js";

/** A test on one character. A Unicode one takes a whole surrogate pair. */
export interface CharTest {
  readonly id: number;
  readonly unicode: boolean;
  /** Whether it is sure to give one answer for all characters outside ASCII. */
  readonly isBlindPastAscii: boolean;
  accepts(code: number): boolean;
}

/** A node of a nondeterministic automaton. A choice lists its branches best first. */
export type NfaNode =
  | { readonly id: number; readonly type: "char"; readonly test: CharTest; readonly next: NfaNode }
  | { readonly id: number; readonly type: "choice"; readonly branches: NfaNode[] }
  | { readonly id: number; readonly type: "accept"; readonly rule: LexerRule };

/** Whatever in a character class could tell two characters outside ASCII apart. */
const SEES_PAST_ASCII = /^\.$|[^ -~]|\\(?:[pPsSu23]|x[^0-7])/;

/**
 * Builds automata from patterns. For a pattern that is not regular it builds a looser one, which
 * stays alive for at least as long as the native engine could still be reading.
 */
export class NfaBuilder {
  readonly tests: CharTest[] = [];
  readonly #testsByKey = new Map<string, CharTest>();
  #nodeCount = 0;

  accept(rule: LexerRule): NfaNode {
    return { id: this.#nodeCount++, type: "accept", rule };
  }

  choice(branches: NfaNode[]): NfaNode & { type: "choice" } {
    return { id: this.#nodeCount++, type: "choice", branches };
  }

  /** A node that takes any one UTF-16 unit. */
  anyUnit(next: NfaNode): NfaNode {
    return this.#char("any", { unicode: false, isBlindPastAscii: true }, () => () => true, next);
  }

  /** A node that takes exactly this text. */
  text(text: string, next: NfaNode): NfaNode {
    for (let index = text.length - 1; index >= 0; index--) {
      next = this.#literal(text.charCodeAt(index), false, next);
    }
    return next;
  }

  /** A node that matches a regular expression, or a piece of one. */
  part(part: Part, next: NfaNode, flags: string, exact: boolean): NfaNode {
    const build = (inner: Part, after: NfaNode) => this.part(inner, after, flags, exact);
    const branches = (alternatives: Part[][], after: NfaNode) =>
      alternatives.map((parts) => parts.reduceRight((to, it) => build(it, to), after));

    switch (part.type) {
      case "group":
        return this.choice(branches(part.alternatives, next));
      case "lookahead":
        return this.choice([...branches(part.alternatives, this.choice([])), next]);
      case "repeat":
        return this.#repeat(part, next, build, exact);
      case "character":
        return this.#character(part, flags, next);
      default:
        return next;
    }
  }

  #repeat(
    { part, min, max, greedy }: Repeat,
    next: NfaNode,
    build: (part: Part, after: NfaNode) => NfaNode,
    exact: boolean,
  ): NfaNode {
    const ordered = (more: NfaNode) => (greedy ? [more, next] : [next, more]);
    if (!exact && max > 1) [min, max] = [Math.min(min, 1), Infinity];
    let node = next;
    if (max === Infinity) {
      const loop = this.choice([]);
      loop.branches.push(...ordered(build(part, loop)));
      node = loop;
    } else {
      for (let count = min; count < max; count++) node = this.choice(ordered(build(part, node)));
    }
    for (let count = 0; count < min; count++) node = build(part, node);
    return node;
  }

  /** The native engine judges each class, so properties and case folding are exactly its own. */
  #character(
    { source, code }: Part & { type: "character" },
    flags: string,
    next: NfaNode,
  ): NfaNode {
    const unicode = flags.includes("u");
    if (code !== undefined && !flags.includes("i")) return this.#literal(code, unicode, next);
    const makeTest = () => {
      const regExp = new RegExp(source, flags);
      return (other: number) => regExp.test(String.fromCodePoint(other));
    };
    const isBlindPastAscii = !flags.includes("i") && !SEES_PAST_ASCII.test(source);
    return this.#char(`/${source}/${flags}`, { unicode, isBlindPastAscii }, makeTest, next);
  }

  #literal(value: number, unicode: boolean, next: NfaNode): NfaNode {
    const traits = { unicode, isBlindPastAscii: value < 0x80 };
    return this.#char(`${value} ${unicode}`, traits, () => (code) => code === value, next);
  }

  #char(
    key: string,
    traits: Pick<CharTest, "unicode" | "isBlindPastAscii">,
    make: () => CharTest["accepts"],
    next: NfaNode,
  ): NfaNode {
    let test = this.#testsByKey.get(key);
    if (!test) {
      test = { id: this.tests.length, ...traits, accepts: make() };
      this.tests.push(test);
      this.#testsByKey.set(key, test);
    }
    return { id: this.#nodeCount++, type: "char", test, next };
  }
}
