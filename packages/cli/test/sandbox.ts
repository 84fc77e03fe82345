import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, vi } from "vitest";
import { run as runProgram } from "../src/program.js";

const MAIN = fileURLToPath(new URL("../../../dist/packages/cli/main.js", import.meta.url));

/** A user's grammar, split over two TypeScript files. */
export const GRAMMAR = {
  "lexer.ts": `import { defineKinds, defineLexer } from "whitebeam";
export const lexer = defineLexer({
  Space: { match: /\\s+/, lineBreaks: true, trivia: true }, Name: /[a-z]+/, Semi: ";",
});
export const K = defineKinds(lexer, ["File", "Item"]);`,
  "grammar.ts": `import { defineLanguage, list, type Parser } from "whitebeam";
import { K, lexer } from "./lexer.js";
function item(p: Parser): void {
  if (p.currentText() === "boom") throw new Error("a bug in the grammar");
  const m = p.start();
  p.bump();
  p.expect(K.Semi);
  m.complete(K.Item);
}
export const names = defineLanguage({
  name: "names", extensions: [".names"], lexer, kinds: K, root: K.File,
  entries: { file: list({ first: K.set(K.Name), until: K.EOF, item }) },
});`,
};

/** A command line, or its arguments if one of them has a space. */
type Line = string | readonly string[];

const argumentsOf = (line: Line) =>
  typeof line === "string" ? line.split(" ").filter(Boolean) : line;

interface RunOptions {
  readonly input?: string | Buffer;
  readonly env?: Record<string, string>;
  readonly cwd?: string;
}

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder outside the checkout with some files, in which to run the command. */
export function sandbox(files: Record<string, string | Buffer> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "whitebeam-cli-")));
  folders.push(root);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  const start = (line: Line, { env, cwd = "." }: RunOptions = {}) =>
    spawn(process.execPath, [MAIN, ...argumentsOf(line)], {
      cwd: join(root, cwd),
      env: { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, ...env },
    });
  const runApart = async (line: Line, options: RunOptions) => {
    const child = start(line, options);
    child.stdin.on("error", () => {}).end(options.input);
    const said = { stdout: "", stderr: "" };
    child.stdout.setEncoding("utf8").on("data", (text) => (said.stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text) => (said.stderr += text));
    const status = await new Promise((resolve) => child.on("close", resolve));
    return { status, ...said };
  };
  // A process is slow to start, so only what depends on one gets one.
  const hasModules = Object.keys(files).some((name) => /\.[cm]?ts$|config\.[cm]?js$/.test(name));
  const run = (line: Line, options: RunOptions = {}) =>
    hasModules || options.input !== undefined
      ? runApart(line, options)
      : runHere(line, join(root, options.cwd ?? "."), options.env);
  return {
    root,
    start,
    run,
    json: async (line: Line, options?: RunOptions) =>
      JSON.parse((await run([...argumentsOf(line), "--format", "json"], options)).stdout),
    path: (name: string) => join(root, name),
    read: (name: string) => readFileSync(join(root, name)),
  };
}

async function runHere(line: Line, cwd: string, env: RunOptions["env"]) {
  const said = { stdout: "", stderr: "" };
  const before = process.cwd();
  for (const name of ["stdout", "stderr"] as const) {
    vi.spyOn(process[name], "write").mockImplementation((text, done?: unknown) => {
      said[name] += text;
      if (typeof done === "function") done();
      return true;
    });
  }
  const settings = { NO_COLOR: undefined, FORCE_COLOR: undefined, ...env };
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value);
  process.chdir(cwd);
  try {
    const status = await runProgram(argumentsOf(line));
    return { status, ...said };
  } finally {
    process.chdir(before);
    vi.unstubAllEnvs();
    vi.restoreAllMocks();
  }
}
