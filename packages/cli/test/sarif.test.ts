import { symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { sandbox } from "./sandbox.js";

const require = createRequire(import.meta.url);
const validate = new Ajv({ schemaId: "auto", format: "full" })
  .addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"))
  .compile(require("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"));

const FILES = {
  "a #1.json": '{\r\n"😀":1,b:2}',
  "twice.json": '{"a": 1, "a": 2}',
  "latin.json": Buffer.from('"\xe9"', "latin1"),
};

/** The log of a run, which must be valid by the schema. */
async function logIn({ run }: ReturnType<typeof sandbox>, paths: string) {
  const log = JSON.parse((await run(`check ${paths} -f sarif`)).stdout);
  expect(validate(log) || validate.errors).toBe(true);
  return log;
}

const logOf = (files: Parameters<typeof sandbox>[0]) => logIn(sandbox(files), ".");

test("SARIF has results, their rules and the failures", async () => {
  const log = await logOf(FILES);
  expect(log.version).toBe("2.1.0");
  const { results, tool, invocations } = log.runs[0];
  expect(results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "a%20%231.json", uriBaseId: "%SRCROOT%" },
    region: { startLine: 2, startColumn: 7, endLine: 2, endColumn: 8 },
  });
  expect(results[0].fixes[0].artifactChanges[0].replacements[0].insertedContent.text).toBe('"b"');
  expect(results[1]).toMatchObject({ level: "warning", ruleId: "no-duplicate-keys" });
  expect(tool.driver.rules[results[1].ruleIndex].id).toBe("no-duplicate-keys");
  expect(invocations[0].executionSuccessful).toBe(false);
});

test("SARIF doubles the braces of messages, and not those of fixes", async () => {
  const [{ message, fixes }] = (await logOf({ "a.json": '{"a": 1' })).runs[0].results;
  expect(message.text).toContain("`}}`");
  expect(fixes[0].artifactChanges[0].replacements[0].insertedContent.text).toBe("}");
});

test("the schema can refuse a log", () => {
  expect(validate({ version: "2.1.0", runs: [{ results: [] }] })).toBe(false);
});

test("brackets in a message make no link", async () => {
  const key = String.raw`"[a](1)\\[b](2)"`;
  const [{ message }] = (await logOf({ "a.json": `{${key}: 1, ${key}: 2}` })).runs[0].results;
  expect(message.text).toMatch(/\\\[a\\\]\(1\)(\\\\)+\\\[b\\\]\(2\)/);
});

test("every rule has the texts that GitHub asks for", async () => {
  const log = await logOf({ ...FILES, "b.js": "// whitebeam-disable-next-line no-debugger\n1;" });
  const text = { text: expect.stringMatching(/\w/) };
  const rule = { id: text.text, shortDescription: text, fullDescription: text, help: text };
  expect(log.runs[0].tool.driver.rules).toEqual([rule, rule, rule]);
});

test("a result names the file that a link leads to", async () => {
  const box = sandbox({ "real/a.json": "[1 2]", "real/b.json": "[1 2]" });
  symlinkSync("real/a.json", box.path("link.json"));
  symlinkSync("real", box.path("folder"));
  const { results } = (await logIn(box, "link.json folder/b.json")).runs[0];
  const at = (uri: string) => ({
    locations: [{ physicalLocation: { artifactLocation: { uri } } }],
  });
  expect(results).toMatchObject([at("real/a.json"), at("real/b.json")]);
});
