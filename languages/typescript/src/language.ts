import { extendLanguage } from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { rules, sets } from "./grammar/index.js";
import { K } from "./kinds.js";
import { lexer } from "./lexer.js";

/** TypeScript 6.0, with decorators. The entry `file` takes a script, a module or declarations. */
export const typescript = extendLanguage(javascript, {
  name: "typescript",
  extensions: [".ts", ".mts", ".cts"],
  lexer,
  kinds: K,
  rules,
  sets,
  patterns: {
    contexts: [
      "interface x { $PATTERN }",
      "let x $PATTERN",
      "function x(): $PATTERN {}",
      "function x<$PATTERN>() {}",
      "class x { constructor($PATTERN) {} }",
      "$PATTERN class x {}",
    ],
    alsoIn: ["type x = $PATTERN"],
  },
});
