import { list, type Parser, quote, type Rule } from "whitebeam";
import { K } from "./lexer.js";

const SCALAR = K.set(K.String, K.Number, K.TrueKw, K.FalseKw, K.NullKw);
/** The tokens that a value starts with. */
export const VALUE_START = K.set(SCALAR, K.LBrace, K.LBracket, K.Word).labelled("a value");
const KEY_START = K.set(K.String, K.Word).labelled("a key");

/** What the definitions of JSON and JSONC have in common. */
export const shared = {
  kinds: K,
  root: K.File,
  brackets: [
    [K.LBrace, K.RBrace],
    [K.LBracket, K.RBracket],
  ],
  repair: true,
} as const;

/** The rule for a value, with or without trailing commas. */
export function valueRule(trailing: "allow" | "forbid"): Rule {
  const items = { separator: K.Comma, trailing };
  const object = list({
    ...items,
    node: K.Object,
    open: K.LBrace,
    close: K.RBrace,
    first: KEY_START,
    item: member,
  });
  const array = list({
    ...items,
    node: K.Array,
    open: K.LBracket,
    close: K.RBracket,
    first: VALUE_START,
    item: value,
  });

  function value(p: Parser): void {
    if (!p.atAny(VALUE_START)) return p.errorExpected();
    const kind = p.current();
    if (SCALAR.has(kind)) p.bump();
    else if (kind === K.LBrace) object(p);
    else if (kind === K.LBracket) array(p);
    else bareWord(p, "bare-word");
  }

  function member(p: Parser): void {
    const m = p.start();
    if (!p.eat(K.String)) bareWord(p, "bare-key");
    p.expect(K.Colon);
    value(p);
    m.complete(K.Member);
  }

  return value;
}

/** By their letters, so that neither case nor order matters. */
const MEANT = new Map([
  ...["true", "false", "null"].map((word) => [lettersOf(word), word] as const),
  [lettersOf("none"), "null"],
]);

function lettersOf(word: string): string {
  return word.length > "false".length ? word : [...word.toLowerCase()].sort().join("");
}

/** A word without quotes keeps its place as a key or value, with a complaint. */
function bareWord(p: Parser, code: "bare-key" | "bare-word"): void {
  const word = p.currentText();
  const range = { start: p.currentStart(), end: p.currentEnd() };
  const meant = code === "bare-word" && MEANT.get(lettersOf(word));
  const text = meant || `"${word}"`;
  const fix = {
    title: meant ? `Write ${quote(meant)}` : "Add double quotes",
    changes: [{ ...range, text }],
  };
  if (code === "bare-key") p.report({ code, message: "keys in JSON need double quotes", fix });
  else if (meant) p.report({ code, message: `JSON spells this ${quote(meant)}`, fix });
  else if (/^-?(NaN|Infinity)$/.test(word))
    p.report({ code, message: `JSON has no ${quote(word)}; write \`null\` or a string` });
  else
    p.report({
      code,
      message: "expected a value, found a word; strings in JSON need double quotes",
    });
  p.bump();
}
