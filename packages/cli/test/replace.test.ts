import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, linkSync, readdirSync, statSync, watch } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { replaceFile } from "../src/files/replace.js";
import { sandbox } from "./sandbox.js";

const [OLD, NEW] = [Buffer.from("the old text"), Buffer.from("new")];

function withFile() {
  const box = sandbox({ a: OLD });
  const shell = (line: string) => execFileSync("sh", ["-c", line], { cwd: box.root }).toString();
  const save = () => replaceFile(box.path("a"), OLD, NEW);
  return { ...box, shell, save, stats: () => statSync(box.path("a")) };
}

const PROBE = "setfacl -m u:1234:r a && setfattr -n user.a a";
const hasAttributes = spawnSync("sh", ["-c", PROBE], { cwd: withFile().root }).status === 0;

/** Makes the file go the way that it does where attributes can't be copied. */
function pretendOtherSystem(): void {
  const { platform } = process;
  Object.defineProperty(process, "platform", { value: "darwin" });
  onTestFinished(() => void Object.defineProperty(process, "platform", { value: platform }));
}

describe.each(["in one step", "in place"])("saving %s", (way) => {
  const isInPlace = way === "in place" || process.platform !== "linux";
  const prepare = () => {
    if (isInPlace) pretendOtherSystem();
    return withFile();
  };

  test.skipIf(!hasAttributes).each([
    ["an ACL", "chmod 600 a && setfacl -m u:1234:rw a"],
    ["attributes", "setfattr -n user.note -v 0x00ff a && setfattr -n user.empty a"],
    ["the lack of its folder's default ACL", "setfacl -d -m u:1234:rw ."],
  ])("keeps %s", async (_, setUp) => {
    const { shell, save, read, root, stats } = prepare();
    shell(setUp);
    const metadata = () => shell("getfacl a && getfattr -d -m - -e hex a");
    const [before, { ino }] = [metadata(), stats()];
    await save();
    expect([read("a"), metadata(), readdirSync(root)]).toEqual([NEW, before, ["a"]]);
    expect(stats().ino === ino).toBe(isInPlace);
  });

  test.skipIf(process.getuid?.() !== 0)("keeps the owner and the group", async () => {
    const { path, save, stats } = prepare();
    chownSync(path("a"), 1234, 5678);
    await save();
    expect(stats()).toMatchObject({ uid: 1234, gid: 5678, size: NEW.length });
  });

  test("never changes another hard link", async () => {
    const { path, save, read, root } = prepare();
    linkSync(path("a"), path("b"));
    await (isInPlace ? expect(save()).rejects.toThrow(/other hard links/) : save());
    expect([read("a"), read("b")]).toEqual([isInPlace ? OLD : NEW, OLD]);
    expect(readdirSync(root)).toEqual(["a", "b"]);
  });
});

test.each(["SIGINT", "SIGTERM"] as const)("%s while saving leaves whole files", async (signal) => {
  const names = Array.from({ length: 200 }, (_, at) => `${at}.json`).sort();
  const { root, start, read } = sandbox(Object.fromEntries(names.map((it) => [it, "{a: 1}"])));
  const child = start("check . --fix --syntax-fixes");
  const watcher = watch(root, () => {
    watcher.close();
    child.kill(signal);
  });
  expect(await once(child, "close")).toEqual([null, signal]);
  expect(readdirSync(root).sort()).toEqual(names);
  expect(new Set(names.map((it) => String(read(it))))).toEqual(new Set(['{"a": 1}', "{a: 1}"]));
});
