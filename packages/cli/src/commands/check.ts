import { findFiles } from "../files/find.js";
import { STDIN } from "../files/read.js";
import { save } from "../files/save.js";
import {
  type FileReport,
  jsonReporter,
  shortReporter,
  type Summary,
  textReporter,
} from "../formats/report.js";
import { sarifReporter } from "../formats/sarif.js";
import { runTask } from "../isolation/run-task.js";
import { checkSettings } from "../project/linters.js";
import { Project } from "../project/project.js";
import { Failure, type FileFailure, Status } from "../status.js";
import { complain, count, stderr, stdout } from "../terminal/output.js";
import { Progress } from "../terminal/progress.js";
import type { CheckOptions } from "./check-file.js";
import { eachFile } from "./each-file.js";

const REPORTERS = {
  text: textReporter,
  short: shortReporter,
  json: jsonReporter,
  sarif: sarifReporter,
};
const TOTALS = { error: "errors", warning: "warnings", info: "infos" } as const;

/** `whitebeam check`. */
export async function check(paths: readonly string[], options: CheckOptions): Promise<number> {
  if (options.syntaxFixes && !options.fix) throw new Failure("usage", "--syntax-fixes needs --fix");
  const project = await Project.open(options);
  if (options.lint) await checkSettings(project);
  const { files, failures } = await findFiles(paths, project);
  if (files.length + failures.length === 0) {
    throw new Failure("usage", `found no file to check in ${paths.join(", ")}`);
  }
  // Standard output then carries the fixed text.
  const output = options.fix && files.includes(STDIN) ? stderr : stdout;
  const frames = { color: output.hasColor(options.color), width: output.frameWidth };
  const reporter = REPORTERS[options.format]();
  const progress = new Progress(stderr.stream, files.length);
  const summary: Summary = {
    ...{ files: 0, errors: 0, warnings: 0, infos: 0 },
    ...{ fixable: 0, syntaxFixable: 0, fixed: 0, refused: 0, failures: 0 },
  };
  const fail = async (failure: FileFailure) => {
    failures.push(failure);
    progress.clear();
    await complain(failure);
  };

  for (const failure of failures) await complain(failure);
  await output.write(reporter.start);
  const request = { ...options, frames };
  for await (const outcome of eachFile("check", project, files, request, progress)) {
    if ("code" in outcome) {
      await fail(outcome);
      continue;
    }
    const { input, result } = outcome;
    const unsaved = result.revision && (await save(input, result.revision));
    // The report must describe the file as it still is.
    const report = unsaved
      ? await runTask("check", project, input, { ...request, fix: false }).catch(() => undefined)
      : result;
    if (report) {
      addTo(summary, report, options);
      if (report.diagnostics.length > 0 || options.format === "json") progress.clear();
      await output.writeAll(reporter.file(report));
    }
    if (unsaved) await fail(unsaved);
    // With nobody reading, only the exit status and the fixes are left to matter.
    if (output.isClosed && summary.errors > 0 && !options.fix) break;
  }
  summary.failures = failures.length;
  await output.write(reporter.end(summary, failures));
  return statusOf(summary, options);
}

function addTo(summary: Summary, report: FileReport, options: CheckOptions): void {
  summary.files++;
  summary.fixed += report.fixed;
  summary.refused += report.refused;
  for (const { severity, source, fix } of report.diagnostics) {
    summary[TOTALS[severity]]++;
    if (fix && source === "lint" && !options.fix) summary.fixable++;
    if (fix && source === "syntax" && !options.syntaxFixes) summary.syntaxFixable++;
  }
}

async function statusOf(summary: Summary, options: CheckOptions): Promise<number> {
  const { errors, warnings, failures } = summary;
  const { maxWarnings = Infinity, exitZero } = options;
  if (warnings > maxWarnings) {
    await complain({ message: `found ${count(warnings, "warning")}; the most is ${maxWarnings}` });
  }
  if (failures > 0) return Status.failed;
  return (errors > 0 || warnings > maxWarnings) && !exitZero ? Status.errors : Status.clean;
}
