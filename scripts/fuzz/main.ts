import { seededRandom } from "#testing";
import { script, wholeNumber } from "../support/command.js";
import { markdownTable } from "../support/format.js";
import { type Find, shrink, signatureOf, tryInput } from "./shrink.js";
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
).map((target) => {
  const slowest = { milliseconds: 0, seed };
  return { target, rounds: 0, inputs: 0, failures: 0, milliseconds: 0, slowest };
});
const reported = new Set<string>();
const deadline = rounds === undefined ? performance.now() + seconds * 1000 : Infinity;

while (performance.now() < deadline) {
  const [tally] = tallies
    .filter((it) => it.rounds < (rounds ?? Infinity))
    .sort((a, b) => a.milliseconds / a.target.weight - b.milliseconds / b.target.weight);
  if (!tally) break;
  const roundSeed = seed + tally.rounds++;
  const started = performance.now();
  let find: Find | undefined;
  for (const input of tally.target.round(seededRandom(roundSeed))) {
    tally.inputs++;
    if ((find = tryInput(input))) break;
  }
  const milliseconds = performance.now() - started;
  tally.milliseconds += milliseconds;
  if (milliseconds > tally.slowest.milliseconds) tally.slowest = { milliseconds, seed: roundSeed };
  if (!find) continue;
  tally.failures++;
  report(tally.target, roundSeed, find);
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
function report({ name }: Target, roundSeed: number, find: Find): void {
  const key = `${name} ${signatureOf(find)}`;
  if (reported.has(key)) return;
  reported.add(key);
  const { input, error } = shrink(find);
  console.log(`FAILED: npm run fuzz -- ${name} --seed ${roundSeed} --rounds 1`);
  console.log(error.name === "Error" ? error.message : error.stack);
  console.log(`Shrunk input: ${JSON.stringify(input.data)}\n`);
}
