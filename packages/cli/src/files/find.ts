import { type Dirent, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { failureAt, type FileFailure } from "../status.js";
import { Ignores } from "./ignores.js";
import { followLinks } from "./paths.js";
import type { Patterns } from "./patterns.js";
import { STDIN, unreadable } from "./read.js";

/** What decides which files of a folder count. */
export interface Selection {
  /** Patterns that outrank those of git. */
  readonly ignored: readonly Patterns[];
  claims(path: string): Promise<boolean>;
}

const NEVER_ENTERED = new Set(["node_modules", ".git", ".hg", ".svn", ".jj"]);

/**
 * Lists the files that some paths stand for, each once and in a fixed order. A path that is named
 * always counts, whatever ignores it.
 */
export async function findFiles(
  paths: readonly string[],
  selection: Selection,
): Promise<{ files: string[]; failures: FileFailure[] }> {
  const files = new Map<string, string>();
  const failures: FileFailure[] = [];
  const ignoresIn = Ignores.finder(selection.ignored);
  const add = (path: string) => {
    const identity = path === STDIN ? path : followLinks(path);
    if (!files.has(identity)) files.set(identity, path);
  };
  for (const path of paths) {
    if (path === STDIN || !attempt(() => statSync(path).isDirectory())) add(path);
    else {
      for (const file of filesBelow(path, ignoresIn(path), failures)) {
        if (await selection.claims(file)) add(file);
      }
    }
  }
  return { files: [...files.values()], failures };
}

function* filesBelow(
  folder: string,
  ignores: Ignores,
  failures: FileFailure[],
): IterableIterator<string> {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    return void failures.push(failureAt(folder, unreadable(error)));
  }
  for (const entry of entries.sort((left, right) => (left.name < right.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (NEVER_ENTERED.has(entry.name) || ignores.has(path, entry.isDirectory())) continue;
    if (entry.isDirectory()) yield* filesBelow(path, ignores.enter(path), failures);
    else if (isFile(entry, path)) yield path;
  }
}

/** A link to a folder could lead in a circle, and a pipe could block. A broken link gets reported. */
function isFile(entry: Dirent, path: string): boolean {
  if (!entry.isSymbolicLink()) return entry.isFile();
  return attempt(() => statSync(path).isFile()) ?? true;
}

/** For questions whose failure comes up again, with its reason, when the file is read. */
function attempt<Result>(ask: () => Result): Result | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}
