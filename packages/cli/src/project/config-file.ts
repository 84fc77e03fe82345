import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { quote, renderDiagnostics } from "whitebeam";
import { decode } from "../files/encoding.js";
import { foldersUpFrom } from "../files/paths.js";
import { bytesOf } from "../files/read.js";
import { asFailure, Failure } from "../status.js";
import type { Config } from "./config.js";
import { importModule } from "./modules.js";

/** A config, and where it came from. */
export interface ConfigFile {
  readonly config: Config;
  readonly folder: string;
  /** Throws a failure that names the file. */
  fail(message: string, frames?: string): never;
}

type Shape = Readonly<Record<string, readonly [string, (value: unknown) => boolean]>>;

const NAMES = ["ts", "mts", "cts", "js", "mjs", "cjs", "json", "jsonc"].map(
  (it) => `whitebeam.config.${it}`,
);

const isString = (value: unknown) => typeof value === "string";
const isRecord = (value: unknown) => !!value && typeof value === "object" && !Array.isArray(value);
const isListOf = (isItem: (item: unknown) => boolean) => (value: unknown) =>
  Array.isArray(value) && value.every(isItem);

const LINT_SETTINGS: Shape = {
  rules: ["an object of settings by rule name", isRecord],
  suppressions: ["true or false", (value) => typeof value === "boolean"],
  unusedSuppressions: ["a severity", isString],
};
const CONFIG: Shape = {
  languages: ["an array of languages or paths", isListOf((it) => isString(it) || isRecord(it))],
  ignore: ["an array of patterns", isListOf(isString)],
  patternRules: ["an array of objects", isListOf(isRecord)],
  overrides: ["an array of objects", isListOf(isRecord)],
  ...LINT_SETTINGS,
};
const OVERRIDE: Shape = {
  files: ["an array of patterns", isListOf(isString)],
  language: ["the name of a language", isString],
  entry: ["the name of an entry", isString],
  ...LINT_SETTINGS,
};

/** Loads the file named by `--config`, else the nearest from the working directory up, else none. */
export async function loadConfig(given: string | false | undefined): Promise<ConfigFile> {
  const path = given === false ? undefined : (given ?? findConfig("."));
  const fail = (message: string, frames?: string): never => {
    throw new Failure("usage", `${path}: ${message}`, frames);
  };
  if (path === undefined) return { config: {}, folder: process.cwd(), fail };

  const value = /\.jsonc?$/i.test(path) ? await readJson(path) : (await importModule(path)).default;
  if (!isRecord(value)) fail("a config must be an object, and in a module the default export");
  const config = value as Config;
  checkShape(config, CONFIG, "", fail);
  for (const [index, override] of config.overrides?.entries() ?? []) {
    checkShape(override, OVERRIDE, `overrides[${index}].`, fail);
    if (!override.files) fail(`\`overrides[${index}]\` needs \`files\``);
  }
  return { config, folder: dirname(resolve(path)), fail };
}

/** The path of the nearest config, from a folder up. */
export function findConfig(from: string): string | undefined {
  for (const folder of foldersUpFrom(from)) {
    const found = NAMES.map((name) => relative(".", join(folder, name))).filter(existsSync);
    if (found.length > 1) throw new Failure("usage", `keep only one of ${found.join(" and ")}`);
    if (found.length === 1) return found[0];
  }
  return undefined;
}

async function readJson(path: string): Promise<unknown> {
  let text: string;
  try {
    text = decode(bytesOf({ path, size: 0 })).text;
  } catch (error) {
    throw new Failure("usage", `${path}: ${asFailure(error).message}`);
  }
  const { json, jsonc } = await import("whitebeam/json");
  const parse = (/c$/i.test(path) ? jsonc : json).parse(text);
  if (parse.diagnostics.length > 0) {
    const frames = renderDiagnostics(parse, { fileName: path });
    throw new Failure("usage", `${path}: this is not valid JSON`, frames);
  }
  // Without its comments and trailing commas it is plain JSON.
  const tokens = [...jsonc.lexer.tokenize(text)].filter((it) => !it.isTrivia).map((it) => it.text);
  const kept = tokens.filter((it, at) => it !== "," || !["]", "}"].includes(tokens[at + 1]!));
  return JSON.parse(kept.join("") || "{}");
}

function checkShape(value: object, shape: Shape, prefix: string, fail: ConfigFile["fail"]): void {
  for (const [key, given] of Object.entries(value)) {
    if (!Object.hasOwn(shape, key)) {
      fail(
        `there is no setting ${quote(prefix + key)}; there are ${Object.keys(shape).join(", ")}`,
      );
    }
    const [wanted, fits] = shape[key]!;
    if (given !== undefined && !fits(given)) fail(`\`${prefix}${key}\` must be ${wanted}`);
  }
}
