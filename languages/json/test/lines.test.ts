import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonl, jsonViews } from "whitebeam/json";
import { dumpParse, expectInvariants } from "whitebeam/testing";

const recordsOf = ({ root }) =>
  [...root.childrenWithTokens()].filter((it) => jsonViews.Value.cast(it)).map((it) => it.text);

test.each([
  ["", []],
  ["\n \n", []],
  ['{"a": 1}\n[2]\n3', ['{"a": 1}', "[2]", "3"]],
  ['\ufeff\r\n 1 \r\n\r\n\t\r\n"b"\r\n', ["1", '"b"']],
])("%j is valid", (text, records) => {
  const parse = jsonl.parse(text);
  expect(parse.diagnostics).toEqual([]);
  expect(recordsOf(parse)).toEqual(records);
});

test.each(["1 2", "[1,\n2]", '{"a":\n1}', "1,\n2", "1 // note"])("%j is not", (text) => {
  expect(jsonl.parse(text).diagnostics).not.toEqual([]);
});

test("a bad record leaves the others whole, and has all the errors on its line", () => {
  const good = ['{"a": [1, {"b": "c"}], "d": null}', "[[1], 2]", '"e"', "{}"];
  const piece = fc.constantFrom("", "{", "}", "[", "]", ",", ":", '"', "/*", "x", " 1", "\\");
  const slip = fc.tuple(fc.constantFrom(...good), fc.nat(33), fc.constantFrom(0, 1, 99), piece);
  const lines = fc.array(fc.constantFrom(...good), { maxLength: 3 });
  fc.assert(
    fc.property(lines, slip, lines, (above, [record, at, length, text], below) => {
      const bad = record.slice(0, at) + text + record.slice(at + length);
      const start = above.reduce((sum, line) => sum + line.length + 1, 0);
      const parse = jsonl
        .parse([...above, "", ...below].join("\n"))
        .edit([{ start, end: start, text: bad }]);
      expectInvariants(parse);
      expect(dumpParse(parse)).toBe(dumpParse(jsonl.parse(parse.text)));
      const records = recordsOf(parse);
      expect(records.slice(0, above.length)).toEqual(above);
      expect(records.slice(records.length - below.length)).toEqual(below);
      const isOnLine = (it) => it.start >= start && it.start <= start + bad.length;
      expect(parse.diagnostics.filter((it) => !isOnLine(it))).toEqual([]);
    }),
    { seed: 1, numRuns: 1500 },
  );
});
