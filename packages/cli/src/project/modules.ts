import { existsSync } from "node:fs";
import * as nodeModule from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { LanguageSupport } from "whitebeam/ide";
import { builtFile } from "../manifest.js";
import { asFailure, Failure } from "../status.js";
import { type Exports, requireLanguages } from "./exports.js";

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

async function prepareForModules(): Promise<void> {
  // What a user's code logs must not end up in a report, or in a fixed text.
  globalThis.console = new console.Console(process.stderr);
  // A named import would stop every command on the first releases of Node 20, which lack this.
  nodeModule.register(builtFile("packages/cli/project/hooks.js"));
  // The later hooks ask the earlier, so tsx goes by the formats that ours choose.
  (await import("tsx/esm/api")).register();
}
