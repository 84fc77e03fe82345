import { defineLanguage } from "whitebeam";
import { shared, valueRule } from "./grammar.js";
import { makeLexer } from "./lexer.js";

/** JSON with comments and trailing commas. Its trees have the same kinds as JSON's. */
export const jsonc = defineLanguage({
  ...shared,
  name: "jsonc",
  extensions: [".jsonc", ".code-workspace", ".code-snippets"],
  fileNames: [
    ...["tsconfig.json", "tsconfig.*.json", "jsconfig.json", "jsconfig.*.json", "tsconfig-*.json"],
    ...[".vscode/*.json", "devcontainer.json", ".devcontainer.json", "language-configuration.json"],
    ...[".eslintrc.json", ".babelrc", ".babelrc.json", ".jshintrc", ".swcrc", "tslint.json"],
    ...[
      "api-extractor.json",
      "tsdoc-metadata.json",
      "typedoc.json",
      "deno.json",
      "turbo.json",
      "bun.lock",
    ],
  ],
  lexer: makeLexer({}),
  entries: { file: valueRule("allow") },
});
