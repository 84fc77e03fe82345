import { expect, test } from "vitest";
import { json } from "whitebeam/json";
import { findFault, readCases } from "../conformance/cases.js";

const check = (text, valid, entry = "file") => findFault(json, { name: "", entry, text, valid });

test("a right verdict is no fault", () => {
  expect(check("[1]", true)).toBeUndefined();
  expect(check("[1", false)).toBeUndefined();
});

test("a wrong verdict or a throw is a fault", () => {
  expect(check("[1]", false)).toBe("invalid, but accepted");
  expect(check("[1", true)).toContain("valid, but rejected");
  expect(check("[1", false, "unheard")).toContain("threw");
});

test("a malformed file of cases is refused", () => {
  const line = JSON.stringify({ name: "a", entry: "file", text: "1", valid: true });
  expect(readCases(`${line}\r\n\r\n${line}`)).toHaveLength(2);
  expect(() => readCases(`${line}\n{"name":"b"}`)).toThrow("line 2");
  expect(() => readCases("\n")).toThrow("no cases");
});
