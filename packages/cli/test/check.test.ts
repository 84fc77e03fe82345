import { once } from "node:events";
import { symlinkSync, truncateSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { Progress } from "../src/terminal/progress.js";
import { sandbox } from "./sandbox.js";

const pathsOf = (report: { files: { path: string }[] }) => report.files.map(({ path }) => path);

describe("check", () => {
  const { run, json } = sandbox({
    "ok.json": "[]",
    "a #1.json": '{\r\n"😀":1,b:2}',
    "twice.json": '{"a": 1, "a": 2}',
    "latin.json": Buffer.from('"\xe9"', "latin1"),
    "notes.txt": "",
  });

  test("its status tells clean from errors from failure", async () => {
    const stdout = "Checked 1 file: no problems.\n";
    expect(await run("check ok.json")).toEqual({ status: 0, stdout, stderr: "" });
    const broken = await run("check - -l json", { input: "[1 2]" });
    expect(broken).toMatchObject({ status: 1, stdout: expect.stringContaining("<stdin>:1:") });
    expect((await run("check latin.json --exit-zero")).status).toBe(2);
  });

  test("warnings fail only past --max-warnings", async () => {
    expect(await run("check twice.json -f short")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^twice.json:1:10: warning\[no-duplicate-keys\]: .*\n$/),
    });
    expect((await run("check twice.json --max-warnings 0")).status).toBe(1);
    expect((await run("check twice.json -f short --quiet")).stdout).toBe("");
    expect((await run("check twice.json -f short --no-lint")).stdout).toBe("");
  });

  test("its JSON is fixed, and one failure does not stop the rest", async () => {
    const place = { start: 10, end: 11, line: 2, column: 7, endLine: 2, endColumn: 8 };
    const text = expect.any(String);
    const report = await json("check gone.json notes.txt .");
    expect(report.files[0]).toEqual({
      ...{ path: "a #1.json", language: "json", entry: "file" },
      ...{ hasMoreDiagnostics: false, fixed: 0 },
      diagnostics: [
        {
          ...{ code: "bare-key", severity: "error", source: "syntax", message: text },
          ...{ ...place, expected: [], found: null },
          related: [],
          fix: { title: text, changes: [{ ...place, text: '"b"' }] },
          suggestions: [],
        },
      ],
    });
    expect({ ...report, files: pathsOf(report) }).toEqual({
      ...{ version: 1, type: "check", files: ["a #1.json", "ok.json", "twice.json"] },
      failures: [
        { path: "gone.json", code: "unreadable", message: "no such file or directory" },
        { path: "notes.txt", code: "unknown-language", message: text },
        { path: "latin.json", code: "bad-encoding", message: text },
      ],
      summary: {
        ...{ files: 3, errors: 1, warnings: 1, infos: 0 },
        ...{ fixable: 0, syntaxFixable: 1, fixed: 0, refused: 0, failures: 3 },
      },
    });
  });

  test("a name that was not UTF-8 is not just called missing", async () => {
    const { stderr } = await sandbox().run("check caf\ufffd.json");
    expect(stderr).toContain("its name may not be UTF-8");
  });

  test("colour follows the flag, then the environment", async () => {
    const hasColor = async (flag: string, env: Record<string, string>) =>
      (await run(`check twice.json ${flag}`, { env })).stdout.includes("\x1b[");
    expect(await hasColor("", { FORCE_COLOR: "1" })).toBe(true);
    expect(await hasColor("", { FORCE_COLOR: "1", NO_COLOR: "1" })).toBe(false);
    expect(await hasColor("--color always", { NO_COLOR: "1" })).toBe(true);
  });
});

