import { allRules, fileLayer, inTextOrder, type Layer } from "#ide";
import type { Parse } from "whitebeam";
import { type LanguageOrSupport, supportOf, syntaxErrors } from "whitebeam/ide";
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

/**
 * Makes a linter for the `rules` of a support and of those that it embeds. Faulty settings throw a
 * `SettingsError`.
 */
export function createLinter(language: LanguageOrSupport, settings: LintSettings = {}): Linter {
  const support = supportOf(language);
  const rulesBySupport = activeRules(support, settings);
  const active = [...rulesBySupport.values()].flat().map(({ rule }) => rule.name);
  const known = new Set(allRules(support).map(({ name }) => name));
  const onByDefault = allRules(support).filter(({ severity }) => severity !== "off");
  const usual = [...onByDefault.map(({ name }) => name), ...active];
  const { suppressions = true, unusedSuppressions = "warning" } = settings;

  const lintLayer = (layer: Layer, host?: LintRun): LintDiagnostic[] => {
    const run = new LintRun(layer, host, active, suppressions);
    run.apply(rulesBySupport.get(layer.support)!);
    // The host's comments may be of use only in its guests.
    const inner = layer.childrenNear(layer).flatMap((guest) => lintLayer(guest, run));
    if (unusedSuppressions !== "off")
      run.reportUnusedSuppressions(unusedSuppressions, known, usual);
    return [...run.diagnostics, ...inner];
  };
  const lint = (parse: Parse): LintDiagnostic[] => {
    if (parse.language.kinds !== support.language.kinds) {
      throw new TypeError(`a linter for ${support.language.name} was given ${parse.language.name}`);
    }
    return active.length === 0 ? [] : lintLayer(fileLayer(support, parse)).sort(inTextOrder);
  };
  const check = (parse: Parse) => {
    const linted = lint(parse);
    return syntaxErrors(support, parse).map(fromSyntax).concat(linted).sort(inTextOrder);
  };
  return { lint, check, fix: (parse, options = {}) => fixAll(support, parse, check, options) };
}
