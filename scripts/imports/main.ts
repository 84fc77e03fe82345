import ts from "typescript";
import { readFiles, readText } from "../support/project.js";
import { findViolation } from "./rules.js";

const manifest = JSON.parse(readText("package.json"));
const files = [
  ...readFiles("packages", /^[^/]+\/[^/]+\/src\/.*\.[cm]?[jt]s$/),
  ...readFiles("languages", /^[^/]+\/[^/]+\/src\/.*\.[cm]?[jt]s$/),
  ...readFiles("examples", /\.[cm]?[jt]s$/),
  ...readFiles("playground", /(?<!\/dist\/.*)\.[cm]?[jt]s$/),
];

let violations = 0;
for (const { path, text } of files) {
  for (const { fileName, pos } of ts.preProcessFile(text, true, true).importedFiles) {
    const violation = findViolation(path, fileName, manifest);
    if (!violation) continue;
    violations++;
    console.error(`${path}:${text.slice(0, pos).split("\n").length}: "${fileName}": ${violation}`);
  }
}
console.log(`Imports in ${files.length} files: ${violations} against scripts/imports/rules.ts.`);
if (violations > 0) process.exitCode = 1;
