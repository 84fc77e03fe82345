import { expect, test } from "vitest";
import { explanationsAsText } from "../src/formats/explanation.js";
import { sandbox } from "./sandbox.js";

const { run, json } = sandbox({ "ok.json": "[1]", "bad.json": '{\r\n  "😀" 2\r\n}' });

test("the text comes after the tree, and changes nothing else", async () => {
  const [plain, explained] = [await run("parse bad.json"), await run("parse bad.json --explain")];
  expect(explained).toEqual({ ...plain, stdout: expect.stringContaining(plain.stdout) });
  expect(explained.stdout.slice(plain.stdout.length)).toMatch(
    /^\nbad.json:2:7: expected `:`, found `2`\n {2}chosen +insert `:` at 2:7\n +cost .*\n {2}verdict +\w.*\n$/s,
  );
});

test("the text has the chosen repair and the best three others that got past the error", () => {
  const attempt = (description, cost, isChosen = false) => {
    const charges = [{ reason: "the slip itself", cost }];
    return { description, line: 1, column: 2, isChosen, cost, charges };
  };
  const attempts = [attempt("a", 1, true), ...[2, 3, 4, 5, null].map((it) => attempt("b", it))];
  attempts[0].charges = [
    { reason: "this", cost: 0.75 },
    { reason: "that", cost: 0.25 },
  ];
  const error = { line: 1, column: 3, message: "oh", verdict: "cheapest", tokensRead: 9 };
  const errors = [
    { ...error, attempts },
    { ...error, attempts: attempts.slice(-1), verdict: "none" },
  ];
  expect([...explanationsAsText("f", errors, false)].join("")).toBe(`
f:1:3: oh
  chosen   a at 1:2
           cost 1: this 0.75, that 0.25
  other    b at 1:2
           cost 2: the slip itself 2
  other    b at 1:2
           cost 3: the slip itself 3
  other    b at 1:2
           cost 4: the slip itself 4
  tried    6 repairs over 9 tokens; 5 got past the error
  verdict  cheapest

f:1:3: oh
  tried    1 repair over 9 tokens; 0 got past the error
  verdict  none
`);
});

test("the JSON gains one field, whose form is fixed", async () => {
  const { recovery, ...rest } = await json("parse bad.json --explain");
  expect(rest).toEqual(await json("parse bad.json"));
  const [text, number] = [expect.any(String), expect.any(Number)];
  const place = { start: 10, end: 11, line: 2, column: 7, endLine: 2, endColumn: 8 };
  expect(recovery).toEqual([
    { ...place, message: text, verdict: text, tokensRead: number, attempts: expect.any(Array) },
  ]);
  expect(recovery[0].attempts[0]).toEqual({
    ...{ ...place, end: 10, endColumn: 7, description: "insert `:`", isChosen: true },
    ...{ cost: number, charges: [{ reason: text, cost: number }] },
  });
  for (const { cost } of recovery[0].attempts) expect(cost).toBeOneOf([number, null]);
});

test("valid text has nothing to explain", async () => {
  const stdout = expect.stringMatching(/\n\nNo repair was searched for\.\n$/);
  expect(await run("parse ok.json --explain")).toEqual({ status: 0, stdout, stderr: "" });
  expect((await json("parse ok.json --explain")).recovery).toEqual([]);
});

test.each(["tree", "json"])("a file's text can't act on a terminal in the %s", async (format) => {
  const { run } = sandbox({ "a.json": "[1, \u009b\u202e 2]" });
  const { stdout } = await run(`parse a.json --explain -f ${format}`);
  expect(stdout).toContain("drop `");
  expect(stdout).not.toMatch(/[\u009b\u202e]/);
});

test("a picture has no place for it", async () => {
  const stderr = expect.stringContaining("--explain needs the format tree or json");
  expect(await run("parse ok.json --explain -f svg")).toEqual({ status: 2, stdout: "", stderr });
});
