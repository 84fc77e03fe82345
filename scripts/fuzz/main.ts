import { script, wholeNumber } from "../support/command.js";
import { markdownTable } from "../support/format.js";
import { type Find, shrink, signatureOf } from "./shrink.js";
import { Tally } from "./tally.js";
import type { Target } from "./target.js";
import { TARGETS } from "./targets.js";

const command = script("fuzz", "Try seeded random inputs against the invariants and the oracles.")
  .argument("[target...]", "names such as json/edits, or either half of one (default: all)")
  .option("--seed <number>", "the first round's seed; each later one adds 1", wholeNumber, 1)
  .option("--seconds <number>", "stop after this long", wholeNumber, 60)
  .option("--rounds <number>", "instead, run this many rounds of each target", wholeNumber)
  .parse();
const { seed, seconds, rounds } = command.opts<{
  seed: number;
  seconds: number;
  rounds?: number;
}>();

const isNamed = ({ name }: Target, word: string) => [name, ...name.split("/")].includes(word);
const unknown = command.args.find((word) => !TARGETS.some((target) => isNamed(target, word)));
if (unknown) {
  const known = TARGETS.map(({ name }) => name).join(", ");
  command.error(`error: unknown target "${unknown}"; there are ${known}`);
}

const tallies = TARGETS.filter(
  (target) => command.args.length === 0 || command.args.some((word) => isNamed(target, word)),
).map((target) => new Tally(target, seed, rounds ?? Infinity));
const reported = new Set<string>();
const deadline = rounds === undefined ? performance.now() + seconds * 1000 : Infinity;

while (performance.now() < deadline && !tallies.some(({ hasHung }) => hasHung)) {
  const [tally] = tallies
    .filter(({ isDone }) => !isDone)
    .sort((a, b) => a.milliseconds / a.target.weight - b.milliseconds / b.target.weight);
  if (!tally) break;
  const find = tally.takeTurn();
  if (find) report(tally, find);
}

const total = (key: "inputs" | "failures") => tallies.reduce((sum, it) => sum + it[key], 0);
const rows = tallies.map(({ target, inputs, failures, slowest }) => [
  ...[target.name, `${inputs}`, `${failures}`],
  `${slowest.milliseconds.toFixed(0)} ms, seed ${slowest.seed}`,
]);
rows.push(["all", `${total("inputs")}`, `${total("failures")}`]);
console.log(markdownTable(["Target", "Inputs", "Failures", "Slowest round"], rows));
process.exitCode = total("failures") > 0 ? 1 : 0;

/** Prints the first failure of each sort. */
function report({ target: { name }, seed: roundSeed, hasHung }: Tally, find: Find): void {
  const key = `${name} ${signatureOf(find)}`;
  if (reported.has(key)) return;
  reported.add(key);
  const { input, error } = hasHung ? find : shrink(find);
  console.log(`FAILED: npm run fuzz -- ${name} --seed ${roundSeed} --rounds 1`);
  console.log(error.name === "Error" ? error.message : error.stack);
  console.log(`${hasHung ? "Input" : "Shrunk input"}: ${JSON.stringify(input.data)}\n`);
}
