import { type CompletedMarker, defineLanguage, list, operators, type Parser } from "whitebeam";
import { K, lexer } from "./kinds.js";

const ENTRY_START = K.set(K.Name).labelled("a setting");
const LITERAL = K.set(K.Number, K.String, K.TrueKw, K.FalseKw);
const VALUE_START = K.set(LITERAL, K.Name, K.LBracket).labelled("a value");

// Write each repetition as a list. Lists recover from errors, and are reused after an edit.
const file = list({ first: ENTRY_START, item: entry, until: K.EOF });

const body = list({
  node: K.Body,
  open: K.LBrace,
  close: K.RBrace,
  first: ENTRY_START,
  item: entry,
});

// The first level binds tightest.
const value = operators({
  operand,
  label: "a value",
  levels: [
    { left: K.Star, node: K.Binary },
    { left: K.Plus, node: K.Binary },
  ],
});

const values = list({
  node: K.List,
  open: K.LBracket,
  close: K.RBracket,
  separator: K.Comma,
  trailing: "allow",
  first: VALUE_START,
  item: value,
});

/** A section, `name { … }`, or a setting, `name = value;`. */
function entry(p: Parser): void {
  const m = p.start();
  p.bump();
  if (p.at(K.LBrace)) {
    body(p);
    m.complete(K.Section);
    return;
  }
  p.expect(K.Eq);
  if (!value(p)) p.errorExpected();
  p.expect(K.Semi);
  m.complete(K.Setting);
}

/** What stands between operators: a literal, a name or a list. */
function operand(p: Parser): CompletedMarker | undefined {
  if (!p.atAny(VALUE_START)) return undefined;
  if (p.at(K.LBracket)) return values(p);
  const kind = p.at(K.Name) ? K.Reference : K.Literal;
  const m = p.start();
  p.bump();
  return m.complete(kind);
}

/** `language.parse(text)` gives a tree and its errors, for any text. */
export const language = defineLanguage({
  name: "mylang",
  extensions: [".mylang"],
  lexer,
  kinds: K,
  root: K.File,
  brackets: [
    [K.LBrace, K.RBrace],
    [K.LBracket, K.RBracket],
  ],
  entries: { file },
});
