import { defineKinds, defineLexer } from "whitebeam";

/** The first rule that matches wins. Trivia stays in the tree, but the grammar never sees it. */
export const lexer = defineLexer({
  Space: { match: /\s+/, trivia: true },
  Comment: { match: /#.*/, trivia: true },
  Name: { match: /[A-Za-z_]\w*/, keywords: { TrueKw: "true", FalseKw: "false" } },
  Number: /\d+/,
  String: [/"[^"\r\n]*"/, { match: /"[^\r\n]*/, diagnostic: "this string is not closed" }],
  Eq: "=",
  Semi: ";",
  Comma: ",",
  Plus: "+",
  Star: "*",
  LBrace: "{",
  RBrace: "}",
  LBracket: "[",
  RBracket: "]",
});

/** Every kind of token, and these kinds of node. */
export const K = defineKinds(lexer, [
  "File",
  "Section",
  "Body",
  "Setting",
  "Literal",
  "Reference",
  "List",
  "Binary",
]);
