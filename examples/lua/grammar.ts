import { defineLanguage } from "whitebeam";
import { K } from "./kinds.js";
import { lexer } from "./lexer.js";
import { file } from "./statements.js";

/** Lua 5.4's syntax. What depends on scopes, such as whether a `goto` has a label, is not checked. */
export const lua = defineLanguage({
  name: "lua",
  extensions: [".lua"],
  lexer,
  kinds: K,
  root: K.File,
  brackets: [
    [K.LParen, K.RParen],
    [K.LBracket, K.RBracket],
    [K.LBrace, K.RBrace],
    // Keywords pair up as punctuation does. The `do` of a `while` or a `for` opens its block.
    [K.FunctionKw, K.EndKw],
    [K.IfKw, K.EndKw, { header: K.ThenKw, middle: [K.ElseifKw, K.ElseKw] }],
    [K.DoKw, K.EndKw],
    [K.RepeatKw, K.UntilKw],
  ],
  entries: { file },
});
