import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "./sandbox.js";

// Packing takes seconds, so most tests name a Whitebeam instead.
const init = (box, name, options?) =>
  box.run(["init", "--whitebeam", "1.0.0", "--", name], options);
const manifestIn = (box, folder) => JSON.parse(box.read(`${folder}/package.json`));
const filesIn = (folder) => readdirSync(folder, { recursive: true }).sort();

test("a project gets its own copy of the package, which needs no building", async () => {
  const box = sandbox();
  const { status, stdout } = await box.run("init conf");
  expect(status).toBe(0);
  expect(stdout).toContain("cd conf\n  npm install\n");
  const tarball = manifestIn(box, "conf").dependencies.whitebeam.replace("file:", "conf/");
  const tar = (...args) => execFileSync("tar", args, { cwd: box.root, encoding: "utf8" });
  const manifest = JSON.parse(tar("-xzOf", tarball, "package/package.json"));
  expect(manifest.scripts).toBeUndefined();
  expect(tar("-tzf", tarball).split("\n")).toEqual(
    expect.arrayContaining([
      `package/${manifest.bin.whitebeam}`,
      "package/templates/project/_.gitignore",
      "package/templates/project/.vscode/launch.json",
    ]),
  );
});

test("the name goes everywhere that the template has its own", async () => {
  const box = sandbox();
  await init(box, "conf");
  const paths = filesIn(box.path("conf")).filter((it) => /.\.\w+$|^\.git/.test(it));
  expect(paths).toEqual(expect.arrayContaining([".gitignore", "samples/service.conf"]));
  for (const path of paths) expect(`${path} ${box.read(`conf/${path}`)}`).not.toMatch(/mylang/i);
  expect(box.read("conf/src/grammar.ts").toString()).toContain('extensions: [".conf"]');
  expect(manifestIn(box, "conf").contributes.grammars[0].scopeName).toBe("source.conf");
});

test.each([
  ["My Language", "My Language", "my-language", "cd 'My Language'"],
  ["3D", "3D", "3d", "cd 3D"],
  ["a/b/Café.v2/", "a/b/Café.v2", "cafe-v2", "cd 'a/b/Café.v2/'"],
  ["it's $&", "it's $&", "it-s", "cd 'it'\\''s $&'"],
  ["-x", "-x", "x", "cd ./-x"],
  ["@Acme/conf", "conf", "conf", "cd conf"],
])("%s is a good enough name", async (given, folder, name, advice) => {
  const box = sandbox();
  expect((await init(box, given)).stdout).toContain(advice);
  const publisher = given.startsWith("@") ? "acme" : "local";
  expect(manifestIn(box, folder)).toMatchObject({ name, publisher });
});

test.each([
  ["", "needs a name"],
  ["言語", "needs a letter from a to z"],
  ["Whitebeam", "can't be called whitebeam"],
  ["a".repeat(65), "64 characters at most"],
])("the name %j is refused", async (given, message) => {
  const box = sandbox();
  expect(await init(box, given)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(filesIn(box.root)).toEqual([]);
});

test("a folder may exist, and may be the current one", async () => {
  const box = sandbox({ "conf/notes.txt": "mine" });
  expect((await init(box, ".", { cwd: "conf" })).stdout).not.toContain("cd ");
  expect(manifestIn(box, "conf").name).toBe("conf");
  expect(box.read("conf/notes.txt").toString()).toBe("mine");
});

test("nothing is written if any file is there already, even as a broken link", async () => {
  const box = sandbox({ "conf/README.md": "mine" });
  symlinkSync("../elsewhere", box.path("conf/tsconfig.json"));
  const { status, stderr } = await init(box, "conf");
  expect([status, stderr]).toEqual([2, expect.stringContaining("has README.md and 1 more")]);
  expect(filesIn(box.root)).toEqual(["conf", "conf/README.md", "conf/tsconfig.json"]);
  expect(box.read("conf/README.md").toString()).toBe("mine");
});

test("a failure on the way leaves the folder as it was", async () => {
  const box = sandbox({ "conf/test": "a file where a folder must go", "conf/src/mine.txt": "" });
  const before = filesIn(box.root);
  const { status, stderr } = await init(box, "conf");
  expect([status, stderr]).toEqual([2, expect.stringContaining("can't write conf/test/")]);
  expect(filesIn(box.root)).toEqual(before);
});

test("without npm it says what to do", async () => {
  const box = sandbox();
  const { status, stderr } = await box.run("init conf", { env: { PATH: box.root } });
  expect([status, stderr]).toEqual([2, expect.stringContaining("--whitebeam")]);
  expect(filesIn(box.root)).toEqual([]);
});

test("--whitebeam takes a path from the current folder, and any other spec as it is", async () => {
  const box = sandbox({ "w.tgz": "", "d/w.tgz": "" });
  const dependency = async (folder, spec) => {
    await box.run(["init", folder, "--whitebeam", spec]);
    return manifestIn(box, folder).dependencies.whitebeam;
  };
  expect(await dependency("a", "w.tgz")).toBe(`file:${box.path("w.tgz")}`);
  expect(await dependency("b", "file:./w.tgz")).toBe(`file:${box.path("w.tgz")}`);
  expect(await dependency("c", "git+file:///w.git#main")).toBe("git+file:///w.git#main");
  expect(await dependency("d", "d/w.tgz")).toBe("file:w.tgz");
  expect(existsSync(box.path("a/vendor"))).toBe(false);
  expect((await box.run("init e --whitebeam ./lost.tgz")).stderr).toContain("no ./lost.tgz");
});
