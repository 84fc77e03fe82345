import { expect, test } from "vitest";
import { defineSupport, highlight, outline } from "whitebeam/ide";
import { json, jsonSupport } from "whitebeam/json";
import { createLinter } from "whitebeam/lint";

function check(text, expected, rules = {}) {
  const found = createLinter(jsonSupport, { rules }).lint(json.parse(text));
  expect(found.map((it) => `${it.start}: ${it.message}`)).toEqual(expected);
}

test("keys and values are told apart", () => {
  const found = [
    ...highlight(defineSupport(jsonSupport), json.parse('{"a": "b", "c": [1, null]}')),
  ];
  const types = found.map(({ type }) => type).filter((type) => type !== "punctuation");
  expect(types).toEqual(["property", "string", "property", "number", "literal"]);
});

test("the outline has members, and the objects in arrays by index", () => {
  const show = (items) => items.map((it) => `${it.kind} ${it.name}(${show(it.children)})`).join();
  expect(show(outline(jsonSupport, json.parse('{"\\u0061": [1, {"": true}], "b": }')))).toBe(
    'array a(object 1(boolean ""())),key b()',
  );
});

test("duplicate keys are compared as strings, object by object", () =>
  check('{"a": {"a": 1}, "\\u0061": 2, "__proto__": 3, "//": 4, "//": 5}', [
    '16: the key `"\\u0061"` is already in this object',
  ]));

test("duplicate keys are found around syntax errors", () =>
  check('{"a": 1, "b": ?, "c": 2 "a": 3}', ['24: the key `"a"` is already in this object']));

test("numbers that a double can't hold", () =>
  check(
    "[1e999, 1e-999, 9007199254740993, 9007199254740992, 0.0e5]",
    ["1: as a double this is Infinity", "8: as a double this is 0"].concat(
      "16: as a double this is 9007199254740992",
    ),
    { "no-unsafe-numbers": "warning" },
  ));

test("each object has keys of its own, whatever lies between them", () => {
  const text = '[{"a": {"a": "a"}, "b": [{"b": 1}], "a": 2}, {"a": 3, "b": 4}]';
  const found = createLinter(jsonSupport).lint(jsonSupport.language.parse(text));
  expect(found).toMatchObject([{ start: text.indexOf('"a": 2'), related: [{ start: 2 }] }]);
});
