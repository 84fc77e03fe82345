import { expect, test } from "vitest";
import { applyChanges } from "whitebeam";
import { jsonc, removeAtPath, setAtPath } from "whitebeam/json";

const set = (text, path, value) => setAtPath(jsonc.parse(text).root, path, value);
const remove = (text, path) => removeAtPath(jsonc.parse(text).root, path);

function check(text, { root, changes }, expected) {
  expect(applyChanges(text, changes)).toBe(expected);
  expect(root.green.equals(jsonc.parse(expected).root.green)).toBe(true);
}

test.each([
  ['{"a": 1}', ["a"], 2, '{"a": 2}'],
  ['{"a":1 // note\n}', ["b"], 2, '{"a":1, // note\n  "b": 2\n}'],
  ['{"a":1}', ["b", "c"], [1, 2], '{"a":1,"b":{"c":[1,2]}}'],
  ['{"a": 1}', ["b", 0], { c: 1, d: ",\n" }, '{"a": 1, "b": [{"c": 1, "d": ",\\n"}]}'],
  ['{\r\n\t"a": {}\r\n}', ["a", "b"], 1, '{\r\n\t"a": {\r\n\t\t"b": 1\r\n\t}\r\n}'],
  ['{\n    "a": 1 // one\n}', ["a"], [2], '{\n    "a": [\n        2\n    ] // one\n}'],
  ["[1, 2]", [2], null, "[1, 2, null]"],
  ['{"a": 1, "\\u0061": 2}', ["a"], 3, '{"a": 1, "\\u0061": 3}'],
  ["{a: 1, 'b': 2}", ["b"], 3, "{a: 1, 'b': 3}"],
  ['{"a": }', ["a"], 1, '{"a": 1 }'],
  ["{}", ["__proto__", "__proto__"], 1, '{\n  "__proto__": {\n    "__proto__": 1\n  }\n}'],
  ["/* old */ 1", [], "new", '/* old */ "new"'],
  ["", ["a"], 1, '{\n  "a": 1\n}'],
  ["\ufeff// settings\n", [], true, "\ufeff// settings\ntrue\n"],
])("in %j, set %j to %j", (text, path, value, expected) => {
  check(text, set(text, path, value), expected);
});

test.each([
  ['{\n  "a": 1,\n  // b\n  "b": 2\n}', ["a"], '{\n  // b\n  "b": 2\n}'],
  ['{"a": [1, 2]}', ["a", 1], '{"a": [1]}'],
  ['{"a": 1, "b": 2, "a": 3}', ["a"], '{"b": 2}'],
  ['{"a": 1}', ["b", "a"], '{"a": 1}'],
  ['{"a": 1}', ["a", 0], '{"a": 1}'],
  ["[1]", ["length"], "[1]"],
])("in %j, remove %j", (text, path, expected) => check(text, remove(text, path), expected));

test("what cannot be done is refused", () => {
  expect(() => set('{"a": 1}', ["a", "b"], 2)).toThrow('the value at ["a"] is not an object');
  expect(() => set("{}", [0], 2)).toThrow("is not an array");
  expect(() => set("[1]", [2], 2)).toThrow("the index 2 is out of range");
  expect(() => set("{}", ["a", 1], 2)).toThrow("the index 1 is out of range");
  expect(() => set("{}", ["a", "b"], undefined)).toThrow("cannot hold a value of type undefined");
  expect(() => remove("{}", [])).toThrow("empty");
  expect(() => setAtPath(jsonc.parse("{}").root.firstChild, [], 1)).toThrow("expected the root");
});
