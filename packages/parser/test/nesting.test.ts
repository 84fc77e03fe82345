import { expect, test } from "vitest";
// These texts can use up the call stack. Vitest reads the source's imports through getters that
// swallow the overflow, and so hide it from the parser. The build runs as it does for users.
import { json } from "../../../dist/languages/json/index.js";
import { expectInvariants } from "../../../dist/packages/testing/index.js";
import {
  defineKinds,
  defineLanguage,
  defineLexer,
  LIMITS,
} from "../../../dist/packages/whitebeam/index.js";

const lexer = defineLexer({ Minus: "-", Bang: "!" });
const K = defineKinds(lexer, ["File", "Negation"]);
const languageOf = (file) =>
  defineLanguage({ name: "deep", lexer, kinds: K, root: K.File, entries: { file } });

const codes = (parse) => (expectInvariants(parse), parse.diagnostics.map(({ code }) => code));
const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);

/** A rule that opens a node for each `-`, and runs another inside the last. */
function negations(innermost) {
  return function negation(p) {
    const m = p.start();
    if (p.eat(K.Minus)) negation(p);
    else innermost(p);
    m.complete(K.Negation);
  };
}

test("nesting up to the limit is clean", () => {
  expect(codes(json.parse(nested(LIMITS.openBrackets)))).toEqual([]);
});

test.each([
  nested(LIMITS.openBrackets + 1),
  nested(50_000),
  "[".repeat(50_000),
  '{"a":'.repeat(20_000),
])("nesting past it gives one diagnostic and a lossless rest (%#)", (text) =>
  expect(codes(json.parse(text))).toEqual(["too-deep"]),
);

test("nesting of nodes alone has a limit too", () => {
  const language = languageOf(negations(() => {}));
  expect(codes(language.parse("-".repeat(50_000)))).toEqual(["too-deep"]);
});

test("nesting that only the call stack sees does not overflow it", () => {
  const prefix = (p) => [p.eat(K.Minus) && prefix(p)];
  expect(codes(languageOf(prefix).parse("-".repeat(200_000)))).toEqual(["too-deep"]);
});

test.each([
  [TypeError, () => null.field],
  [RangeError, () => new Array(-1)],
])("a grammar's own error deep in a text is thrown, and is no `too-deep` (%#)", (type, bug) => {
  const language = languageOf(negations((p) => p.eat(K.Bang) && bug()));
  expect(codes(language.parse("-".repeat(800)))).toEqual([]);
  expect(() => language.parse(`${"-".repeat(800)}!`)).toThrow(type);
});
