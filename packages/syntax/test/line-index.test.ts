import fc from "fast-check";
import { expect, test } from "vitest";
import { LineIndex } from "whitebeam";

const WIDTHS = {
  "utf-16": (text: string) => text.length,
  "utf-8": (text: string) => Buffer.byteLength(text),
  "utf-32": (text: string) => [...text].length,
};

test.each([
  ["", [""]],
  ["a\n", ["a", ""]],
  ["a\nb\r\nc\rd", ["a", "b", "c", "d"]],
  ["\n\r\r\n\n", ["", "", "", "", ""]],
  ["a\u2028b\fc", ["a\u2028b\fc"]],
])("the lines of %j", (text, expected) => {
  const index = new LineIndex(text);
  const ranges = Array.from({ length: index.lineCount }, (_, line) => index.lineRange(line));
  expect(ranges.map(({ start, end }) => text.slice(start, end))).toEqual(expected);
});

test("positions agree with counting, in any order, and lead back to their offsets", () => {
  const unit = fc.constantFrom("a", "é", "€", "😀", "\ud800", "\n", "\r\n", "\r.");
  const query = fc.tuple(fc.nat(20), fc.constantFrom(...Object.keys(WIDTHS)));
  const property = fc.property(fc.array(unit), fc.array(query), (units, queries) => {
    const index = new LineIndex(units.join(""));
    for (const [count, encoding] of queries) {
      const before = units.slice(0, count).join("");
      const lines = before.split(/\r\n?|\n/);
      const position = { line: lines.length - 1, column: WIDTHS[encoding](lines.at(-1)) };
      expect(index.position(before.length, encoding)).toEqual(position);
      expect(index.offset(position, encoding)).toBe(before.length);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each(Object.keys(WIDTHS))("places out of range give the nearest one in %s", (encoding) => {
  const index = new LineIndex("ab\r\ncd");
  const offset = (line, column) => index.offset({ line, column }, encoding);
  expect([offset(-1, 1), offset(0, 9), offset(1, -1), offset(2, 0)]).toEqual([0, 2, 4, 6]);
  expect(index.position(-1, encoding)).toEqual({ line: 0, column: 0 });
  expect(index.position(99, encoding)).toEqual({ line: 1, column: 2 });
  expect(index.lineRange(7)).toEqual({ start: 4, end: 6 });
});

test("a place inside a code point gives its start", () => {
  const index = new LineIndex("a😀b");
  expect(index.position(2, "utf-8").column).toBe(1);
  expect(index.offset({ line: 0, column: 3 }, "utf-8")).toBe(1);
});
