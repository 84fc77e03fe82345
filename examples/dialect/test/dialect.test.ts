import { expect, test } from "vitest";
import {
  checkViews,
  defineHook,
  defineKinds,
  describeKinds,
  expectedAt,
  extendKinds,
  extendLanguage,
  extendLexer,
} from "whitebeam";
import { outline } from "../../test/outline.js";
import { operand, OPERAND_START, sums, sumViews } from "../base.js";
import { vectors, vectorViews } from "../vectors.js";

const lexer = extendLexer(vectors, {
  main: { Name: { keywords: { NilKw: "nil" } }, PlusPlus: "++" },
});
const K = extendKinds(vectors.kinds, lexer, ["Nil"]);
const nils = extendLanguage(vectors, {
  name: "nils",
  lexer,
  kinds: K,
  rules: [
    operand.replace((inherited) => (p) => {
      if (!p.at(K.NilKw)) return inherited(p);
      const m = p.start();
      p.bump();
      return m.complete(K.Nil);
    }),
  ],
  sets: [[OPERAND_START, K.NilKw]],
});

test("a dialect's rule runs inside its base's", () => {
  expect(outline(vectors.parse("[a, []] + 1;"))).toEqual([
    "Statement<Sum<Vector<[ Atom<a> , Vector<[ ]> ]> + Atom<1>> ;>",
  ]);
});

test("the base is not changed", () => {
  expect(sums.parse("[a];").diagnostics).not.toEqual([]);
  expect(outline(vectors.parse("nil;"))).toEqual(["Statement<Atom<nil> ;>"]);
});

test("dialects stack", () => {
  expect(outline(nils.parse("nil; [nil, nile];"))).toEqual([
    "Statement<Nil<nil> ;> Statement<Vector<[ Nil<nil> , Atom<nile> ]> ;>",
  ]);
});

test("kinds keep their numbers and names", () => {
  const inherited = describeKinds(vectors.kinds);
  expect(describeKinds(K).slice(0, inherited.length)).toEqual(inherited);
  expect(K.Sum).toBe(sums.kinds.Sum);
});

test("a dialect's lexer rules are tried first", () => {
  expect([...lexer.tokenize("+++")].map((token) => token.kindName)).toEqual(["PlusPlus", "Plus"]);
});

test("what a set gains is expected, and only tokens are", () => {
  const expected = expectedAt(nils.parse("a; "), 3);
  expect(expected).toEqual(expect.arrayContaining([K.Name, K.LBracket, K.NilKw]));
  expect(expected.every((kind) => describeKinds(K)[kind]!.isToken)).toBe(true);
});

test("the base's views see a dialect's nodes", () => {
  const { root } = vectors.parse("[a] + 1;");
  const [sum] = sumViews.Sum.findAll(root);
  expect([sum!.left!.text, sum!.right!.text]).toEqual(["[a]", "1"]);
  expect(vectorViews.Sum.cast(sum!.syntax)).toBe(sum);
  expect(checkViews(vectorViews, root)).toEqual([]);
  expect(vectorViews.File.is(sums.parse("a;").root)).toBe(false);
});

test("an edit gives what a fresh parse does", () => {
  const edited = vectors.parse("[a, 1];\n".repeat(200)).edit([{ start: 801, end: 802, text: "[" }]);
  expect(outline(edited)).toEqual(outline(vectors.parse(edited.text)));
});

test.each<[string, () => unknown]>([
  ["gets its kinds from `extendKinds`", () => defineKinds(lexer, [])],
  ["is defined twice", () => extendKinds(K, lexer, ["Sum"])],
  ["has a node kind of that name", () => extendLexer(sums, { main: { Sum: "~" } })],
  ["needs the base's lexer", () => extendKinds(K, extendLexer(sums, { main: { A: "~" } }), [])],
  [
    "must come from `extendKinds`",
    () => extendLanguage(nils, { name: "a", kinds: sums.kinds as never }),
  ],
  ["results of `replace`", () => extendLanguage(sums, { name: "a", rules: [operand as never] })],
  [
    "returns a rule",
    () => extendLanguage(sums, { name: "a", rules: [operand.replace(() => 1 as never)] }),
  ],
  ["needs a rule", () => defineHook(undefined as never)],
])("a mistake is explained: %s", (message, make) => expect(make).toThrow(message));
