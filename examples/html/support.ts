// For an editor: `npx whitebeam lsp --stdio --language examples/html/support.ts`.
import type { SyntaxElement, SyntaxNode } from "whitebeam";
import { defineSupport, type Injection, type LanguageSupport } from "whitebeam/ide";
import { javascriptSupport } from "whitebeam/javascript";
import { jsonSupport } from "whitebeam/json";
import { html } from "./grammar.js";

/** A browser shows the white space in these. */
const PREFORMATTED = /^<(pre|textarea)[\s>]/i;

/** HTML for editors and linters, with the JavaScript and JSON of its scripts. */
export const htmlSupport: LanguageSupport = defineSupport({
  language: html,
  highlight: { TagName: "type", Value: "string", Doctype: "keyword" },
  fold: ["Element"],
  indent: { Element: ({ text }) => (PREFORMATTED.test(text) ? "verbatim" : "block") },
  embeds: [javascriptSupport, jsonSupport],
  inject: { Element: script },
});

function script(element: SyntaxElement): Injection | undefined {
  const tag = element.isToken ? undefined : element.firstChild;
  if (tag?.kindName !== "StartTag" || tag.lastToken?.kindName !== "Gt") return undefined;
  if (textOf(tag, "TagName") !== "script") return undefined;
  // An empty script has no token, but completion should work there too.
  const code = tag.nextSiblingOrToken;
  const end = code?.kindName === "RawText" ? code.end : tag.end;
  const place = { ranges: [{ start: tag.end, end }], indent: "block" } as const;

  const attribute = [...tag.children()].find((it) => textOf(it, "AttributeName") === "type");
  const type = (attribute && textOf(attribute, "Value"))?.replace(/["'\s]|;.*/g, "") ?? "";
  if (type === "module") return { ...place, language: "javascript", entry: "module" };
  if (/^$|^(text|application)\/(java|ecma)script$/.test(type)) {
    return { ...place, language: "javascript", entry: "script" };
  }
  const isJson = /^(importmap|speculationrules)$|[/+]json$/.test(type);
  return isJson ? { ...place, language: "json" } : undefined;
}

function textOf(node: SyntaxNode, kindName: string): string | undefined {
  return [...node.childrenWithTokens()].find((it) => it.kindName === kindName)?.text.toLowerCase();
}
