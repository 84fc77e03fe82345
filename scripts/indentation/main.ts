import { Option } from "commander";
import type { LanguageSupport } from "whitebeam/ide";
import { javascriptSupport } from "whitebeam/javascript";
import { jsonSupport } from "whitebeam/json";
import { leoSupport } from "whitebeam/leo";
import { typescriptSupport } from "whitebeam/typescript";
import { luaSupport } from "../../examples/lua/support.js";
import { FILE_SETS, type FileSet } from "../recovery/files.js";
import { script, wholeNumber } from "../support/command.js";
import { markdownTable } from "../support/format.js";
import { type Group, GROUPS } from "./files.js";
import { codeMirror, ours, type Sample, sampleOf } from "./score.js";

type Name = Group["language"];

const SUPPORTS: Record<Name, LanguageSupport> = {
  javascript: javascriptSupport,
  typescript: typescriptSupport,
  json: jsonSupport,
  leo: leoSupport,
  lua: luaSupport,
};

/** The least percentages in the portable files: line by line, and for whole files. */
const FLOORS: Record<Name, readonly [each: number, whole: number]> = {
  javascript: [99.9, 99.7],
  typescript: [99.7, 99],
  json: [100, 100],
  leo: [99.5, 99.5],
  lua: [99.5, 99.5],
};

const command = script("indentation", "Score indentation on real files, beside CodeMirror's own.")
  .argument("[filter...]", "languages or packages (default: all)")
  .addOption(new Option("--files <set>", "which files").choices(FILE_SETS).default("held-out"))
  .option("--misses <count>", "print so many wrong lines of each package", wholeNumber, 0)
  .option("--bare", "use only the defaults, and no support's description")
  .option("--only-ours", "leave out CodeMirror")
  .addOption(
    new Option("--check", "exit with 1 if a score is under its floor").conflicts(["files", "bare"]),
  )
  .parse();
const options = command.opts<{
  files: FileSet;
  misses: number;
  bare?: true;
  onlyOurs?: true;
  check?: true;
}>();

const groups = GROUPS[options.check ? "portable" : options.files].filter(
  ({ name, language }) =>
    command.args.length === 0 || command.args.includes(name) || command.args.includes(language),
);
if (groups.length === 0) command.error(`error: nothing is called ${command.args.join(" or ")}`);

/** The lines that count, then those that are right: ours, line by line and whole, then the peer's. */
type Tally = number[];

const rows: string[][] = [];
const totals = new Map<Name, Tally>();
for (const group of groups) {
  const tally = scoreGroup(group);
  rows.push(row(group.name, tally));
  totals.set(group.language, add(totals.get(group.language) ?? [], tally));
}
for (const name of ["javascript", "typescript"] as const) {
  if (totals.has(name)) rows.push(row(`All ${name}`, totals.get(name)!));
}
const header = [
  "Files",
  "Lines",
  "Each line",
  "Whole file",
  "CodeMirror, each",
  "CodeMirror, whole",
];
console.log(markdownTable(header, rows));

if (options.check) {
  const faults = [...totals].flatMap(([name, [lines, ...right]]) =>
    FLOORS[name].flatMap((floor, index) =>
      (100 * right[index]!) / lines! >= floor
        ? []
        : `${name}: ${header[index + 2]} is under ${floor}%`,
    ),
  );
  console.log(`\n${faults.join("\n") || "No score is under its floor."}`);
  if (faults.length > 0) process.exitCode = 1;
}

function scoreGroup({ language, files }: Group): Tally {
  const described = SUPPORTS[language];
  const support = options.bare ? { language: described.language } : described;
  const hasPeer = language.endsWith("script") && !options.onlyOurs && !options.check;
  const indenters = [ours(support), ...(hasPeer ? [codeMirror(language === "typescript")] : [])];
  const misses: string[] = [];
  let tally: Tally = [0, ...indenters.flatMap(() => [0, 0])];
  for (const { path, text } of files()) {
    const parse = support.language.parse(text.replaceAll("\r\n", "\n"));
    if (parse.diagnostics.length > 0) {
      console.log(`Left out as invalid: ${path}`);
      continue;
    }
    const sample = sampleOf(parse);
    const answers = indenters.flatMap((it) => [it.each(sample), it.whole(sample)]);
    const right = answers.map((it) => sample.lines.filter((line, i) => it[i] === line.column));
    tally = add(tally, [sample.lines.length, ...right.map(({ length }) => length)]);
    if (options.misses > 0) misses.push(...describeMisses(path, sample, answers[0]!));
  }
  const step = Math.max(1, Math.ceil(misses.length / options.misses));
  for (const miss of misses.filter((_, index) => index % step === 0)) console.log(miss);
  return tally;
}

function describeMisses(path: string, sample: Sample, answers: (number | undefined)[]): string[] {
  const texts = sample.parse.text.split("\n");
  return sample.lines.flatMap(({ index, column }, i) => {
    if (answers[i] === column) return [];
    const excerpt = texts.slice(Math.max(0, index - 2), index + 1).join("\n");
    return `${path}:${index + 1} is at ${column}, not ${answers[i]}\n${excerpt}\n`;
  });
}

function add(left: Tally, right: Tally): Tally {
  return right.map((count, index) => count + (left[index] ?? 0));
}

function row(name: string, [lines, ...right]: Tally): string[] {
  const share = (count?: number) =>
    count === undefined ? "" : `${((100 * count) / lines!).toFixed(2)}%`;
  return [name, String(lines), ...[0, 1, 2, 3].map((index) => share(right[index]))];
}
