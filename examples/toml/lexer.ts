// The patterns are looser than TOML, and a `diagnostic` function checks what they match. So `007`
// or "\q" is one token with one clear message, and the grammar sees the value that was meant.
import { defineLexerStates } from "whitebeam";
import { checkControls, checkDateTime, checkFloat, checkInteger, checkString } from "./literals.js";

const LONE_RETURN = {
  code: "lone-carriage-return",
  message: "a line of TOML ends with LF or CRLF, not with CR alone",
  once: true,
};

const BARE_KEY = /[A-Za-z0-9_-]+/;

function stringRules(closed: RegExp, open: RegExp) {
  return [
    { match: closed, diagnostic: checkString, display: "a string" },
    { match: open, diagnostic: "this string is not closed" },
  ];
}

/** TOML's tokens. A line break is one of them, since it ends a pair or a header. */
export const lexer = defineLexerStates({
  main: {
    Space: { match: /[ \t]+/, trivia: true },
    Comment: { match: /#[^\r\n]*/, trivia: true, diagnostic: checkControls },
    Newline: [
      { match: /\r?\n/, display: "a line break" },
      { match: /\r/, diagnostic: LONE_RETURN },
    ],
    MultilineBasicString: stringRules(/"""(?:"{0,2}(?:[^"\\]|\\.))*"{3,5}/s, /""".*/s),
    MultilineLiteralString: stringRules(/'''(?:'{0,2}[^'])*'{3,5}/, /'''.*/s),
    BasicString: stringRules(/"(?:[^"\\\r\n]|\\[^\r\n])*"/, /"[^\r\n]*/),
    LiteralString: stringRules(/'[^'\r\n]*'/, /'[^\r\n]*/),
    DateTime: {
      match: [/\d{4}-\d+-\d+(?:[Tt ]\d+:[\w:.+-]*)?/, /\d+:[\w:.+-]*/],
      diagnostic: checkDateTime,
    },
    Float: { match: [/[+-]?\d[\d_]*[.eE][\w.+-]*/, /[+-](?:inf|nan)/], diagnostic: checkFloat },
    Integer: { match: /[+-]?\d[\w-]*/, diagnostic: checkInteger },
    BareKey: {
      match: BARE_KEY,
      keywords: { TrueKw: "true", FalseKw: "false", Float: ["inf", "nan"] },
    },
    Eq: "=",
    Dot: ".",
    Comma: ",",
    LBracket: "[",
    RBracket: "]",
    LBrace: "{",
    RBrace: "}",
  },
  // Only the grammar knows that `true` or `1.5` stands for a key. It relexes them in this state.
  key: { BareKey: BARE_KEY },
});
