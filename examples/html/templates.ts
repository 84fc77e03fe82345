import type { SyntaxElement } from "whitebeam";
import { defineSupport, type Injection, type LanguageSupport } from "whitebeam/ide";
import { javascriptSupport, javascriptViews } from "whitebeam/javascript";
import { jsonSupport } from "whitebeam/json";
import { htmlSupport } from "./support.js";

/** JavaScript in which a template tagged `html` or `json` is in that language. */
export const taggedTemplates: LanguageSupport = defineSupport({
  ...javascriptSupport,
  embeds: [htmlSupport, jsonSupport],
  inject: { TaggedTemplateExpression: template },
});

function template(element: SyntaxElement): Injection | undefined {
  const { tag, template } = javascriptViews.TaggedTemplateExpression.cast(element)!;
  if (!tag || !template?.open) return undefined;
  const ranges = [{ start: template.open.end, end: template.open.end }];
  for (const { syntax } of template.parts) {
    if (syntax.isToken) ranges.at(-1)!.end = syntax.end;
    else ranges.push({ start: syntax.end, end: syntax.end });
  }
  // In JSON this is a value, and in HTML it is text or an attribute.
  return { language: tag.text, ranges, placeholder: "null" };
}
