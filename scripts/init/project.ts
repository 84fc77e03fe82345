import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { run } from "../package/run.js";
import { ROOT } from "../support/project.js";

/** The new project's name, which is also the ending of its files. */
export const NAME = "settings";

const INSTALL = ["--no-audit", "--no-fund", "--prefer-offline"];

/** Does what a new user does, from the tarball to the extension. Gives the project's folder. */
export function makeProject(scratch: string, change?: (project: string) => void): string {
  const tools = join(scratch, "tools");
  const project = join(scratch, NAME);
  mkdirSync(tools);
  step(ROOT, "npm", "pack", `--pack-destination=${tools}`);
  const tarball = join(tools, readdirSync(tools)[0]!);
  step(scratch, "npm", "install", "--global", `--prefix=${tools}`, ...INSTALL, tarball);
  step(scratch, join(tools, "bin/whitebeam"), "init", NAME);
  // The project must not need the copy that made it.
  rmSync(tools, { recursive: true });
  change?.(project);
  step(project, "npm", "install", ...INSTALL);
  step(project, "npm", "test");
  step(project, "npm", "run", "check");
  step(project, "npm", "run", "package");
  return project;
}

/** The extension that `npm run package` has made in a project. */
export function vsixIn(project: string): string {
  const name = readdirSync(project).find((it) => it.endsWith(".vsix"));
  if (!name) throw new Error(`there is no .vsix in ${project}`);
  return join(project, name);
}

function step(folder: string, ...command: [string, ...string[]]): void {
  const start = performance.now();
  run(folder, command);
  const words = command.filter((it) => !it.startsWith("-")).map((it) => basename(it));
  console.log(`ok    ${words.join(" ")} (${Math.round((performance.now() - start) / 1000)} s)`);
}
