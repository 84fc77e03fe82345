import { chmodSync, readdirSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { encode } from "../src/files/encoding.js";
import { GRAMMAR, sandbox } from "./sandbox.js";

const containing = (text: string) => expect.stringContaining(text);

describe("search", () => {
  const { run, json } = sandbox({
    "a.js": '"😀"; log(1, b);\r\n',
    "b.js": "class A { get a() {} }\nf([1]);\nif (",
    "c.json": "[1]",
  });

  test("prints code frames, and says which languages it searched", async () => {
    const stdout = `info: match
 --> a.js:1:6
  |
1 | "😀"; log(1, b);
  |       ^^^^^^^^^

Searched 2 files (javascript): 1 match in 1 file. Syntax errors may hide matches in 1 file.
`;
    const stderr = expect.stringMatching(
      /^whitebeam: passed over 1 json file because of the pattern: .*\n$/,
    );
    expect(await run("search log($$$) .")).toEqual({ status: 0, stdout, stderr });
    expect((await run("search [$A] .")).stdout).toContain("(javascript, json): 2 matches");
    expect((await run("search [$A] . -l json")).stdout).toContain("1 file (json): 1 match");
  });

  test("its status tells no match from failure", async () => {
    expect(await run("search g() a.js")).toMatchObject({
      status: 1,
      stdout: containing("no matches"),
    });
    expect(await run("search log($$$) a.js gone.js")).toMatchObject({
      status: 2,
      stdout: containing("1 match"),
    });
    expect(await run("search a a.js --write")).toMatchObject({
      status: 2,
      stderr: containing("needs --rewrite"),
    });
  });

  test("a pattern that parses in no language gets a code frame", async () => {
    expect(await run("search f(]$A .")).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/1 \| f\(]\$A\n.*--context/s),
    });
  });

  test("its JSON is fixed", async () => {
    const at = (start: number, text: string) => {
      const end = start + text.length;
      return { start, end, line: 1, column: start, endLine: 1, endColumn: end, text };
    };
    const captures = { A: at(10, "1"), REST: [at(13, "b")] };
    expect(await json("search log($A,$$$REST) .")).toEqual({
      ...{ version: 1, type: "search", failures: [] },
      languages: [
        { name: "javascript", files: 2, isSearched: true, message: null },
        { name: "json", files: 1, isSearched: false, message: expect.any(String) },
      ],
      files: [
        {
          ...{ path: "a.js", language: "javascript", entry: expect.any(String) },
          ...{ hasSyntaxErrors: false, changes: [], isSaved: false },
          matches: [{ ...at(6, "log(1, b)"), captures, skipped: null }],
        },
      ],
      summary: {
        ...{ files: 2, filesWithMatches: 1, filesWithSyntaxErrors: 1 },
        ...{ matches: 1, rewritten: 0, skipped: 0, saved: 0, failures: 0 },
      },
    });
  });

  test("takes a context and a selector", async () => {
    const texts = async (...line: string[]) =>
      (await json(["search", ...line])).files[0].matches.map((it: { text: string }) => it.text);
    expect(await texts("get $A() {}", "b.js", "--context", "class A { $PATTERN }")).toEqual([
      "get a() {}",
    ]);
    expect(await texts("$_", "c.json", "--selector", "Array")).toEqual(["[1]"]);
    expect(await run("search $_ c.json --selector Nope")).toMatchObject({
      status: 2,
      stderr: containing("Nope"),
    });
  });

  test("nested matches don't repeat a file's text without end", async () => {
    const report = await sandbox({ "a.js": "a+".repeat(2000) + "a" }).json("search $A+$B .");
    const { matches } = report.files[0];
    expect([matches.length, matches[0].text.length, matches.at(-1).text]).toEqual([
      2000,
      4001,
      null,
    ]);
  });

  test("text stays text", async () => {
    const { run } = sandbox({ "\x1b[2J.js": 'f("\x1b[2J\x9b\u202e"); f(/* \x1b */ 1)' });
    for (const flags of ["", "-f json", "-r g($A)", "-r g($A) --color always", "-r \x1b"]) {
      const { stdout, stderr } = await run(`search f($A) . ${flags}`);
      expect(stdout + stderr).not.toMatch(/(?!\n)\p{Cc}(?!\[\d+(;\d+)?m)|\u202e/u);
    }
  });

  test("a config's language is searched, on threads too", async () => {
    const { json } = sandbox({
      ...GRAMMAR,
      "whitebeam.config.json": '{ "languages": ["./grammar.ts"], "ignore": ["*.ts", "*.json"] }',
      ...{ "a.names": "a; b;", "b.names": "c;" },
    });
    expect((await json("search $A; . -j 2")).summary).toMatchObject({ files: 2, matches: 3 });
  });
});

