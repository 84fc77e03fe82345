import { defineLanguage } from "whitebeam";
import { commonjs, file, module, script } from "./grammar/programs.js";
import { K } from "./kinds.js";
import { lexer } from "./lexer.js";
import { patternHints } from "./pattern-hints.js";

/** What `javascript` is made from. */
export const definition = {
  name: "javascript",
  extensions: [".js", ".mjs", ".cjs"],
  lexer,
  kinds: K,
  root: K.Program,
  brackets: [
    [K.LParen, K.RParen],
    [K.LBracket, K.RBracket],
    [K.LBrace, K.RBrace],
    [K.DollarLBrace, K.RBrace],
    [K.TemplateStart, K.TemplateEnd],
  ],
  entries: { file, script, module, commonjs },
  lexerStateByEntry: { module: "module" },
  entryByExtension: { ".mjs": "module", ".cjs": "commonjs" },
  repair: true,
  patterns: patternHints,
} as const;

/** ECMAScript 2026 with its web-compatibility syntax. The entry `file` takes a script or a module. */
export const javascript = defineLanguage(definition);
