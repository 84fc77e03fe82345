import { defineLexer, type ScanInput } from "whitebeam";
import {
  explainBadInteger,
  explainBadName,
  explainBidiControl,
  explainUnterminatedComment,
  explainUnterminatedString,
} from "./slips.js";

const INTEGER_TYPES = [
  "i8",
  "i16",
  "i32",
  "i64",
  "i128",
  "u8",
  "u16",
  "u32",
  "u64",
  "u128",
] as const;

const keywords = {
  Primitive: [
    ...["address", "bool", "field", "group", "scalar", "signature", "string", "identifier"],
    ...INTEGER_TYPES,
  ],
  AleoKw: "aleo",
  AsKw: "as",
  AssertKw: "assert",
  AssertEqKw: "assert_eq",
  AssertNeqKw: "assert_neq",
  BlockKw: "block",
  ConstKw: "const",
  ConstantKw: "constant",
  ConstructorKw: "constructor",
  DynKw: "dyn",
  ElseKw: "else",
  ExportKw: "export",
  FalseKw: "false",
  FinalKw: "final",
  FinalTypeKw: "Final",
  FnKw: "fn",
  FnTypeKw: "Fn",
  ForKw: "for",
  IfKw: "if",
  ImportKw: "import",
  InKw: "in",
  InterfaceKw: "interface",
  LetKw: "let",
  MappingKw: "mapping",
  NetworkKw: "network",
  NoneKw: "none",
  PrivateKw: "private",
  ProgramKw: "program",
  PublicKw: "public",
  RecordKw: "record",
  ReturnKw: "return",
  ScriptKw: "script",
  SelfKw: "self",
  SelfTypeKw: "Self",
  StorageKw: "storage",
  StructKw: "struct",
  TrueKw: "true",
  ViewKw: "view",
} as const;

/** Leo's tokens. The first rule that matches wins, so a token stands above those it starts with. */
export const lexer = defineLexer({
  Whitespace: { match: /[ \t\f\r\n]+/, trivia: true },
  LineComment: [
    {
      match: /\/\/[^\r\n]*[\u202a-\u202e\u2066-\u2069][^\r\n]*/,
      trivia: true,
      diagnostic: explainBidiControl,
    },
    { match: /\/\/[^\r\n]*/, trivia: true },
  ],
  BlockComment: [
    { match: /\/\*[^]*?\*\//, trivia: true, diagnostic: explainBidiControl },
    { match: /\/\*[^]*/, trivia: true, diagnostic: explainUnterminatedComment },
  ],

  Address: { scan: address, startsWith: "a" },
  Name: [
    { scan: primitiveInPath, startsWith: "gs" },
    { match: /_?[a-zA-Z]\w*/, keywords },
    { match: /_\w+/, diagnostic: explainBadName },
  ],
  Integer: { match: /\d\w*/, diagnostic: explainBadInteger },
  String: [{ match: /"[^"]*"/ }, { match: /"[^\r\n]*/, diagnostic: explainUnterminatedString }],
  IdentifierLiteral: /'[a-zA-Z]\w*'/,

  CompoundAssign: {
    match: ["+=", "-=", "*=", "/=", "%=", "**=", "&=", "|=", "^=", "<<=", ">>=", "&&=", "||="],
    display: "a compound assignment",
  },
  DotDotEq: "..=",
  DotDot: "..",
  ColonColon: "::",
  Arrow: "->",
  FatArrow: "=>",
  StarStar: "**",
  Shl: "<<",
  Shr: ">>",
  LtEq: "<=",
  GtEq: ">=",
  EqEq: "==",
  BangEq: "!=",
  AmpAmp: "&&",
  PipePipe: "||",
  LParen: "(",
  RParen: ")",
  LBracket: "[",
  RBracket: "]",
  LBrace: "{",
  RBrace: "}",
  Comma: ",",
  Dot: ".",
  Semi: ";",
  Colon: ":",
  Question: "?",
  Underscore: "_",
  At: "@",
  Eq: "=",
  Bang: "!",
  Plus: "+",
  Minus: "-",
  Star: "*",
  Slash: "/",
  Percent: "%",
  Amp: "&",
  Pipe: "|",
  Caret: "^",
  Lt: "<",
  Gt: ">",
});

/** `aleo1` and lower-case letters and digits, unless it is only the start of a longer name. */
function address(input: ScanInput): boolean {
  if (!input.eat("aleo1")) return false;
  while (/[a-z\d]/.test(input.peek())) input.advance();
  return !/\w/.test(input.peek());
}

/** The keywords `group` and `signature` are names where `::name` follows directly. */
function primitiveInPath(input: ScanInput): boolean {
  if (!input.eat("group") && !input.eat("signature")) return false;
  const nameStart = input.peek(input.peek(2) === "_" ? 3 : 2);
  return input.peek() === ":" && input.peek(1) === ":" && /[a-zA-Z]/.test(nameStart);
}
