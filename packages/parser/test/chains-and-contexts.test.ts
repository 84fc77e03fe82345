import { describe, expect, test } from "vitest";
import { defineContext, GrammarError, list, nestRight, withContext } from "whitebeam";
import { K, languageOf, run } from "./support.js";

describe("nestRight", () => {
  const link = (p) => (p.expect(K.Name), p.eat(K.Eq) ? K.A : p.eat(K.Caret) ? K.B : undefined);

  test.each([
    ["a", undefined, "a"],
    ["a = b ^ c", undefined, "A‹a = B‹b ^ c››"],
    ["a", K.C, "C‹a›"],
    ["a = b", K.C, "A‹a = C‹b››"],
  ])("%s, with the last link in %s", (text, last, tree) => {
    expect(run((p) => nestRight(p, link, last), text)).toEqual([tree]);
  });

  test("takes no stack", () => {
    const parse = languageOf((p) => nestRight(p, link)).parse(`${"a=".repeat(20_000)}a`);
    expect(parse.diagnostics).toEqual([]);
  });

  test("a link that consumes nothing is the grammar's bug", () => {
    expect(() => run((p) => nestRight(p, () => K.A), "a")).toThrow(GrammarError);
  });
});

describe("a context that holds an array", () => {
  function reparse(options, change) {
    const NAMES = defineContext([], options);
    const items = list({
      until: K.EOF,
      item(p) {
        const isKnown = p.context(NAMES).some(({ name }) => p.atText(name));
        if (!isKnown) p.report({ code: "unknown", message: "unknown" });
        p.bump();
      },
    });
    const language = languageOf((p) => {
      const names = [{ name: p.currentText() }];
      p.bump();
      withContext(p, NAMES, names, items);
    });
    const parse = language.parse("abc\n".repeat(5000)).edit([change]);
    return [parse.reusedLength > parse.text.length / 2, parse.diagnostics.length > 0];
  }
  const space = { start: 8, end: 8, text: " " };

  test("is compared by identity", () => expect(reparse(undefined, space)).toEqual([false, false]));

  test("or by value, if asked", () => {
    expect(reparse({ byValue: true }, space)).toEqual([true, false]);
    expect(reparse({ byValue: true }, { start: 0, end: 1, text: "x" })).toEqual([false, true]);
  });
});
