import { Option } from "commander";
import { checkViews, LineIndex } from "whitebeam";
import { script } from "../support/command.js";
import { figure } from "../support/format.js";
import { listFiles, readText } from "../support/project.js";
import { compareShapes } from "./compare.js";
import { JUDGES } from "./judges.js";

const SHOWN_PER_FILE = 3;

const command = script("shapes", "Compare our trees with acorn's or oxc-parser's, on real code.")
  .argument("[folder...]", "folders in node_modules or, after ./, in the checkout")
  .addOption(
    new Option("--language <name>", "which files")
      .choices(Object.keys(JUDGES))
      .default("javascript"),
  )
  .parse();
const judge = JUDGES[command.opts().language]!;
const { language } = judge;

const totals = { files: 0, length: 0, nodes: 0, faults: 0, skipped: 0 };
for (const name of command.args.length > 0 ? command.args : judge.folders) {
  const folder = name.startsWith("./") ? name : `node_modules/${name}`;
  const paths = listFiles(folder, judge.files);
  if (paths.length === 0) command.error(`error: ${folder} has no ${language.name} files`);
  for (const path of paths) checkFile(path, readText(path));
}
console.log(
  `${totals.files} files, ${figure(totals.length / 1e6)} M characters, ${totals.nodes} of ` +
    `${judge.name}'s nodes: ${totals.faults} faults. It rejected ${totals.skipped} other files.`,
);
process.exitCode = totals.faults > 0 ? 1 : 0;

function checkFile(path: string, text: string): void {
  const theirs = judge.parse(path, text);
  if (!theirs) return void totals.skipped++;
  const unguided = language.parse(text);
  const { root, diagnostics } = theirs.entry
    ? language.parse(text, { entry: theirs.entry })
    : { root: unguided.root, diagnostics: [] };
  const { count, missing } = compareShapes(theirs.tree, root);
  const faults = [
    ...diagnostics,
    ...unguided.diagnostics,
    ...missing.map(({ type, start }) => ({
      start,
      message: `no node for ${judge.name}'s ${type}`,
    })),
    ...checkViews(judge.views, root).map(({ element, message }) => ({
      start: element.start,
      message,
    })),
  ];
  for (const { start, message } of faults.slice(0, SHOWN_PER_FILE)) {
    const { line, column } = new LineIndex(text).position(start);
    console.log(`${path}:${line + 1}:${column + 1}: ${message}`);
  }
  totals.files++;
  totals.length += text.length;
  totals.nodes += count;
  totals.faults += faults.length;
}
