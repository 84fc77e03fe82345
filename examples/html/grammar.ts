import { defineKinds, defineLanguage, list, namedPairs, type Parser } from "whitebeam";
import { OPTIONAL_ENDS, VOID } from "./elements.js";
import { lexer } from "./lexer.js";

const K = defineKinds(lexer, ["Document", "Element", "StartTag", "EndTag", "Attribute"]);

const attributes = list({ item: attribute, first: K.set(K.AttributeName) });

const { content } = namedPairs({
  node: K.Element,
  start: { open: K.Lt, rest: restOfStartTag, node: K.StartTag, spell: (name) => `<${name}>` },
  end: {
    open: K.LtSlash,
    rest: (p) => p.expect(K.Gt),
    node: K.EndTag,
    spell: (name) => `</${name}>`,
  },
  name: tagName,
  close: K.set(K.Gt, K.SlashGt),
  item: (p) => p.bump(),
  first: K.set(K.Text, K.RawText, K.Doctype, K.Instruction).labelled("text"),
  ignoreCase: true,
  isEmpty: (name, lastToken) => lastToken === K.SlashGt || VOID.has(name),
  optionalEnds: OPTIONAL_ENDS,
});

function tagName(p: Parser): string | undefined {
  const name = p.currentText();
  return p.expect(K.TagName) ? name : undefined;
}

function restOfStartTag(p: Parser): void {
  attributes(p);
  if (!p.eat(K.SlashGt)) p.expect(K.Gt);
}

function attribute(p: Parser): void {
  const marker = p.start();
  p.bump();
  if (p.eat(K.Eq)) p.expect(K.Value);
  else if (p.current() === K.Value && p.currentStart() === p.previousEnd()) {
    const start = p.currentStart();
    const fix = { title: "Insert `=`", changes: [{ start, end: start, text: "=" }] };
    p.report({ code: "missing-token", message: "expected `=` before this value", fix });
    p.bump();
  }
  marker.complete(K.Attribute);
}

/** HTML as it is written: the tree has the tags of the text, and none that a browser would add. */
export const html = defineLanguage({
  name: "html",
  extensions: [".html", ".htm"],
  lexer,
  kinds: K,
  root: K.Document,
  entries: { file: content },
});
