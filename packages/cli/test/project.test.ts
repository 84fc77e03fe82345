import { describe, expect, test } from "vitest";
import { javascript } from "whitebeam/javascript";
import { SHIPPED } from "../src/project/catalogue.js";
import { languagesIn } from "../src/project/exports.js";
import { GRAMMAR, sandbox } from "./sandbox.js";

type Report = { files: { path: string; language: string; entry: string }[] };

test.each(SHIPPED)("$names are loaded for every file that they claim", async (shipped) => {
  const languages = languagesIn(await shipped.load()).map(({ language }) => language);
  expect(languages.map(({ name }) => name)).toEqual(shipped.names);
  const claimed = languages.flatMap((it) => [...it.extensions, ...it.fileNames]);
  expect(claimed.filter((name) => !shipped.paths.test(name))).toEqual([]);
});

test("the entry follows the ending, then the nearest package's type", async () => {
  const entries = {
    "plain/a.js": "file",
    "esm/deep/a.js": "module",
    "esm/untyped/a.js": "file",
    "esm/node_modules/a.js": "file",
    "cjs/a.MJS": "module",
  };
  const names = [...Object.keys(entries), "esm/a.cjs", "cjs/a.js"];
  const { json } = sandbox({
    "plain/package.json": "broken",
    "esm/package.json": '\ufeff{"type": "module"}',
    "esm/untyped/package.json": "{}",
    "cjs/package.json": '{"type": "commonjs"}',
    ...Object.fromEntries(names.map((name) => [name, ""])),
  });
  const { files }: Report = await json(`check ${names.join(" ")}`);
  const commonjs = javascript.entryByExtension[".cjs"];
  expect(files.map(({ entry }) => entry)).toEqual([...Object.values(entries), commonjs, commonjs]);
});

describe("a user's grammar", () => {
  test.each(['{"type": "module"}', '{"type": "commonjs"}', "{}", undefined])(
    "loads beside the manifest %s",
    async (manifest) => {
      const files = { ...GRAMMAR, "a.txt": "a; b;", ...(manifest && { "package.json": manifest }) };
      const result = await sandbox(files).run("parse a.txt --language ./grammar.ts");
      expect(result).toMatchObject({ status: 0, stderr: "" });
      expect(result.stdout).toContain("Item@3..5");
    },
  );

  test("picks its own files from a folder, and its bug fails only one", async () => {
    const { run } = sandbox({ ...GRAMMAR, "a.names": "boom;", "b.names": "a;", "c.json": "" });
    const { status, stdout, stderr } = await run("check . -l ./grammar.ts#names");
    expect([status, stdout]).toEqual([2, "Checked 1 file: no problems. Failed on 1 path.\n"]);
    expect(stderr).toMatch(/a\.names: Error: a bug in the grammar\n.*grammar\.ts:4/);
  });

  test.each([
    ["export const a = 1;", "exports no language"],
    ["export const = ;", "g.ts:1:13"],
    ['import "./gone.js";', "gone.js"],
  ])("`%s` is explained", async (source, message) => {
    const result = await sandbox({ "g.ts": source }).run("parse - -l g.ts");
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });

  test("`test` scores it", async () => {
    const { run, json } = sandbox({ ...GRAMMAR, "a.names": "a;\nb;\nc;\n", "b.names": "a" });
    const line = "test -l ./grammar.ts . --slips 20 --typos 2 --edits 6";
    expect(await json(line)).toMatchObject({
      ...{ version: 1, type: "test", seed: 1 },
      languages: [{ samples: 2, passed: true, score: { slips: 20, invalidSamples: ["b.names"] } }],
    });
    const unscored = await run("test -l ./grammar.ts b.names --edits 0");
    expect(unscored).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("nothing to score"),
    });
    const belowFloor = await run(
      "test -l ./grammar.ts a.names --slips 0 --edits 0 --min-single 80",
    );
    expect(belowFloor).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("at least 80%"),
    });
  });

  test.each([
    ["on-line", "onLine"],
    ["fix-offered", "fixOffered"],
    ["fix-right", "fixRight"],
    ["stable", "stable"],
  ])("`test --min-%s` is a floor for `%s`", async (flag, score) => {
    const { json } = sandbox({ "a.json": "[1]" });
    const { languages } = await json(`test a.json --slips 0 --edits 0 --min-${flag} 80`);
    expect(languages).toMatchObject([
      { score: { [score]: null }, problems: [{ message: expect.stringContaining(score) }] },
    ]);
  });

  test("`test` fails with the text that breaks it", async () => {
    const { json } = sandbox({ ...GRAMMAR, "a.names": "boom;" });
    expect((await json("test -l ./grammar.ts .")).languages).toMatchObject([
      { passed: false, score: null, problems: [{ text: "boom;" }] },
    ]);
  });
});

