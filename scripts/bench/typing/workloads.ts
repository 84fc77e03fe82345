import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pickStatements, seededRandom } from "#testing";
import type { Language } from "whitebeam";
import type { FileSet } from "../../recovery/files.js";
import { loadSamples, SUBJECTS } from "../../recovery/subjects.js";
import { readText, ROOT } from "../../support/project.js";
import { applyChange } from "../edit/editors.js";
import {
  keystrokesAround,
  type Sample,
  seededSlips,
  unfinishedLines,
  withErrors,
} from "./errors.js";
import { matchBrackets, typeStatement } from "./keystrokes.js";
import { TYPING_LANGUAGES, type TypingLanguage } from "./languages.js";
import type { Script } from "./replay.js";

/** The work behind one row of the table. */
export interface Job {
  /** Tells the rows of one workload apart. */
  detail?: string;
  scripts: Script[];
  /** The same keystrokes in the file without its errors. */
  clean?: Script[];
  /** A quick run times one change in this many. */
  quickStride?: number;
}

/** What a workload is made for. */
interface Setting {
  typing: TypingLanguage;
  language: Language;
  quick: boolean;
}

/** A sort of work. It has no jobs in a language that it does not apply to. */
export interface Workload {
  name: string;
  description: string;
  jobs(setting: Setting): Job[];
}

type ErrorSort = "unfinished" | "slips";

const TRACE = "../shared/suites/keystrokes.jsonl";
const FULL = { small: 40, large: 8, sets: 5, keystrokes: 200, openings: 10 };
const QUICK = { small: 12, large: 3, sets: 2, keystrokes: 100, openings: 4 };

/** The workloads of the typing suite. */
export const WORKLOADS: Workload[] = [
  { name: "trace", description: `a person's edits to a script, from ${TRACE}`, jobs: trace },
  {
    name: "small",
    description: "statements of 2 to 8 lines typed back into files of 1 to 12 KB",
    jobs: (setting) => statements(setting, "small", false),
  },
  {
    name: "small-closed",
    description: "the same, with brackets closed by the editor",
    jobs: (setting) => statements(setting, "small", true),
  },
  {
    name: "held-out",
    description: "as `small`, in files on which nothing is tuned",
    jobs: (setting) => statements(setting, "small", false, "held-out"),
  },
  {
    name: "large",
    description: "statements typed back into a file of 0.5 MB",
    jobs: (setting) => statements(setting, "large", false),
  },
  {
    name: "large-closed",
    description: "the same, with brackets closed by the editor",
    jobs: (setting) => statements(setting, "large", true),
  },
  {
    name: "standing-unfinished",
    description: "valid keystrokes in a file of 40 KB with ten unfinished calls or values",
    jobs: (setting) => standing(setting, "unfinished"),
  },
  {
    name: "standing-slips",
    description: "the same with ten seeded slips",
    jobs: (setting) => standing(setting, "slips"),
  },
  {
    name: "opening-unfinished",
    description: "a first parse of the file with ten unfinished calls or values",
    jobs: (setting) => opening(setting, "unfinished"),
  },
  {
    name: "opening-slips",
    description: "the same with ten seeded slips",
    jobs: (setting) => opening(setting, "slips"),
  },
  {
    name: "wrong-language",
    description: "a first parse of each other language's file of 40 KB",
    jobs: wrongLanguage,
  },
];

function trace({ typing }: Setting): Job[] {
  if (typing.name !== "javascript" || !existsSync(resolve(ROOT, TRACE))) return [];
  const lines = readText(TRACE).trim().split("\n");
  return [{ scripts: [{ text: "", changes: lines.map((it) => JSON.parse(it)) }], quickStride: 8 }];
}

function statements(
  setting: Setting,
  size: "small" | "large",
  closesBrackets: boolean,
  files: FileSet = "tuning",
): Job[] {
  const { typing, language, quick } = setting;
  const samples: Sample[] =
    size === "small"
      ? loadSamples(SUBJECTS[typing.name], language, files).samples
      : [sampleOf(setting, typing.large())];
  const count = (quick ? QUICK : FULL)[size];
  const picked = pickStatements(samples, count, seededRandom(1), oracleOf(setting).isValid);
  const scripts = picked.map(({ sample: { text, tokens }, statement }) => {
    const closed = closesBrackets ? matchBrackets(text, tokens, statement) : undefined;
    return {
      text: applyChange(text, { ...statement, text: "" }),
      changes: typeStatement(text, statement, closed),
      goal: { text, statement },
    };
  });
  return [{ scripts, quickStride: size === "small" ? 3 : 12 }];
}

function standing(setting: Setting, sort: ErrorSort): Job[] {
  const sample = sampleOf(setting, setting.typing.medium());
  const { keystrokes } = setting.quick ? QUICK : FULL;
  const pairs = errorSets(setting, sample, sort).map((errors, seed) =>
    keystrokesAround(sample, errors, keystrokes, seededRandom(seed)),
  );
  return [{ scripts: pairs.map((it) => it.broken), clean: pairs.map((it) => it.clean) }];
}

function opening(setting: Setting, sort: ErrorSort): Job[] {
  const sample = sampleOf(setting, setting.typing.medium());
  const texts = errorSets(setting, sample, sort).map((errors) => withErrors(sample.text, errors));
  return [{ scripts: openings(setting, texts) }];
}

function wrongLanguage(setting: Setting): Job[] {
  return TYPING_LANGUAGES.filter((other) => other !== setting.typing).map((other) => {
    return { detail: other.name, scripts: openings(setting, [other.medium()]) };
  });
}

function openings({ quick }: Setting, texts: string[]): Script[] {
  const round = texts.map((text) => ({ text }));
  return Array.from({ length: (quick ? QUICK : FULL).openings }, () => round).flat();
}

/** One set of ten errors could be a lucky one. */
function errorSets(setting: Setting, sample: Sample, sort: ErrorSort) {
  const { isValid } = oracleOf(setting);
  return Array.from({ length: (setting.quick ? QUICK : FULL).sets }, (_, index) => {
    const random = seededRandom(index + 1);
    if (sort === "slips") return seededSlips(sample, random, isValid);
    return unfinishedLines(sample, setting.typing.unfinished, random, isValid);
  });
}

function sampleOf(setting: Setting, text: string): Sample {
  const parse = setting.language.parse(text);
  if (parse.diagnostics.length > 0) throw new Error(`the ${setting.typing.name} input has errors`);
  return { text, parse, tokens: oracleOf(setting).tokens(text) };
}

function oracleOf({ typing, language }: Setting) {
  return SUBJECTS[typing.name].oracle(language);
}
