import { supportsIn } from "#ide";
import { quote } from "whitebeam";
import type { LanguageSupport } from "whitebeam/ide";
import { SettingsError, withPatternRules } from "whitebeam/lint";
import { PatternError } from "whitebeam/patterns";
import type { Catalogue } from "./catalogue.js";
import type { ConfigFile } from "./config-file.js";

/** A support with the config's pattern rules for its language. Fails if one is faulty. */
export function withConfigRules(support: LanguageSupport, file: ConfigFile): LanguageSupport {
  try {
    return withPatternRules(support, file.config.patternRules ?? []);
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    if (!(error.cause instanceof PatternError)) return file.fail(error.message);
    return file.fail(error.message.split("\n", 1)[0]!, error.cause.frame);
  }
}

/** Loads the languages that the rules name, so that a faulty rule fails before any file is read. */
export async function checkPatternRules(file: ConfigFile, catalogue: Catalogue): Promise<void> {
  const rules = file.config.patternRules ?? [];
  // Any language that is loaded checks the shape of all the rules.
  if (rules.length > 0) await catalogue.loadUntil(() => catalogue.loaded.length > 0);
  for (const { name, language } of rules) {
    for (const given of [language].flat()) {
      const isMeant = (it: LanguageSupport) =>
        supportsIn(it).some(({ language }) => language.name.toLowerCase() === given.toLowerCase());
      await catalogue.loadUntil(() => catalogue.loaded.some(isMeant));
      if (catalogue.loaded.some(isMeant)) continue;
      const names = catalogue.loaded.map((it) => it.language.name).join(", ");
      file.fail(
        `in the rule ${quote(name)}: there is no language ${quote(given)}; there are ${names}`,
      );
    }
  }
}
