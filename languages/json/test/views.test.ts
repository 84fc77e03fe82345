import { readdirSync, readFileSync } from "node:fs";
import { expect, expectTypeOf, test } from "vitest";
import { checkViews } from "whitebeam";
import { jsonc, type JsonView, jsonViews } from "whitebeam/json";

function check(text: string, expected: (string | undefined)[][]) {
  const { root } = jsonc.parse(text);
  const members = [...jsonViews.Member.findAll(root)];
  expect(members.map(({ key, value }) => [key?.text, value?.text])).toEqual(expected);
  expect(checkViews(jsonViews, root)).toEqual([]);
}

function count(value: JsonView<"Value"> | undefined): number {
  switch (value?.kindName) {
    case "Object":
      return value.members.reduce((sum, member) => sum + count(member.value), 1);
    case "Array":
      return value.items.reduce((sum, item) => sum + count(item), 1);
    case "String":
    case "Number":
    case "TrueKw":
    case "FalseKw":
    case "NullKw":
    case "Word":
      return 1;
    case undefined:
      return 0;
    default:
      return value satisfies never;
  }
}

test("a member has a key and a value", () => check('{"a": /* c */ "b"}', [['"a"', '"b"']]));
test("a missing value is not the key", () => check('{"a": }', [['"a"', undefined]]));
test("a missing colon moves nothing", () => check('{"a" "b"}', [['"a"', '"b"']]));
test("bare words keep their places", () => check("{a: b}", [["a", "b"]]));

test("a switch over values is exhaustive", () => {
  const file = jsonViews.File.cast(jsonc.parse('{"a": [1, true, null], "b": "c"}').root);
  expect(count(file?.value)).toBe(6);
  expectTypeOf<JsonView<"Object">["members"]>().toEqualTypeOf<readonly JsonView<"Member">[]>();
});

const fixtures = new URL("../../../fixtures/json/", import.meta.url);
test.each(readdirSync(fixtures).filter((name) => /\.jsonc?$/.test(name)))(
  "the schema agrees with the tree of %s",
  (name) => {
    const { root } = jsonc.parse(readFileSync(new URL(name, fixtures), "utf8"));
    expect(checkViews(jsonViews, root)).toEqual([]);
  },
);
