// A user's grammar. The package check copies this folder into a project outside the checkout.
import { defineKinds, defineLanguage, defineLexer, type Parser } from "whitebeam";

const lexer = defineLexer({
  Space: { match: /\s+/, lineBreaks: true, trivia: true },
  Name: /[a-z]+/,
  Semi: ";",
});
const K = defineKinds(lexer, ["File", "Item"]);

/** Names, each followed by a semicolon. */
export const names = defineLanguage({
  name: "names",
  extensions: [".names"],
  lexer,
  kinds: K,
  root: K.File,
  entries: {
    file(p) {
      while (!p.atEof()) item(p);
    },
  },
});

function item(p: Parser): void {
  if (!p.at(K.Name)) {
    p.errorRecover("expected a name", K.set(K.Name));
    return;
  }
  const m = p.start();
  p.bump();
  p.expect(K.Semi);
  m.complete(K.Item);
}
