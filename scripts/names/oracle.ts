// What acorn and eslint-scope make of a text.
import { createRequire } from "node:module";
import * as acorn from "acorn";
import type { Scope } from "eslint";

const require = createRequire(import.meta.url);
// It ships no types, but ESLint's describe what it returns.
const { analyze } = require("eslint-scope") as {
  analyze(tree: acorn.Program, options: object): Scope.ScopeManager;
};

/** Parses and resolves a text. Throws a `SyntaxError` if acorn rejects it. */
export function analyse(text: string, sourceType: "script" | "module"): Scope.ScopeManager {
  const tree = acorn.parse(text, { ecmaVersion: 2025, sourceType, ranges: true });
  return analyze(tree, { ecmaVersion: 2025, sourceType, ignoreEval: true });
}

/** By the start of each reference, how it uses its variable and where that is first defined. */
export function expectedReferences(manager: Scope.ScopeManager): Map<number, string> {
  const globals = manager.globalScope!;
  const variables = manager.scopes.flatMap((scope) => scope.variables);
  // It counts `let a = 1` as a write, where we have only the definition.
  const defining = new Set(variables.flatMap((variable) => variable.identifiers));
  // It leaves a script's top-level `var` and functions for ESLint to resolve, by name.
  const open = new Set(globals.through);
  const expected = new Map<number, string>();
  for (const reference of manager.scopes.flatMap((scope) => scope.references)) {
    const { identifier, resolved } = reference;
    if (defining.has(identifier)) continue;
    const isGlobal = open.has(reference) && !isUnderWith(reference.from);
    const variable = resolved ?? (isGlobal ? globals.set.get(identifier.name) : undefined);
    const role = reference.isReadWrite() ? "update" : reference.isWrite() ? "write" : "read";
    expected.set(identifier.range![0], `${role} of ${variable?.identifiers[0]?.range![0]}`);
  }
  return expected;
}

function isUnderWith(from: Scope.Scope | null): boolean {
  while (from && from.type !== "with") from = from.upper;
  return from !== null;
}
