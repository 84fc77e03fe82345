import {
  applySlip,
  makeSlips,
  measure,
  score,
  seededRandom,
  type Trial,
  worstTrials,
} from "#testing";
import type { Language } from "whitebeam";
import { script, wholeNumber } from "../support/command.js";
import { loadLanguage } from "../support/project.js";
import { whitebeamReader } from "./readers.js";
import { scoreTable } from "./report.js";
import { SUBJECTS, type Subject } from "./subjects.js";

const known = Object.keys(SUBJECTS);
const command = script("recovery", "Score error recovery on seeded slips, beside other parsers.")
  .argument("[language...]", `any of ${known.join(", ")} (default: all)`)
  .option("--slips <count>", "how many invalid texts to score", wholeNumber, 600)
  .option("--seed <number>", "which slips to make", wholeNumber, 1)
  .option("--worst <count>", "print the slips that Whitebeam takes worst", wholeNumber, 0)
  .option("--only-ours", "leave out the other parsers")
  .parse();
const options = command.opts<{ slips: number; seed: number; worst: number; onlyOurs?: true }>();

const unknown = command.args.find((name) => !known.includes(name));
if (unknown) command.error(`error: unknown language "${unknown}"; there are ${known.join(", ")}`);
if (options.slips === 0) command.error("error: --slips must be at least 1");

for (const name of command.args.length > 0 ? command.args : known) {
  console.log(`## ${name}\n`);
  const language = await loadLanguage(name);
  if (language) scoreSubject(SUBJECTS[name]!, language);
  else console.log("Skipped: the package has no such language.\n");
}

function scoreSubject(subject: Subject, language: Language): void {
  const oracle = subject.oracle(language);
  const samples = subject.files().flatMap((file) => {
    if (oracle.isValid(file.text))
      return [{ ...file, name: file.path, tokens: oracle.tokens(file.text) }];
    console.log(`Left out as invalid: ${file.path}\n`);
    return [];
  });
  const slips = makeSlips(samples, options.slips, seededRandom(options.seed), oracle.isValid);
  if (slips.length === 0) return console.log("Skipped: there are no files to make slips in.\n");
  console.log(`${slips.length} slips in ${samples.length} files, seed ${options.seed}.\n`);

  const ours = whitebeamReader(language);
  const results = new Map<string, Trial[]>();
  for (const { name, read } of options.onlyOurs ? [ours] : [ours, ...subject.peers]) {
    const valid = new Map(samples.map((sample) => [sample, read(sample.text)]));
    for (const [{ path }, { diagnostics }] of valid) {
      if (diagnostics.length > 0) console.log(`${name} rejects ${path} before any slip.\n`);
    }
    const trials = slips.map(({ sample, slip }) => {
      const broken = read(applySlip(sample.text, slip));
      return { sample, slip, broken, ...measure(valid.get(sample)!, slip, broken) };
    });
    results.set(name, trials);
  }

  const trials = results.get(ours.name)!;
  const isMet =
    100 * Math.min(score(trials, "contained"), score(trials, "single")) >= subject.target;
  console.log(`${scoreTable(results)}\n`);
  console.log(`Target, ${subject.target}% on both: ${isMet ? "met" : "MISSED"}.\n`);
  for (const description of worstTrials(trials, options.worst)) console.log(`${description}\n`);
}
