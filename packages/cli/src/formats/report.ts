import { escapeUnprintable } from "#syntax";
import type { RuleInfo } from "whitebeam/ide";
import { withSlashes } from "../files/paths.js";
import type { Revision } from "../files/save.js";
import type { FileFailure } from "../status.js";
import { count } from "../terminal/output.js";
import { documentHead, openObject, toJson } from "./json.js";
import type { Problem } from "./problems.js";

/** What `check` found in one file. It is plain data, and keeps neither the text nor the tree. */
export interface FileReport {
  readonly path: string;
  readonly language: string;
  readonly entry: string;
  readonly hasMoreDiagnostics: boolean;
  readonly diagnostics: readonly Problem[];
  /** How many fixes were made, and how many were not as they would add a syntax error. */
  readonly fixed: number;
  readonly refused: number;
  /** The code frames, if the format needs them. */
  readonly frames: string;
  /** The rules that reported something. */
  readonly rules: readonly RuleInfo[];
  /** The fixed content, which the rest describes. */
  readonly revision: Revision | undefined;
}

/** The totals of a run. */
export interface Summary {
  files: number;
  errors: number;
  warnings: number;
  infos: number;
  /** What `--fix` would mend, and what `--syntax-fixes` would besides. */
  fixable: number;
  syntaxFixable: number;
  fixed: number;
  refused: number;
  failures: number;
}

/** Turns a run into text piece by piece, so that a run over many files holds only one at a time. */
export interface Reporter {
  readonly start: string;
  file(report: FileReport): Iterable<string>;
  end(summary: Summary, failures: readonly FileFailure[]): string;
}

/** Code frames and a summary, for people. */
export function textReporter(): Reporter {
  return {
    start: "",
    *file({ path, frames, hasMoreDiagnostics }) {
      if (frames) yield `${frames}\n\n`;
      if (hasMoreDiagnostics) yield `${moreErrorsIn(path)}\n\n`;
    },
    end: summarize,
  };
}

/** A line for each problem and nothing else, as editors read compilers' output. */
export function shortReporter(): Reporter {
  return {
    start: "",
    *file({ path, diagnostics }) {
      for (const { line, column, severity, code, message } of diagnostics) {
        yield `${escapeUnprintable(`${path}:${line}:${column}: ${severity}[${code}]: ${message}`)}\n`;
      }
    },
    end: () => "",
  };
}

/** The document of `check`. */
export function jsonReporter(): Reporter {
  let separator = "\n";
  return {
    start: `${openObject(documentHead("check"), "files")}[`,
    *file({ path, language, entry, hasMoreDiagnostics, fixed, diagnostics }) {
      yield separator + toJson({ path, language, entry, hasMoreDiagnostics, fixed, diagnostics });
      separator = ",\n";
    },
    end: (summary, failures) => closeFiles(summary, failures),
  };
}

/** What follows the last of a document's `files`. */
export function closeFiles(summary: object, failures: readonly FileFailure[]): string {
  const stored = failures.map(({ path, code, message }) => {
    return { path: withSlashes(path), code, message };
  });
  return `],\n"failures":${toJson(stored)},\n"summary":${toJson(summary)}}\n`;
}

/** Says that a file has reached the limit on diagnostics. */
export function moreErrorsIn(path: string): string {
  return `${escapeUnprintable(path)} has more syntax errors than are shown.`;
}

function summarize(summary: Summary): string {
  const { files, errors, warnings, infos, fixable, syntaxFixable, fixed, refused, failures } =
    summary;
  const found = Object.entries({ error: errors, warning: warnings, note: infos })
    .filter(([, number]) => number > 0)
    .map(([noun, number]) => count(number, noun));
  const sentences = [
    files > 0 && `Checked ${count(files, "file")}: ${found.join(", ") || "no problems"}.`,
    fixed > 0 && `Fixed ${count(fixed, "problem")}.`,
    refused > 0 && `Left ${count(refused, "problem")} whose fix would add a syntax error.`,
    fixable > 0 && `--fix can correct ${fixable}.`,
    syntaxFixable > 0 && `--fix --syntax-fixes can guess at ${syntaxFixable}.`,
    files > 0 && failures > 0 && `Failed on ${count(failures, "path")}.`,
  ].filter(Boolean);
  return sentences.length > 0 ? `${sentences.join(" ")}\n` : "";
}
