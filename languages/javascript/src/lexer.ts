// The lexical grammar (ECMA-262, clause 12). Where only the parser knows what a token is, the lexer
// gives it a provisional kind, and the parser retags it.
import { defineLexerStates, type ScanInput } from "whitebeam";
import {
  explainBadEscape,
  explainBadNumber,
  explainEscapedName,
  explainUnterminatedComment,
  explainUnterminatedRegExp,
  explainUnterminatedString,
} from "./slips.js";

const { raw } = String;

const NAME_START = raw`[\p{ID_Start}$_]`;
const NAME_PART = raw`[\p{ID_Continue}$\u200c\u200d]`;
const NAME = `${NAME_START}${NAME_PART}*`;
const ESCAPED_NAME = raw`(?:${NAME})?(?:\\(?:u\{\w*\})?${NAME_PART}*)+`;

const HEX = raw`[\da-fA-F]`;
const DIGITS = raw`\d(?:_?\d)*`;
const INTEGER = raw`(?:0|[1-9](?:_?\d)*)`;
const ZERO_LED_DECIMAL = raw`0[0-7]*[89]\d*`;
const FRACTION = raw`\.(?:${DIGITS})?`;
const EXPONENT = `[eE][+-]?${DIGITS}`;

const CODE_POINT = raw`u${HEX}{4}|u\{0*(?:10${HEX}{4}|${HEX}{1,5})\}`;
const REGEXP_CLASS = raw`\[(?:[^\]\\\r\n\u2028\u2029]|\\.)*\]`;
const REGEXP_BODY = raw`(?:[^/[\\\r\n\u2028\u2029]|\\.|${REGEXP_CLASS})+`;

// prettier-ignore
const reservedWords = {
  BreakKw: "break", CaseKw: "case", CatchKw: "catch", ClassKw: "class", ConstKw: "const",
  ContinueKw: "continue", DebuggerKw: "debugger", DefaultKw: "default", DeleteKw: "delete",
  DoKw: "do", ElseKw: "else", EnumKw: "enum", ExportKw: "export", ExtendsKw: "extends",
  FalseKw: "false", FinallyKw: "finally", ForKw: "for", FunctionKw: "function", IfKw: "if",
  ImportKw: "import", InKw: "in", InstanceofKw: "instanceof", NewKw: "new", NullKw: "null",
  ReturnKw: "return", SuperKw: "super", SwitchKw: "switch", ThisKw: "this", ThrowKw: "throw",
  TrueKw: "true", TryKw: "try", TypeofKw: "typeof", VarKw: "var", VoidKw: "void", WhileKw: "while",
  WithKw: "with",
} as const;

// prettier-ignore
const contextualWords = {
  AsKw: "as", AsyncKw: "async", AwaitKw: "await", FromKw: "from", GetKw: "get", LetKw: "let",
  OfKw: "of", SetKw: "set", StaticKw: "static", YieldKw: "yield",
  SloppyName: ["implements", "interface", "package", "private", "protected", "public"],
  RestrictedName: ["eval", "arguments"],
} as const;

/** Every word that the lexer gives a kind of its own, by that kind's name. */
export const keywords = { ...reservedWords, ...contextualWords };

// The first rule that matches wins, so each comes before its prefixes.
// prettier-ignore
const punctuators = {
  LBrace: "{", RBrace: "}", LParen: "(", RParen: ")", LBracket: "[", RBracket: "]",
  Semi: ";", Comma: ",", Colon: ":", Tilde: "~", Ellipsis: "...", Dot: ".",
  Arrow: "=>", EqEqEq: "===", EqEq: "==", Eq: "=", BangEqEq: "!==", BangEq: "!=", Bang: "!",
  LtLtEq: "<<=", LtLt: "<<", LtEq: "<=", Lt: "<",
  GtGtGtEq: ">>>=", GtGtGt: ">>>", GtGtEq: ">>=", GtGt: ">>", GtEq: ">=", Gt: ">",
  PlusPlus: "++", PlusEq: "+=", Plus: "+", MinusMinus: "--", MinusEq: "-=", Minus: "-",
  StarStarEq: "**=", StarStar: "**", StarEq: "*=", Star: "*",
  SlashEq: "/=", Slash: "/", PercentEq: "%=", Percent: "%", CaretEq: "^=", Caret: "^",
  AmpAmpEq: "&&=", AmpAmp: "&&", AmpEq: "&=", Amp: "&",
  PipePipeEq: "||=", PipePipe: "||", PipeEq: "|=", Pipe: "|",
  QuestionDot: { match: /\?\.(?!\d)/, display: "`?.`" },
  QuestionQuestionEq: "??=", QuestionQuestion: "??", Question: "?",
} as const;

