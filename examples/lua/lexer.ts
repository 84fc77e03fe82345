import { defineLexer, type ScanInput } from "whitebeam";
import { checkLongComment, checkLongString, checkNumber, checkString } from "./literals.js";

/** Lua's tokens. */
export const lexer = defineLexer({
  Space: { match: /[ \t\r\n\f\v]+/, trivia: true },
  Shebang: { scan: shebang, startsWith: "#", trivia: true },
  LongComment: { scan: longComment, startsWith: "-", trivia: true, diagnostic: checkLongComment },
  Comment: { match: /--[^\r\n]*/, trivia: true },
  Name: {
    match: /[A-Za-z_]\w*/,
    keywords: {
      AndKw: "and",
      BreakKw: "break",
      DoKw: "do",
      ElseKw: "else",
      ElseifKw: "elseif",
      EndKw: "end",
      FalseKw: "false",
      ForKw: "for",
      FunctionKw: "function",
      GotoKw: "goto",
      IfKw: "if",
      InKw: "in",
      LocalKw: "local",
      NilKw: "nil",
      NotKw: "not",
      OrKw: "or",
      RepeatKw: "repeat",
      ReturnKw: "return",
      ThenKw: "then",
      TrueKw: "true",
      UntilKw: "until",
      WhileKw: "while",
    },
  },
  // The patterns are looser than Lua, so that `1.2.3` is one token with one clear message.
  Number: {
    match: [/0[xX](?:[pP][+-]|[\w.])*/, /\.?\d(?:[eE][+-]|[\w.])*/],
    diagnostic: checkNumber,
  },
  String: [
    {
      match: [
        /"(?:[^"\\\r\n]|\\(?:z[ \t\r\n\f\v]*|\r\n|[^z]))*"/,
        /'(?:[^'\\\r\n]|\\(?:z[ \t\r\n\f\v]*|\r\n|[^z]))*'/,
      ],
      diagnostic: checkString,
    },
    { match: /["'][^\r\n]*/, diagnostic: "this string is not closed" },
  ],
  LongString: { scan: longBrackets, startsWith: "[", diagnostic: checkLongString },
  Ellipsis: "...",
  DotDot: "..",
  Dot: ".",
  ColonColon: "::",
  Colon: ":",
  EqEq: "==",
  Eq: "=",
  TildeEq: "~=",
  Tilde: "~",
  LtLt: "<<",
  LtEq: "<=",
  Lt: "<",
  GtGt: ">>",
  GtEq: ">=",
  Gt: ">",
  SlashSlash: "//",
  Slash: "/",
  Plus: "+",
  Minus: "-",
  Star: "*",
  Percent: "%",
  Caret: "^",
  Hash: "#",
  Amp: "&",
  Pipe: "|",
  Semi: ";",
  Comma: ",",
  LParen: "(",
  RParen: ")",
  LBracket: "[",
  RBracket: "]",
  LBrace: "{",
  RBrace: "}",
});

/** Lua skips a first line that starts with `#`, whether or not `!` follows. */
function shebang(input: ScanInput): boolean {
  if (!input.atTextStart) return false;
  while (!["\r", "\n", ""].includes(input.peek())) input.advance();
  return true;
}

function longComment(input: ScanInput): boolean {
  return input.eat("--") && longBrackets(input);
}

/** The closer has as many `=` as the opener, which no regular expression of a lexer can count. */
function longBrackets(input: ScanInput): boolean {
  if (!input.eat("[")) return false;
  let closer = "]";
  while (input.eat("=")) closer += "=";
  if (!input.eat("[")) return false;
  closer += "]";
  while (input.peek() !== "" && !input.eat(closer)) input.advance();
  return true;
}
