import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { format, promisify } from "node:util";
import { transformSync } from "esbuild";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { listFiles, readText, ROOT } from "../scripts/support/project.js";
import { readPage } from "./markdown.js";

const pages = ["README.md", ...listFiles("docs", /\.md$/)]
  .filter((path) => existsSync(join(ROOT, path)))
  .map((path) => ({ path, ...readPage(readText(path)) }));

// A process is slow to start, so only an example that uses its own gets one.
const NEEDS_A_PROCESS = /\bprocess\.|"whitebeam\/lsp"/;

// Inside the checkout, `whitebeam` resolves to the built package, as it will for a reader.
let scratch;
let program;
const sourceOf = (page, example) => join(scratch, page.path, example.file);
const builtFrom = (source) => source.replace(/\.ts$/, ".js");

beforeAll(() => {
  mkdirSync(join(ROOT, ".tmp"), { recursive: true });
  scratch = mkdtempSync(join(ROOT, ".tmp/docs-"));
  const sources = pages.flatMap((page) =>
    page.examples.map((example) => {
      const source = sourceOf(page, example);
      mkdirSync(dirname(source), { recursive: true });
      writeFileSync(source, example.code);
      return source;
    }),
  );
  program = ts.createProgram(sources, {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: ["node"],
    typeRoots: [join(ROOT, "node_modules/@types")],
  });
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe.each(pages.map((page) => [page.path, page]))("%s", (_, page) => {
  test("its relative links lead somewhere", () => {
    expect(page.links.filter((link) => !leadsSomewhere(page.path, link))).toEqual([]);
  });

  for (const example of page.examples) {
    test(`the example at line ${example.line} type-checks and runs`, async () => {
      const source = sourceOf(page, example);
      expect(typeErrors(source, example.line)).toEqual([]);
      const run = NEEDS_A_PROCESS.test(example.code) ? runApart : runHere;
      const stdout = await run(builtFrom(source));
      if (example.output !== undefined) expect(stdout.trimEnd()).toBe(example.output.trimEnd());
    });
  }

  beforeAll(() => {
    for (const example of page.examples) {
      const { code } = transformSync(example.code, { loader: "ts", target: "node20" });
      writeFileSync(builtFrom(sourceOf(page, example)), code);
    }
  });
});

test("a page is read as the manual's conventions say", () => {
  const fence = (info, body) => `\`\`\`${info}\n${body}\n\`\`\`\n\n`;
  const page = readPage(
    "# The `Parser` class\n\n" +
      fence("ts file=a.ts", "one") +
      fence("text", "shown") +
      fence("ts fragment", "two") +
      fence("ts", "[not](a-link.md)") +
      "See [more](b.md#c).\n\n" +
      fence("text", "unrelated"),
  );
  expect(page).toEqual({
    anchors: ["the-parser-class"],
    links: ["b.md#c"],
    examples: [
      { line: 3, file: "a.ts", code: "one\n", output: "shown\n" },
      { line: 15, file: "line-15.ts", code: "[not](a-link.md)\n", output: undefined },
    ],
  });
});

function leadsSomewhere(from, link) {
  if (/^[a-z]+:/.test(link)) return true;
  const [file, anchor] = link.split("#").map(decodeURIComponent);
  const path = file === "" ? from : posix.join(posix.dirname(from), file);
  if (!existsSync(join(ROOT, path))) return false;
  return !anchor || !path.endsWith(".md") || readPage(readText(path)).anchors.includes(anchor);
}

function typeErrors(source, fenceLine) {
  const file = program.getSourceFile(source);
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    ({ start, messageText }) => {
      const line = fenceLine + 1 + file.getLineAndCharacterOfPosition(start).line;
      return `line ${line}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    },
  );
}

async function runHere(script) {
  let stdout = "";
  const log = vi.spyOn(console, "log").mockImplementation((...values) => {
    stdout += `${format(...values)}\n`;
  });
  try {
    await import(/* @vite-ignore */ script);
    return stdout;
  } finally {
    log.mockRestore();
  }
}

async function runApart(script) {
  const env = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: "1" };
  const running = promisify(execFile)(process.execPath, [script], {
    cwd: ROOT,
    env,
    timeout: 30_000,
  });
  running.child.stdin.end();
  return (await running).stdout;
}
