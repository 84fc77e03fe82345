import { Option } from "commander";
import { scoresOf, type Cases } from "#testing";
import { script, wholeNumber } from "../support/command.js";
import { loadLanguage } from "../support/project.js";
import { FILE_SETS, type FileSet } from "./files.js";
import { shortfalls } from "./floors.js";
import { kindTable, scoreTable, worstCases } from "./report.js";
import { loadSamples, type SubjectName, SUBJECTS } from "./subjects.js";
import { type Counts, runCases } from "./cases.js";

/** The floors hold for these mistakes in the portable files, which are the same everywhere. */
const CHECKED: Counts = { slips: 300, typos: 300, statements: 20, seed: 1 };

const known = Object.keys(SUBJECTS);
const command = script("recovery", "Score error recovery on seeded mistakes, beside other parsers.")
  .argument("[language...]", `any of ${known.join(", ")} (default: all)`)
  .addOption(new Option("--files <set>", "which files").choices(FILE_SETS).default("held-out"))
  .option("--slips <count>", "how many invalid texts to score", wholeNumber, 600)
  .option("--typos <count>", "how many typos to try the fixes on", wholeNumber, 600)
  .option("--statements <count>", "how many statements to type back", wholeNumber, 40)
  .option("--seed <number>", "which mistakes to make", wholeNumber, 1)
  .option("--worst <count>", "print Whitebeam's worst cases of each measure", wholeNumber, 0)
  .option("--only-ours", "leave out the other parsers")
  .addOption(
    new Option("--check", "exit with 1 if a score is under its floor").conflicts([
      "files",
      ...Object.keys(CHECKED),
    ]),
  )
  .parse();
const options = command.opts<
  Counts & { files: FileSet; worst: number; onlyOurs?: true; check?: true }
>();

const unknown = command.args.find((name) => !known.includes(name));
if (unknown) command.error(`error: unknown language "${unknown}"; there are ${known.join(", ")}`);

const counts = options.check ? CHECKED : options;
const ours = new Map<SubjectName, Cases>();
for (const name of (command.args.length > 0 ? command.args : known) as SubjectName[]) {
  print(`## ${name}`);
  ours.set(name, await scoreSubject(name));
}
if (ours.size > 1) print("## Whitebeam in every language", scoreTable(ours));

if (options.check) {
  const faults = [...ours].flatMap(([name, trials]) => shortfalls(name, scoresOf(trials)));
  console.log(faults.length > 0 ? faults.join("\n") : "No score is under its floor.");
  if (faults.length > 0) process.exitCode = 1;
}

async function scoreSubject(name: SubjectName): Promise<Cases> {
  const language = await loadLanguage(name);
  if (!language) {
    print("Skipped: the checkout has no such language.");
    return { slips: [], typos: [], typing: [] };
  }
  const subject = SUBJECTS[name];
  const loaded = loadSamples(subject, language, options.check ? "portable" : options.files);
  print(...loaded.rejected.map((path) => `Left out as invalid: ${path}`));
  const peers = options.onlyOurs || options.check ? [] : subject.peers;
  const results = runCases(language, peers, loaded, counts);
  const trials = [...results.values()][0]!;
  const { slips, typos, typing } = trials;
  print(
    `${slips.length} slips, ${typos.length} typos and ${typing.length} statements ` +
      `in ${loaded.samples.length} ${loaded.set} files, seed ${counts.seed}.`,
    scoreTable(results),
    ...(options.check || slips.length + typos.length === 0 ? [] : [kindTable(trials)]),
    ...worstCases(trials, options.worst),
  );
  return trials;
}

function print(...paragraphs: string[]): void {
  for (const paragraph of paragraphs) console.log(`${paragraph}\n`);
}
