import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { encode } from "../src/files/encoding.js";
import { replaceFile } from "../src/files/replace.js";
import { sandbox } from "./sandbox.js";

/** A config with a rule that replaces every `null`. */
const replacingNull = (text: string) => `import { jsonSupport } from "whitebeam/json";
  const create = ({ on, report, parse }) => on(parse.language.kinds.NullKw, (at) => {
    const changes = [{ start: at.start, end: at.end, text: ${JSON.stringify(text)} }];
    report({ at, message: "no null", fix: { title: "Replace it", changes } });
  });
  const rules = [{ name: "no-null", description: "", severity: "error", create }];
  export default { languages: [{ ...jsonSupport, rules }] };`;

describe("--fix", () => {
  test("keeps the encoding, mark, line ends, mode and link", async () => {
    const encoding = { name: "UTF-16BE", hasMark: true } as const;
    const { run, path, read, root } = sandbox({
      "whitebeam.config.js": replacingNull("[\n]"),
      "a.json": encode('{a:"é","b":\r\nnull}\r\n', encoding),
    });
    chmodSync(path("a.json"), 0o750);
    symlinkSync("a.json", path("link.json"));
    const stdout = "Checked 1 file: no problems. Fixed 2 problems.\n";
    expect(await run("check link.json --fix --syntax-fixes")).toEqual({
      status: 0,
      stdout,
      stderr: "",
    });
    expect(read("a.json")).toEqual(encode('{"a":"é","b":\r\n[\r\n]}\r\n', encoding));
    expect(statSync(path("a.json")).mode & 0o777).toBe(0o750);
    expect(lstatSync(path("link.json")).isSymbolicLink()).toBe(true);
    expect(readdirSync(root)).toHaveLength(3);
  });

  test("guesses at broken text only when asked to", async () => {
    const { run, read } = sandbox({
      "whitebeam.config.js": replacingNull("0"),
      "a.json": "[[null], {a: 1}]",
    });
    const stdout = expect.stringContaining("Fixed 1 problem. --fix --syntax-fixes can guess at 1.");
    expect(await run("check a.json --fix")).toMatchObject({ status: 1, stdout });
    expect(await run("check a.json --syntax-fixes")).toMatchObject({ status: 2 });
    expect(String(read("a.json"))).toBe("[[0], {a: 1}]");
  });

  test("refuses a fix that adds a syntax error, and leaves the file alone", async () => {
    const { run, path } = sandbox({
      "whitebeam.config.js": replacingNull("}"),
      "a.json": "[null]",
    });
    const { ino, mtimeMs } = statSync(path("a.json"));
    const stdout = expect.stringContaining("1 problem whose fix would add a syntax error");
    expect(await run("check a.json --fix")).toMatchObject({ status: 1, stdout });
    expect(statSync(path("a.json"))).toMatchObject({ ino, mtimeMs });
  });

  test("reports a read-only file as it still is", async () => {
    const { json, path, read } = sandbox({ "a.json": "{a: 1}" });
    chmodSync(path("a.json"), 0o444);
    expect(await json("check a.json --fix --syntax-fixes")).toMatchObject({
      failures: [{ code: "unwritable" }],
      summary: { errors: 1, fixed: 0 },
    });
    expect(String(read("a.json"))).toBe("{a: 1}");
  });

  test("passes standard input through", async () => {
    const { run } = sandbox();
    const line = "check - --stdin-filename a.json --fix";
    expect(await run(`${line} --syntax-fixes`, { input: "{a: 1}" })).toMatchObject({
      status: 0,
      stdout: '{"a": 1}',
    });
    const untouched = await run(line, { input: "{a: 1}" });
    expect(untouched).toMatchObject({ status: 1, stdout: "{a: 1}" });
  });

  test("never overwrites a change made meanwhile", async () => {
    const { path, read, root } = sandbox({ "a.json": "newer" });
    const saving = replaceFile(path("a.json"), Buffer.from("older"), Buffer.from("fixed"));
    await expect(saving).rejects.toThrow(/changed meanwhile/);
    expect([String(read("a.json")), readdirSync(root)]).toEqual(["newer", ["a.json"]]);
  });
});
