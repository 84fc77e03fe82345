// Python's layout by scan functions and states, without the `indentation` option.
// The lexer's state says what a line break means. It ends a statement in `main`, and is trivia
// inside brackets and after a comment that has its line to itself.
import { defineLexerStates } from "whitebeam";
import { code as plainCode } from "../lexer.js";
import {
  blankLine,
  commentMargin,
  continuation,
  dedent,
  dedentAtEnd,
  indent,
  unindentedComment,
} from "./scanned-layout.js";

const LINE_BREAK = /\r\n?|\n/;
const END_OF_BLOCK = "the end of the block";

const Newline = { match: LINE_BREAK, next: "main", display: "the end of the line" };
const Space = { match: /[ \t\f]+/, trivia: true };
const Comment = { match: /#[^\r\n]*/, trivia: true };
const FinalDedent = { scan: dedentAtEnd, display: END_OF_BLOCK };
const Continuation = { scan: continuation, startsWith: "\\", trivia: true };

const code = {
  ...plainCode,
  LParen: { match: "(", push: "bracketed" },
  LBracket: { match: "[", push: "bracketed" },
  LBrace: { match: "{", push: "bracketed" },
} as const;

/** Has the same kinds as Python's own lexer, with the same numbers. */
export const scannedLexer = defineLexerStates({
  main: {
    LineBreak: { scan: blankLine, startsWith: " \t\f\r\n", trivia: true },
    include: "lines",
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
  softKeywords: { MatchKw: "match", CaseKw: "case" },
  lines: {
    Newline,
    Indent: { scan: indent, startsWith: " \t\f", display: "an indented line" },
    Dedent: { scan: dedent, display: END_OF_BLOCK },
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
});
