import { expect, test } from "vitest";
import { labelled } from "whitebeam";
import { K, languageOf } from "./support.js";

const LITERAL = K.set(K.Number, K.String).labelled("a literal");
const VALUE = K.set(LITERAL, K.Name, K.LParen).labelled("a value");
const NUMBER_OR_SEMI = K.set(K.Number, K.Semi).labelled("an end");

test.each([
  [
    [K.LParen, K.Comma, VALUE],
    ["`,`", "a value"],
  ],
  [
    [VALUE, K.set(K.LParen, K.Comma)],
    ["a value", "`,`"],
  ],
  [[LITERAL, VALUE], ["a value"]],
  [
    [K.LParen, K.set(VALUE, K.Comma)],
    ["a value", "`,`"],
  ],
  [
    [VALUE, NUMBER_OR_SEMI],
    ["a value", "an end"],
  ],
  [
    [LITERAL, K.set(LITERAL).labelled("a constant")],
    ["a literal", "a constant"],
  ],
  [[K.LParen, (p) => labelled(p, "a group", (p) => p.at(K.LParen))], ["a group"]],
  [
    [K.set(K.Colon, K.Semi).labelled("a mark"), K.Semi],
    ["a mark", "`;`"],
  ],
])("a label stands for its members %#", (tests, expected) => {
  const { diagnostics } = languageOf((p) => {
    for (const test of tests) {
      if (typeof test === "function") test(p);
      else if (typeof test === "number") p.at(test);
      else p.atAny(test);
    }
    p.errorExpected();
  }).parse(":");
  expect(diagnostics[0].expected).toEqual(expected);
});
