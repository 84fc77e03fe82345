import { allRules } from "#ide";
import { quote } from "whitebeam";
import type { LanguageSupport } from "whitebeam/ide";
import {
  createLinter,
  type Linter,
  type LintRule,
  type LintSettings,
  type RuleSetting,
  SettingsError,
} from "whitebeam/lint";
import { Failure } from "../status.js";
import type { Project } from "./project.js";

/** Fails if the config names a rule or option that no language has, or a value that is unusable. */
export async function checkSettings({ file, catalogue }: Project): Promise<void> {
  const layers = [file.config, ...(file.config.overrides ?? [])];
  if (!layers.some((it) => it.rules || it.unusedSuppressions)) return;
  const settings = layers.flatMap((it) => Object.entries(it.rules ?? {}));
  const findUnknown = () => settings.flatMap((it) => unknownIn(it, catalogue.loaded) ?? [])[0];
  await catalogue.loadUntil(() => catalogue.loaded.length > 0 && !findUnknown());
  const unknown = findUnknown();
  if (unknown) file.fail(unknown);
  try {
    for (const support of catalogue.loaded) for (const it of layers) linterFor(support, [it]);
  } catch (error) {
    file.fail((error as Error).message);
  }
}

/** A linter with the settings of `mergeSettings`. */
export function linterFor(support: LanguageSupport, layers: readonly LintSettings[]): Linter {
  try {
    return createLinter(support, mergeSettings(support, layers));
  } catch (error) {
    throw error instanceof SettingsError ? new Failure("usage", error.message) : error;
  }
}

/**
 * What some layers of settings say about one language and its guests.
 * Languages may share a rule's name, so each
 * takes the rules and options that it has. A severity alone keeps the options.
 */
export function mergeSettings(
  support: LanguageSupport,
  layers: readonly LintSettings[],
): LintSettings {
  const rules = new Map<string, RuleSetting>();
  for (const [name, setting] of layers.flatMap((it) => Object.entries(it.rules ?? {}))) {
    const known = optionNames(name, [support]);
    if (!known) continue;
    const [severity] = [setting].flat() as ["off"];
    const options = optionsIn(setting) ?? optionsIn(rules.get(name));
    const own = Object.entries(options ?? {}).filter(([key]) => known.includes(key));
    rules.set(name, options ? [severity, Object.fromEntries(own)] : setting);
  }
  const last = <Key extends keyof LintSettings>(key: Key) =>
    layers.findLast((it) => it[key] !== undefined)?.[key];
  return {
    rules: Object.fromEntries(rules),
    suppressions: last("suppressions"),
    unusedSuppressions: last("unusedSuppressions"),
  };
}

function unknownIn(
  [name, setting]: [string, RuleSetting],
  supports: readonly LanguageSupport[],
): string | undefined {
  const known = optionNames(name, supports);
  if (!known) return `there is no rule ${quote(name)}; \`whitebeam languages\` lists them`;
  const option = Object.keys(optionsIn(setting) ?? {}).find((key) => !known.includes(key));
  if (option === undefined) return undefined;
  return `the rule ${quote(name)} has no option ${quote(option)}; it has ${known.join(", ") || "none"}`;
}

/** The options of the rules with a name, or undefined if there is no such rule. */
function optionNames(name: string, supports: readonly LanguageSupport[]): string[] | undefined {
  const rules = supports.flatMap(allRules).filter((it) => it.name === name);
  if (rules.length === 0) return undefined;
  return [...new Set(rules.flatMap((it) => Object.keys((it as LintRule).options ?? {})))];
}

/** Anything malformed counts as no options here, and is left for the linter to explain. */
function optionsIn(setting: RuleSetting | undefined): object | undefined {
  const options: unknown = Array.isArray(setting) ? setting[1] : undefined;
  return typeof options === "object" && options && !Array.isArray(options) ? options : undefined;
}
