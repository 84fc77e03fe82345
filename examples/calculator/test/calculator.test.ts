import { expect, test } from "vitest";
import { checkViews } from "whitebeam";
import { checkGrammar, expectError, expectOk } from "whitebeam/testing";
import { outline } from "../../test/outline.js";
import { evaluate, views } from "../evaluate.js";
import { calculator } from "../grammar.js";

const SAMPLE = "let area = (1 + pi) * -2 ^ r; # a comment\narea / 4 - 1.5;\n";

test("the tree follows the table, and the views fit it", () => {
  expect(outline(calculator.parse("let a = -(1) + b * 2;"))).toEqual([
    "Let<let a = Binary<Negation<- Group<( Literal<1> )>> + Binary<Variable<b> * Literal<2>>> ;>",
  ]);
  expect(checkViews(views, expectOk(calculator, SAMPLE).root)).toEqual([]);
});

test.each([
  ["1 + 2 * 3; (1 + 2) * 3;", [7, 9]],
  ["8 - 4 - 2; 8 / 4 / 2;", [2, 1]],
  ["2 ^ 3 ^ 2; -2 ^ 2; 2 ^ -1;", [512, -4, 0.5]],
  ["let a = 2; let a = a * a; a; b;", [4, NaN]],
])("%s", (text, values) => {
  expect(evaluate(expectOk(calculator, text).root)).toEqual(values);
});

test("a long sum is worked out", () => {
  expect(evaluate(calculator.parse(`0${" + 1".repeat(20_000)};`).root)).toEqual([20_000]);
});

test.each([
  ["let a =«»\nlet b = 2;\na; b;", "expected an expression, found `let`", [NaN, 2]],
  ["let a «3»;\na;", "expected `=`, found `3`", [3]],
  ["let «=» 3;\n1;", "expected a name, found `=`", [1]],
])("a slip spoils only what depends on it: %j", (source, message, values) => {
  expect(evaluate(expectError(calculator, source, { errors: [message] }).root)).toEqual(values);
});

test("the grammar stands up to slips and edits", () => {
  const { contained, single } = checkGrammar(calculator, [SAMPLE.repeat(4)], {
    slips: 40,
    typos: 6,
    statements: 1,
    edits: 24,
  });
  expect(Math.min(contained, single)).toBeGreaterThan(0.85);
  expect(
    checkGrammar(calculator, [SAMPLE.repeat(200)], { slips: 0, edits: 6 }).reused,
  ).toBeGreaterThan(0.6);
});
