import { expect, test } from "vitest";
import { seededRandom } from "#testing";
import { json } from "whitebeam/json";
import { applyChange, whitebeamEditor } from "../bench/edit/editors.js";
import { keystrokesAround, seededSlips, unfinishedLines } from "../bench/typing/errors.js";
import { matchBrackets, typeStatement } from "../bench/typing/keystrokes.js";
import { measureStability } from "../bench/typing/replay.js";
import { javascriptOracle, jsonOracle } from "../support/oracles.js";

function states(text, closesBrackets) {
  const whole = { start: 0, end: text.length };
  const closed = matchBrackets(text, closesBrackets ? javascriptOracle.tokens(text) : [], whole);
  let typed = "";
  return typeStatement(text, whole, closed).map((change) => (typed = applyChange(typed, change)));
}

test.each([
  ["f(a)", false, ["f", "f(", "f(a", "f(a)"]],
  ["f([a]);", true, ["f", "f()", "f([])", "f([a])", "f([a]);"]],
  ["'('", true, ["'", "'(", "'('"]],
  ["{\na\n\n }", true, ["{}", "{\n\n }", "{\na\n }", "{\na\n\n }"]],
  ["(\na)", true, ["()", "(\n)", "(\na)"]],
])("%j is typed a character at a time (closing brackets: %s)", (text, closes, expected) => {
  expect(states(text, closes)).toEqual(expected);
});

const members = Array.from({ length: 60 }, (_, id) => [`key${id}`, { id }]);
const text = JSON.stringify(Object.fromEntries(members), undefined, 2);
const sample = { text, parse: json.parse(text), tokens: jsonOracle.tokens(text) };

test.each([
  ["unfinished", unfinishedLines(sample, '"a": [1,‸ 2],', seededRandom(1), jsonOracle.isValid)],
  ["slips", seededSlips(sample, seededRandom(1), jsonOracle.isValid)],
])("the same keystrokes are made with and without ten errors (%s)", (_, errors) => {
  const breaks = (error) => !jsonOracle.isValid(applyChange(text, error));
  expect(errors.filter(breaks)).toHaveLength(10);
  const { clean, broken } = keystrokesAround(sample, errors, 20, seededRandom(1));
  const places = (it) => it.changes.map(({ start }) => it.text.slice(start - 2, start + 2));
  expect(places(clean)).toHaveLength(20);
  expect(places(broken)).toEqual(places(clean));
});

test("the changes that a stride passes over still reach the parser", () => {
  const text = '[\n  "abcdefgh",\n  [1]\n]';
  const statement = { start: 5, end: 13 };
  const script = {
    text: applyChange(text, { ...statement, text: "" }),
    changes: typeStatement(text, statement),
    goal: { text, statement },
  };
  const pace = { stride: 3, warmup: 0, patience: Infinity };
  expect(measureStability(whitebeamEditor(json), [script], pace, 3)).toEqual({ share: 1, read: 3 });
});
