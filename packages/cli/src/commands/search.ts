import { findFiles } from "../files/find.js";
import { STDIN } from "../files/read.js";
import { save } from "../files/save.js";
import type { DiffStyle } from "../formats/diff.js";
import { closeFiles } from "../formats/report.js";
import {
  searchedFile,
  searchHead,
  type SearchReport,
  type SearchSummary,
  summarizeSearch,
} from "../formats/search-report.js";
import { Project } from "../project/project.js";
import { Failure, type FileFailure, Status } from "../status.js";
import { complain, count, stderr, stdout } from "../terminal/output.js";
import { Progress } from "../terminal/progress.js";
import { eachFile } from "./each-file.js";
import type { SearchOptions } from "./search-file.js";
import { selectByLanguage } from "./search-languages.js";

/** `whitebeam search`. */
export async function search(paths: readonly string[], options: SearchOptions): Promise<number> {
  const { write = false, dropComments, color } = options;
  const isRewriting = options.rewrite !== undefined;
  if (!isRewriting && (write || dropComments)) {
    throw new Failure("usage", `${write ? "--write" : "--drop-comments"} needs --rewrite`);
  }
  const project = await Project.open(options);
  const { files: found, failures } = await findFiles(paths, project);
  if (found.length + failures.length === 0) {
    throw new Failure("usage", `found no file to search in ${paths.join(", ")}`);
  }
  const { files, languages } = await selectByLanguage(project, found, options);
  for (const { name, files, error } of languages) {
    if (!error) continue;
    const culprit = error.source === options.rewrite ? "template" : "pattern";
    const left = count(files, `${name} file`);
    await complain({ message: `passed over ${left} because of the ${culprit}: ${error.reason}` });
  }
  for (const failure of failures) await complain(failure);

  // Standard output may carry a diff or the rewritten text, and then nothing else.
  const output = write && files.includes(STDIN) ? stderr : stdout;
  const prose = isRewriting && !write ? stderr : output;
  const framed = isRewriting ? stderr : output;
  const frames = { color: framed.hasColor(color), width: framed.frameWidth };
  const diff: DiffStyle = stdout.hasColor(color)
    ? "colored"
    : stdout.stream.isTTY
      ? "plain"
      : "patch";
  const isJson = options.format === "json";
  const progress = new Progress(stderr.stream, files.length, "Searching");
  const summary: SearchSummary = {
    ...{ files: 0, filesWithMatches: 0, filesWithSyntaxErrors: 0 },
    ...{ matches: 0, rewritten: 0, skipped: 0, saved: 0, failures: 0 },
  };
  const fail = async (failure: FileFailure) => {
    failures.push(failure);
    progress.clear();
    await complain(failure);
  };

  if (isJson) await output.write(searchHead(languages));
  const request = { ...options, frames, diff };
  for await (const outcome of eachFile("search", project, files, request, progress)) {
    if ("code" in outcome) {
      await fail(outcome);
      continue;
    }
    const { input, result } = outcome;
    const unsaved = result.revision && (await save(input, result.revision));
    const isSaved = !!result.revision && !unsaved && !input.isStdin;
    if (result.counts.matches > 0) {
      progress.clear();
      const separator = summary.filesWithMatches > 0 ? ",\n" : "\n";
      await output.write(isJson ? separator + searchedFile(result, isSaved) : result.shown);
      await stderr.write(result.warnings);
    }
    addTo(summary, result, isSaved);
    if (unsaved) await fail(unsaved);
    else summary.rewritten += result.counts.rewritten;
    // With nobody reading, only the exit status and the saving are left to matter.
    if (output.isClosed && summary.matches > 0 && !write) break;
  }
  summary.failures = failures.length;
  if (isJson) await output.write(closeFiles(summary, failures));
  else if (!output.isClosed) await prose.write(summarizeSearch(summary, languages, write));
  if (failures.length > 0) return Status.failed;
  return summary.matches > 0 ? Status.clean : Status.noMatch;
}

function addTo(summary: SearchSummary, { file, counts }: SearchReport, isSaved: boolean): void {
  summary.files++;
  summary.matches += counts.matches;
  summary.skipped += counts.skipped;
  if (counts.matches > 0) summary.filesWithMatches++;
  if (file.hasSyntaxErrors) summary.filesWithSyntaxErrors++;
  if (isSaved) summary.saved++;
}
