import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { json } from "whitebeam/json";
import { checkFixtures } from "whitebeam/testing";

test("snapshots are written, compared, renewed and removed", async () => {
  const folder = mkdtempSync(join(tmpdir(), "fixtures-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const write = (name, text) => writeFileSync(join(folder, name), text);
  const check = (update = false) => checkFixtures(json, pathToFileURL(folder), { update });

  write("family.tree", "not ours");
  await expect(check()).rejects.toThrow("has no json files");
  mkdirSync(join(folder, "deep"));
  write("a.json", "1");
  write("deep/b.JSON", "[");
  await expect(check()).rejects.toThrow("a.json: it has no snapshot");
  expect(await check(true)).toEqual({ checked: 2, updated: ["a.json.tree", "deep/b.JSON.tree"] });

  write("a.json.tree", readFileSync(join(folder, "a.json.tree"), "utf8").replaceAll("\n", "\r\n"));
  expect(await check()).toEqual({ checked: 2, updated: [] });

  write("a.json", "2");
  await expect(check()).rejects.toThrow(/- {3}Number@0..1 "1"[^]*\+ {3}Number@0..1 "2"/);
  rmSync(join(folder, "a.json"));
  await expect(check()).rejects.toThrow("a.json.tree: its fixture is gone");
  expect(await check(true)).toEqual({ checked: 1, updated: ["a.json.tree"] });
});
