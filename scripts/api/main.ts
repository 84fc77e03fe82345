import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { script } from "../support/command.js";
import { listFiles, readText, ROOT } from "../support/project.js";
import { findFaults } from "./faults.js";
import { REFERENCE_FOLDER, renderReference } from "./reference.js";
import { extractReport, REPORT_PATH } from "./report.js";

const { check } = script("api", "Write the API report and the API reference from the build.")
  .option("--check", "write nothing, and fail if they are out of date")
  .parse()
  .opts<{ check?: true }>();

const { report, warnings } = extractReport();
const problems = [...warnings, ...findFaults(report)];

const wanted = new Map([[REPORT_PATH, report], ...(await renderReference())]);
for (const path of new Set([...wanted.keys(), ...listFiles(REFERENCE_FOLDER, /./)])) {
  const file = join(ROOT, path);
  const text = wanted.get(path);
  if (existsSync(file) && readText(path) === text) continue;
  if (check) {
    problems.push(`${path} is out of date; run \`npm run api\` and read the difference`);
  } else if (text === undefined) {
    rmSync(file);
  } else {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
    console.log(`wrote ${path}`);
  }
}

for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
