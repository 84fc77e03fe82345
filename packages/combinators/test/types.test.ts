import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

// It checks the built declarations, as a user's compiler would.
test("types are inferred as types.ts says", () => {
  const program = ts.createProgram([fileURLToPath(new URL("types.ts", import.meta.url))], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    lib: ["lib.es2022.d.ts"],
    types: [],
  });
  const host = {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => process.cwd(),
    getNewLine: () => "\n",
  };
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe("");
});
