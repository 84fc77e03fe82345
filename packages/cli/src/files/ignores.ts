import { execFileSync } from "node:child_process";
import { existsSync, lstatSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { foldersUpFrom, readIfPresent } from "./paths.js";
import { Patterns } from "./patterns.js";

/** All that decides what is ignored in one folder. In each list the strongest patterns come first. */
export class Ignores {
  /**
   * Tells what holds in each folder that is named. Git's patterns count from the root of its
   * repository, or outside one from the working directory.
   */
  static finder(configured: readonly Patterns[]): (folder: string) => Ignores {
    // A shell's `*` names many folders of one repository, and asking git is slow.
    const atTop = new Map<string, Ignores>();
    return (folder) => {
      const folders = [...foldersUpFrom(folder)];
      const depth = Math.max(0, folders.indexOf(repositoryOf(folder) ?? process.cwd()));
      const top = folders[depth]!;
      if (!atTop.has(top)) atTop.set(top, new Ignores(configured, [], false).enter(top));
      return folders.slice(0, depth).reduceRight((above, it) => above.enter(it), atTop.get(top)!);
    };
  }

  private constructor(
    private readonly configured: readonly Patterns[],
    private readonly fromGit: readonly Patterns[],
    private readonly ignoresCase: boolean,
  ) {}

  /** Whether an entry of the folder is ignored. */
  has(path: string, isFolder: boolean): boolean {
    for (const patterns of [...this.configured, ...this.fromGit]) {
      const verdict = patterns.test(path, isFolder);
      if (verdict !== undefined) return verdict;
    }
    return false;
  }

  /** What holds one folder further down. */
  enter(folder: string): Ignores {
    // An ignored folder is entered only if it was named, and then nothing may hide all that is in it.
    const isOverruled = this.has(folder, true);
    const carry = (all: readonly Patterns[]) =>
      isOverruled ? all.filter((it) => !it.test(folder, true)) : all.map((it) => it.inside(folder));
    const repository = isRepository(folder) ? settingsOf(folder) : undefined;
    const { ignoresCase } = repository ?? { ignoresCase: this.ignoresCase };
    const own = join(folder, ".gitignore");
    const files = [...(isPlainFile(own) ? [own] : []), ...(repository?.excludeFiles ?? [])];
    const added = files
      .flatMap((it) => readIfPresent(it) ?? [])
      .map((text) => new Patterns(folder, text, ignoresCase));
    const inherited = repository ? [] : carry(this.fromGit);
    return new Ignores(carry(this.configured), [...added, ...inherited], ignoresCase);
  }
}

/** The top of the working tree that a folder is in, if any. */
export function repositoryOf(folder: string): string | undefined {
  return [...foldersUpFrom(folder)].find(isRepository);
}

function isRepository(folder: string): boolean {
  return existsSync(join(folder, ".git"));
}

/** Git follows no link to a `.gitignore`. */
function isPlainFile(path: string): boolean {
  return existsSync(path) && lstatSync(path).isFile();
}

function settingsOf(root: string): { excludeFiles: string[]; ignoresCase: boolean } {
  const configHome = process.env.XDG_CONFIG_HOME || join(homedir(), ".config");
  const personal = gitSetting(root, "path", "core.excludesFile") ?? join(configHome, "git/ignore");
  return {
    excludeFiles: [join(commonFolderOf(root), "info/exclude"), resolve(root, personal)],
    ignoresCase: gitSetting(root, "bool", "core.ignoreCase") === "true",
  };
}

/** In a submodule or a linked worktree `.git` is a file, which names the folder. */
function commonFolderOf(root: string): string {
  const dotGit = join(root, ".git");
  const linked = /^gitdir: (.+)/.exec(readIfPresent(dotGit) ?? "")?.[1];
  const own = linked === undefined ? dotGit : resolve(dirname(dotGit), linked);
  return resolve(own, readIfPresent(join(own, "commondir"))?.trimEnd() ?? ".");
}

/** Only git knows all the places that its settings come from. Without git there are none. */
function gitSetting(root: string, type: string, name: string): string | undefined {
  try {
    const args = ["-C", resolve(root), "config", "--null", `--type=${type}`, "--get", name];
    // Windows would look for the program in the working directory, which may be a stranger's.
    const cwd = dirname(process.execPath);
    return execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe" }).slice(0, -1);
  } catch {
    return undefined;
  }
}
