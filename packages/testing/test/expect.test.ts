import { expect, test } from "vitest";
import { json, jsonc } from "whitebeam/json";
import {
  expectError,
  expectOk,
  expectSameTree,
  isSameTree,
  treeSerializer,
} from "whitebeam/testing";

expect.addSnapshotSerializer(treeSerializer);

test("expectOk returns the parse, or shows a frame and the nodes around it", () => {
  expect(expectOk(json, "[1]").root.text).toBe("[1]");
  expect(() => expectOk(json, '{"a": [True]}')).toThrow(
    /1 \| \{"a": \[True\]\}\n {2}\| {8}\^{4}\n[^]*in File > Object > Member > Array/,
  );
});

test.each([
  ["[True]", {}],
  ["[«True», «x»]", { errors: ["bare-word", /double quotes/] }],
  ["[<True>]", { markers: ["<", ">"], errors: ["spells this"] }],
])("expectError accepts %s", (source, options) => {
  expect(expectError(json, source, options).text).not.toMatch(/[«<]/);
});

test.each([
  ["[«1»]", {}, "but this is valid json"],
  ["«[»True]", {}, "no diagnostic has a marked range"],
  ["[«True», x]", {}, "expected 1 diagnostic, found 2"],
  ["[True]", { errors: ["bare-key"] }, "diagnostic 1 does not match bare-key"],
  ["[«True]", {}, "has no » after it"],
  ["[True»]", {}, "has no « before it"],
])("expectError rejects %s", (source, options, message) => {
  expect(() => expectError(json, source, options)).toThrow(message);
});

test("trees are compared without their trivia", () => {
  const same = (a, b) => isSameTree(jsonc.parse(a), jsonc.parse(b).root);
  expect(same("[1,[2]]", "// c\n[ 1, [2 /* d */] ]")).toBe(true);
  expect([same("[1]", "[2]"), same("[1]", "[1"), same("[1", "[1]")]).toEqual([false, false, false]);
  expect(() => expectSameTree(json.parse("[1]"), json.parse("[2]"))).toThrow(
    "expected Number `2` at depth 2, found Number `1` at depth 2",
  );
});

test("snapshots print trees and diagnostics", () => {
  expect(json.parse("True")).toMatchInlineSnapshot(`
    File@0..4
      Word@0..4 "True"
    bare-word@0..4: JSON spells this \`true\`
  `);
  expect(json.parse("1").root.firstToken).toMatchInlineSnapshot(`Number@0..1 "1"`);
});
