import { describe, expect, test, vi } from "vitest";
import { GrammarError } from "whitebeam";
import { many, operators, parseValue, seq, times, token } from "whitebeam/combinators";
import { check, checkFails, K, languageOf, lexer, tree } from "./support.js";

describe("an operator that does not group", () => {
  const binary = { node: K.Binary, map: (...parts) => `(${parts.join("")})` };
  const comparison = operators(token(K.Name), ({ infix }) => [
    infix("left", "+", binary),
    infix("none", "<", binary),
  ]);
  const message = "`<` cannot be chained with the operator before it; add parentheses";

  test.each([comparison, (p) => comparison(p)])("reports a chain as the toolkit does", (entry) => {
    expect(tree(entry, "a < b < c + d")).toBe(
      `Binary[Binary[a < b] < Binary[c + d]] | 6: ${message}`,
    );
    expect(languageOf(entry).parse("a < b < c").diagnostics).toMatchObject([
      { code: "chained-operator", start: 6, end: 7 },
    ]);
  });

  test("has no value in a chain", () => checkFails(comparison, "a < b < c", `6: ${message}`));

  test("is left for what follows, if that can take it", () =>
    check(seq(comparison, "<", K.Name), "a < b < c", ["(a<b)", "<", "c"]));

  test("must be called `none`", () => {
    const make = () => operators(comparison, ({ infix }) => [infix("non", "<", binary)]);
    expect(make).toThrow(GrammarError);
  });
});

describe("andThen with a cache", () => {
  const count = token(K.Number).map(Number);

  test("makes each part once, however many values there are", () => {
    const next = vi.fn((n) => times(n % 3, K.Name));
    const rows = many(count.andThen(next, { cache: true }));
    check(rows, "1 a 2 b c 1 d", [["a"], ["b", "c"], ["d"]]);
    expect(next.mock.calls).toEqual([[1], [2]]);
    const text = Array.from({ length: 1500 }, (_, index) => index * 3).join(" ");
    expect(parseValue(rows, lexer, `${text} 1 a`).value.at(-1)).toEqual(["a"]);
  });

  test("reuses the lists in its parts", () => {
    const block = token(K.Name).andThen((name) => seq("{", many(seq(K.Number, ";")), "}", name), {
      cache: true,
    });
    const parse = languageOf(block).parse(`a {\n${"1;\n".repeat(5000)}} a`);
    const edited = parse.edit([{ start: 4, end: 5, text: "2" }]);
    expect(edited.diagnostics).toEqual([]);
    expect(edited.reusedLength).toBeGreaterThan(edited.text.length * 0.8);
  });
});
