import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readText } from "../support/project.js";

const DIFF = /^```diff file=(\S+)\n(.*?)^```$/gms;

/** Makes the changes that the tutorial shows in a new project. Throws if one has no single place. */
export function followTutorial(project: string): void {
  for (const [, path, diff] of readText("docs/tutorial.md").matchAll(DIFF)) {
    let text = readFileSync(join(project, path!), "utf8");
    for (const hunk of diff!.split("@@\n")) {
      const before = hunk.replace(/^\+.*\n|^[- ]/gm, "");
      const after = hunk.replace(/^-.*\n|^[+ ]/gm, "");
      const sides = text.split(before);
      if (sides.length !== 2) throw new Error(`${path} has ${sides.length - 1} of\n${before}`);
      text = sides.join(after);
    }
    writeFileSync(join(project, path!), text);
  }
}
