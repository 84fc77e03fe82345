import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { script } from "../support/command.js";
import { ROOT } from "../support/project.js";
import { checkBundleSize, checkCoreStandsAlone } from "./bundle.js";
import { checkCommand, checkCommonJs, checkEntries, checkLibrary, install } from "./install.js";
import { run } from "./run.js";

const options = script("check:package", "Try the package outside the checkout, as a user would.")
  .option("--no-git", "skip the install from git, which is slow and sees only what is committed")
  .parse()
  .opts<{ git: boolean }>();

const scratch = mkdtempSync(join(tmpdir(), "whitebeam-package-"));
try {
  run(ROOT, ["npm", "pack", "--pack-destination", scratch]);
  const tarball = join(scratch, readdirSync(scratch)[0]!);
  const tool = (name: string) => join(ROOT, "node_modules/.bin", name);
  check("publint", () => void run(ROOT, [tool("publint"), "run", tarball, "--strict"]));
  check("are the types wrong", () => void run(ROOT, [tool("attw"), tarball, "--profile=esm-only"]));

  const project = checkInstall("tarball", tarball);
  if (project) {
    check("the core stands alone", () => checkCoreStandsAlone(project));
    check("browser bundle of core and JSON", () => checkBundleSize(project));
  }
  if (options.git) checkInstall("git", `git+${pathToFileURL(ROOT)}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

/** Gives the project's folder, if the package could be installed there. */
function checkInstall(name: string, source: string): string | undefined {
  const project = join(scratch, name);
  if (!check(`${name}: install`, () => install(project, source))) return undefined;
  check(`${name}: library and types`, () => checkLibrary(project));
  check(`${name}: CommonJS`, () => checkCommonJs(project));
  check(`${name}: command`, () => checkCommand(project));
  check(`${name}: every entry`, () => checkEntries(project));
  return project;
}

/** Runs one step, which fails by throwing and may return a remark. */
function check(name: string, step: () => unknown): boolean {
  try {
    const remark = step();
    console.log(`ok    ${name}${remark ? `: ${String(remark)}` : ""}`);
    return true;
  } catch (error) {
    console.log(`FAIL  ${name}: ${(error as Error).message}`);
    process.exitCode = 1;
    return false;
  }
}