describe("--rewrite", () => {
  const TWICE = ["search", "twice($A)", ".", "--rewrite", "$A * 2"];

  test("shows a diff, and saves nothing", async () => {
    const { run, read } = sandbox({ "a.js": "x;\ntwice(a + 1);\n" });
    expect(await run(TWICE)).toEqual({
      status: 0,
      stdout: "--- a/a.js\n+++ b/a.js\n@@ -1,2 +1,2 @@\n x;\n-twice(a + 1);\n+(a + 1) * 2;\n",
      stderr: containing("--write would rewrite 1."),
    });
    expect(String(read("a.js"))).toBe("x;\ntwice(a + 1);\n");
  });

  test("--write keeps the encoding, mark, line ends and mode", async () => {
    const encoding = { name: "UTF-16LE", hasMark: true } as const;
    const { run, read, path, root } = sandbox({
      "a.js": encode('f("é");\r\n', encoding),
      "b.js": "b",
    });
    chmodSync(path("a.js"), 0o750);
    const { ino } = statSync(path("b.js"));
    const outcome = await run(["search", "f($A)", ".", "-r", "g(\n  $A\n)", "--write"]);
    expect(outcome).toEqual({ status: 0, stdout: containing("Rewrote 1."), stderr: "" });
    expect(read("a.js")).toEqual(encode('g(\r\n  "é"\r\n);\r\n', encoding));
    expect([statSync(path("a.js")).mode & 0o777, statSync(path("b.js")).ino]).toEqual([0o750, ino]);
    expect(readdirSync(root)).toHaveLength(2);
  });

  test("says what it left, and why", async () => {
    const { run, json, read } = sandbox({ "a.js": "twice(/* why */ a) + twice /* odd */ (b);" });
    const { matches } = (await json(TWICE)).files[0];
    expect(matches[1].skipped).toEqual({ code: "loses-comment", message: containing("odd") });
    expect(await run([...TWICE, "--write"])).toMatchObject({
      stdout: containing("unchanged"),
      stderr: containing("warning[loses-comment]"),
    });
    expect(String(read("a.js"))).toContain("twice /* odd */ (b)");
    await run([...TWICE, "--write", "--drop-comments"]);
    expect(String(read("a.js"))).toMatch(/\+ b \* 2;$/);
  });

  test("a file that can't be saved is not counted as rewritten", async () => {
    const { json, path } = sandbox({ "a.js": "twice(1)", "b.js": "twice(2)" });
    chmodSync(path("a.js"), 0o444);
    expect(await json([...TWICE, "--write"])).toMatchObject({
      files: [{ isSaved: false }, { isSaved: true }],
      failures: [{ path: "a.js", code: "unwritable" }],
      summary: { matches: 2, rewritten: 1, saved: 1 },
    });
  });

  test("a bad template stops the run, even with no match", async () => {
    const { run } = sandbox({ "a.js": "", "a.json": "1", "b.json": "1" });
    expect(await run("search f($A) . -r g($B)")).toMatchObject({
      status: 2,
      stderr: containing("1 | g($B)"),
    });
  });

  test("--write passes standard input through", async () => {
    const { run } = sandbox();
    const line = "search f($A) - -l js -r g($A) --write";
    expect(await run(line, { input: "f(1)" })).toMatchObject({ status: 0, stdout: "g(1)" });
    expect(await run(line, { input: "h(1)" })).toMatchObject({ status: 1, stdout: "h(1)" });
  });
});

describe("a pattern that no language reads", () => {
  const { run } = sandbox({ "a.js": "f(1);", "b.json": "1", "c.json": "2" });

  test("gets the error of the language that read most of it", async () => {
    const stderr = containing("not valid javascript");
    expect(await run("search f(1,,) .")).toMatchObject({ status: 2, stderr });
  });
});
