// Elements, fragments and their children.
import {
  defineContext,
  list,
  namedPairs,
  type Parser,
  quote,
  relexFor,
  type Rule,
} from "whitebeam";
import { expression } from "../grammar/expressions.js";
import type { JsxKinds } from "./kinds.js";
import { isWritten, tagRules } from "./tags.js";

/** A `>` in text has been reported. It is often code that has lost its `{`, whose `}` is no news. */
const LACKS_BRACE = defineContext(false);

/** Makes the rule for an element that stands as an expression. It starts at a `<`. */
export function elementRule(K: JsxKinds, typeArguments: Rule | undefined): Rule<void> {
  const { elementName, restOfStartTag } = tagRules(K, outermost, typeArguments);
  const { element } = namedPairs({
    node: K.JSXElement,
    namelessNode: K.JSXFragment,
    start: {
      open: K.JSXTagStart,
      rest: restOfStartTag,
      node: K.JSXOpeningElement,
      namelessNode: K.JSXOpeningFragment,
      spell: (name) => `<${name}>`,
    },
    end: {
      open: K.JSXEndTagStart,
      rest: (p) => p.expect(K.JSXTagEnd),
      node: K.JSXClosingElement,
      namelessNode: K.JSXClosingFragment,
      spell: (name) => `</${name}>`,
    },
    name: elementName,
    first: K.set(K.JSXText, K.LBrace, K.RBrace, K.Gt).labelled("text"),
    item: child,
    inCode: true,
  });

  function outermost(p: Parser): void {
    const lacksBrace = p.context(LACKS_BRACE);
    if (!relexFor(p, "jsxElement", element)) p.errorExpected("an expression");
    p.setContext(LACKS_BRACE, lacksBrace);
  }

  function child(p: Parser): void {
    if (p.current() === K.LBrace) return container(p);
    if (p.current() !== K.JSXText) unescaped(p);
    p.bump();
  }

  function container(p: Parser): void {
    const m = p.start();
    p.bump();
    const isSpread = p.current() === K.Ellipsis;
    if (isSpread) p.bump();
    if (isSpread || !p.at(K.RBrace)) expression(p);
    p.expect(K.RBrace);
    m.complete(isSpread ? K.JSXSpreadChild : K.JSXExpressionContainer);
  }

  /** A `>` or `}` in text. It is as often a slip as meant, so there is no fix. */
  function unescaped(p: Parser): void {
    const mark = p.currentText();
    const message = `${quote(mark)} cannot stand in JSX text: remove it, or write \`{"${mark}"}\``;
    if (mark === ">" || !p.context(LACKS_BRACE)) p.report({ code: "unescaped-text", message });
    p.setContext(LACKS_BRACE, mark === ">");
    p.retag(K.JSXText);
  }

  /** Takes the tags that follow an element. A lost start tag leaves these, so they are one error. */
  function neighbours(p: Parser): void {
    const m = p.start();
    const start = p.currentStart();
    let end: number | undefined;
    let stray: { name: string | undefined; start: number; end: number } | undefined;
    const endTag = (p: Parser) => {
      const start = p.currentStart();
      p.bump();
      const name = elementName(p);
      p.expect(K.JSXTagEnd);
      stray ??= { name, start, end: p.previousEnd() };
    };
    while (p.current() === K.Lt && isWritten(p)) {
      if (p.nth(1) !== K.Slash || !relexFor(p, "jsxStrayTag", endTag)) outermost(p);
      end ??= p.previousEnd();
    }
    m.complete(K.ERROR);
    if (stray) {
      const { name = "…", ...range } = stray;
      p.report({
        code: "stray-end-tag",
        message: `${quote(`</${name}>`)} closes nothing`,
        ...range,
      });
    } else {
      const message = "elements side by side need one around them, such as `<>…</>`";
      p.report({ code: "adjacent-elements", message, start, end: end! });
    }
  }

  // As the item of a list, a half-typed element can be ended without the code around it.
  return list({
    item(p) {
      if (p.current() !== K.Lt) return;
      outermost(p);
      if (p.current() === K.Lt && isWritten(p)) neighbours(p);
    },
  });
}
