import { escapeUnprintable } from "#syntax";
import type { PatternError } from "whitebeam/patterns";
import type { Revision } from "../files/save.js";
import { count } from "../terminal/output.js";
import { documentHead, openObject, toJson } from "./json.js";
import type { Findings } from "./matches.js";

/** What `search` found in one file. It is plain data, and has only what the format needs. */
export interface SearchReport {
  readonly file: {
    readonly path: string;
    readonly language: string;
    readonly entry: string;
    readonly hasSyntaxErrors: boolean;
  };
  readonly counts: Readonly<Pick<SearchSummary, "matches" | "rewritten" | "skipped">>;
  readonly findings: Findings | undefined;
  /** The code frames of the matches, or the diff. */
  readonly shown: string;
  /** The code frames of the matches that were not rewritten. */
  readonly warnings: string;
  readonly revision: Revision | undefined;
}

/** A language of some of the files. With an `error`, they are not searched. */
export interface SearchedLanguage {
  readonly name: string;
  files: number;
  readonly error: PatternError | undefined;
}

/** The totals of a search. */
export interface SearchSummary {
  files: number;
  filesWithMatches: number;
  filesWithSyntaxErrors: number;
  matches: number;
  rewritten: number;
  skipped: number;
  /** How many files were saved. */
  saved: number;
  failures: number;
}

/** The document of `search`, up to its first file. */
export function searchHead(languages: readonly SearchedLanguage[]): string {
  const stored = languages.map(({ name, files, error }) => {
    return { name, files, isSearched: !error, message: error?.reason ?? null };
  });
  return `${openObject({ ...documentHead("search"), languages: stored }, "files")}[`;
}

/** One of the document's files. */
export function searchedFile({ file, findings }: SearchReport, isSaved: boolean): string {
  return toJson({ ...file, ...findings, isSaved });
}

/** What a search did, for people. */
export function summarizeSearch(
  summary: SearchSummary,
  languages: readonly SearchedLanguage[],
  isWriting: boolean,
): string {
  const { files, filesWithMatches, filesWithSyntaxErrors, rewritten, skipped, failures } = summary;
  const names = languages.flatMap((it) => (it.error ? [] : escapeUnprintable(it.name))).join(", ");
  const matches = (number: number) => count(number, "match", "matches");
  const found = `${matches(summary.matches)} in ${count(filesWithMatches, "file")}`;
  const sentences = [
    `Searched ${count(files, "file")} (${names}): ${summary.matches > 0 ? found : "no matches"}.`,
    rewritten > 0 && (isWriting ? `Rewrote ${rewritten}.` : `--write would rewrite ${rewritten}.`),
    skipped > 0 && `Left ${skipped} unchanged.`,
    filesWithSyntaxErrors > 0 &&
      `Syntax errors may hide matches in ${count(filesWithSyntaxErrors, "file")}.`,
    failures > 0 && `Failed on ${count(failures, "path")}.`,
  ];
  return files > 0 ? `${sentences.filter(Boolean).join(" ")}\n` : "";
}
