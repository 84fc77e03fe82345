// For an editor: `npx whitebeam lsp --stdio --language examples/python/support.ts`.
import { defineSupport } from "whitebeam/ide";
import { python } from "./grammar.js";

/** Python with the indentation of PEP 8. Its blocks need no description. */
export const pythonSupport = defineSupport({
  language: python,
  indent: { "LParen|LBracket|LBrace": "column", "Return|Raise|Pass|Break|Continue": "exit" },
});
