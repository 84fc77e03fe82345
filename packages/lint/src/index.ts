export type { LintDiagnostic } from "./diagnostic.js";
export type { FixOptions, FixResult } from "./fix.js";
export { createLinter, type Linter } from "./linter.js";
export { noDuplicateNames, noUndefinedNames, noUnusedNames } from "./name-rules.js";
export { type PatternRule, withPatternRules } from "./pattern-rule.js";
export {
  defineRule,
  type LintRule,
  type PatternQuery,
  type RuleContext,
  type RuleFix,
  type RuleReport,
  type Subscribe,
  type TemplateFix,
  type TreeFix,
} from "./rule.js";
export { type LintSettings, type RuleSetting, SettingsError } from "./settings.js";
