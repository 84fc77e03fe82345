import { defineLanguage } from "whitebeam";
import { shared, valueRule } from "./grammar.js";
import { makeLexer } from "./lexer.js";

/** Files named as plain JSON, or not at all, whose tools allow comments. */
const COMMENTED_FILES = `
  tsconfig.json tsconfig.*.json tsconfig-*.json jsconfig.json jsconfig.*.json
  api-extractor.json api-extractor.*.json api-documenter.json tsdoc.json tsdoc-metadata.json
  typedoc.json tslint.json .eslintrc.json .oxlintrc.json .oxfmtrc.json .jshintrc .jscsrc .jslintrc
  .babelrc .babelrc.json babel.config.json .swcrc .ember-cli .hintrc cspell.json .cspell.json
  deno.json turbo.json bun.lock nx.json rush.json common/config/rush/*.json
  pyrightconfig.json .luarc.json coc-settings.json appsettings.json appsettings.*.json
  launchSettings.json devcontainer.json .devcontainer.json devcontainer-feature.json
  language-configuration.json *-color-theme.json *-icon-theme.json
  .vscode/*.json .vscode-server/*/settings.json .theia/*.json .zed/*.json zed/settings.json
  zed/keymap.json zed/tasks.json .cursor/settings.json .cursor/environment.json .cursor/mcp.json
  .windsurf/settings.json User/settings.json User/keybindings.json User/tasks.json
  User/snippets/*.json`;

const value = valueRule("allow");

/** JSON with comments and trailing commas, or with no value at all. It has JSON's kinds. */
export const jsonc = defineLanguage({
  ...shared,
  name: "jsonc",
  extensions: [".jsonc", ".code-workspace", ".code-snippets"],
  fileNames: COMMENTED_FILES.trim().split(/\s+/),
  lexer: makeLexer({}),
  entries: {
    file(p) {
      if (!p.atEof()) value(p);
    },
  },
});