const common = {
  Whitespace: { match: /\s+/, trivia: true },
  LineComment: { match: /\/\/.*/, trivia: true },
  BlockComment: [
    { match: /\/\*[^]*?\*\//, trivia: true },
    { match: /\/\*[^]*/, trivia: true, diagnostic: explainUnterminatedComment },
  ],
  Hashbang: {
    scan: (input: ScanInput) => input.atTextStart && input.eat("#!") && restOfLine(input),
    startsWith: "#",
    trivia: true,
  },
  EscapedName: { match: unicode(ESCAPED_NAME), display: "a name", diagnostic: explainEscapedName },
  Name: { match: unicode(NAME), keywords },
  PrivateName: [
    { match: unicode(`#${ESCAPED_NAME}`), diagnostic: explainEscapedName },
    { match: unicode(`#${NAME}`) },
  ],
} as const;

const firstLiterals = {
  Number: { match: badNumbers(), diagnostic: explainBadNumber },
  String: strings(raw`[^xu\d]|x${HEX}{2}|${CODE_POINT}`),
} as const;

const sloppyLiterals = {
  SloppyNumber: {
    match: new RegExp(`${ZERO_LED_DECIMAL}(?:${FRACTION})?(?:${EXPONENT})?|0[0-7]+`),
    display: "a number",
  },
  SloppyString: { match: strings(raw`[^xu]|x${HEX}{2}|${CODE_POINT}`), display: "a string" },
} as const;

const lastLiterals = {
  Number: [
    new RegExp(`0[xX]${HEX}(?:_?${HEX})*n?`),
    /0[oO][0-7](?:_?[0-7])*n?/,
    /0[bB][01](?:_?[01])*n?/,
    new RegExp(`${INTEGER}n`),
    new RegExp(raw`(?:${INTEGER}(?:${FRACTION})?|\.${DIGITS})(?:${EXPONENT})?`),
  ],
  String: [
    { match: strings("[^]"), diagnostic: explainBadEscape },
    { match: /["'][^\r\n]*/, diagnostic: explainUnterminatedString },
  ],
} as const;

const htmlComments = {
  HtmlComment: [
    { match: /<!--.*/, trivia: true },
    {
      scan: (input: ScanInput) => input.eat("-->") && input.firstOnLine && restOfLine(input),
      startsWith: "-",
      trivia: true,
    },
  ],
} as const;

const TOKENS = ["common", "firstLiterals", "sloppyLiterals", "lastLiterals", "punctuators"];

/**
 * JavaScript's lexer. Braces are counted only inside a template's `${…}`, which keeps the rest of
 * the text in one state. The parser asks for `regExp` where a slash starts an operand.
 */
export const lexer = defineLexerStates({
  script: {
    include: ["htmlComments", ...TOKENS],
    TemplateStart: { match: "`", push: "scriptTemplate" },
  },
  scriptTemplate: template("scriptSubstitution"),
  scriptSubstitution: substitution("scriptSubstitution", "script"),
  module: { include: TOKENS, TemplateStart: { match: "`", push: "moduleTemplate" } },
  moduleTemplate: template("moduleSubstitution"),
  moduleSubstitution: substitution("moduleSubstitution", "module"),
  regExp: {
    RegExp: [
      { match: unicode(`/${REGEXP_BODY}/${NAME_PART}*`), display: "a regular expression" },
      { match: /\/.*/, diagnostic: explainUnterminatedRegExp },
    ],
  },
  // Never entered: it only declares the kinds that the parser gives to names.
  retagged: { PropertyName: unicode(NAME), UsingKw: "using", AssertKw: "assert" },
  htmlComments,
  common,
  firstLiterals,
  sloppyLiterals,
  lastLiterals,
  punctuators,
});

function template(inside: string) {
  return {
    TemplateEnd: { match: "`", pop: 1 },
    DollarLBrace: { match: "${", push: inside },
    TemplateText: { scan: templateText, display: "text" },
  } as const;
}

function substitution(self: string, goal: string) {
  return {
    LBrace: { match: "{", push: self },
    RBrace: { match: "}", pop: 1 },
    include: goal,
  } as const;
}

function templateText(input: ScanInput): boolean {
  for (let unit = input.peek(); unit !== "" && unit !== "`"; unit = input.peek()) {
    if (unit === "$" && input.peek(1) === "{") break;
    input.advance(unit === "\\" && input.peek(1) !== "" ? 2 : 1);
  }
  return true;
}

function restOfLine(input: ScanInput): boolean {
  while (/./.test(input.peek())) input.advance();
  return true;
}

/** Strings in either kind of quotes, with these escapes. */
function strings(escape: string): RegExp[] {
  return ['"', "'"].map(
    (quote) => new RegExp(raw`${quote}(?:[^${quote}\\\r\n]|\\(?:\r\n|${escape}))*${quote}`),
  );
}

/** Numbers that run straight into a letter or a wrong digit, as in `3in` and `0b12`. */
function badNumbers(): RegExp[] {
  const mantissa = raw`(?:(?:${INTEGER}|${ZERO_LED_DECIMAL})${FRACTION}|\.${DIGITS})`;
  return [
    raw`0[xX][\da-fA-F_]*(?:[g-mo-zG-Z$]|n[\w$])`,
    raw`0[oO][0-7_]*(?:[89a-mo-zA-Z$]|n[\w$])`,
    raw`0[bB][01_]*(?:[2-9a-mo-zA-Z$]|n[\w$])`,
    raw`0(?:[acdf-mp-wyzACDF-NP-WYZ$_]|n[\w$]|\d+[a-df-zA-DF-Z$_])`,
    raw`[1-9][\d_]*(?:[a-df-mo-zA-DF-Z$]|n[\w$]|__)`,
    `${mantissa}[a-df-zA-DF-Z$]`,
    raw`(?:${mantissa}|\d[\d_]*)${EXPONENT}[a-zA-Z$]`,
  ].map((start) => new RegExp(raw`${start}[\w$]*`));
}

function unicode(source: string): RegExp {
  return new RegExp(source, "u");
}
