import { expect, test } from "vitest";
import { sandbox } from "../packages/cli/test/sandbox.js";
import { followTutorial } from "../scripts/init/tutorial.js";
import { readText } from "../scripts/support/project.js";
import { readPage } from "./markdown.js";

async function newProject() {
  const box = sandbox();
  await box.run("init settings --whitebeam 1.0.0");
  return box;
}

test("the tutorial shows the files that `init` writes", async () => {
  const box = await newProject();
  const { examples } = readPage(readText("docs/tutorial.md"));
  const shown = examples.filter(({ file }) => file.startsWith("src/"));
  expect(shown).toHaveLength(5);
  for (const { file, code } of shown) expect(code).toBe(box.read(`settings/${file}`).toString());
});

test("the tutorial's changes teach the project parentheses", async () => {
  const box = await newProject();
  followTutorial(box.path("settings"));
  const options = { cwd: "settings", input: box.read("settings/samples/service.settings") };
  const { status, stdout } = await box.run("parse - --language ./src/support.ts", options);
  expect([status, stdout]).toEqual([0, expect.stringContaining("Group@")]);
});
