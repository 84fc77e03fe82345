import { type AST, RegExpParser } from "@eslint-community/regexpp";
import type { Rule } from "./normalize.js";
import type { Pattern } from "./rules.js";

/** A test on one character. A Unicode one takes a whole surrogate pair. */
export interface CharTest {
  readonly id: number;
  readonly unicode: boolean;
  accepts(code: number): boolean;
}

/** A node of a nondeterministic automaton. A choice lists its branches best first. */
export type NfaNode =
  | { readonly id: number; readonly type: "char"; readonly test: CharTest; readonly next: NfaNode }
  | { readonly id: number; readonly type: "choice"; readonly branches: NfaNode[] }
  | { readonly id: number; readonly type: "accept"; readonly rule: Rule };

/** What a pattern's syntax tells about how it can be run. */
export interface PatternTraits {
  /** An automaton can match it exactly as a backtracking engine would. */
  readonly isRegular: boolean;
  readonly canBeEmpty: boolean;
  readonly looksBehind: boolean;
}

/** Counted repeats are unrolled. Past this many nodes a pattern is left to the native engine. */
const MAX_UNROLLED = 500;

const parser = new RegExpParser();
const trees = new WeakMap<RegExp, AST.Pattern>();

/** Examines a pattern without building anything. */
export function traitsOf(pattern: Pattern): PatternTraits {
  if (typeof pattern === "string")
    return { isRegular: true, canBeEmpty: false, looksBehind: false };
  const tree = parse(pattern);
  const all = elementsOf(tree);
  const isRegular = all.every((element) => {
    if (element.type === "Quantifier") return !canBeEmpty(element.element);
    return element.type !== "Assertion" && element.type !== "Backreference";
  });
  return {
    isRegular: isRegular && unrolledSize(tree) <= MAX_UNROLLED,
    canBeEmpty: canBeEmpty(tree),
    looksBehind: all.some(
      (element) => element.type === "Assertion" && element.kind === "lookbehind",
    ),
  };
}

/**
 * Builds automata from patterns. For a pattern that is not regular it builds a looser one, which
 * stays alive for at least as long as the native engine could still be reading.
 */
export class NfaBuilder {
  readonly tests: CharTest[] = [];
  private readonly testsByKey = new Map<string, CharTest>();
  private nodeCount = 0;

  accept(rule: Rule): NfaNode {
    return { id: this.nodeCount++, type: "accept", rule };
  }

  choice(branches: NfaNode[]): NfaNode & { type: "choice" } {
    return { id: this.nodeCount++, type: "choice", branches };
  }

  /** A node that takes any one UTF-16 unit. */
  anyUnit(next: NfaNode): NfaNode {
    return this.char("any", false, () => () => true, next);
  }

  pattern(pattern: Pattern, next: NfaNode, exact: boolean): NfaNode {
    if (typeof pattern !== "string")
      return this.element(parse(pattern), next, pattern.flags, exact);
    for (let index = pattern.length - 1; index >= 0; index--) {
      next = this.literal(pattern.charCodeAt(index), false, next);
    }
    return next;
  }

  private element(element: Part, next: NfaNode, flags: string, exact: boolean): NfaNode {
    const build = (part: Part, after: NfaNode) => this.element(part, after, flags, exact);
    const branches = (group: { alternatives: AST.Alternative[] }, after: NfaNode) =>
      group.alternatives.map(({ elements }) =>
        elements.reduceRight((to, it) => build(it, to), after),
      );

    switch (element.type) {
      case "Pattern":
      case "Group":
      case "CapturingGroup":
        return this.choice(branches(element, next));
      case "Quantifier":
        return this.repeat(element, next, build, exact);
      case "Assertion":
        if (element.kind !== "lookahead") return next;
        return this.choice([...branches(element, this.choice([])), next]);
      case "Backreference": {
        const loop = this.choice([next]);
        loop.branches.push(this.anyUnit(loop));
        return loop;
      }
      default:
        return this.characterClass(element, flags, next);
    }
  }

  private repeat(
    { element, min, max, greedy }: AST.Quantifier,
    next: NfaNode,
    build: (part: Part, after: NfaNode) => NfaNode,
    exact: boolean,
  ): NfaNode {
    const ordered = (more: NfaNode) => (greedy ? [more, next] : [next, more]);
    if (!exact && max > 1) [min, max] = [Math.min(min, 1), Infinity];
    let node = next;
    if (max === Infinity) {
      const loop = this.choice([]);
      loop.branches.push(...ordered(build(element, loop)));
      node = loop;
    } else {
      for (let count = min; count < max; count++) node = this.choice(ordered(build(element, node)));
    }
    for (let count = 0; count < min; count++) node = build(element, node);
    return node;
  }

  /** The native engine judges each class, so properties and case folding are exactly its own. */
  private characterClass(element: Part, flags: string, next: NfaNode): NfaNode {
    const unicode = flags.includes("u");
    let source = element.raw;
    if (element.type === "Character") {
      if (!flags.includes("i")) return this.literal(element.value, unicode, next);
      const hex = element.value.toString(16).padStart(4, "0");
      source = unicode ? `\\u{${hex}}` : `\\u${hex}`;
    }
    const makeTest = () => {
      const regExp = new RegExp(source, flags);
      return (code: number) => regExp.test(String.fromCodePoint(code));
    };
    return this.char(`/${source}/${flags}`, unicode, makeTest, next);
  }

  private literal(value: number, unicode: boolean, next: NfaNode): NfaNode {
    return this.char(`${value} ${unicode}`, unicode, () => (code) => code === value, next);
  }

  private char(
    key: string,
    unicode: boolean,
    make: () => CharTest["accepts"],
    next: NfaNode,
  ): NfaNode {
    let test = this.testsByKey.get(key);
    if (!test) {
      test = { id: this.tests.length, unicode, accepts: make() };
      this.tests.push(test);
      this.testsByKey.set(key, test);
    }
    return { id: this.nodeCount++, type: "char", test, next };
  }
}

type Part = AST.Pattern | AST.Element;

function parse(regExp: RegExp): AST.Pattern {
  const { source, unicode } = regExp;
  const tree = trees.get(regExp) ?? parser.parsePattern(source, 0, source.length, { unicode });
  trees.set(regExp, tree);
  return tree;
}

function partsOf(part: Part): AST.Element[] {
  if (part.type === "Quantifier") return [part.element];
  return "alternatives" in part ? part.alternatives.flatMap(({ elements }) => elements) : [];
}

function elementsOf(part: Part): AST.Element[] {
  return partsOf(part).flatMap((element) => [element, ...elementsOf(element)]);
}

function canBeEmpty(part: Part): boolean {
  if (part.type === "Assertion" || part.type === "Backreference") return true;
  if (part.type === "Quantifier") return part.min === 0 || canBeEmpty(part.element);
  return "alternatives" in part && part.alternatives.some((it) => it.elements.every(canBeEmpty));
}

function unrolledSize(part: Part): number {
  const size = partsOf(part).reduce((sum, element) => sum + unrolledSize(element), 1);
  if (part.type !== "Quantifier") return size;
  return size * (part.max === Infinity ? part.min + 1 : part.max);
}
