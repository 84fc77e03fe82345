import { closeSync, lstatSync, mkdirSync, openSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Failure, reasonOf } from "../../status.js";

/** Throws if a folder has any of these paths already. */
export function refuseToOverwrite(folder: string, paths: readonly string[]): void {
  const taken = paths.filter((path) => isTaken(join(folder, path)));
  if (taken.length === 0) return;
  const others = taken.length > 1 ? ` and ${taken.length - 1} more of the project's files` : "";
  throw new Failure(
    "unwritable",
    `${folder} already has ${taken[0]}${others}, so nothing was written`,
  );
}

/** Writes files that must not exist yet. If one fails, it removes all that it has made. */
export function writeNewFiles(folder: string, files: ReadonlyMap<string, string | Uint8Array>) {
  const made: string[] = [];
  for (const [name, content] of files) {
    const path = join(folder, name);
    try {
      const newFolder = mkdirSync(dirname(path), { recursive: true });
      if (newFolder) made.push(newFolder);
      closeSync(openSync(path, "wx"));
      made.push(path);
      writeFileSync(path, content);
    } catch (error) {
      for (const each of made) rmSync(each, { recursive: true, force: true });
      throw new Failure("unwritable", `can't write ${path}: ${reasonOf(error)}`);
    }
  }
}

/** A link that leads nowhere takes its place too. Any other trouble shows when the file is written. */
function isTaken(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}
