import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { applyChanges } from "whitebeam";
import { encode } from "../src/files/encoding.js";
import { hunksOf } from "../src/formats/hunks.js";
import { sandbox } from "./sandbox.js";

const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: "1" };
const git = (cwd: string, command: string, input?: string) =>
  execFileSync("git", [command], { cwd, input, env, stdio: "pipe" });

test("git applies the diff, whatever the files' names and forms", async () => {
  const filesCalling = (f: string) => ({
    "in/no end.js": `${f}(1)`,
    "in/crlf.js": `a;\r\n${f}(1);\r\nb;\r\n`,
    "in/cr.js": `a;\r${f}(1);\r`,
    "in/mark.js": `\ufeff${f}(1);\n`,
    'in/é"\\\t.js': `${f}("\x1b[2J");\n`,
    'in/é" \n.js': `${f}(1);\n`,
    "in/wide.js": encode(`${f}(${[...Array(99).keys()]});\n`, { name: "UTF-16BE", hasMark: true }),
    "in/z.js": `${f}(1);\n`,
  });
  const { run, root, path, read } = sandbox(filesCalling("f"));
  symlinkSync("z.js", path("in/link.js"));
  git(root, "init");
  const { stdout } = await run("search f($$$A) . -r g($$$A)", { cwd: "in" });
  git(path("in"), "apply", stdout);
  for (const [name, content] of Object.entries(filesCalling("g"))) {
    expect(read(name), name).toEqual(Buffer.from(content));
  }
});

test("git applies the hunks of any changes", () => {
  const textOf = (maxLength: number) =>
    fc.string({ unit: fc.constantFrom("a", "b", "\n", "\n", "\r\n"), maxLength, size: "max" });
  const change = fc.record({ gap: fc.nat(30), length: fc.nat(4), text: textOf(3) });
  const edit = fc.tuple(fc.oneof(textOf(3), textOf(80)), fc.array(change, { maxLength: 5 }));
  const cases = fc.sample(edit, { seed: 1, numRuns: 300 }).map(([text, steps], name) => {
    let end = 0;
    const changes = steps.map((step) => {
      const start = Math.min(text.length, end + step.gap);
      return { start, end: (end = Math.min(text.length, start + step.length)), text: step.text };
    });
    return { name, text, changes, hunks: hunksOf(text, changes) };
  });
  const { root, read } = sandbox(Object.fromEntries(cases.map((it) => [it.name, it.text])));
  const patch = cases.flatMap(({ name, hunks }) =>
    hunks.length > 0 ? [`--- a/${name}`, `+++ b/${name}`, ...hunks] : [],
  );
  git(root, "apply", `${patch.join("\n")}\n`);
  for (const { name, text, changes } of cases) {
    expect(String(read(String(name)))).toBe(applyChanges(text, changes));
  }
});
