import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "./sandbox.js";

const rule = {
  name: "no-twice",
  language: "javascript",
  pattern: "twice($A)",
  where: { not: { inside: "keep($$$)" } },
  message: "multiply `$A` yourself",
  fix: "$A * 2",
};
const configWith = (own: object) =>
  JSON.stringify({ patternRules: [{ ...rule, ...own }], rules: { "no-twice": "error" } });

const { run, path } = sandbox({
  "whitebeam.config.json": configWith({}),
  "template.jsonc": configWith({ fix: "$B" }),
  "language.jsonc": configWith({ language: "javascrip" }),
  "a.js": "<b>{twice(a + 1)}</b>; keep(twice(c));",
  "b.ts": "twice(b! + 1);",
});

test("a JSON config holds a rule, which `check` reports and fixes", async () => {
  expect(await run("check a.js -f short")).toMatchObject({
    status: 1,
    stdout: "a.js:1:5: error[no-twice]: multiply `a + 1` yourself\n",
  });
  expect((await run("check a.js b.ts --fix")).status).toBe(0);
  expect(readFileSync(path("a.js"), "utf8")).toBe("<b>{(a + 1) * 2}</b>; keep(twice(c));");
  expect(readFileSync(path("b.ts"), "utf8")).toBe("(b! + 1) * 2;");
});

test.each([
  ["template.jsonc", /template.jsonc: in the rule `no-twice`: the pattern does not capture/],
  ["language.jsonc", /there is no language `javascrip`/],
])("the fault in %s is named", async (config, message) => {
  const { status, stderr } = await run(`check a.js --config ${config}`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
