import { describe, expect, test } from "vitest";
import { deserializeParse, explainRecovery, list, serializeParse } from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { json } from "whitebeam/json";
import { leo } from "whitebeam/leo";
import { readFiles } from "../../../scripts/support/project.js";
import { K, languageOf } from "./support.js";

const chosenIn = (parse) =>
  explainRecovery(parse).map(({ attempts }) => attempts.find((it) => it.isChosen)?.description);

test.each([
  [json, "[1]", []],
  [json, "[1 2]", ["insert `,`"]],
  [json, "[1,, 2]", ["drop `,`"]],
  [json, '{\n  "a": [1 2],\n  "b" true\n}', ["insert `,`", "insert `:`"]],
  [leo, "fn f() {\n  let a = g(b,\n  return a;\n}", ["end the unfinished `let a = g(b,`"]],
])("the chosen repair is named (%#)", (language, text, chosen) => {
  expect(chosenIn(language.parse(text))).toEqual(chosen);
});

test("an error has its token, the parser's own words, and the repairs that lost", () => {
  const [explanation] = explainRecovery(json.parse("[1 2]"));
  expect(explanation).toMatchObject({
    start: 3,
    end: 4,
    message: "expected `,` or `]`, found `2`",
  });
  const [chosen, ...others] = explanation.attempts;
  expect(chosen).toMatchObject({ start: 3, end: 3, isChosen: true });
  expect(others.length).toBeGreaterThan(0);
  for (const { cost } of others) expect(cost ?? Infinity).toBeGreaterThanOrEqual(chosen.cost);
  expect(explanation.tokensRead).toBeGreaterThan(0);
});

test("a bracket is mended where it was lost, far from where the parser stopped", () => {
  const text = "function f() {\n  if (a) {\n    b();\n  c();\n}\nnext();\n";
  const [{ attempts, verdict }, ...more] = explainRecovery(javascript.parse(text));
  expect([attempts[0].start, more]).toEqual([text.indexOf("c()"), []]);
  expect(verdict).toContain("indentation");
});

test("a language without repairs has nothing to explain", () => {
  const names = list({ item: (p) => p.eat(K.Name), separator: K.Comma, until: K.EOF });
  const parse = languageOf(names, { repair: false }).parse("a b");
  expect([parse.diagnostics.length, explainRecovery(parse)]).toEqual([1, []]);
});

test("an edited or a stored parse is explained as a fresh one is", () => {
  const before = json.parse(`[\n${"  [1, 2],\n".repeat(2000)}  [3 4]\n]`);
  const edited = before.edit([{ start: 6, end: 7, text: "" }]);
  const fresh = explainRecovery(json.parse(edited.text));
  expect(fresh).toHaveLength(2);
  expect(explainRecovery(edited)).toEqual(fresh);
  expect(explainRecovery(deserializeParse(json, serializeParse(edited)))).toEqual(fresh);
});

describe.each([json, leo, javascript])("in the slips of $name", (language) => {
  const explanations = () =>
    readFiles(`fixtures/slips/${language.name}`, /(?<!\.tree)$/).flatMap(({ text }) =>
      explainRecovery(language.parse(text)),
    );

  test("the chosen repair comes first, and the others from the cheapest up", () => {
    expect(explanations().length).toBeGreaterThan(10);
    for (const { attempts } of explanations()) {
      expect(attempts.findLastIndex((it) => it.isChosen)).toBeLessThan(1);
      const costs = attempts.filter((it) => !it.isChosen).map(({ cost }) => cost ?? 1e9);
      expect(costs).toEqual(costs.toSorted((a, b) => a - b));
    }
  });

  test("a cost is the sum of its charges", () => {
    for (const { cost, charges } of explanations().flatMap(({ attempts }) => attempts)) {
      const total = charges.reduce((sum, charge) => sum + charge.cost, 0);
      if (cost !== undefined) expect(total).toBeCloseTo(cost, 1);
    }
  });
});
