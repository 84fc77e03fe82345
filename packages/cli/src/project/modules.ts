import { existsSync } from "node:fs";
import * as nodeModule from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Language } from "whitebeam";
import { type LanguageOrSupport, type LanguageSupport, supportOf } from "whitebeam/ide";
import { builtFile } from "../manifest.js";
import { asFailure, Failure } from "../status.js";

type Exports = Readonly<Record<string, unknown>>;

let hooksReady: Promise<void> | undefined;

/** Whether a value of `--language` is a path, as opposed to a name. */
export function isModulePath(value: string): boolean {
  return /[/\\]|\.[cm]?[jt]sx?(#|$)/.test(value);
}

/** Runs a user's module, in TypeScript or JavaScript. */
export async function importModule(path: string): Promise<Exports> {
  if (!existsSync(path)) throw new Failure("usage", `${path}: no such file or directory`);
  try {
    await (hooksReady ??= prepareForModules());
    return (await unlessStuck(import(pathToFileURL(path).href))) as Exports;
  } catch (error) {
    const { message, detail } = asFailure(error);
    throw new Failure("usage", `${path} failed to load: ${message}`, detail);
  }
}

/** The languages of a user's module. `./grammar.ts#name` takes only the export of that name. */
export async function importLanguages(given: string, folder?: string): Promise<LanguageSupport[]> {
  const [, file = given, name] = /^(.*)#([\w$]+)$/.exec(given) ?? [];
  const exports = await importModule(folder ? resolve(folder, file) : file);
  const supports = languagesIn(name ? { default: exports[name] } : exports);
  if (supports.length > 0) return supports;
  const advice = "export what `defineLanguage` or `defineSupport` returns";
  throw new Failure("usage", `${file} exports no language${name ? ` as ${name}` : ""}; ${advice}`);
}

/** The languages among a module's exports, the default first, each with its support if it has one. */
export function languagesIn(exports: Exports): LanguageSupport[] {
  const values = [exports.default, ...Object.values(exports)].flat().filter(isLanguageOrSupport);
  const supports = new Map<Language, LanguageSupport>();
  for (const value of values) {
    const { language } = supportOf(value);
    const best = values.find((it) => "language" in it && it.language === language) ?? value;
    supports.set(language, supportOf(best));
  }
  // The exports of a CommonJS module arrive as its default.
  const inner = exports.default;
  const isWrapped = supports.size === 0 && typeof inner === "object" && inner !== null;
  return isWrapped ? languagesIn({ ...inner }) : [...supports.values()];
}

/** Whether a value is a language or a support. A parse also has a `language`, but is neither. */
export function isLanguageOrSupport(value: unknown): value is LanguageOrSupport {
  if (typeof value !== "object" || value === null || "root" in value) return false;
  const language = ("language" in value ? value.language : value) as Partial<Language> | undefined;
  return typeof language?.parse === "function" && language.kinds !== undefined;
}

/** With nothing left to wait for, Node would end without a word. */
function unlessStuck(loading: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const giveUp = () => reject(new Failure("usage", "it awaits something that never happens"));
    process.once("beforeExit", giveUp);
    loading.then(resolve, reject).finally(() => process.off("beforeExit", giveUp));
  });
}

async function prepareForModules(): Promise<void> {
  // What a user's code logs must not end up in a report, or in a fixed text.
  globalThis.console = new console.Console(process.stderr);
  // A named import would stop every command on the first releases of Node 20, which lack this.
  nodeModule.register(builtFile("packages/cli/project/hooks.js"));
  // The later hooks ask the earlier, so tsx goes by the formats that ours choose.
  (await import("tsx/esm/api")).register();
}
