import { GrammarError, RESERVED_NAMES } from "#syntax";
import { type Draft, keywordsOf, patternsOf, ruleError } from "./draft.js";
import type { LexerOptions } from "./rules.js";

type IndentationOptions = NonNullable<LexerOptions["indentation"]>;

const ADDED_KINDS = ["newline", "indent", "dedent"] as const;
const INDENTATION_OPTIONS = ["lineBreak", ...ADDED_KINDS, "brackets", "bullets", "tabWidth"];

/** Throws if a lexer's options have a mistake in them, or do not fit its rules. */
export function checkOptions(options: LexerOptions, drafts: readonly Draft[]): void {
  const unknown = Object.keys(options).find((option) => option !== "indentation");
  if (unknown) throw new GrammarError(`a lexer has no option \`${unknown}\``);
  const { indentation } = options;
  if (indentation === undefined) return;
  if (typeof indentation !== "object" || !indentation) throw fail("it must be an object");
  checkIndentation(indentation, drafts);
  for (const draft of drafts) checkSpaceRule(draft, indentation.lineBreak);
}

function checkIndentation(options: IndentationOptions, drafts: readonly Draft[]): void {
  const unknown = Object.keys(options).find((option) => !INDENTATION_OPTIONS.includes(option));
  if (unknown) throw fail(`there is no option \`${unknown}\``);
  const isTrivia = new Map<string, boolean>();
  for (const { name, options: rule } of drafts) {
    const kinds = [name, ...keywordsOf(rule).map(([keyword]) => keyword)];
    for (const kind of kinds) isTrivia.set(kind, rule.trivia ?? false);
  }
  const { lineBreak, brackets = [], bullets = [], tabWidth = 1 } = options;
  if (!isTrivia.get(lineBreak)) throw fail("`lineBreak` must name a trivia rule");

  const taken = new Set([...RESERVED_NAMES, ...isTrivia.keys()]);
  for (const option of ADDED_KINDS) {
    const name = options[option];
    if (typeof name !== "string" || name === "") throw fail(`\`${option}\` must name a new kind`);
    if (taken.has(name)) throw fail(`\`${option}\` must name a new kind, and \`${name}\` is taken`);
    taken.add(name);
  }

  const isPair = (pair: unknown) => Array.isArray(pair) && pair.length === 2;
  if (!Array.isArray(brackets) || !brackets.every(isPair)) {
    throw fail("`brackets` must be an array of pairs");
  }
  if (!Array.isArray(bullets)) throw fail("`bullets` must be an array");
  const roles = new Map<string, string>();
  const assign = (name: string, role: string) => {
    if (isTrivia.get(name) !== false) throw fail(`\`${name}\` is not a significant token`);
    const other = roles.get(name) ?? role;
    if (other !== role) throw fail(`\`${name}\` cannot be both ${other} and ${role}`);
    roles.set(name, role);
  };
  for (const [opener, closer] of brackets) {
    assign(opener, "an opener");
    assign(closer, "a closer");
  }
  for (const bullet of bullets) assign(bullet, "a bullet");
  if (!Number.isInteger(tabWidth) || tabWidth < 1) throw fail("`tabWidth` must be 1 or more");
}

/** A rule such as `/\s+/` would hide line breaks or indentation, and so quietly join lines. */
function checkSpaceRule({ name, options }: Draft, lineBreak: string): void {
  if (!options.trivia) return;
  const samples = name === lineBreak ? ["\n "] : [" \n", "\n "];
  for (const pattern of patternsOf(options)) {
    if (typeof pattern === "string" || !samples.some((it) => pattern.exec(it)?.[0] === it))
      continue;
    throw ruleError(name, "with `indentation`, spaces and line breaks need separate rules");
  }
}

function fail(problem: string): GrammarError {
  return new GrammarError(`lexer option \`indentation\`: ${problem}`);
}
