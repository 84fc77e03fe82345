// Node runs these hooks, on a thread of their own, for a user's grammar or config and its imports.
import { readFileSync } from "node:fs";
import type { ResolveHook } from "node:module";

const FORMAT_IS_OPEN = /^file:(?!.*\/node_modules\/).*\.[jt]sx?$/;
const MODULE_SYNTAX =
  /(?:^|[;}]|\*\/)[ \t\ufeff]*(?:import\s*["'{*]|import\s+[\w$]+\s*(?:,|from\b)|export(?:\s+\w|\s*[{*]))/m;
/** It outranks module syntax, which may lie in a string or a comment. */
const COMMONJS_EXPORT = /^[ \t]*(?:module\.exports|exports\.\w+)\s*=/m;

/** Makes a user's module load alike in any project, and in none. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  // Kinds and trees of one copy of the package mean nothing to another.
  if (/^whitebeam(\/|$)/.test(specifier)) {
    return next(specifier, { ...context, parentURL: import.meta.url });
  }
  const resolved = await next(specifier, context);
  // Without "type": "module", tsx would turn imports into `require`, which loads a second copy.
  const { url } = resolved;
  if (!FORMAT_IS_OPEN.test(url)) return resolved;
  const source = readFileSync(new URL(url), "utf8");
  const isModule = MODULE_SYNTAX.test(source) && !COMMONJS_EXPORT.test(source);
  return isModule ? { ...resolved, format: "module" } : resolved;
};
