import { expect, test } from "vitest";
import { json } from "whitebeam/json";
import { checkConformance } from "whitebeam/testing";

const cases = [
  { name: "y_list", text: "[1]", valid: true },
  { name: "n_words", text: "[a, b]", valid: false, diagnostics: 2 },
  { name: "i_comment", text: "1 // one", valid: true },
];
const check = (hooks) => checkConformance(json, cases, { hooks });

test("a wrong verdict fails, with its name and frame", () => {
  expect(() => check({})).toThrow(/1 of 3 cases failed\n\ni_comment: valid, but rejected[^]*\^/);
});

test.each([
  [{ skip: "not JSON" }, { passed: 2, skipped: 1 }],
  [{ valid: false }, { passed: 3, skipped: 0 }],
  [{ diagnostics: 1 }, { passed: 3, skipped: 0 }],
  [{ before: (text) => text.slice(0, 1) }, { passed: 3, skipped: 0 }],
])("the hook %o settles a case", (hook, result) => {
  expect(check({ "i_*": hook })).toEqual(result);
});

test.each([
  [{ n_words: { diagnostics: 1 } }, "expected 1 diagnostic, found 2"],
  [{ "*list": { valid: false } }, "invalid, but accepted"],
  [{ y_list: { after: (parse) => expect(parse.text).toBe("") } }, "y_list: AssertionError"],
  [{ y_lost: { skip: "misspelt" } }, "no case matches the hook `y_lost`"],
])("the hook %o fails", (hooks, message) => {
  expect(() => check(hooks)).toThrow(message);
});

test("an empty suite fails", () => {
  expect(() => checkConformance(json, [])).toThrow("no cases");
});

test.each([
  [{}, {}, "`valid` must be true or false"],
  [{ valid: "false" }, {}, "`valid` must be true or false"],
  [{ valid: false }, { afer() {} }, "has `afer`"],
  [{ valid: false }, { after: () => Promise.reject(new Error("late")) }, "is async"],
])("a check that would be passed over fails loudly (%#)", (fields, hook, message) => {
  const cases = [{ name: "a", text: "[", ...fields }];
  expect(() => checkConformance(json, cases, { hooks: { a: hook } })).toThrow(message);
});
