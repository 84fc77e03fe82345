// For an editor: `npx whitebeam lsp --stdio --language examples/html/support.ts`.
import { defineSupport } from "whitebeam/ide";
import { html } from "./grammar.js";

const PREFORMATTED = /^<(pre|textarea)[\s>]/i;

/** HTML with its indentation. A browser shows the white space in `<pre>` and `<textarea>`. */
export const htmlSupport = defineSupport({
  language: html,
  indent: { Element: ({ text }) => (PREFORMATTED.test(text) ? "verbatim" : "block") },
});
