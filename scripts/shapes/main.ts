import * as acorn from "acorn";
import { checkViews, LineIndex } from "whitebeam";
import { javascript, javascriptViews } from "whitebeam/javascript";
import { script } from "../support/command.js";
import { figure } from "../support/format.js";
import { listFiles, readText } from "../support/project.js";
import { compareShapes } from "./compare.js";

// Hand-written, bundled and minified code, in old syntax and new.
const PACKAGES = ["jquery", "lodash", "eslint", "prettier", "acorn", "meriyah", "vitest", "tsx"];
const SHOWN_PER_FILE = 3;

const command = script("shapes", "Compare JavaScript trees with acorn's, on installed packages.")
  .argument("[package...]", "folders in node_modules", PACKAGES)
  .parse();

const totals = { files: 0, length: 0, nodes: 0, faults: 0, skipped: 0 };
for (const name of command.processedArgs[0] as string[]) {
  const paths = listFiles(`node_modules/${name}`, /\.[cm]?js$/);
  if (paths.length === 0) command.error(`error: node_modules/${name} has no JavaScript files`);
  for (const path of paths) checkFile(path, readText(path));
}
console.log(
  `${totals.files} files, ${figure(totals.length / 1e6)} M characters, ${totals.nodes} of ` +
    `acorn's nodes: ${totals.faults} faults. Acorn rejected ${totals.skipped} other files.`,
);
process.exitCode = totals.faults > 0 ? 1 : 0;

function checkFile(path: string, text: string): void {
  const theirs = parseWithAcorn(text);
  if (!theirs) return void totals.skipped++;
  const { root, diagnostics } = javascript.parse(text, { entry: theirs.sourceType });
  const { count, missing } = compareShapes(theirs, root);
  const faults = [
    ...diagnostics,
    ...javascript.parse(text).diagnostics,
    ...missing.map(({ type, start }) => ({ start, message: `no node for acorn's ${type}` })),
    ...checkViews(javascriptViews, root).map(({ element, message }) => ({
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

function parseWithAcorn(text: string): acorn.Program | undefined {
  for (const sourceType of ["script", "module"] as const) {
    try {
      return acorn.parse(text, { ecmaVersion: 2025, sourceType, preserveParens: true });
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
    }
  }
  return undefined;
}
