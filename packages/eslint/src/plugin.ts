import { allRules } from "#ide";
import type { ESLint, Linter } from "eslint";
import {
  type LanguageOrSupport,
  type LanguageSupport,
  type RuleInfo,
  supportOf,
} from "whitebeam/ide";
import { createLinter } from "whitebeam/lint";
import { eslintLanguage } from "./language.js";
import { eslintRule, syntaxRule } from "./rules.js";

/** The options of `createPlugin`. */
export interface PluginOptions {
  /** The prefix of its languages and rules in `configs.recommended`. The default is `whitebeam`. */
  readonly name?: string;
}

/** An ESLint plugin. */
export interface EslintPlugin extends ESLint.Plugin {
  /** For each language, its files with its rules at their own severities. */
  readonly configs: { readonly recommended: Linter.Config[] };
}

const SEVERITIES = { error: "error", warning: "warn", info: "warn", off: "off" } as const;

/** Makes an ESLint plugin with each language under its own name, their rules, and `syntax`. */
export function createPlugin(
  languages: readonly LanguageOrSupport[],
  options: PluginOptions = {},
): EslintPlugin {
  const { name = "whitebeam" } = options;
  const supports = languages.map(supportOf);
  // Faulty rules are better refused now than in the middle of a run.
  for (const support of supports) createLinter(support);
  const byName = new Map<string, RuleInfo[]>();
  for (const rule of supports.flatMap(allRules)) {
    if (rule.name === "syntax") throw new RangeError("the rule name `syntax` is the plugin's own");
    byName.set(rule.name, [...(byName.get(rule.name) ?? []), rule]);
  }

  const plugin: EslintPlugin = {
    meta: { name },
    languages: Object.fromEntries(
      supports.map((support) => [support.language.name, eslintLanguage(support) as never]),
    ),
    rules: {
      syntax: syntaxRule,
      ...Object.fromEntries([...byName].map(([name, rules]) => [name, eslintRule(rules)])),
    },
    configs: { recommended: [] },
  };
  const configsFor = (patterns: (support: LanguageSupport) => string[]) =>
    supports.toReversed().flatMap((support) => {
      const files = patterns(support);
      return files.length > 0 ? [{ files, ...recommended(plugin, name, support) }] : [];
    });
  // In ESLint the later config wins, and a whole file name outranks an extension.
  plugin.configs.recommended.push(
    ...configsFor(({ language }) => language.extensions.map((ending) => `**/*${ending}`)),
    ...configsFor(({ language }) => language.fileNames.map((pattern) => `**/${pattern}`)),
  );
  return plugin;
}

function recommended(
  plugin: EslintPlugin,
  prefix: string,
  support: LanguageSupport,
): Linter.Config {
  const { language } = support;
  // Of rules that share a name, the host's sets the severity.
  const rules = allRules(support).filter(
    (it, at, all) => all.findIndex(({ name }) => name === it.name) === at,
  );
  const settings = rules.map((it) => [
    `${prefix}/${it.name}`,
    SEVERITIES[it.severity ?? "warning"],
  ]);
  return {
    name: `${prefix}/${language.name}`,
    plugins: { [prefix]: plugin },
    language: `${prefix}/${language.name}`,
    languageOptions: { tolerant: true },
    rules: { [`${prefix}/syntax`]: "error", ...Object.fromEntries(settings) },
  };
}
