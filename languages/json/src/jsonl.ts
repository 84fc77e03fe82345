import { extendKinds, extendLanguage, extendLexer, list } from "whitebeam";
import { valueRule, VALUE_START } from "./grammar.js";
import { json } from "./json.js";

const comment = {
  trivia: true,
  diagnostic: {
    code: "comment-not-allowed",
    message: "JSON Lines does not allow comments",
    once: true,
  },
};

// No token runs past the end of a line, so neither does any slip.
const lexer = extendLexer(json, {
  main: {
    Whitespace: { match: /[ \t]+/, trivia: true },
    LineEnd: { match: /(?:\r\n?|\n)[ \t\r\n]*/, display: "the end of the line" },
    LineComment: { match: /\/\/[^\r\n]*/, ...comment },
    BlockComment: {
      match: [/\/\*[^\r\n]*?\*\//, /\/\*[^\r\n]*/],
      ...comment,
    },
  },
});
const K = extendKinds(json.kinds, lexer, []);

const records = list({
  until: K.EOF,
  separator: K.LineEnd,
  trailing: "allow",
  first: VALUE_START,
  item: valueRule("forbid"),
});

/** JSON Lines: one value on each line that is not blank. It has JSON's kinds, and `LineEnd`. */
export const jsonl = extendLanguage(json, {
  name: "jsonl",
  extensions: [".jsonl", ".ndjson"],
  lexer,
  kinds: K,
  entries: {
    file(p) {
      p.eat(K.LineEnd);
      records(p);
    },
  },
});
