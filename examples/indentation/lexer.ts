// The `indentation` option adds `Newline`, and `Indent` and `Dedent`, which have no text.
import { defineLexer } from "whitebeam";

/** The tokens of task files. */
export const lexer = defineLexer(
  {
    LineBreak: { match: /\r\n?|\n/, trivia: true },
    Space: { match: /[ \t]+/, trivia: true },
    Comment: { match: /#[^\r\n]*/, trivia: true },
    Name: { match: /[\w.-]+/, keywords: { TaskKw: "task", IfKw: "if", ElseKw: "else" } },
    Colon: ":",
  },
  {
    indentation: { lineBreak: "LineBreak", newline: "Newline", indent: "Indent", dedent: "Dedent" },
  },
);
