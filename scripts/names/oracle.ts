// What acorn with eslint-scope, or typescript-eslint, makes of a text.
import { createRequire } from "node:module";
import * as scopeManager from "@typescript-eslint/scope-manager";
import { parse } from "@typescript-eslint/typescript-estree";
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

/** Parses and resolves TypeScript. Throws a `SyntaxError` if typescript-eslint rejects it. */
export function analyseTypeScript(text: string, jsx: boolean): Scope.ScopeManager {
  let tree;
  try {
    tree = parse(text, { range: true, jsx });
  } catch (cause) {
    throw new SyntaxError("this is not TypeScript", { cause });
  }
  // Without a pragma, an element is not also a use of `React`.
  const manager = scopeManager.analyze(tree, { sourceType: "module", lib: [], jsxPragma: null });
  return manager as unknown as Scope.ScopeManager;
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
    // typescript-eslint takes the keyword of `as const` for a type's name.
    if (defining.has(identifier) || identifier.name === "const") continue;
    const isGlobal = open.has(reference) && !isUnderWith(reference.from);
    let variable = resolved ?? (isGlobal ? globals.set.get(identifier.name) : undefined);
    // A class has a second variable inside itself, which lacks the declarations that it merges with.
    const { block, upper } = variable?.scope ?? {};
    if (block?.type === "ClassDeclaration" && block.id === variable?.identifiers[0]) {
      variable = upper?.set.get(identifier.name);
    }
    const role = reference.isReadWrite() ? "update" : reference.isWrite() ? "write" : "read";
    expected.set(identifier.range![0], `${role} of ${variable?.identifiers[0]?.range![0]}`);
  }
  return expected;
}

function isUnderWith(from: Scope.Scope | null): boolean {
  while (from && from.type !== "with") from = from.upper;
  return from !== null;
}
