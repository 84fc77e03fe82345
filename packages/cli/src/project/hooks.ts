// Node runs these hooks, on a thread of their own, for a user's grammar or config and its imports.
import { readFileSync } from "node:fs";
import type { InitializeHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import type { MessagePort } from "node:worker_threads";
import { transform } from "esbuild";
import { isOwnName, isUsersFile, type LoaderState } from "./loader-state.js";

const FORMAT_IS_OPEN = /\.[jt]sx?$/;
const MODULE_SYNTAX =
  /(?:^|[;}]|\*\/)[ \t\ufeff]*(?:import\s*["'{*]|import\s+[\w$]+\s*(?:,|from\b)|export(?:\s+\w|\s*[{*]))/m;
const COMMONJS_NAMES = ["module", "exports", "require", "__dirname", "__filename"];
const MAY_BE_COMMONJS = new RegExp(String.raw`\b(${COMMONJS_NAMES.join("|")})\b|\bexport\s*=`);
const MARK = "__whitebeamCommonJs";

let state: LoaderState & { readonly port: MessagePort };

/** Takes what the main thread shares. */
export const initialize: InitializeHook<typeof state> = (given) => void (state = given);

/** Makes a user's module load alike in any project, and in none. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  if (isOwnName(specifier)) return next(specifier, { ...context, parentURL: import.meta.url });
  const resolved = await next(specifier, context);
  const url = new URL(resolved.url);
  const path = url.protocol === "file:" && fileURLToPath(url);
  if (!path || !isUsersFile(path, state)) return resolved;
  state.port.postMessage(path);
  // Node never forgets a module, so one that is to run again needs a new URL.
  const generation = Atomics.load(state.generation, 0);
  if (generation > 0) url.hash = String(generation);
  const format = FORMAT_IS_OPEN.test(path) ? await formatOf(path) : undefined;
  return { ...resolved, url: url.href, format: format ?? resolved.format };
};

/** The format that a file is written in. One that fits both, or mixes them, goes by its package. */
async function formatOf(path: string): Promise<"module" | "commonjs" | undefined> {
  const source = readFileSync(path, "utf8");
  const code = MAY_BE_COMMONJS.test(source) ? await withMarks(source, path) : source;
  const isModule = MODULE_SYNTAX.test(code);
  const isCommonJs = code.includes(MARK) || /^module\.exports =/m.test(code);
  if (isModule && code.includes("import.meta")) return "module";
  if (isModule === isCommonJs) return undefined;
  return isModule ? "module" : "commonjs";
}

/** The code without its types, and with a mark wherever it uses a name that CommonJS provides. */
async function withMarks(source: string, path: string): Promise<string> {
  const define = Object.fromEntries(COMMONJS_NAMES.map((name) => [name, MARK]));
  const loader = path.endsWith(".ts") ? "ts" : "tsx";
  // Loading the file will report a syntax error.
  return transform(source, { loader, define }).then(
    ({ code }) => code,
    () => source,
  );
}
