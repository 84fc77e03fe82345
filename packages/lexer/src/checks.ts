import { GrammarError, RESERVED_NAMES } from "#syntax";
import {
  type Draft,
  type Entry,
  keywordsOf,
  patternsOf,
  ruleError,
  takesUnmatched,
} from "./draft.js";

export { checkOptions } from "./option-checks.js";

const OPTION_NAMES = new Set(
  `match scan startsWith trivia keywords ignoreCase display diagnostic
   push pop next fallback error lineBreaks value`.split(/\s+/),
);

/** Throws if a lexer's rules or states have a mistake in them. */
export function checkRules(
  drafts: readonly Draft[],
  states: ReadonlyMap<string, readonly Entry[]>,
): void {
  if (states.size === 0) throw new GrammarError("a lexer needs at least one state");
  const triviality = new Map<string, boolean>();
  for (const draft of drafts) {
    checkRule(draft, states);
    const { trivia = false } = draft.options;
    for (const name of [draft.name, ...keywordsOf(draft.options).map(([keyword]) => keyword)]) {
      if (RESERVED_NAMES.has(name)) throw ruleError(name, "that name is reserved");
      if (triviality.get(name) === !trivia)
        throw ruleError(name, "it is trivia in only some of its rules");
      triviality.set(name, trivia);
    }
  }
  for (const [state, entries] of states) {
    for (const entry of entries) {
      if (!("include" in entry) || states.has(entry.include)) continue;
      throw new GrammarError(
        `lexer state \`${state}\` includes unknown state \`${entry.include}\``,
      );
    }
  }
}

function checkRule(draft: Draft, states: ReadonlyMap<string, unknown>): void {
  const { name, options } = draft;
  const fail = (problem: string) => ruleError(name, problem);
  for (const option of Object.keys(options)) {
    if (option === "type") throw fail("use `keywords: { Kind: word }` in place of `type`");
    if (!OPTION_NAMES.has(option)) throw fail(`there is no option \`${option}\``);
  }
  const patterns = patternsOf(options);
  if (patterns.length === 0 && !options.scan && !takesUnmatched(draft)) {
    throw fail("it needs `match` or `scan`");
  }
  if (options.scan && (patterns.length > 0 || options.keywords)) {
    throw fail("`scan` cannot be combined with `match` or `keywords`");
  }
  for (const pattern of patterns) checkPattern(name, pattern);
  for (const state of [options.push, options.next]) {
    if (state !== undefined && !states.has(state)) throw fail(`there is no state \`${state}\``);
  }
  if (options.pop && Number(options.pop) !== 1) throw fail("`pop` must be 1");
  if (takesUnmatched(draft) && (options.pop ?? options.push ?? options.next)) {
    throw fail("a rule for unmatched text cannot change the state");
  }
  for (const [keyword, word] of keywordsOf(options)) {
    if (typeof word !== "string" || word === "") throw fail(`\`${keyword}\` must be a word`);
  }
}

function checkPattern(name: string, pattern: unknown): void {
  if (pattern === "") throw ruleError(name, "a literal cannot be empty");
  if (typeof pattern === "string") return;
  if (!(pattern instanceof RegExp)) throw ruleError(name, "a pattern is a string or a RegExp");
  const [flag] = pattern.flags.replace(/[isu]/g, "");
  if (flag)
    throw ruleError(name, `the flag \`${flag}\` is not supported; \`i\`, \`s\` and \`u\` are`);
}
