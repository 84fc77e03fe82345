import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { RuleInfo } from "whitebeam/ide";
import { followLinks, pathWithin } from "../files/paths.js";
import { version } from "../manifest.js";
import type { FileFailure } from "../status.js";
import { openObject, toJson } from "./json.js";
import type { Place, PlacedFix, Problem } from "./problems.js";
import { moreErrorsIn, type Reporter } from "./report.js";

const LOG = {
  $schema:
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
  version: "2.1.0",
};
const LEVELS = { error: "error", warning: "warning", info: "note" } as const;
const BASE = "%SRCROOT%";
const ADVICE = {
  syntax: "The text does not follow its language's grammar. Run `whitebeam check` to see where.",
  rule: "To change the severity or turn the rule off, name it under `rules` in whitebeam.config.",
  linter: "This is about the run of the linter or a comment that steers it, and is no rule.",
};

/** A SARIF 2.1.0 log. The results come first, so that the rules can be those that reported. */
export function sarifReporter(): Reporter {
  const run = {
    columnKind: "unicodeCodePoints",
    newlineSequences: ["\r\n", "\n", "\r"],
    originalUriBaseIds: { [BASE]: { uri: pathToFileURL(process.cwd() + sep).href } },
  };
  const rules = new Map<string, { index: number; descriptor: object }>();
  const cutShort: object[] = [];
  let separator = "\n";
  return {
    start: `${openObject(LOG, "runs")}[${openObject(run, "results")}[`,
    *file({ path, diagnostics, rules: known, hasMoreDiagnostics }) {
      const artifact = artifactOf(path);
      for (const problem of diagnostics) {
        const { code } = problem;
        if (!rules.has(code)) {
          const rule = known.find(({ name }) => name === code);
          rules.set(code, { index: rules.size, descriptor: descriptorOf(problem, rule) });
        }
        yield separator + toJson(resultOf(problem, rules.get(code)!.index, artifact));
        separator = ",\n";
      }
      if (hasMoreDiagnostics) cutShort.push(notification("warning", path, moreErrorsIn(path)));
    },
    end(_, failures: readonly FileFailure[]) {
      const descriptors = [...rules.values()].map((it) => it.descriptor);
      const tool = { driver: { name: "whitebeam", version, rules: descriptors } };
      const invocation = {
        executionSuccessful: failures.length === 0,
        toolExecutionNotifications: [
          ...failures.map(({ path, message }) => notification("error", path, message)),
          ...cutShort,
        ],
      };
      return `],\n"tool":${toJson(tool)},\n"invocations":[${toJson(invocation)}]}]}\n`;
    },
  };
}

/** GitHub asks for all three texts. */
function descriptorOf({ code, source }: Problem, rule: RuleInfo | undefined): object {
  const kind = source === "syntax" ? "Syntax error" : "Linter message";
  const summary = rule?.description || `${kind}: ${code.replaceAll("-", " ")}`;
  const sentence = /[.!?]$/.test(summary) ? summary : `${summary}.`;
  const advice = ADVICE[source === "syntax" ? "syntax" : rule ? "rule" : "linter"];
  return {
    id: code,
    shortDescription: messageOf(summary),
    fullDescription: messageOf(sentence),
    help: messageOf(`${sentence} ${advice}`),
  };
}

function resultOf(problem: Problem, ruleIndex: number, artifactLocation: object): object {
  const at = (place: Place) => ({
    physicalLocation: { artifactLocation, region: regionOf(place) },
  });
  const fixOf = ({ title, changes }: PlacedFix) => {
    const replacements = changes.map((change) => {
      return { deletedRegion: regionOf(change), insertedContent: { text: change.text } };
    });
    return { description: messageOf(title), artifactChanges: [{ artifactLocation, replacements }] };
  };
  const { code, severity, message, related, fix, suggestions } = problem;
  return {
    ruleId: code,
    ruleIndex,
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [at(problem)],
    relatedLocations: related.map((it, id) => ({ id, ...at(it), message: messageOf(it.message) })),
    // The schema allows no fix without a change.
    fixes: [...(fix ? [fix] : []), ...suggestions].filter((it) => it.changes.length > 0).map(fixOf),
  };
}

/** In SARIF a single brace belongs to a placeholder, such as `{0}`, and a bracket to a link. */
function messageOf(text: string): object {
  return { text: text.replace(/[{}]/g, "$&$&").replace(/[\\[\]]/g, "\\$&") };
}

function regionOf({ line, column, endLine, endColumn }: Place): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

/** Code-scanning services match files by their path within the checkout, and follow no links. */
function artifactOf(path: string): object {
  const real = followLinks(path);
  const within = pathWithin(".", real);
  if (within === undefined) return { uri: pathToFileURL(real).href };
  return { uri: within.split("/").map(encodeURIComponent).join("/"), uriBaseId: BASE };
}

function notification(level: string, path: string, text: string): object {
  const locations = [{ physicalLocation: { artifactLocation: artifactOf(path) } }];
  return { level, message: messageOf(text), locations };
}
