import type { LanguageSupport } from "whitebeam/ide";
import { createLinter, type LintSettings, type RuleSetting, SettingsError } from "whitebeam/lint";
import { Failure } from "../status.js";
import type { Project } from "./project.js";

/** Fails if the config names a rule that no language has, or gives one a setting that it can't use. */
export async function checkSettings({ file, catalogue }: Project): Promise<void> {
  const layers = [file.config, ...(file.config.overrides ?? [])];
  if (!layers.some((it) => it.rules || it.unusedSuppressions)) return;
  const supports = await catalogue.loadAll();
  const known = new Set(supports.flatMap(({ rules = [] }) => rules.map(({ name }) => name)));
  for (const layer of layers) {
    const unknown = Object.keys(layer.rules ?? {}).find((name) => !known.has(name));
    if (unknown !== undefined) {
      file.fail(`there is no rule \`${unknown}\`; \`whitebeam languages\` lists them`);
    }
    try {
      for (const support of supports) linterFor(support, [layer]);
    } catch (error) {
      file.fail((error as Error).message);
    }
  }
}

/** A linter with the settings of `mergeSettings`. */
export function linterFor(support: LanguageSupport, layers: readonly LintSettings[]) {
  try {
    return createLinter(support, mergeSettings(support, layers));
  } catch (error) {
    throw error instanceof SettingsError ? new Failure("usage", error.message) : error;
  }
}

/** What some layers of settings say about one language's rules. A severity alone keeps the options. */
export function mergeSettings(
  support: LanguageSupport,
  layers: readonly LintSettings[],
): LintSettings {
  const rules = new Map<string, RuleSetting>();
  for (const [name, setting] of layers.flatMap((it) => Object.entries(it.rules ?? {}))) {
    if (!support.rules?.some((rule) => rule.name === name)) continue;
    const before = rules.get(name);
    const keepsOptions = typeof setting === "string" && typeof before === "object";
    rules.set(name, keepsOptions ? [setting, before[1]] : setting);
  }
  const last = <Key extends keyof LintSettings>(key: Key) =>
    layers.findLast((it) => it[key] !== undefined)?.[key];
  return {
    rules: Object.fromEntries(rules),
    suppressions: last("suppressions"),
    unusedSuppressions: last("unusedSuppressions"),
  };
}
