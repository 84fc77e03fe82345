import { inTextOrder } from "#ide";
import type { Parse } from "whitebeam";
import { type LanguageOrSupport, namesOf, supportOf } from "whitebeam/ide";
import { fromSyntax, type LintDiagnostic } from "./diagnostic.js";
import { fixAll, type FixOptions, type FixResult } from "./fix.js";
import { LintRun } from "./run.js";
import { activeRules, type LintSettings } from "./settings.js";

/** A language's rules with their settings. It keeps nothing from one file to the next. */
export interface Linter {
  /** What the rules find, in text order. A rule that throws gives a `rule-failed` error. */
  lint(parse: Parse): LintDiagnostic[];
  /** The syntax errors and what the rules find, in text order. */
  check(parse: Parse): LintDiagnostic[];
  /** Makes the rules' fixes that add no syntax error. The new text is `result.parse.text`. */
  fix(parse: Parse, options?: FixOptions): FixResult;
}

/** Makes a linter for the `rules` of a support. Faulty settings throw a `SettingsError`. */
export function createLinter(language: LanguageOrSupport, settings: LintSettings = {}): Linter {
  const support = supportOf(language);
  const rules = activeRules(support, settings);
  const known = new Set(support.rules?.map(({ name }) => name));
  const onByDefault = support.rules?.filter(({ severity }) => severity !== "off") ?? [];
  const usual = [...onByDefault, ...rules.map(({ rule }) => rule)].map(({ name }) => name);
  const { suppressions = true, unusedSuppressions = "warning" } = settings;

  const lint = (parse: Parse): LintDiagnostic[] => {
    if (parse.language.kinds !== support.language.kinds) {
      throw new TypeError(`a linter for ${support.language.name} was given ${parse.language.name}`);
    }
    if (rules.length === 0) return [];
    const run = new LintRun(support, parse, namesOf(support, parse), rules, suppressions);
    if (unusedSuppressions !== "off")
      run.reportUnusedSuppressions(unusedSuppressions, known, usual);
    return run.diagnostics;
  };
  const check = (parse: Parse) =>
    parse.diagnostics.map(fromSyntax).concat(lint(parse)).sort(inTextOrder);
  return { lint, check, fix: (parse, options = {}) => fixAll(parse, check, options) };
}
