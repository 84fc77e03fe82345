// The lexer's state says what a line break means. It ends a statement in `main`, and is trivia
// inside brackets and after a comment that has its line to itself.
import { defineLexerStates } from "whitebeam";
import {
  blankLine,
  commentMargin,
  continuation,
  dedent,
  dedentAtEnd,
  indent,
  unindentedComment,
} from "./layout.js";
import { checkBytes, checkNumber, checkString } from "./literals.js";

const LINE_BREAK = /\r\n?|\n/;
const END_OF_BLOCK = "the end of the block";

const Newline = { match: LINE_BREAK, next: "main", display: "the end of the line" };
const Space = { match: /[ \t\f]+/, trivia: true };
const Comment = { match: /#[^\r\n]*/, trivia: true };
const FinalDedent = { scan: dedentAtEnd, display: END_OF_BLOCK };
const Continuation = { scan: continuation, startsWith: "\\", trivia: true };

/** The rules for strings with one kind of prefix. Three quotes must be tried before one. */
function stringRules(prefix: string, display: string, diagnostic: typeof checkString) {
  const quoted = (body: (quote: string) => string) =>
    ['"', "'"].map((quote) => new RegExp(prefix + body(quote), "is"));
  const unclosed = "this string is not closed";
  return [
    {
      match: quoted((q) => String.raw`${q}{3}(?:${q}{0,2}(?:[^${q}\\]|\\.))*${q}{3}`),
      diagnostic,
      display,
    },
    { match: quoted((q) => `${q}{3}.*`), diagnostic: unclosed },
    { match: quoted((q) => String.raw`${q}(?:[^${q}\\\r\n]|\\\r\n|\\.)*${q}`), diagnostic },
    { match: quoted((q) => String.raw`${q}[^\r\n]*`), diagnostic: unclosed },
  ];
}

const code = {
  String: stringRules("[ru]?", "a string", checkString),
  Bytes: stringRules("(?:br?|rb)", "a bytes literal", checkBytes),
  FString: stringRules("(?:fr?|rf)", "an f-string", checkString),
  Name: {
    match: /[_\p{XID_Start}]\p{XID_Continue}*/u,
    keywords: {
      FalseKw: "False",
      NoneKw: "None",
      TrueKw: "True",
      AndKw: "and",
      AsKw: "as",
      AssertKw: "assert",
      AsyncKw: "async",
      AwaitKw: "await",
      BreakKw: "break",
      ClassKw: "class",
      ContinueKw: "continue",
      DefKw: "def",
      DelKw: "del",
      ElifKw: "elif",
      ElseKw: "else",
      ExceptKw: "except",
      FinallyKw: "finally",
      ForKw: "for",
      FromKw: "from",
      GlobalKw: "global",
      IfKw: "if",
      ImportKw: "import",
      InKw: "in",
      IsKw: "is",
      LambdaKw: "lambda",
      NonlocalKw: "nonlocal",
      NotKw: "not",
      OrKw: "or",
      PassKw: "pass",
      RaiseKw: "raise",
      ReturnKw: "return",
      TryKw: "try",
      WhileKw: "while",
      WithKw: "with",
      YieldKw: "yield",
    },
  },
  // The patterns are looser than Python, so that `007` is one token with one clear message.
  Number: {
    match: [
      /0x[\da-f_]*/i,
      /0[ob][\d_]*/i,
      /(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[+-]?\d[\d_]*)?j?/i,
    ],
    diagnostic: checkNumber,
  },
  AugmentedEq: {
    match: ["+=", "-=", "*=", "/=", "//=", "%=", "@=", "&=", "|=", "^=", "<<=", ">>=", "**="],
    display: "an augmented assignment",
  },
  Ellipsis: "...",
  Dot: ".",
  Arrow: "->",
  ColonEq: ":=",
  Colon: ":",
  EqEq: "==",
  Eq: "=",
  BangEq: "!=",
  LtLt: "<<",
  LtEq: "<=",
  Lt: "<",
  GtGt: ">>",
  GtEq: ">=",
  Gt: ">",
  StarStar: "**",
  Star: "*",
  SlashSlash: "//",
  Slash: "/",
  Plus: "+",
  Minus: "-",
  Percent: "%",
  At: "@",
  Amp: "&",
  Pipe: "|",
  Caret: "^",
  Tilde: "~",
  Semi: ";",
  Comma: ",",

  LParen: { match: "(", push: "bracketed" },
  LBracket: { match: "[", push: "bracketed" },
  LBrace: { match: "{", push: "bracketed" },
  RParen: ")",
  RBracket: "]",
  RBrace: "}",
} as const;

/** Python's tokens. An f-string is one token, whose fields are not looked into. */
export const lexer = defineLexerStates({
  main: {
    LineBreak: { scan: blankLine, startsWith: " \t\f\r\n", trivia: true },
    Indent: { scan: indent, startsWith: " \t\f", display: "an indented line" },
    Dedent: { scan: dedent, display: END_OF_BLOCK },
    Newline,
    Space: [{ scan: commentMargin, startsWith: " \t\f", trivia: true, next: "commentLine" }, Space],
    Comment: [
      { scan: unindentedComment, startsWith: "#", trivia: true, next: "commentLine" },
      Comment,
    ],
    Continuation: { ...Continuation, next: "continued" },
    ByteOrderMark: {
      scan: (input) => input.atTextStart && input.eat("\uFEFF"),
      startsWith: "\uFEFF",
      trivia: true,
    },
    ...code,
  },
  commentLine: {
    Dedent: FinalDedent,
    Comment,
    LineBreak: { match: LINE_BREAK, trivia: true, next: "main" },
  },
  // After a backslash the statement goes on, however the next line is indented.
  continued: { Dedent: FinalDedent, Newline, Space, Comment, Continuation, ...code },
  bracketed: {
    LineBreak: { match: LINE_BREAK, trivia: true },
    Space,
    Comment,
    Continuation,
    ...code,
    RParen: { match: ")", pop: 1 },
    RBracket: { match: "]", pop: 1 },
    RBrace: { match: "}", pop: 1 },
  },
  // This state is never entered. Only the grammar knows where these names are keywords.
  softKeywords: { MatchKw: "match", CaseKw: "case" },
});
