import { excerpt } from "#testing";
import { checkViews, type ViewType } from "whitebeam";
import { script } from "../support/command.js";
import { folderOf } from "../support/project.js";
import { checkEach, type Suite } from "./files.js";

const command = script("conformance:views", "Check a language's typed views against valid cases.")
  .argument("<file...>", "files of cases, each named after its language")
  .option("--language <name>", "the language (default: the start of each file's name)")
  .parse();

await checkEach(command.args, checkSuite, command.opts().language);

async function checkSuite({ file, language, cases: all }: Suite): Promise<void> {
  const cases = all.filter(({ valid }) => valid);
  const { name } = language;
  const exported: Record<string, unknown> = await import(`whitebeam/${folderOf(name)}`);
  const views = exported[`${name}Views`] ?? exported[`${folderOf(name)}Views`];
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
