import { expect, test } from "vitest";
import { percentage, preview } from "../src/format.js";

test.each([
  ["a b", "a b"],
  ["\n  \t", "↵··→"],
  ["a\u202eb\0\ud800", "a\\u{202e}b\\u{0}\\u{d800}"],
  ["a".repeat(61), `${"a".repeat(60)}…`],
  [`${"a".repeat(59)}😀b`, `${"a".repeat(59)}😀…`],
])("the preview of %j", (text, expected) => expect(preview(text, 0, text.length)).toBe(expected));

test("only the whole is 100%", () => {
  const shares = [percentage(0, 0), percentage(99_999, 100_000), percentage(7, 7)];
  expect(shares).toEqual(["0%", "99.9%", "100%"]);
});