describe("folders", () => {
  const { run, json, path } = sandbox({
    ".git/info/exclude": "private.json",
    ".gitignore": "\ufeffdist/\r\n*.gen.json\r\n",
    ".vscode/settings.json": "{} // fine",
    "private.json": "",
    "dist/out.json": "1",
    "node_modules/a/a.json": "",
    "src/.gitignore": "!kept.gen.json",
    "src/UPPER.JSON": "1",
    "src/kept.gen.json": "1",
    "src/other.gen.json": "1",
    "src/readme.md": "",
    "text/readme.md": "",
  });
  symlinkSync("..", path("src/loop"));
  symlinkSync("UPPER.JSON", path("src/again.json"));
  const inSource = ["src/UPPER.JSON", "src/kept.gen.json"];

  test("what git ignores is passed over, and no file is checked twice", async () => {
    const report = await json("check . src");
    expect(pathsOf(report)).toEqual([".vscode/settings.json", ...inSource]);
    expect(report.summary).toMatchObject({ errors: 0, failures: 0 });
  });

  test("patterns and names count from above the folder too", async () => {
    expect(pathsOf(await json("check src"))).toEqual(inSource);
    expect((await run("check settings.json", { cwd: ".vscode" })).status).toBe(0);
  });

  test("what is named is checked, though ignored", async () => {
    const report = await json("check dist src/other.gen.json");
    expect(pathsOf(report)).toEqual(["dist/out.json", "src/other.gen.json"]);
  });

  test("finding nothing is not a success", async () => {
    expect(await run("check text")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("found no file"),
    });
  });
});

describe("limits", () => {
  const { run, json, start, path } = sandbox({
    "huge.json": "",
    "long.json": `[${"{},".repeat(100_000)}1]`,
    "slips.json": `[${"1 2,\n".repeat(2000)}1]`,
    "ok.json": `[${"1,".repeat(10)}1]`,
  });
  truncateSync(path("huge.json"), 2 ** 28 + 1);
  const env = { NODE_OPTIONS: "--max-old-space-size=32" };

  test("a file past the limit is refused unread", async () => {
    expect((await json("check huge.json")).failures).toMatchObject([{ code: "too-large" }]);
  });

  test("running out of memory fails only that file", async () => {
    const greedy = sandbox({
      "whitebeam.config.mjs": `import { jsonSupport } from "whitebeam/json";
        const kept = [];
        const create = ({ on, parse }) =>
          on(parse.language.kinds.Object, () => kept.push(new Array(1000).fill(0)));
        const rules = [{ name: "hoard", description: "", create }];
        export default { languages: [{ ...jsonSupport, rules }] };`,
    });
    const report = await greedy.json(`check ${path("long.json")} ${path("ok.json")}`, { env });
    expect(report.failures).toMatchObject([{ code: "out-of-memory" }]);
    expect(pathsOf(report)).toEqual([path("ok.json")]);
  });

  test("a file in a process of its own gives the same output", async () => {
    const input = `[${"1,".repeat(60_000)}1 2]`;
    for (const line of ["check - -l json", "tokens - -l json"]) {
      expect(await run(line, { env, input })).toEqual(await run(line, { input }));
    }
  });

  test("it says when there are more errors than it shows", async () => {
    expect((await run("check slips.json")).stdout).toContain("more syntax errors than are shown");
  });

  test.each([
    ["parse long.json", 0],
    ["check slips.json", 1],
  ])("`%s` ends quietly when its reader leaves", async (line, status) => {
    const child = start(line);
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    child.stdout.once("data", () => child.stdout.destroy());
    expect([(await once(child, "close"))[0], stderr]).toEqual([status, ""]);
  });
});

test("progress fits one line of a terminal, and shows nowhere else", () => {
  const written = (isTTY: boolean) => {
    const pieces: unknown[] = [];
    const progress = new Progress({ isTTY, columns: 30, write: (it) => pieces.push(it) > 0 }, 9);
    progress.show(2, "a/long/way/down/big.json", true);
    progress.clear();
    return pieces;
  };
  vi.stubEnv("TERM", "xterm");
  expect(written(true)).toEqual(["\r\x1b[KChecking 3 of 9: own/big.json", "\r\x1b[K"]);
  expect(written(false)).toEqual([]);
  vi.unstubAllEnvs();
});
