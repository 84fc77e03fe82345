import { defineLanguage } from "whitebeam";
import { file, module, script } from "./grammar/programs.js";
import { K } from "./kinds.js";
import { lexer } from "./lexer.js";

/** ECMAScript 2025 with its web-compatibility syntax. The entry `file` takes a script or a module. */
export const javascript = defineLanguage({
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
  entries: { file, script, module },
  entryByExtension: { ".mjs": "module", ".cjs": "script" },
  repair: true,
});
