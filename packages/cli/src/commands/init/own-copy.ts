// A link to the running package would break when that moves or is upgraded, and npm would try to
// build it. So a new project gets a tarball of its own, and then works on any machine.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageRoot, version } from "../../manifest.js";
import { Failure, reasonOf } from "../../status.js";

const TARBALL_NAME = `whitebeam-${version}.tgz`;

/** Where a new project keeps its copy. */
export const OWN_TARBALL = `vendor/${TARBALL_NAME}`;

/** Packs the running package as it is, without building it or touching its folder. */
export function packOwnCopy(): Uint8Array {
  let stage: string | undefined;
  try {
    stage = mkdtempSync(join(tmpdir(), "whitebeam-init-"));
    copyShippedFiles(stage);
    // On Windows npm is a batch file, which only a shell can start.
    const { status, stderr } = spawnSync("npm pack --loglevel error --pack-destination .", {
      cwd: stage,
      shell: true,
      encoding: "utf8",
    });
    if (status !== 0) throw new Error(stderr?.trim().split("\n")[0] || "`npm pack` failed");
    return readFileSync(join(stage, TARBALL_NAME));
  } catch (error) {
    throw new Failure(
      "unwritable",
      `can't pack a copy of Whitebeam for the project: ${reasonOf(error)}`,
      "Name a tarball or a git URL with --whitebeam.",
    );
  } finally {
    if (stage) rmSync(stage, { recursive: true, force: true });
  }
}

function copyShippedFiles(stage: string): void {
  // Before version 11, npm runs the `prepare` script even with --ignore-scripts.
  const { scripts, devDependencies, ...manifest } = JSON.parse(
    readFileSync(join(packageRoot, "package.json"), "utf8"),
  );
  writeFileSync(join(stage, "package.json"), JSON.stringify(manifest, undefined, 2));
  const tops = (manifest.files as string[]).map((pattern) => pattern.split("/")[0]!);
  for (const name of new Set([...tops, "README.md", "LICENSE"])) {
    const source = join(packageRoot, name);
    if (existsSync(source)) cpSync(source, join(stage, name), { recursive: true });
  }
}
