import { defineKinds, defineLexer, type TokenRuleOptions } from "whitebeam";
import {
  explainBadNumber,
  explainBadString,
  explainComment,
  explainSingleQuotes,
  explainUnterminatedComment,
  explainUnterminatedString,
} from "./slips.js";

/** The lexer of JSON, in which comments are errors, though they stay out of the grammar's way. */
export const jsonLexer = makeLexer({ diagnostic: explainComment });

/** The kinds of JSON and JSONC. */
export const K = defineKinds(jsonLexer, ["File", "Object", "Member", "Array"]);

/** Makes a lexer with these options for comments. */
export function makeLexer(comment: Pick<TokenRuleOptions, "diagnostic">) {
  return defineLexer({
    Whitespace: { match: /[ \t\r\n]+/, trivia: true },
    LBrace: "{",
    RBrace: "}",
    LBracket: "[",
    RBracket: "]",
    Colon: ":",
    Comma: ",",
    String: [
      { match: /"(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*"/ },
      { match: /"(?:[^"\\\r\n]|\\[^\r\n])*"/, diagnostic: explainBadString },
      { match: /"[^\r\n]*/, diagnostic: explainUnterminatedString },
      { match: /'(?:[^'\\\r\n]|\\[^\r\n])*'/, diagnostic: explainSingleQuotes },
    ],
    Number: [
      { match: badNumbers(), diagnostic: explainBadNumber },
      { match: /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/ },
    ],
    Word: {
      match: /[\p{L}_$][\p{L}\p{N}_$-]*/u,
      keywords: { TrueKw: "true", FalseKw: "false", NullKw: "null" },
    },
    LineComment: { match: /\/\/[^\r\n]*/, trivia: true, ...comment },
    BlockComment: [
      { match: /\/\*[^]*?\*\//, trivia: true, ...comment },
      { match: /\/\*[^]*/, trivia: true, diagnostic: explainUnterminatedComment },
    ],
    ByteOrderMark: {
      scan: (input) => input.atTextStart && input.eat("\ufeff"),
      startsWith: "\ufeff",
      trivia: true,
    },
  });
}

/** What other languages allow, or typing leaves behind. No valid number is followed like this. */
function badNumbers(): RegExp[] {
  return [
    /-?0\d[\w.]*/,
    /(?:\+\.?|-?\.)\d[\w.]*/,
    /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?[a-df-zA-DF-Z_][\w.]*/,
    /-?\d+\.\d+\.[\w.]*/,
  ];
}
