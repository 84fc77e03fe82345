import { defineLexerStates } from "whitebeam";
import { checkBytes, checkNumber, checkString } from "./literals.js";

/** The rules for strings with one kind of prefix. Three quotes must be tried before one. */
function stringRules(prefix: string, display: string, diagnostic: typeof checkString) {
  const quoted = (body: (quote: string) => string) =>
    ['"', "'"].map((quote) => new RegExp(prefix + body(quote), "is"));
  const unclosed = "this string is not closed";
  // Only an escape can be wrong in text. A token that needs no check is lexed much faster.
  const unescaped = diagnostic === checkString ? {} : { diagnostic };
  return [
    {
      match: quoted((q) => String.raw`${q}{3}(?:${q}{0,2}[^${q}\\])*${q}{3}`),
      ...unescaped,
      display,
    },
    { match: quoted((q) => String.raw`${q}{3}(?:${q}{0,2}(?:[^${q}\\]|\\.))*${q}{3}`), diagnostic },
    { match: quoted((q) => `${q}{3}.*`), diagnostic: unclosed },
    { match: quoted((q) => String.raw`${q}[^${q}\\\r\n]*${q}`), ...unescaped },
    { match: quoted((q) => String.raw`${q}(?:[^${q}\\\r\n]|\\\r\n|\\.)*${q}`), diagnostic },
    { match: quoted((q) => String.raw`${q}[^\r\n]*`), diagnostic: unclosed },
  ];
}

/** The rules for names, literals and punctuation. */
export const code = {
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

  LParen: "(",
  LBracket: "[",
  LBrace: "{",
  RParen: ")",
  RBracket: "]",
  RBrace: "}",
} as const;

/** Python's tokens. An f-string is one token, whose fields are not looked into. */
export const lexer = defineLexerStates(
  {
    main: {
      LineBreak: { match: /\r\n?|\n/, trivia: true },
      Space: { match: /[ \t\f]+/, trivia: true },
      Comment: { match: /#[^\r\n]*/, trivia: true },
      // A backslash joins its line to the next, of which there must be one.
      Continuation: { match: /\\(?:\r\n|\r(?!\n)|\n)(?=[^])/, trivia: true },
      ByteOrderMark: {
        scan: (input) => input.atTextStart && input.eat("\uFEFF"),
        startsWith: "\uFEFF",
        trivia: true,
      },
      ...code,
    },
    // This state is never entered. Only the grammar knows where these names are keywords.
    softKeywords: { MatchKw: "match", CaseKw: "case" },
  },
  {
    // Python also rejects a mix of tabs and spaces whose meaning depends on a tab's width. We accept it.
    indentation: {
      lineBreak: "LineBreak",
      newline: "Newline",
      indent: "Indent",
      dedent: "Dedent",
      brackets: [
        ["LParen", "RParen"],
        ["LBracket", "RBracket"],
        ["LBrace", "RBrace"],
      ],
    },
  },
);
