import { existsSync } from "node:fs";
import { join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { foldersUpFrom, pathWithin, readIfPresent } from "./paths.js";

/** Patterns in the form of `.gitignore`, and the folder that they start from. */
export class Patterns {
  readonly #matcher: Ignore;

  constructor(
    private readonly folder: string,
    patterns: string | readonly string[],
  ) {
    this.#matcher = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
  }

  /** True if a pattern matches, false if a `!` pattern has the last word, and otherwise undefined. */
  test(path: string, isFolder = false): boolean | undefined {
    const within = pathWithin(this.folder, path);
    if (within === undefined) return undefined;
    const { ignored, unignored } = this.#matcher.test(isFolder ? `${within}/` : within);
    return ignored || (unignored ? false : undefined);
  }
}

/** The patterns of a folder's own `.gitignore`, as a list of none or one. */
export function ignoredIn(folder: string, file = ".gitignore"): Patterns[] {
  const text = readIfPresent(join(folder, file));
  return text === undefined ? [] : [new Patterns(folder, text)];
}

/**
 * The patterns that reach a folder from above, nearest first. They stop at the root of its git
 * repository, or outside one at the working directory.
 */
export function ignoredAbove(folder: string): Patterns[] {
  const folders = [...foldersUpFrom(folder)];
  const root = folders.findIndex((it) => existsSync(join(it, ".git")));
  const last = root >= 0 ? root : folders.indexOf(process.cwd());
  return [
    ...folders.slice(1, last + 1).flatMap((it) => ignoredIn(it)),
    ...(root >= 0 ? ignoredIn(folders[root]!, ".git/info/exclude") : []),
  ];
}