describe("the config", () => {
  test("can neither log into the results nor keep the command running", async () => {
    const config = 'console.log("hi"); setInterval(() => {}, 1000); export default {};';
    const { run } = sandbox({ "whitebeam.config.js": config });
    expect(await run("check - -l json --fix", { input: "1" })).toMatchObject({
      ...{ status: 0, stdout: "1" },
      stderr: expect.stringContaining("hi\n"),
    });
  });

  test.each([
    "/** @type {object} */ export default {};",
    "exports.rules = {}; // a; export default b",
  ])("loads whatever its layout: %s", async (config) => {
    const { run } = sandbox({ "whitebeam.config.js": config, "a.json": "1" });
    expect(await run("check a.json")).toMatchObject({ status: 0, stderr: "" });
  });

  test("is reported if it never finishes loading", async () => {
    const { run } = sandbox({ "whitebeam.config.mjs": "await new Promise(() => {});" });
    const stderr = expect.stringContaining("never happens");
    expect(await run("languages")).toMatchObject({ status: 2, stderr });
  });

  test("adds languages, and assigns and ignores files from its own folder", async () => {
    const { json, run } = sandbox({
      ...GRAMMAR,
      "whitebeam.config.ts": `import { defineConfig } from "whitebeam/cli";
        export default defineConfig({
          languages: ["./grammar.ts"],
          ignore: ["src/old/"],
          overrides: [{ files: ["src/*.expr"], language: "leo", entry: "expression" }],
        });`,
      ...{ "src/a.names": "a;", "src/b.expr": "1u8 + 2u8", "src/old/c.json": "" },
    });
    expect(await json("check .", { cwd: "src" })).toMatchObject({
      files: [{ language: "names" }, { language: "leo", entry: "expression" }],
      summary: { errors: 0 },
    });
    expect((await run("check src/a.names --no-config")).status).toBe(2);
    expect((await run("languages")).stdout).toMatch(/^names\n {2}files +\*\.names.*javascript/s);
  });

  test("sets rules, and an override that gives only a severity keeps the options", async () => {
    const twice = '{"a": 1, "a": 2, "b": 1, "b": 2}';
    const { run } = sandbox({
      "whitebeam.config.jsonc": `{ // with comments
        "rules": { "no-duplicate-keys": ["error", { "allow": ["a"] }] },
        "overrides": [{ "files": ["b.json"], "rules": { "no-duplicate-keys": "info" } },],
      }`,
      ...{ "a.json": twice, "b.json": twice, "c.js": "" },
    });
    const { stdout, stderr } = await run("check . -f short");
    expect(stderr).toBe("");
    expect(stdout).toMatch(/^a.json:1:26: error.*\nb.json:1:26: info.*\n$/);
  });

  test.each([
    ['{"rule": {}}', "there is no setting `rule`"],
    ['{"ignore": "dist"}', "`ignore` must be an array of patterns"],
    ['{"overrides": [{}]}', "needs `files`"],
    ['{"overrides": [{"files": [], "language": "nope"}]}', "there is no language `nope`"],
    ['{"languages": [{}]}', "neither a language nor a support"],
    ['{"rules": {"nope": "off"}}', "there is no rule `nope`"],
    ['{"rules": {"no-duplicate-keys": "warn"}}', 'not "warn"'],
    ['{"rules": {"no-duplicate-keys": ["off", {"nope": 1}]}}', "no option `nope`; it has allow"],
    ['{"rules": {"no-duplicate-keys": ["error", 1]}}', "must be an object"],
    ["[]", "must be an object"],
    ['{"a" 1}', "c.json:1:"],
  ])("%s is explained", async (config, message) => {
    const { status, stderr } = await sandbox({ "c.json": config }).run("check c.json -c c.json");
    expect(status).toBe(2);
    expect(stderr).toMatch(/^whitebeam: c\.json: /);
    expect(stderr).toContain(message);
  });
});
