import { describe, expect, test } from "vitest";
import { GrammarError, LIMITS, list } from "whitebeam";
import { json } from "whitebeam/json";
import { expectInvariants } from "whitebeam/testing";
import { K, languageOf, rest, run } from "./support.js";

const codes = (parse) => (expectInvariants(parse), parse.diagnostics.map(({ code }) => code));

test.each([
  [
    "a stalled loop",
    (p) => {
      p.bump();
      while (!p.atEof()) p.eat(K.Name);
    },
    /stalled at `1` \(line 2, column 1/,
  ],
  [
    "a loop that ignores the end",
    (p) => {
      while (!p.at(K.Semi)) p.bump();
    },
    /stalled at the end/,
  ],
  [
    "an open marker",
    (p) => [p.bump(), p.start(), rest(p)],
    /marker started at `1` \(line 2.*left open/,
  ],
  ["a marker ended twice", (p) => p.start().complete(K.A).complete(K.A), /twice at `a`/],
  ["a marker with no kind", (p) => p.start().complete(K.Misspelt), /without a node kind/],
  ["`finishNode` alone", (p) => p.finishNode(), /no node to end/],
  ["an unknown lexer state", (p) => p.relex("nope"), /no lexer state `nope`/],
  [
    "crossed markers",
    (p) => {
      const [outer, , inner] = [p.start(), p.bump(), p.start()];
      p.bump();
      outer.complete(K.A);
      p.bump();
      inner.complete(K.B);
    },
    /overlaps/,
  ],
])("%s is the grammar's bug, and is named", (_, rule, message) => {
  expect(() => run(rule, "a\n1 2")).toThrow(GrammarError);
  expect(() => run(rule, "a\n1 2")).toThrow(message);
});

test("a grammar's own exception passes through, and later parses are sound", () => {
  expect(() => run((p) => [p.bump(), null.field], "a b")).toThrow(TypeError);
  expect(run(rest, "c")).toEqual(["c"]);
});

test.each([
  ["repairs", json, `[${"1 1,\n".repeat(3000)}1]`],
  ["faulty tokens", json, `[${"'a',".repeat(3000)}1]`],
  ["reports", json, `[${"a,".repeat(3000)}1]`],
  [
    "skipping",
    languageOf(list({ item: (p) => p.eat(K.Name), until: K.EOF }), { repair: false }),
    "a 1\n".repeat(3000),
  ],
])("diagnostics from %s are capped, and the result says so", (_, language, text) => {
  const parse = language.parse(text);
  expect([codes(parse).length, parse.hasMoreDiagnostics]).toEqual([LIMITS.diagnostics, true]);
});

describe("cancellation", () => {
  const text = `[${"1, ".repeat(100_000)}1]`;

  test("by callback keeps what was parsed, and the rest as text", () => {
    let polls = 0;
    const parse = json.parse(text, { isCancelled: () => ++polls > 3 });
    expect([parse.cancelled, codes(parse)]).toEqual([true, ["cancelled"]]);
    expect(parse.diagnostics[0].start).toBeGreaterThan(1000);
  });

  test("by deadline", () => {
    expect(json.parse(text, { deadline: 0 }).cancelled).toBe(true);
    expect(json.parse(text, { deadline: Infinity }).cancelled).toBe(false);
  });

  test("at any moment gives a parse that can be edited into a whole one", () => {
    const broken = `[${"1, ".repeat(9000)}1 1, {"a": ${"1, ".repeat(9000)}1]`;
    const { diagnostics } = json.parse(broken);
    for (let limit = 0; limit < 40; limit++) {
      let polls = 0;
      const parse = json.parse(broken, { isCancelled: () => ++polls > limit });
      expectInvariants(parse);
      expect(parse.edit([]).diagnostics).toEqual(diagnostics);
    }
  });
});
