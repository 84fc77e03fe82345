import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import type { Language } from "whitebeam";
import type { ConformanceCase } from "whitebeam/testing";
import { loadLanguage } from "../support/project.js";
import { readCases } from "./cases.js";

/** A file of cases, read. */
export interface Suite {
  file: string;
  language: Language;
  cases: ConformanceCase[];
}

/**
 * Runs `check` on each file. One that can't be checked sets the exit status to 2, and the others go
 * on. Without `languageName`, the start of a file's name gives its language.
 */
export async function checkEach(
  files: string[],
  check: (suite: Suite) => void | Promise<void>,
  languageName?: string,
): Promise<void> {
  for (const file of files) {
    try {
      // npm runs scripts in the root, and keeps the caller's folder in INIT_CWD.
      const cases = readCases(readFileSync(resolve(process.env.INIT_CWD ?? ".", file), "utf8"));
      const name = languageName ?? basename(file).toLowerCase().split(/[-_.]/)[0]!;
      const language = await loadLanguage(name);
      if (!language) throw new Error(`there is no language "${name}"; name one with --language`);
      await check({ file, language, cases });
    } catch (error) {
      console.error(`cannot check ${file}: ${(error as Error).message}`);
      process.exitCode = 2;
    }
  }
}
