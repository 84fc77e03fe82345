import { LineIndex } from "whitebeam";
import { namesOf } from "whitebeam/ide";
import { javascript, javascriptSupport } from "whitebeam/javascript";
import { createLinter } from "whitebeam/lint";
import { readCases } from "../conformance/cases.js";
import { script } from "../support/command.js";
import { figure } from "../support/format.js";
import { listFiles, readText } from "../support/project.js";
import { analyse, expectedReferences } from "./oracle.js";

// Hand-written, bundled and minified code, in old syntax and new.
const PACKAGES = ["jquery", "lodash", "eslint", "prettier", "acorn", "meriyah", "vitest", "tsx"];
const SHOWN_PER_FILE = 3;

const command = script("names", "Compare JavaScript's names with eslint-scope's.")
  .argument("[package...]", "folders in node_modules", PACKAGES)
  .option("--cases <file>", "check the linter's verdicts on a JSON Lines file of cases instead")
  .parse();
const { cases } = command.opts<{ cases?: string }>();

const linter = createLinter(javascriptSupport);
const totals = { files: 0, length: 0, references: 0, faults: 0, skipped: 0 };
if (cases) checkVerdicts(cases);
else for (const name of command.processedArgs[0] as string[]) checkPackage(name);
console.log(
  `${totals.files} texts, ${figure(totals.length / 1e6)} M characters, ${totals.references} ` +
    `references: ${totals.faults} faults. Acorn rejected ${totals.skipped} other files.`,
);
process.exitCode = totals.faults > 0 ? 1 : 0;

function checkVerdicts(path: string): void {
  const all = readCases(readText(path));
  const wrong = all.filter(({ name, entry, text, valid }) => {
    const parse = javascript.parse(text, { entry: entry as "script" });
    const error = linter.check(parse).find(({ severity }) => severity === "error");
    if (valid === !error) return false;
    console.log(`${name}: ${error?.message ?? "no error was found"}`);
    return true;
  });
  console.log(`${all.length - wrong.length} of ${all.length} verdicts are right.`);
  process.exit(wrong.length > 0 ? 1 : 0);
}

function checkPackage(name: string): void {
  const paths = listFiles(`node_modules/${name}`, /\.[cm]?js$/);
  if (paths.length === 0) command.error(`error: node_modules/${name} has no JavaScript files`);
  for (const path of paths) {
    const text = readText(path);
    if (!checkFile(path, text, "script") && !checkFile(path, text, "module")) totals.skipped++;
  }
}

/** Returns false if acorn rejects the text for this goal. */
function checkFile(path: string, text: string, entry: "script" | "module"): boolean {
  let expected: Map<number, string>;
  try {
    expected = expectedReferences(analyse(text, entry));
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
  const names = namesOf(javascriptSupport, javascript.parse(text, { entry }));
  const found = new Map(
    names.references
      .filter(({ namespaces }) => namespaces.includes("value"))
      .map(({ start, role, definition }) => [start, `${role} of ${definition?.start}`]),
  );
  const faults = [
    ...[...new Set([...expected.keys(), ...found.keys()])]
      .filter((start) => expected.get(start) !== found.get(start))
      .map(
        (start) => [start, `expected ${expected.get(start)}, found ${found.get(start)}`] as const,
      ),
    ...names.duplicates.map(({ definition }) => [definition.start, "a false duplicate"] as const),
  ];
  for (const [start, message] of faults.slice(0, SHOWN_PER_FILE)) {
    const { line, column } = new LineIndex(text).position(start);
    console.log(`${path}:${line + 1}:${column + 1}: ${message}`);
  }
  totals.files++;
  totals.length += text.length;
  totals.references += expected.size;
  totals.faults += faults.length;
  return true;
}
