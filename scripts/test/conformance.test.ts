import { expect, test } from "vitest";
import { readCases } from "../conformance/cases.js";

test("a malformed file of cases is refused", () => {
  const line = JSON.stringify({ name: "a", entry: "file", text: "1", valid: true });
  expect(readCases(`${line}\r\n\r\n${line}`)).toHaveLength(2);
  expect(() => readCases(`${line}\n{"name":"b"}`)).toThrow("line 2");
  expect(() => readCases("\n")).toThrow("no cases");
});
