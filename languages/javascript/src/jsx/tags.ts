// What stands inside a tag: its name and its attributes.
import { list, lookahead, type Parser, relexFor, type Rule } from "whitebeam";
import { assignment, expression } from "../grammar/expressions.js";
import { reportFrom } from "../grammar/forms.js";
import type { JsxKinds } from "./kinds.js";

/** Whether the current token is in the text, and not one that a repair has made up. */
export function isWritten(p: Parser): boolean {
  return p.currentEnd() > p.currentStart();
}

/** Makes the rules for the parts of tags. `element` parses one that is the value of an attribute. */
export function tagRules(K: JsxKinds, element: Rule, typeArguments: Rule | undefined) {
  const attributes = list({
    first: K.set(K.JSXIdentifier, K.LBrace).labelled("an attribute"),
    item: (p) => (p.current() === K.LBrace ? spreadAttribute(p) : attribute(p)),
  });

  /** Returns the name as it is compared, which is `""` for a fragment. */
  function elementName(p: Parser): string | undefined {
    if (p.at(K.JSXTagEnd)) return "";
    const start = p.checkpoint();
    let name = namespacedName(p);
    if (name?.includes(":")) return name;
    while (name !== undefined && p.current() === K.Dot) {
      const m = p.startAt(start);
      p.bump();
      const property = identifier(p);
      m.complete(K.JSXMemberExpression);
      name = property && `${name}.${property}`;
    }
    return name;
  }

  function namespacedName(p: Parser): string | undefined {
    const start = p.checkpoint();
    const first = identifier(p);
    if (p.current() !== K.Colon) return first;
    const m = p.startAt(start);
    p.bump();
    const second = identifier(p);
    m.complete(K.JSXNamespacedName);
    return first && second && `${first}:${second}`;
  }

  /** A name that a repair has made up has no text, and so counts as missing. */
  function identifier(p: Parser): string | undefined {
    const text = p.currentText();
    return (p.expect(K.JSXIdentifier) && text) || undefined;
  }

  function restOfStartTag(p: Parser): "empty" | undefined {
    // A `<` on a new line is more often the next tag, below one that is being typed.
    const isTyped =
      typeArguments && p.current() === K.Lt && (!p.afterLineBreak() || lookahead(p, typedRest));
    return isTyped ? typedRest(p) : plainRest(p);
  }

  function typedRest(p: Parser): "empty" | undefined {
    relexFor(p, "jsxTypeArguments", typeArguments!);
    return plainRest(p);
  }

  function plainRest(p: Parser): "empty" | undefined {
    attributes(p);
    const isEmpty = p.eat(K.JSXSlash);
    p.expect(K.JSXTagEnd);
    return isEmpty ? "empty" : undefined;
  }

  function attribute(p: Parser): void {
    const m = p.start();
    namespacedName(p);
    if (p.eat(K.Eq)) attributeValue(p);
    m.complete(K.JSXAttribute);
  }

  function attributeValue(p: Parser): void {
    if (p.eat(K.String)) return;
    if (p.current() === K.Lt) return void element(p);
    if (!p.at(K.LBrace)) return p.errorExpected();
    const m = p.start();
    const start = p.currentStart();
    p.bump();
    if (p.current() === K.RBrace && isWritten(p)) {
      p.bump();
      reportFrom(p, start, "empty-attribute", "an attribute needs an expression in its braces");
    } else {
      expression(p);
      p.expect(K.RBrace);
    }
    m.complete(K.JSXExpressionContainer);
  }

  function spreadAttribute(p: Parser): void {
    const m = p.start();
    p.bump();
    p.expect(K.Ellipsis);
    assignment(p);
    p.expect(K.RBrace);
    m.complete(K.JSXSpreadAttribute);
  }

  return { elementName, restOfStartTag };
}
