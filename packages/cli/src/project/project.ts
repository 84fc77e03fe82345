import { resolve } from "node:path";
import { quote } from "whitebeam";
import { findLanguage, type LanguageChoice, type LanguageSupport, supportOf } from "whitebeam/ide";
import type { LintSettings } from "whitebeam/lint";
import type { Selection } from "../files/find.js";
import { Patterns } from "../files/patterns.js";
import { Failure } from "../status.js";
import { Catalogue } from "./catalogue.js";
import type { ConfigOverride } from "./config.js";
import { type ConfigFile, loadConfig } from "./config-file.js";
import { isLanguageOrSupport } from "./exports.js";
import { importLanguages, isModulePath } from "./modules.js";
import { checkPatternRules, withConfigRules } from "./pattern-rules.js";
import { entryByPackageType, type ManifestCache } from "./package-type.js";

/** The flags that decide how files are read. */
export interface ProjectOptions {
  readonly language?: readonly string[];
  readonly entry?: string;
  readonly config?: string | false;
}

/** What the flags and the config say about each file: its language, entry and lint settings. */
export class Project implements Selection {
  readonly ignored: readonly Patterns[];
  readonly #overrides: readonly (readonly [Patterns, ConfigOverride])[];
  readonly #manifests: ManifestCache = new Map();

  /** Loads the config and the languages that are named. */
  static async open(options: ProjectOptions): Promise<Project> {
    const file = await loadConfig(options.config);
    const given = options.language ?? [];
    const imported = new Map<string, LanguageSupport[]>();
    const extend = (support: LanguageSupport) => withConfigRules(support, file);
    for (const it of given.filter(isModulePath)) {
      imported.set(it, (await importLanguages(it)).map(extend));
    }
    const added = (await addedBy(file)).map(extend);
    const catalogue = new Catalogue([...[...imported.values()].flat(), ...added], extend);
    await checkPatternRules(file, catalogue);

    const chosen: LanguageSupport[] = [];
    for (const it of given) chosen.push(...(imported.get(it) ?? [await catalogue.named(it)]));
    const assigned = new Map<string | undefined, LanguageSupport>();
    for (const { language } of file.config.overrides ?? []) {
      if (language === undefined) continue;
      const support = await catalogue.named(language).catch((it: Error) => file.fail(it.message));
      assigned.set(language, support);
    }
    return new Project(file, catalogue, chosen, assigned, options.entry);
  }

  private constructor(
    readonly file: ConfigFile,
    readonly catalogue: Catalogue,
    /** The languages of `--language`, which shut out all others. */
    readonly chosen: readonly LanguageSupport[],
    /** The languages that overrides name. */
    private readonly assigned: ReadonlyMap<string | undefined, LanguageSupport>,
    private readonly entry: string | undefined,
  ) {
    const { folder, config } = file;
    this.ignored = config.ignore ? [new Patterns(folder, config.ignore)] : [];
    this.#overrides = (config.overrides ?? []).map((it) => [new Patterns(folder, it.files), it]);
  }

  /** Every language that a file may be in. */
  async languages(): Promise<readonly LanguageSupport[]> {
    return this.chosen.length > 0 ? this.chosen : this.catalogue.loadAll();
  }

  /** Whether a file that was found in a folder is in one of the languages. */
  async claims(path: string): Promise<boolean> {
    if (this.chosen.length === 0) await this.catalogue.loadFor(path);
    const claimsNothing = ({ language }: LanguageSupport) =>
      language.extensions.length + language.fileNames.length === 0;
    const takesAll = this.chosen.length > 0 && this.chosen.every(claimsNothing);
    return takesAll || this.languageOf(path) !== undefined;
  }

  /** The language and entry for a file. Fails if there is none. */
  async choose(path: string): Promise<LanguageChoice> {
    if (this.chosen.length === 0) await this.catalogue.loadFor(path);
    const support = this.languageOf(path) ?? this.chosen[0];
    if (support) return { support, entry: this.entryFor(support, path) };
    const advice = "say which with `--language NAME` or `--language ./grammar.ts`";
    throw new Failure("unknown-language", `the name does not tell the language; ${advice}`);
  }

  /** The entry that the flag or an override gives, else the one that the file's ending calls for. */
  entryFor(support: LanguageSupport, path: string): string {
    const { language } = support;
    const entry =
      this.entry ??
      this.#overridesFor(path).findLast((it) => it.entry !== undefined)?.entry ??
      entryByPackageType(language, path, this.#manifests) ??
      findLanguage([support], { path, languageId: language.name })!.entry;
    if (language.entries.includes(entry)) return entry;
    const known = language.entries.join(", ");
    throw new Failure("usage", `${language.name} has no entry ${quote(entry)}; it has ${known}`);
  }

  /** Makes `entryFor` read each package.json again. */
  forgetManifests(): void {
    this.#manifests.clear();
  }

  /** The settings that apply to a file, the weakest first. */
  settingsFor(path: string): LintSettings[] {
    return [this.file.config, ...this.#overridesFor(path)];
  }

  /** The language that an override gives a file, else an editor's id or its name, of those loaded. */
  languageOf(path: string, languageId?: string): LanguageSupport | undefined {
    const assigned = this.#assignedTo(path);
    if (assigned) return assigned;
    // A pattern such as `.vscode/*.json` must match from inside that folder too.
    const file = { path: resolve(path), languageId };
    if (this.chosen.length > 0) return findLanguage(this.chosen, file)?.support;
    const found = findLanguage(this.catalogue.loaded, file);
    return found && this.catalogue.asFound(found.support);
  }

  /** The language that an override gives a file, unless `--language` shuts it out. */
  #assignedTo(path: string): LanguageSupport | undefined {
    const name = this.#overridesFor(path).findLast((it) => it.language !== undefined)?.language;
    const support = this.assigned.get(name);
    return this.chosen.length === 0 || this.chosen.includes(support!) ? support : undefined;
  }

  #overridesFor(path: string): ConfigOverride[] {
    return this.#overrides.filter(([files]) => files.test(path)).map(([, override]) => override);
  }
}

async function addedBy({ config, folder, fail }: ConfigFile): Promise<LanguageSupport[]> {
  const added: LanguageSupport[] = [];
  for (const [index, it] of config.languages?.entries() ?? []) {
    if (typeof it === "string") added.push(...(await importLanguages(it, folder)));
    else if (isLanguageOrSupport(it)) added.push(supportOf(it));
    else fail(`\`languages[${index}]\` is neither a language nor a support`);
  }
  return added;
}
