export type { LintDiagnostic } from "./diagnostic.js";
export type { FixOptions, FixResult } from "./fix.js";
export { createLinter, type Linter } from "./linter.js";
export { noDuplicateNames, noUndefinedNames, noUnusedNames } from "./name-rules.js";
export {
  defineRule,
  type LintRule,
  type RuleContext,
  type RuleFix,
  type RuleReport,
  type Subscribe,
  type TreeFix,
} from "./rule.js";
export { type LintSettings, type RuleSetting, SettingsError } from "./settings.js";
