import { describe, expect, test } from "vitest";
import { list } from "whitebeam";
import { K, languageOf, node, rest, sequence, summary } from "./support.js";

const NAME = K.set(K.Name).labelled("an item");
const item = node(K.A, (p) => p.bump());
const COMMAS = { item, first: NAME, separator: K.Comma };
const CALL = { ...COMMAS, node: K.B, open: K.LParen, close: K.RParen };
const EITHER = { ...CALL, separator: K.set(K.Comma, K.Semi) };

function parse(options, text, repair) {
  const items = list(options);
  const [tree, ...messages] = summary(
    languageOf((p) => [items(p), rest(p)], { repair }).parse(text),
  );
  return [tree.replace(/A‹(\w+)›/g, "$1"), ...messages];
}

describe.each([true, false])("with `repair` %s", (repair) => {
  test.each([
    [CALL, "()", "B‹( )›"],
    [CALL, "(a, b) c", "B‹( a , b )› c"],
    [CALL, "(a,)", "B‹( a , )›", "a trailing `,` is not allowed here"],
    [{ ...CALL, trailing: "allow" }, "(a,)", "B‹( a , )›"],
    [{ ...CALL, trailing: "require" }, "(a,)", "B‹( a , )›"],
    [{ ...CALL, trailing: "require" }, "(a)", "B‹( a )›", "expected `,`, found `)`"],
    [{ ...CALL, nonEmpty: true }, "()", "B‹( )›", "expected an item, found `)`"],
    [CALL, "(a b)", "B‹( a b )›", "expected `,` or `)`, found `b`"],
    [CALL, "(a, b", "B‹( a , b›", "expected `,` or `)`, found the end of the text"],
    [EITHER, "(a, b; c)", "B‹( a , b ; c )›"],
    [EITHER, "(a;)", "B‹( a ; )›", "a trailing `;` is not allowed here"],
    [EITHER, "(a b)", "B‹( a b )›", "expected one of `,`, `;` or `)`, found `b`"],
    [{ ...EITHER, trailing: "require" }, "(a, b;)", "B‹( a , b ; )›"],
    [{ ...EITHER, trailing: "require" }, "(a)", "B‹( a )›", "expected `,` or `;`, found `)`"],
    [{ ...COMMAS, node: K.B, until: K.Semi }, "a, b;", "B‹a , b› ;"],
    [{ ...COMMAS, node: K.B }, "a, b c", "B‹a , b› c"],
    [{ ...COMMAS, node: K.B }, "a, ;", "B‹a ,› ;", "expected an item, found `;`"],
  ])("the list %#", (options, text, ...expected) => {
    expect(parse(options, text, repair)).toEqual(expected);
  });

  test.each(["(a,, b)", "(a, 1, b)", "(a, [1 2, 3], b)", "(a 1 2 3 4 5 6 7, b)", "(, a, b)"])(
    "%s is one error, and keeps both items",
    (text) => {
      const items = list(CALL);
      const { root, diagnostics } = languageOf(items, { repair }).parse(text);
      const kept = [...root.descendants()].filter((it) => it.kind === K.A).map((it) => it.text);
      expect([kept, diagnostics.length]).toEqual([["a", "b"], 1]);
    },
  );

  test("a wrong closer is reported once", () => {
    expect(parse(CALL, "(a]", repair).slice(1)).toEqual(["expected `,` or `)`, found `]`"]);
  });

  test("an inner list stops where an outer one can go on", () => {
    const call = list(CALL);
    const statement = node(K.C, (p) => [p.bump(), call(p), sequence(K.Semi)(p)]);
    const file = list({ item: statement, first: K.set(K.LetKw), until: K.EOF });
    const parsed = languageOf(file, { repair }).parse("let (a,\nlet (b);");
    expect(summary(parsed)).toEqual([
      "C‹let B‹( A‹a› ,›› C‹let B‹( A‹b› )› ;›",
      expect.any(String),
    ]);
  });
});

test("a list without `first` goes by whether its item consumes", () => {
  const options = { item: (p) => p.at(K.Name) && item(p), until: K.EOF };
  expect(parse(options, "a 1 b", false)).toEqual(["a ERROR‹1› b", "expected a name, found `1`"]);
});

test("mistaken options are refused", () => {
  expect(() => list({ item: undefined })).toThrow("must be a rule");
  expect(() => list({ ...CALL, until: K.Semi })).toThrow("as a set");
});
