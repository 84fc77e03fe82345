import {
  checkConformance,
  CheckError,
  type ConformanceCase,
  excerpt,
  type CheckFailure,
} from "#testing";
import type { Language } from "whitebeam";
import { script, wholeNumber } from "../support/command.js";
import { checkEach, type Suite } from "./files.js";

const command = script("conformance", "Check a language's verdicts against files of cases.")
  .argument("<file...>", "JSON Lines, each with name, entry, text and valid")
  .option("--language <name>", "the language (default: the start of each file's name)")
  .option("--show <count>", "how many failures to print for each file", wholeNumber, 20)
  .parse();
const options = command.opts<{ language?: string; show: number }>();

let passed = 0;
let failed = 0;
await checkEach(command.args, checkSuite, options.language);
console.log(`${passed} passed, ${failed} failed`);
if (failed > 0) process.exitCode ??= 1;

function checkSuite({ file, language, cases }: Suite): void {
  const failures = failuresOf(language, cases);
  for (const { name, message } of failures.slice(0, options.show)) {
    console.log(`FAIL ${excerpt(name)}: ${message}\n`);
  }
  const faults = failures.length;
  if (faults > options.show) console.log(`and ${faults - options.show} more; see --show`);
  console.log(`${file}: ${cases.length - faults} of ${cases.length} right as ${language.name}`);
  passed += cases.length - faults;
  failed += faults;
}

function failuresOf(language: Language, cases: ConformanceCase[]): readonly CheckFailure[] {
  try {
    checkConformance(language, cases);
    return [];
  } catch (error) {
    if (error instanceof CheckError) return error.failures;
    throw error;
  }
}
