import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { script, wholeNumber } from "../../support/command.js";
import { markdownTable } from "../../support/format.js";
import { INPUTS } from "./inputs.js";

const CHILD = fileURLToPath(new URL("child.ts", import.meta.url));

const command = script(
  "check:limits",
  "Parse huge texts, each in a process with capped heap and time.",
)
  .argument("[input...]", "names such as json/openers, or either half of one", ["json"])
  .option("--size <millions>", "each text's length, in millions of characters", wholeNumber, 100)
  .option("--heap <mebibytes>", "the cap on the heap, or 0 for Node's own", wholeNumber, 1024)
  .option("--seconds <number>", "the cap on each process's time", wholeNumber, 120)
  .parse();
const { size, heap, seconds } = command.opts<{ size: number; heap: number; seconds: number }>();
const words: string[] = command.processedArgs[0];

const chosen = words.flatMap((word) => {
  const named = INPUTS.filter(({ name }) => [name, ...name.split("/")].includes(word));
  return named.length > 0 ? named : command.error(`error: unknown input "${word}"`);
});
const rows = chosen.map(({ name }) => {
  const cap = heap > 0 ? [`--max-old-space-size=${heap}`] : [];
  const { status, stdout, stderr, error } = spawnSync(
    process.execPath,
    [...process.execArgv, ...cap, CHILD, name, `${size * 1e6}`],
    { encoding: "utf8", timeout: seconds * 1000, killSignal: "SIGKILL" },
  );
  if (status === 0) return [name, ...(JSON.parse(stdout) as string[])];
  process.exitCode = 1;
  return [name, `FAILED: ${error?.message ?? /^.*error.*$/im.exec(stderr)?.[0] ?? "killed"}`];
});
console.log(markdownTable(["Input", "Diagnostics", "CPU seconds", "Peak MiB"], rows));
