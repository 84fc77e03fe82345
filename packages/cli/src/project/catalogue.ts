import { quote } from "whitebeam";
import { findLanguage, type LanguageSupport } from "whitebeam/ide";
import { Failure } from "../status.js";
import { languagesIn } from "./exports.js";
import { jsxAdder } from "./jsx-in-js.js";

/** Enough about each shipped module to tell, without loading it, whether a file may need it. */
export const SHIPPED = [
  // JSON goes by many names, so it is asked about every file that is not clearly another's.
  {
    names: ["json", "jsonc", "jsonl"],
    paths: /(?<!\.(leo|[cm]?[jt]s|[jt]sx))$/i,
    load: () => import("whitebeam/json"),
  },
  { names: ["leo"], paths: /\.leo$/i, load: () => import("whitebeam/leo") },
  {
    names: ["javascript", "jsx"],
    paths: /\.([cm]?js|jsx)$/i,
    load: () => import("whitebeam/javascript"),
  },
  {
    names: ["typescript", "tsx"],
    paths: /\.([cm]?ts|tsx)$/i,
    load: () => import("whitebeam/typescript"),
  },
];

/** The languages that a run knows. A shipped one is loaded when it is first needed. */
export class Catalogue {
  readonly #loaded = new Map<object, LanguageSupport[]>();
  #addJsx: ReturnType<typeof jsxAdder> | undefined;

  /**
   * The user's `own` languages come first, and replace shipped ones of the same name. `extend` is
   * applied to each shipped one as it is loaded.
   */
  constructor(
    private readonly own: readonly LanguageSupport[],
    private readonly extend: (support: LanguageSupport) => LanguageSupport,
  ) {}

  /** The languages loaded so far. */
  get loaded(): LanguageSupport[] {
    const all = [...this.own, ...SHIPPED.flatMap((it) => this.#loaded.get(it) ?? [])];
    return all.filter(
      (it) => it === all.find(({ language }) => language.name === it.language.name),
    );
  }

  async loadAll(): Promise<LanguageSupport[]> {
    await this.#load(SHIPPED);
    return this.loaded;
  }

  /** Loads one module after another, for as long as something is still missing. */
  async loadUntil(isEnough: () => boolean): Promise<void> {
    for (const it of SHIPPED) if (!isEnough()) await this.#load([it]);
  }

  /** Loads the languages that may claim a file. */
  async loadFor(path: string): Promise<void> {
    await this.#load(SHIPPED.filter(({ paths }) => paths.test(path)));
  }

  /** A loaded language as it reads the files that it gets by their names: JavaScript takes JSX. */
  asFound(support: LanguageSupport): LanguageSupport {
    return this.#addJsx?.(support) ?? support;
  }

  /** The language with a name, in any letter case, or else with that extension. */
  async named(given: string): Promise<LanguageSupport> {
    const name = given.toLowerCase();
    await this.#load(SHIPPED.filter(({ names }) => names.includes(name)));
    const support =
      this.loaded.find(({ language }) => language.name.toLowerCase() === name) ??
      findLanguage(await this.loadAll(), { path: `file.${name}`, languageId: name })?.support;
    if (support) return support;
    const names = this.loaded.map(({ language }) => language.name).join(", ");
    const advice = `there are ${names}, or give the path of a module, such as ./grammar.ts`;
    throw new Failure("usage", `there is no language ${quote(given)}; ${advice}`);
  }

  async #load(modules: typeof SHIPPED): Promise<void> {
    for (const it of modules) {
      if (this.#loaded.has(it)) continue;
      const module = await it.load();
      this.#loaded.set(it, languagesIn(module).map(this.extend));
      if ("jsxDialect" in module) this.#addJsx = jsxAdder(module);
    }
  }
}
