import { createRequire } from "node:module";
import type TypeScript from "typescript";

/**
 * Parses with TypeScript's own parser, which is loaded on first use. The name of the file chooses
 * the language.
 */
export function parseWithTypescript(fileName: string, text: string) {
  const ts: typeof TypeScript = createRequire(import.meta.url)("typescript");
  const file = ts.createSourceFile(fileName, text, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });
  // The public route to these needs a whole Program, which adds the checker's own.
  const { parseDiagnostics } = file as unknown as {
    parseDiagnostics: TypeScript.DiagnosticWithLocation[];
  };
  return { file, diagnostics: parseDiagnostics };
}
