import { escapeUnprintable } from "#syntax";
import type { Language } from "whitebeam";
import {
  CheckError,
  checkGrammar,
  type GrammarOptions,
  type GrammarReport,
  type GrammarSample,
} from "whitebeam/testing";
import { decode } from "../files/encoding.js";
import { findFiles } from "../files/find.js";
import { withSlashes } from "../files/paths.js";
import { bytesOf, openInput } from "../files/read.js";
import { documentHead, toJson } from "../formats/json.js";
import { Project, type ProjectOptions } from "../project/project.js";
import { Failure, failureAt, Status } from "../status.js";
import { complain, count, stdout } from "../terminal/output.js";

/** The flags of `test`. */
export interface TestOptions extends ProjectOptions, GrammarOptions {
  readonly format: "text" | "json";
  readonly seed: number;
  readonly worst: number;
  readonly minContained?: number;
  readonly minSingle?: number;
  readonly minOnLine?: number;
  readonly minFixOffered?: number;
  readonly minFixRight?: number;
  readonly minStable?: number;
}

/** How one language did. */
interface Outcome {
  readonly language: string;
  readonly samples: number;
  /** Absent if the grammar broke a promise, which ends its check. */
  readonly report?: GrammarReport;
  /** Why it failed, with the text that shows it if there is one. */
  readonly problems: readonly { readonly message: string; readonly text: string | null }[];
}

/** Every slip and edit parses its sample again, and the score holds all of its nodes. */
const MAX_SAMPLE_BYTES = 2 ** 20;

const WORST_LISTS = ["worst", "worstOffLine", "worstTypos", "worstStatements"] as const;

/** `whitebeam test`. */
export async function test(paths: readonly string[], options: TestOptions): Promise<number> {
  const project = await Project.open(options);
  const { files, failures } = await findFiles(paths, project);
  const samples = new Map<Language, GrammarSample[]>();
  for (const path of files) {
    try {
      const input = await openInput(path);
      if (input.size > MAX_SAMPLE_BYTES) {
        throw new Failure("too-large", "the file is larger than the limit of 1 MiB for a sample");
      }
      const { support, entry } = await project.choose(input.path);
      if (!samples.has(support.language)) samples.set(support.language, []);
      const { text } = decode(bytesOf(input));
      samples.get(support.language)!.push({ name: withSlashes(input.path), text, entry });
    } catch (error) {
      failures.push(failureAt(path, error));
    }
  }
  for (const failure of failures) await complain(failure);
  if (samples.size === 0) throw new Failure("usage", `found no sample in ${paths.join(", ")}`);

  const outcomes = [...samples].map(([language, own]) => tryGrammar(language, own, options));
  if (options.format === "text") await stdout.write(outcomes.map(describe).join("\n"));
  else {
    const languages = outcomes.map(store);
    await stdout.write(`${toJson({ ...documentHead("test"), seed: options.seed, languages })}\n`);
  }
  if (failures.length > 0) return Status.failed;
  return outcomes.some(({ problems }) => problems.length > 0) ? Status.errors : Status.clean;
}

function tryGrammar(language: Language, samples: GrammarSample[], options: TestOptions): Outcome {
  const subject = { language: language.name, samples: samples.length };
  try {
    const report = checkGrammar(language, samples, options);
    const problems = shortfalls(report, samples.length, options).map((message) => {
      return { message, text: null };
    });
    const shown = WORST_LISTS.map((list) => [list, report[list].slice(0, options.worst)] as const);
    return { ...subject, report: { ...report, ...Object.fromEntries(shown) }, problems };
  } catch (error) {
    if (!(error instanceof CheckError)) throw error;
    return { ...subject, problems: [{ message: error.message, text: error.failures[0]!.text }] };
  }
}

function shortfalls(report: GrammarReport, samples: number, options: TestOptions): string[] {
  if (report.invalidSamples.length === samples) {
    return ["every sample has errors, so there is nothing to score; `whitebeam check` shows them"];
  }
  const floors = [
    ["contained", options.minContained],
    ["single", options.minSingle],
    ["onLine", options.minOnLine],
    ["fixOffered", options.minFixOffered],
    ["fixRight", options.minFixRight],
    ["stable", options.minStable],
  ] as const;
  return floors.flatMap(([name, floor]) => {
    if (floor === undefined || report[name] >= floor / 100) return [];
    return [`${name} is ${percent(report[name])}, and must be at least ${floor}%`];
  });
}

function describe({ language, samples, report, problems }: Outcome): string {
  const lines = [`${language}: ${count(samples, "sample")}`];
  if (report) {
    const { slips, contained, single, edits, reused, invalidSamples } = report;
    const { onLine, typos, fixOffered, fixRight, statements, stable, undeclaredPairs } = report;
    // A slip can be among the worst in two ways.
    const worst = new Set(WORST_LISTS.flatMap((list) => report[list]));
    lines.push(
      "  every parse ended and was lossless",
      `  ${count(edits, "edit")}: each equal to a fresh parse`,
      ...(edits > 0 ? [`  ${describeReuse(reused)}`] : []),
      `  ${count(slips, "slip")}: ${percent(contained)} contained, ${percent(single)} single, ` +
        `${percent(onLine)} of errors on the slip's line`,
      `  ${count(typos, "typo")}: ${percent(fixOffered)} with a fix, ${percent(fixRight)} of fixes right`,
      `  ${count(statements, "statement")} typed back: ${percent(stable)} of keystrokes stable`,
      ...undeclaredPairs.map(
        ([open, close]) =>
          `  hint: ${open} and ${close} look like a pair, but are not in \`brackets\``,
      ),
      ...invalidSamples.map((name) => `  not scored, as it has errors: ${escapeUnprintable(name)}`),
      ...[...worst].map((description) => `\n${description}`),
    );
  }
  lines.push(...problems.map(({ message }) => `\nFailed: ${message}`));
  return `${lines.join("\n").replace(/[^\n]+/g, escapeUnprintable)}\n`;
}

function describeReuse(reused: number): string {
  if (Number.isNaN(reused))
    return "reuse not measured: it takes a valid sample with a list to lengthen";
  const advice = reused === 0 ? "; only the items of a `list` can be" : "";
  return `${percent(reused)} of a long text reused after a keystroke${advice}`;
}

function store({ language, samples, report, problems }: Outcome): object {
  return { language, samples, passed: problems.length === 0, problems, score: report ?? null };
}

function percent(share: number): string {
  return Number.isNaN(share) ? "none" : `${(100 * share).toFixed(1)}%`;
}
