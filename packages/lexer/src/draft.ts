import { GrammarError } from "#syntax";
import type { TokenPattern, TokenRuleOptions } from "./rules.js";

/** One rule as it was written. */
export type Draft = { readonly name: string; readonly options: TokenRuleOptions };

/** What a state lists: a rule, or the rules of another state. */
export type Entry = Draft | { readonly include: string };

/** Whether a rule gives its kind to text that nothing matches. */
export function takesUnmatched({ options }: Draft): boolean {
  return Boolean(options.fallback ?? options.error);
}

/** An error that names the rule at fault. */
export function ruleError(name: string, problem: string): GrammarError {
  return new GrammarError(`lexer rule \`${name}\`: ${problem}`);
}

/** A rule's patterns, in the order that moo tries them. */
export function patternsOf({ match = [] }: TokenRuleOptions): TokenPattern[] {
  const length = (pattern: TokenPattern) => (typeof pattern === "string" ? pattern.length : -1);
  return [match].flat().sort((left, right) => length(right) - length(left));
}

/** A rule's keywords, one for each spelling. */
export function keywordsOf({
  keywords = {},
}: TokenRuleOptions): [name: string, spelling: string][] {
  return Object.entries(keywords).flatMap(([name, words]) =>
    [words].flat().map((word): [string, string] => [name, word]),
  );
}
