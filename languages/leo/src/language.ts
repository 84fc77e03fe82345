import { defineLanguage } from "whitebeam";
import { expression } from "./grammar/expressions.js";
import { file, module } from "./grammar/items.js";
import { statement } from "./grammar/statements.js";
import { type } from "./grammar/types.js";
import { K } from "./kinds.js";
import { lexer } from "./lexer.js";

/** Leo 4.3, the programming language of Aleo. */
export const leo = defineLanguage({
  name: "leo",
  extensions: [".leo"],
  lexer,
  kinds: K,
  root: K.File,
  brackets: [
    [K.LParen, K.RParen],
    [K.LBracket, K.RBracket],
    [K.LBrace, K.RBrace],
  ],
  entries: { file, module, statement, expression, type },
  repair: true,
  patterns: {
    contexts: [
      "program x.aleo { $PATTERN }",
      "fn x($PATTERN) {}",
      "$PATTERN fn x() {}",
      "struct x { $PATTERN }",
      "const X: x = x { $PATTERN };",
    ],
  },
});
