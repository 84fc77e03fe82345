import { LineIndex } from "whitebeam";
import { namesOf, type Reference } from "whitebeam/ide";
import { javascript, javascriptSupport } from "whitebeam/javascript";
import { createLinter } from "whitebeam/lint";
import { tsxSupport, typescriptSupport } from "whitebeam/typescript";
import { readCases } from "../conformance/cases.js";
import { script } from "../support/command.js";
import { figure } from "../support/format.js";
import { listFiles, readText } from "../support/project.js";
import { analyse, analyseTypeScript, expectedReferences } from "./oracle.js";

// Hand-written, bundled and minified code, in old syntax and new.
const PACKAGES = ["jquery", "lodash", "eslint", "prettier", "acorn", "meriyah", "vitest", "tsx"];
// Sources and declaration files.
const TYPED_PACKAGES = ["zod", "happy-dom", "chevrotain", "@types/node", "typescript", "vitest"];
const SHOWN_PER_FILE = 3;

const command = script("names", "Compare names with eslint-scope's, or typescript-eslint's.")
  .argument("[package...]", "folders in node_modules")
  .option("--typescript", "compare their TypeScript and TSX files")
  .option("--cases <file>", "check the linter's verdicts on a JSON Lines file of cases instead")
  .parse();
const { cases, typescript } = command.opts<{ cases?: string; typescript?: boolean }>();
const packages = command.args.length > 0 ? command.args : typescript ? TYPED_PACKAGES : PACKAGES;

const linter = createLinter(javascriptSupport);
const totals = { files: 0, length: 0, references: 0, faults: 0, skipped: 0 };
if (cases) checkVerdicts(cases);
else for (const name of packages) checkPackage(name);
console.log(
  `${totals.files} texts, ${figure(totals.length / 1e6)} M characters, ${totals.references} ` +
    `references: ${totals.faults} faults. The other parser rejected ${totals.skipped} other files.`,
);
process.exitCode = totals.faults > 0 ? 1 : 0;

function checkVerdicts(path: string): void {
  const all = readCases(readText(path));
  const wrong = all.filter(({ name, entry, text, valid }) => {
    const parse = javascript.parse(text, { entry: entry as "script" });
    const error = linter.check(parse).find(({ severity }) => severity === "error");
    if (valid === !error) return false;
    console.log(`${name}: ${error?.message ?? "no error was found"}`);
    return true;
  });
  console.log(`${all.length - wrong.length} of ${all.length} verdicts are right.`);
  process.exit(wrong.length > 0 ? 1 : 0);
}

function checkPackage(name: string): void {
  const paths = listFiles(`node_modules/${name}`, typescript ? /\.[cm]?tsx?$/ : /\.[cm]?js$/);
  if (paths.length === 0) command.error(`error: node_modules/${name} has no such files`);
  for (const path of paths) {
    const text = readText(path);
    const isRead =
      (!typescript && checkFile(path, text, "script")) || checkFile(path, text, "module");
    if (!isRead) totals.skipped++;
  }
}

/** Returns false if the other parser rejects the text for this goal. */
function checkFile(path: string, text: string, entry: "script" | "module"): boolean {
  const isTsx = path.endsWith(".tsx");
  let expected: Map<number, string>;
  try {
    expected = expectedReferences(
      typescript ? analyseTypeScript(text, isTsx) : analyse(text, entry),
    );
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
  const support = isTsx ? tsxSupport : typescript ? typescriptSupport : javascriptSupport;
  const parse = support.language.parse(text, { entry });
  const names = namesOf(support, parse);
  // The others resolve no members.
  const isCompared = ({ start, namespaces }: Reference) => {
    if (namespaces[0] === "label" || namespaces[0] === "private") return false;
    if (!typescript) return true;
    const token = parse.root.tokenAtOffset(start).right!;
    let before = token.previousToken;
    while (before?.isTrivia) before = before.previousToken;
    return !["Dot", "QuestionDot"].includes(before?.kindName ?? "");
  };
  const found = new Map(
    names.references
      .filter(isCompared)
      .map(({ start, role, definition }) => [start, `${role} of ${definition?.start}`]),
  );
  const faults = [
    ...[...new Set([...expected.keys(), ...found.keys()])]
      .filter((start) => expected.get(start) !== found.get(start))
      .map(
        (start) => [start, `expected ${expected.get(start)}, found ${found.get(start)}`] as const,
      ),
    ...names.duplicates.map(({ definition }) => [definition.start, "a false duplicate"] as const),
  ];
  for (const [start, message] of faults.slice(0, SHOWN_PER_FILE)) {
    const { line, column } = new LineIndex(text).position(start);
    console.log(`${path}:${line + 1}:${column + 1}: ${message}`);
  }
  totals.files++;
  totals.length += text.length;
  totals.references += expected.size;
  totals.faults += faults.length;
  return true;
}
