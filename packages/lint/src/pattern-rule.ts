import { baseOf } from "#parser";
import { excerpt } from "#syntax";
import { type Language, type Parse, quote } from "whitebeam";
import {
  type LanguageOrSupport,
  type LanguageSupport,
  type Severity,
  supportOf,
} from "whitebeam/ide";
import { type Match, type Pattern, PatternError, rewrite } from "whitebeam/patterns";
import { compile } from "./patterns.js";
import type { LintRule, PatternQuery } from "./rule.js";
import { activeRules, SettingsError } from "./settings.js";

/** A whole rule as data, which JSON can hold. */
export interface PatternRule extends PatternQuery {
  readonly name: string;
  /** The names of the languages that it is for. Their dialects get it too. */
  readonly language: string | readonly string[];
  /** What to report. `$A` and `$$$A` stand for the text of the captures. */
  readonly message: string;
  /** The default is the message as it is written. */
  readonly description?: string | undefined;
  /** The default is `"warning"`. */
  readonly severity?: Severity | "off" | undefined;
  /** A template that is safe to put in the match's place unasked. An empty one removes it. */
  readonly fix?: string | undefined;
  /** A template that may change the meaning, for a person to choose. */
  readonly suggestion?: string | undefined;
}

const REQUIRED = ["name", "pattern", "message"] as const;
const TEXTS = [...REQUIRED, "context", "description", "severity", "fix", "suggestion"] as const;
const FIELDS: readonly string[] = [...TEXTS, "language", "where", "holes"];
const HOLE = /(?<![\w$])(\\?)((?:\$\$)?\$([A-Z][A-Z\d_]*))(?![\w$])/g;
const HOLE_IN_MESSAGE = new RegExp(`(\`)?${HOLE.source}(\`)?`, "g");

/**
 * Adds rules that are plain data to a support and to those that it embeds, each to the languages
 * that it names. It reads their patterns and templates at once, and throws a `SettingsError` that
 * names the rule if one is faulty.
 */
export function withPatternRules(
  language: LanguageOrSupport,
  rules: readonly PatternRule[],
): LanguageSupport {
  const given = supportOf(language);
  const embeds = given.embeds?.map((it) => withPatternRules(it, rules)) ?? [];
  const isSame = embeds.every((it, index) => it === supportOf(given.embeds![index]!));
  const base = isSame ? given : { ...given, embeds };
  const names: string[] = [];
  for (let it: Language | undefined = base.language; it; it = baseOf(it))
    names.push(it.name.toLowerCase());
  const own = rules
    .map(checkShape)
    .filter((rule) => [rule.language].flat().some((name) => names.includes(name.toLowerCase())));
  if (own.length === 0) return base;

  const queries = own.map(({ pattern, context, where, holes }) => ({
    pattern,
    context,
    where,
    holes,
  }));
  const added = own.map((rule, index) => toLintRule(rule, queries[index]!));
  const support = { ...base, rules: [...(base.rules ?? []), ...added] };
  activeRules(support, {});
  for (const [index, rule] of own.entries()) {
    try {
      checkTexts(rule, compile(support, queries[index]!));
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      throw new SettingsError(`in the rule ${quote(rule.name)}: ${error.message}`, {
        cause: error,
      });
    }
  }
  return support;
}

function toLintRule(rule: PatternRule, query: PatternQuery): LintRule {
  const { name, message, description = message, severity = "warning", fix, suggestion } = rule;
  return {
    name,
    description,
    severity,
    create({ on, report, parse }) {
      on(query, (match) => {
        const correction = (template: string) => {
          const result = template.trim();
          return {
            title: result ? `Replace with ${quote(result)}` : "Remove this",
            match,
            template,
          };
        };
        report({
          at: match,
          message: fillIn(message, match, parse),
          fix: fix === undefined ? undefined : correction(fix),
          suggestions: suggestion === undefined ? [] : [correction(suggestion)],
        });
      });
    },
  };
}

function fillIn(words: string, { captures }: Match, { text }: Parse): string {
  return words.replace(HOLE_IN_MESSAGE, (_, open = "", backslash, spelling, name, close = "") => {
    if (backslash || !captures[name]) return open + spelling + close;
    const items = [captures[name]].flat();
    const held = items[0] ? text.slice(items[0].start, items.at(-1)!.end).trim() : "";
    return open && close ? quote(held) : open + excerpt(held) + close;
  });
}

function checkShape(rule: PatternRule, index: number): PatternRule {
  const title =
    typeof rule?.name === "string" ? `the rule ${quote(rule.name)}` : `pattern rule ${index + 1}`;
  const fail = (problem: string) => {
    throw new SettingsError(`${title} ${problem}`);
  };
  if (typeof rule !== "object" || !rule) fail("must be an object");
  const stray = Object.keys(rule).find((key) => !FIELDS.includes(key));
  if (stray) fail(`has no field ${quote(stray)}; there are ${FIELDS.join(", ")}`);
  for (const key of REQUIRED) if (rule[key] === undefined) fail(`needs a ${quote(key)}`);
  for (const key of TEXTS) {
    if (rule[key] !== undefined && typeof rule[key] !== "string")
      fail(`needs a string as ${quote(key)}`);
  }
  const languages = [rule.language].flat();
  if (languages.length === 0 || languages.some((it) => typeof it !== "string")) {
    fail("needs a `language`: a name, or an array of names");
  }
  return rule;
}

function checkTexts({ message, fix, suggestion }: PatternRule, pattern: Pattern): void {
  for (const { 1: backslash, 2: spelling, 3: name, index: start } of message.matchAll(HOLE)) {
    if (backslash || pattern.holes.has(name!)) continue;
    const range = { start, end: start + spelling!.length };
    const reason = `the pattern does not capture ${quote(spelling!)}`;
    throw new PatternError(message, reason, range, "for a dollar sign, write \\$", "message");
  }
  for (const template of [fix, suggestion]) {
    if (template !== undefined)
      rewrite(pattern.language.parse(""), pattern, template, { matches: [] });
  }
}
