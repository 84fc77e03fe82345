import { allRules, supportsIn } from "#ide";
import { quote } from "whitebeam";
import type { LanguageSupport, RuleInfo, Severity } from "whitebeam/ide";
import type { LintRule } from "./rule.js";

/** A rule's severity, alone or with some of its options. */
export type RuleSetting =
  | Severity
  | "off"
  | readonly [severity: Severity | "off", options?: Readonly<Record<string, unknown>>];

/** What the user of a linter decides. */
export interface LintSettings {
  /** Settings by rule name. A rule that is not named keeps its defaults. */
  readonly rules?: Readonly<Record<string, RuleSetting>> | undefined;
  /** Whether `whitebeam-disable` comments count. The default is true. */
  readonly suppressions?: boolean | undefined;
  /** The severity of a suppression comment that has no effect. The default is `"warning"`. */
  readonly unusedSuppressions?: Severity | "off" | undefined;
}

/** Thrown for settings or rules that a linter can't use. Its message is fit to show to a user. */
export class SettingsError extends Error {
  override readonly name = "SettingsError";
}

/** A rule that is on, with its settings applied. */
export interface ActiveRule {
  readonly rule: LintRule;
  readonly severity: Severity;
  readonly options: object;
}

const SEVERITIES: readonly unknown[] = ["error", "warning", "info", "off"];

/** Checks the rules and their settings, and gives those that are on in a support and its guests. */
export function activeRules(
  support: LanguageSupport,
  { rules: settings = {}, unusedSuppressions = "off" }: LintSettings,
): Map<LanguageSupport, ActiveRule[]> {
  checkSeverity(unusedSuppressions, "`unusedSuppressions`");
  const rules = allRules(support).map(checkRule);
  const names = new Set(rules.map(({ name }) => name));
  for (const name of Object.keys(settings)) {
    if (!names.has(name))
      fail(`${support.language.name} has no rule ${quote(name)}; ${has(names)}`);
  }
  return new Map(supportsIn(support).map((it) => [it, ownActiveRules(it, settings, rules)]));
}

function ownActiveRules(
  { language, rules = [] }: LanguageSupport,
  settings: Readonly<Record<string, RuleSetting>>,
  all: readonly LintRule[],
): ActiveRule[] {
  const byName = new Map<string, LintRule>();
  for (const rule of rules.map(checkRule)) {
    if (byName.has(rule.name)) fail(`${language.name} has two rules named ${quote(rule.name)}`);
    byName.set(rule.name, rule);
  }
  return [...byName.values()].flatMap((rule) => {
    const setting = Object.hasOwn(settings, rule.name) ? settings[rule.name] : undefined;
    const chosen = setting ?? rule.severity ?? "warning";
    const [severity, given = {}] = (Array.isArray(chosen) ? chosen : [chosen]) as unknown[];
    checkSeverity(severity, `the rule ${quote(rule.name)}`);
    const options = mergeOptions(rule, given, all);
    return severity === "off" ? [] : [{ rule, severity, options }];
  });
}

function checkRule(rule: RuleInfo): LintRule {
  if (typeof rule?.name !== "string" || !/^[^\s,]+$/.test(rule.name)) {
    fail("a rule needs a `name` without spaces or commas");
  }
  if (typeof (rule as LintRule).create === "function") return rule as LintRule;
  return fail(`the rule ${quote(rule.name)} has no \`create\` function`);
}

function checkSeverity(value: unknown, owner: string): asserts value is Severity | "off" {
  if (SEVERITIES.includes(value)) return;
  const found = JSON.stringify(value);
  fail(`the severity of ${owner} must be "error", "warning", "info" or "off", not ${found}`);
}

/** An option that only a namesake in another language has is left to that rule. */
function mergeOptions(
  { name, options = {} }: LintRule,
  given: unknown,
  all: readonly LintRule[],
): object {
  if (typeOf(given) !== "object") fail(`the options of the rule ${quote(name)} must be an object`);
  const defaults = new Map(Object.entries(options));
  const isOthers = (key: string) =>
    !defaults.has(key) &&
    all.some((it) => it.name === name && Object.hasOwn(it.options ?? {}, key));
  const own = Object.entries(given as object).filter(([key]) => !isOthers(key));
  for (const [key, value] of own) {
    if (!defaults.has(key)) {
      fail(`the rule ${quote(name)} has no option ${quote(key)}; ${has(defaults.keys())}`);
    }
    const wanted = defaults.get(key);
    if (wanted != null && typeOf(value) !== typeOf(wanted)) {
      fail(`the option ${quote(key)} of the rule ${quote(name)} must be of type ${typeOf(wanted)}`);
    }
  }
  return Object.freeze({ ...options, ...Object.fromEntries(own) });
}

function typeOf(value: unknown): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}

function has(names: Iterable<string>): string {
  return `it has ${[...names].join(", ") || "none"}`;
}

function fail(message: string): never {
  throw new SettingsError(message);
}
