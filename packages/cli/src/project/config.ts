import type { LanguageOrSupport } from "whitebeam/ide";
import type { LintSettings, PatternRule } from "whitebeam/lint";

/** What `whitebeam.config.ts` exports by default. Paths and patterns start from its folder. */
export interface Config extends LintSettings {
  /** More languages, or the paths of modules that export them. One may replace a shipped one. */
  readonly languages?: readonly (LanguageOrSupport | string)[];
  /** What to pass over in folders, as lines of a `.gitignore`. */
  readonly ignore?: readonly string[];
  /** More rules, each a pattern with a message and perhaps a fix. */
  readonly patternRules?: readonly PatternRule[];
  /** Settings for some files. All that match apply, in order. */
  readonly overrides?: readonly ConfigOverride[];
}

/** Settings for some files. */
export interface ConfigOverride extends LintSettings {
  /** Which files, as lines of a `.gitignore`. */
  readonly files: readonly string[];
  /** The name of their language. */
  readonly language?: string;
  /** The entry to parse them with. */
  readonly entry?: string;
}

/** Returns `config`, so that an editor can check and complete it. */
export function defineConfig(config: Config): Config {
  return config;
}
