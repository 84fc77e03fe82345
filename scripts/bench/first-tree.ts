import { execFileSync } from "node:child_process";
import { figure, markdownTable } from "../support/format.js";
import { ROOT } from "../support/project.js";
import { percentile } from "./measure.js";
import type { Session } from "./session.js";

/** How a new process gets its first tree from one parser. */
export interface Starter {
  name: string;
  /** What to import. */
  module: string;
  /** An expression that parses `text` with the imported `module`. */
  parse: string;
}

/** Prints how long a new process takes to import each parser and to parse `text` once. */
export function printFirstTree(session: Session, starters: Starter[], text: string): void {
  const samples = starters.map((): [number, number][] => []);
  for (let round = 0; round < (session.quick ? 3 : 11); round++) {
    starters.forEach((starter, index) => samples[index]!.push(startOnce(starter, text)));
  }
  const rows = starters.map(({ name }, index) => {
    const median = (pick: (sample: [number, number]) => number) =>
      figure(percentile(samples[index]!.map(pick), 0.5));
    return [name, median(([a]) => a), median(([, b]) => b), median(([a, b]) => a + b)];
  });
  console.log(
    `\n### From import to the first tree of ${text.length} characters, in milliseconds\n`,
  );
  console.log(markdownTable(["Parser", "Import", "First parse", "Both"], rows));
}

/** Prints how long `whitebeam check` takes on each file, from the start of its process to the end. */
export function printCheckTime(session: Session, paths: string[]): void {
  const command = ["dist/packages/cli/main.js", "check", "--exit-zero"];
  const runs = [["-e", ""], ...paths.map((path) => [...command, path])];
  const samples = runs.map((): number[] => []);
  for (let round = 0; round < (session.quick ? 3 : 11); round++) {
    runs.forEach((args, index) => {
      const start = performance.now();
      execFileSync(process.execPath, args, { cwd: ROOT, stdio: "ignore" });
      samples[index]!.push(performance.now() - start);
    });
  }
  const names = ["Node, with nothing to run", ...paths];
  const rows = names.map((name, index) => [name, figure(percentile(samples[index]!, 0.5))]);
  console.log(`\n### \`whitebeam check\` on one file, in milliseconds\n`);
  console.log(markdownTable(["File", "Whole process"], rows));
}

function startOnce({ module, parse }: Starter, text: string): [number, number] {
  const program = `
    import { readFileSync } from "node:fs";
    const text = readFileSync(0, "utf8");
    const start = performance.now();
    const module = await import(${JSON.stringify(module)});
    const imported = performance.now();
    ${parse};
    console.log(JSON.stringify([imported - start, performance.now() - imported]));`;
  const options = { cwd: ROOT, input: text, encoding: "utf8" } as const;
  return JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "-e", program], options),
  );
}
