import { describe, expect, test } from "vitest";
import { dumpTree } from "whitebeam";
import { json } from "whitebeam/json";
import { javascript } from "whitebeam/javascript";
import { treeAsText } from "../src/formats/dump.js";
import { treeAsJson } from "../src/formats/json.js";
import { treeAsSvg } from "../src/formats/svg.js";
import { sandbox } from "./sandbox.js";

const { run, json: runJson } = sandbox({
  "ok.json": '{"a": [1]}\n',
  "bad.json": "[1 2]",
  "marked.json": Buffer.from('\ufeff{"a": [1]}\n', "utf16le"),
  "regexp.js": "x = /a b/ / 2",
  "hostile.json": '["</code><b>&\x1b[2J\u009b\u202e\uffff"]',
});

describe("the commands", () => {
  test("parse prints the dump, and errors apart from it", async () => {
    const stdout = `${dumpTree(json.parse('{"a": [1]}\n').root)}\n`;
    expect(await run("parse ok.json")).toEqual({ status: 0, stdout, stderr: "" });
    expect(await run("parse marked.json")).toEqual({ status: 0, stdout, stderr: "" });
    const broken = await run("parse bad.json");
    expect(broken).toMatchObject({ status: 1, stderr: expect.stringContaining("bad.json:1:") });
    expect(broken.stdout).toContain("Array@0..5");
    expect((await run("parse bad.json --exit-zero")).status).toBe(0);
  });

  test("the JSON of parse is fixed", async () => {
    const token = (kind: string, start: number, text: string) => {
      return { kind, start, end: start + 1, text, isTrivia: false };
    };
    const children = [token("LBracket", 0, "["), token("RBracket", 2, "]")];
    expect(await runJson("parse - -l json --no-trivia", { input: "[ ]" })).toEqual({
      ...{ version: 1, type: "parse", path: "<stdin>", language: "json", entry: "file" },
      ...{ hasMoreDiagnostics: false, diagnostics: [] },
      root: {
        ...{ kind: json.parse("").root.kindName, start: 0, end: 3 },
        children: [{ kind: "Array", start: 0, end: 3, children }],
      },
    });
  });

  test("tokens are those that the grammar saw", async () => {
    const { tokens } = await runJson("tokens regexp.js --no-trivia");
    expect(tokens.map((it: { text: string }) => it.text)).toEqual(["x", "=", "/a b/", "/", "2"]);
    expect((await run("tokens ok.json")).stdout).toContain('String@1..4 "\\"a\\""\n');
  });

  test("highlight colours a pipe, unless NO_COLOR is set", async () => {
    expect((await run("highlight ok.json")).stdout).toContain("\x1b[33m1\x1b[0m");
    const plain = await run("highlight bad.json", { env: { NO_COLOR: "1" } });
    expect(plain).toEqual({ status: 0, stdout: "[1 2]", stderr: "" });
    const page = await run("highlight ok.json --standalone");
    expect(page.stdout).toMatch(/^<!doctype html>.*\.wb-number.*<span class="wb-number">1</s);
  });

  test.each([
    ...["parse", "parse -f json", "parse -f svg", "tokens", "tokens -f json", "highlight --html"],
    ...["highlight --color never", "check", "check -f short", "check -f json", "check -f sarif"],
  ])("%s keeps a file's text from acting on a terminal or a page", async (command) => {
    const { stdout, stderr } = await run(`${command} hostile.json`);
    expect(stdout).not.toBe("");
    expect(stdout + stderr).not.toMatch(/[\x1b\u009b\u202e]/);
    if (/svg|html/.test(command)) expect(stdout).not.toContain("<b>");
    if (/svg/.test(command)) expect(stdout).not.toContain("\uffff");
  });

  test.each([
    ["parse missing.json", "missing.json: no such file or directory"],
    ["parse .", "this is a folder"],
    ["parse -", "--language"],
    ["parse ok.json --entry nope", "json has no entry `nope`; it has file"],
    ["parse ok.json -l nope", "there are json, jsonc, jsonl, leo, javascript"],
    ["parse ok.json -f nope", "tree, json, svg"],
    ["nope", "unknown command"],
    ["", "Usage"],
  ])("`%s` can't run", async (line, message) => {
    const stderr = expect.stringContaining(message);
    expect(await run(line)).toEqual({ status: 2, stdout: "", stderr });
  });
});

test("the picture marks skipped text and says what is missing", () => {
  const picture = (text: string) => [...treeAsSvg("a", json.parse(text), true)].join("");
  expect(picture("[1] 2")).toMatch(/class="error">.*>ERROR</);
  expect(picture("{a: 1}")).toMatch(/>a<.*class="note".*double quotes/);
  expect(picture("")).toMatch(/class="note".*expected/);
  expect(picture("[1]")).not.toMatch(/class="(error|note)"|NaN|undefined/);
});

test("every format stays linear on a very deep tree", () => {
  const sizes = (terms: number) => {
    const parse = javascript.parse(`1${"+1".repeat(terms)}`);
    const document = [...treeAsJson("a", parse, true)].join("");
    expect(JSON.parse(document).root.end).toBe(2 * terms + 1);
    const others = [treeAsText(parse, true, false), treeAsSvg("a", parse, true)];
    return [document, ...others.map((pieces) => [...pieces].join(""))].map((it) => it.length);
  };
  const small = sizes(1000);
  sizes(10_000).forEach((size, index) => expect(size / small[index]!).toBeLessThan(12));
});
