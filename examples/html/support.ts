import type { SyntaxElement, SyntaxNode } from "whitebeam";
import { defineSupport, type Injection, type LanguageSupport } from "whitebeam/ide";
import { javascriptSupport } from "whitebeam/javascript";
import { jsonSupport } from "whitebeam/json";
import { html } from "./grammar.js";

/** HTML for editors and linters, with the JavaScript and JSON of its scripts. */
export const htmlSupport: LanguageSupport = defineSupport({
  language: html,
  highlight: { TagName: "type", Value: "string", Doctype: "keyword" },
  fold: ["Element"],
  embeds: [javascriptSupport, jsonSupport],
  inject: { Element: script },
});

function script(element: SyntaxElement): Injection | undefined {
  const tag = element.isToken ? undefined : element.firstChild;
  if (tag?.kindName !== "StartTag" || tag.lastToken?.kindName !== "Gt") return undefined;
  if (textOf(tag, "TagName") !== "script") return undefined;
  // An empty script has no token, but completion should work there too.
  const code = tag.nextSiblingOrToken;
  const ranges = [{ start: tag.end, end: code?.kindName === "RawText" ? code.end : tag.end }];

  const attribute = [...tag.children()].find((it) => textOf(it, "AttributeName") === "type");
  const type = (attribute && textOf(attribute, "Value"))?.replace(/["'\s]|;.*/g, "") ?? "";
  if (type === "module") return { language: "javascript", entry: "module", ranges };
  if (/^$|^(text|application)\/(java|ecma)script$/.test(type)) {
    return { language: "javascript", entry: "script", ranges };
  }
  const isJson = /^(importmap|speculationrules)$|[/+]json$/.test(type);
  return isJson ? { language: "json", ranges } : undefined;
}

function textOf(node: SyntaxNode, kindName: string): string | undefined {
  return [...node.childrenWithTokens()].find((it) => it.kindName === kindName)?.text.toLowerCase();
}
