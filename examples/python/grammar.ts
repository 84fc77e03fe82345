import { defineLanguage } from "whitebeam";
import { K } from "./kinds.js";
import { lexer } from "./lexer.js";
import { file } from "./statements.js";

/** Python 3.11's syntax. What only its compiler checks, such as a `return` outside a function, passes. */
export const python = defineLanguage({
  name: "python",
  extensions: [".py", ".pyi"],
  lexer,
  kinds: K,
  root: K.File,
  brackets: [
    [K.LParen, K.RParen],
    [K.LBracket, K.RBracket],
    [K.LBrace, K.RBrace],
    [K.Indent, K.Dedent],
  ],
  entries: { file },
});
