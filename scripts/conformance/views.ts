import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { excerpt } from "#testing";
import { checkViews, type ViewType } from "whitebeam";
import { script } from "../support/command.js";
import { loadLanguage } from "../support/project.js";
import { readCases } from "./cases.js";

const command = script("conformance:views", "Check a language's typed views against valid cases.")
  .argument("<file...>", "files of cases, each named after its language")
  .parse();

for (const file of command.args) {
  try {
    await checkFile(file);
  } catch (error) {
    console.error(`cannot check ${file}: ${(error as Error).message}`);
    process.exitCode = 2;
  }
}

async function checkFile(file: string): Promise<void> {
  const source = readFileSync(resolve(process.env.INIT_CWD ?? ".", file), "utf8");
  const cases = readCases(source).filter(({ valid }) => valid);
  const name = basename(file).toLowerCase().split(/[-_.]/)[0]!;
  const language = await loadLanguage(name);
  if (!language) throw new Error(`there is no language "${name}"`);
  const exported: object = await import(`whitebeam/${name}`);
  const [, views] = Object.entries(exported).find(([key]) => key.endsWith("Views")) ?? [];
  if (!views) throw new Error(`${name} has no typed views`);

  let faults = 0;
  for (const { name, entry, text } of cases) {
    const { root } = language.parse(text, { entry });
    const [mismatch] = checkViews(views as Record<string, ViewType>, root);
    if (!mismatch) continue;
    console.log(`FAIL ${excerpt(name)}: ${mismatch.message}`);
    faults++;
  }
  console.log(`${file}: the views reach all of ${cases.length - faults} of ${cases.length} trees`);
  if (faults > 0) process.exitCode ??= 1;
}
