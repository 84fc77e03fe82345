// Writes all that the extension needs into dist/.
import { writeFile } from "node:fs/promises";
import { build } from "esbuild";
import { languageConfiguration, textMateGrammar } from "whitebeam/textmate";
import { support } from "../src/support.js";

await build({
  entryPoints: ["extension/client.ts", "extension/server.ts"],
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  minify: true,
  platform: "node",
  format: "cjs",
  target: "node18",
  external: ["vscode"],
});

// VS Code colours with this grammar at once. The server then adds what only the parser knows.
const grammar = textMateGrammar(support);
if (grammar.comment) console.warn(grammar.comment);

await writeJson("dist/grammar.tmLanguage.json", grammar);
await writeJson("dist/language-configuration.json", languageConfiguration(support));

function writeJson(path: string, value: unknown): Promise<void> {
  return writeFile(path, `${JSON.stringify(value, undefined, 2)}\n`);
}
