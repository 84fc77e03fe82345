import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { findFiles } from "../src/files/find.js";
import { sandbox } from "./sandbox.js";

const home = sandbox({ "git/ignore": "*.mine\n" });
beforeEach(() => {
  // A hook of git's sets some of these for the checkout that runs the tests.
  for (const name of Object.keys(process.env)) if (/^GIT_/.test(name)) vi.stubEnv(name, undefined);
  vi.stubEnv("HOME", home.root).stubEnv("XDG_CONFIG_HOME", home.root);
  vi.stubEnv("GIT_CONFIG_NOSYSTEM", "1");
});
afterEach(() => void vi.unstubAllEnvs());

function git(cwd: string, line: string, input?: string): string {
  const args = ["-c", "user.name=t", "-c", "user.email=t@example.invalid", ...line.split(" ")];
  return execFileSync("git", args, { cwd, input, encoding: "utf8", stdio: "pipe" });
}

function repository(files: Record<string, string>) {
  const box = sandbox(files);
  git(box.root, "init");
  return box;
}

async function found(root: string, folder = "."): Promise<string[]> {
  const claims = async (path: string) => !path.endsWith(".gitignore");
  const { files } = await findFiles([join(root, folder)], { ignored: [], claims });
  return files.map((it) => relative(root, it));
}

test("a folder that is taken back keeps the other patterns from above", async () => {
  const { root } = repository({
    ...{ ".gitignore": "build/\n*.min.js", "pkg/.gitignore": "!build/", "build/a.js": "" },
    ...{ "pkg/build/x.js": "", "pkg/build/x.min.js": "", "pkg/build/build/y.js": "" },
  });
  for (const folder of [".", "pkg", "pkg/build"]) {
    expect(await found(root, folder)).toEqual(["pkg/build/build/y.js", "pkg/build/x.js"]);
  }
});

test("a linked worktree has its repository's excludes", async () => {
  const { root, path } = repository({});
  git(root, "commit --allow-empty -m first");
  git(root, "worktree add linked");
  writeFileSync(path(".git/info/exclude"), "/private.js");
  for (const name of ["private.js", "a.js"]) writeFileSync(path(`linked/${name}`), "");
  expect(await found(path("linked"))).toEqual(["a.js"]);
});

test("a nested repository has only its own patterns", async () => {
  const files = { ".gitignore": "*.js", "a.js": "", "inner/a.js": "", "inner/b.js": "" };
  const { root, path } = repository(files);
  git(path("inner"), "init");
  writeFileSync(path("inner/.git/info/exclude"), "b.js");
  expect(await found(root)).toEqual(["inner/a.js"]);
});

test("git's settings count, and a linked .gitignore does not", async () => {
  const { root, path } = repository({ "a.mine": "", "b.JS": "", list: "list\n*.js" });
  symlinkSync("list", path(".gitignore"));
  expect(await found(root)).toEqual(["b.JS", "list"]);
  git(root, "config core.excludesFile list");
  git(root, "config core.ignoreCase true");
  expect(await found(root)).toEqual(["a.mine"]);
});

test("generated trees are ignored as `git check-ignore` has it", async () => {
  const folders = ["a", "b", "[c] *"];
  const names = ["x.js", "x.min.js", "#y"];
  const step = fc.constantFrom(
    ...["a", "b", "a", "b", "\\[c] \\*", "*", "**", "?", "[ab]", "[!a]", "[[:alpha:]]"],
    ...["x.js", "*.js", "*.min.js", "x.*", "\\#y", "#y", "A"],
  );
  const line = fc
    .tuple(
      fc.constantFrom("", "", "!", "!", "/", "!/"),
      fc.oneof(
        step,
        fc.array(step, { minLength: 1, maxLength: 3 }).map((it) => it.join("/")),
      ),
      fc.constantFrom("", "", "/", "/", " ", "\r"),
    )
    .map((parts) => parts.join(""));
  const below = (at: string) => folders.map((it) => join(at, it));
  const places = [".", ...below("."), ...below("a"), ...below("[c] *"), "a/b/a", "a/a/b"];
  const paths = places.flatMap((at) => names.map((it) => join(at, it)));
  const lists = [".git/info/exclude", ...places.slice(0, 6).map((it) => join(it, ".gitignore"))];
  const { root, path } = repository(Object.fromEntries(paths.map((it) => [it, ""])));
  mkdirSync(dirname(path(lists[0]!)), { recursive: true });

  const texts = fc.tuple(...lists.map(() => fc.array(line, { maxLength: 3 })));
  const agrees = fc.asyncProperty(texts, async (lines) => {
    lists.forEach((it, at) => writeFileSync(path(it), `${lines[at]!.join("\n")}\n`));
    // Git fails if it ignores none, so it is also asked about a file that it always ignores.
    writeFileSync(path(lists[1]!), "*.mine\n", { flag: "a" });
    const ignored = git(root, "check-ignore -z --stdin", [...paths, "a.mine"].join("\0"));
    const kept = paths.filter((it) => !ignored.split("\0").includes(it)).sort();
    expect((await found(root)).sort()).toEqual(kept);
    const inner = kept.filter((it) => it.startsWith("a/b/"));
    if (inner.length > 0) expect((await found(root, "a/b")).sort()).toEqual(inner);
  });
  await fc.assert(agrees, { seed: 1, numRuns: 60 });
});
