import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { LanguageSupport } from "whitebeam/ide";
import { asFailure, Failure } from "../status.js";
import { type Exports, requireLanguages } from "./exports.js";
import type { Loader } from "./loader.js";

let loader: Loader | undefined;

/** Whether a value of `--language` is a path, as opposed to a name. */
export function isModulePath(value: string): boolean {
  return /[/\\]|\.[cm]?[jt]sx?(#|$)/.test(value);
}

/** Runs a user's module, in TypeScript or JavaScript. */
export async function importModule(path: string): Promise<Exports> {
  if (!existsSync(path)) throw new Failure("usage", `${path}: no such file or directory`);
  try {
    const { Loader } = await import("./loader.js");
    loader ??= new Loader();
    return (await unlessStuck(loader.import(resolve(path)))) as Exports;
  } catch (error) {
    const { message, detail } = asFailure(error);
    throw new Failure("usage", `${path} failed to load: ${message}`, detail);
  }
}

/** The paths of all modules of the user's that have been imported, or have failed to load. */
export function importedFiles(): Iterable<string> {
  return loader?.files ?? [];
}

/** Makes the user's modules run again when they are next imported. */
export function forgetModules(): void {
  loader?.forget();
}

/** The languages of a user's module. `./grammar.ts#name` takes only the export of that name. */
export async function importLanguages(given: string, folder?: string): Promise<LanguageSupport[]> {
  const { file, name } = splitExport(given);
  const exports = await importModule(folder ? resolve(folder, file) : file);
  try {
    return requireLanguages(exports, file, name);
  } catch (error) {
    throw new Failure("usage", (error as Error).message);
  }
}

/** Takes `./grammar.ts#name` apart. */
export function splitExport(given: string): { file: string; name: string | undefined } {
  const [, file = given, name] = /^(.*)#([\w$]+)$/.exec(given) ?? [];
  return { file, name };
}

/** With nothing left to wait for, Node would end without a word. */
function unlessStuck(loading: Promise<unknown>): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const giveUp = () => reject(new Failure("usage", "it awaits something that never happens"));
    process.once("beforeExit", giveUp);
    loading.then(resolve, reject).finally(() => process.off("beforeExit", giveUp));
  });
}
