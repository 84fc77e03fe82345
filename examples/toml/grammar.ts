// The syntax of TOML 1.0. No rule says how to recover.
import { defineKinds, defineLanguage, list, type Parser } from "whitebeam";
import { lexer } from "./lexer.js";

/** TOML's kinds of token and node. */
export const K = defineKinds(lexer, [
  "File",
  "Table",
  "ArrayTable",
  "Header",
  "Pair",
  "Key",
  "Array",
  "InlineTable",
]);

const WORD = K.set(K.Integer, K.Float, K.DateTime, K.TrueKw, K.FalseKw);
const ONE_LINE_STRING = K.set(K.BasicString, K.LiteralString);
const SCALAR = K.set(WORD, ONE_LINE_STRING, K.MultilineBasicString, K.MultilineLiteralString);
const VALUE = K.set(SCALAR, K.LBracket, K.LBrace).labelled("a value");
const KEY = K.set(K.BareKey, ONE_LINE_STRING, WORD).labelled("a key");
// A union does not inherit its parts' labels.
const LINE = K.set(KEY, K.Newline).labelled("a key");

const lines = list({ first: LINE, item: line, until: K.set(K.LBracket, K.EOF) });
const tables = list({ first: K.set(K.LBracket), item: table, until: K.EOF });
const key = list({ node: K.Key, first: KEY, item: keyPart, separator: K.Dot, nonEmpty: true });
const elements = list({ first: VALUE, item: element, until: K.RBracket });
const inlineTable = list({
  node: K.InlineTable,
  open: K.LBrace,
  close: K.RBrace,
  separator: K.Comma,
  first: KEY,
  item: pair,
});

function file(p: Parser): void {
  lines(p);
  tables(p);
}

function table(p: Parser): void {
  const m = p.start();
  const header = p.start();
  p.bump();
  // `[[` is not a token, since in a value it opens two arrays.
  const isArray = p.currentWithTrivia() === K.LBracket && p.eat(K.LBracket);
  key(p);
  p.expect(K.RBracket);
  if (isArray) {
    if (p.at(K.RBracket) && p.currentWithTrivia() === K.Space) {
      p.report({ code: "split-brackets", message: "`]]` cannot have a space in it" });
    }
    p.expect(K.RBracket);
  }
  header.complete(K.Header);
  endOfLine(p);
  lines(p);
  m.complete(isArray ? K.ArrayTable : K.Table);
}

function line(p: Parser): void {
  if (p.eat(K.Newline)) return;
  pair(p);
  endOfLine(p);
}

function endOfLine(p: Parser): void {
  if (!p.atEof()) p.expect(K.Newline);
}

function pair(p: Parser): void {
  const m = p.start();
  key(p);
  p.expect(K.Eq);
  value(p);
  m.complete(K.Pair);
}

function keyPart(p: Parser): void {
  if (WORD.has(p.current()) && !p.relex("key")) {
    p.report({ code: "invalid-key", message: "a key that starts with `+` needs quotes" });
  }
  p.bump();
}

function value(p: Parser): void {
  if (!p.atAny(VALUE)) p.errorExpected();
  else if (p.at(K.LBracket)) array(p);
  else if (p.at(K.LBrace)) inlineTable(p);
  else p.bump();
}

function array(p: Parser): void {
  const m = p.start();
  p.bump();
  lineBreaks(p);
  elements(p);
  p.expect(K.RBracket);
  m.complete(K.Array);
}

// Line breaks may stand on both sides of a comma, so the item takes it and not the list.
function element(p: Parser): void {
  value(p);
  lineBreaks(p);
  if (!p.at(K.RBracket)) p.expect(K.Comma);
  lineBreaks(p);
}

// `current`, unlike `eat`, keeps "a line break" out of what a message says was expected.
function lineBreaks(p: Parser): void {
  while (p.current() === K.Newline) p.bump();
}

/** TOML 1.0's syntax. Whether a key or a table is defined twice is left to lint rules. */
export const toml = defineLanguage({
  name: "toml",
  extensions: [".toml"],
  lexer,
  kinds: K,
  root: K.File,
  brackets: [
    [K.LBracket, K.RBracket],
    [K.LBrace, K.RBrace],
  ],
  entries: { file },
});
