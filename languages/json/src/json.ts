import { defineLanguage } from "whitebeam";
import { shared, valueRule } from "./grammar.js";
import { jsonLexer } from "./lexer.js";

/** JSON, as RFC 8259 has it. */
export const json = defineLanguage({
  ...shared,
  name: "json",
  extensions: [".json", ".webmanifest", ".geojson", ".har"],
  lexer: jsonLexer,
  entries: { file: valueRule("forbid") },
});
