import { join } from "node:path";
import { figure, markdownTable } from "../../support/format.js";
import { spawnServer } from "../../support/lsp-client.js";
import { readFiles, readInstalled, ROOT } from "../../support/project.js";
import { indexWorkspaces } from "../lsp/workspace.js";
import { percentile } from "../measure.js";
import { type Session, verdict } from "../session.js";

const LINES = 10_000;
const VISIBLE_LINES = 60;
const TARGET = { atMost: 0.2 };

interface Input {
  name: string;
  source: string;
  text(): string;
  /** Matches a line up to a place where a letter keeps the file valid. */
  inWord: RegExp;
}

const INPUTS: Input[] = [
  { name: "json", source: "the start of mime-db/db.json, indented", text: json, inWord: /^\s+"\w/ },
  {
    ...{ name: "javascript", source: "jquery/dist/jquery.js", inWord: /^\s+[a-z]\w*\.\w/i },
    text: () => readInstalled("jquery/dist/jquery.js"),
  },
  {
    name: "leo",
    source: "the valid files in fixtures/leo, repeated",
    text: leo,
    inWord: /^\s+let \w/,
  },
];

type Measure = (typeof MEASURES)[number];

const MEASURES = [
  { name: "rules", title: "With the default rules, which run on opening", flags: [] },
  { name: "no-rules", title: "With no rules, which makes opening cheaper", flags: ["--no-lint"] },
];

/** Times the language server from a client's side, so both figures include the protocol's cost. */
export async function run(session: Session): Promise<void> {
  const measures = session.select([...MEASURES, { name: "index" }]);
  const typing = measures.filter((it): it is Measure => "flags" in it);
  if (typing.length > 0) await timeKeystrokes(session, typing);
  if (typing.length < measures.length) await indexWorkspaces();
}

async function timeKeystrokes(session: Session, measures: readonly Measure[]): Promise<void> {
  const inputs = session.select(INPUTS).map((input) => ({ input, text: input.text() }));
  for (const { input, text } of inputs) {
    console.log(`- ${input.name}: ${input.source}, ${text.split("\n").length} lines`);
  }
  console.log(
    `\nMilliseconds in a warm server, from sending to having the diagnostics and ${VISIBLE_LINES} ` +
      "lines of tokens: median / 99th percentile.",
  );
  for (const { title, flags } of measures) {
    const rows = [];
    for (const { input, text } of inputs) {
      const { opens, keystrokes } = await measure(session, input, text, flags);
      const open = percentile(opens, 0.5);
      const cells = keystrokes.flatMap((samples) => [
        `${figure(percentile(samples, 0.5))} / ${figure(percentile(samples, 0.99))}`,
        verdict(percentile(samples, 0.5) / open, TARGET),
      ]);
      rows.push([input.name, figure(open), ...cells]);
    }
    const target = `≤ ${TARGET.atMost}× opening`;
    console.log(`\n### ${title}\n`);
    console.log(
      markdownTable(
        ["Input", "Opening", "Valid keystroke", target, "Breaking keystroke", target],
        rows,
      ),
    );
  }
}

async function measure(session: Session, input: Input, text: string, flags: string[]) {
  const editor = await startEditor(input.name, flags);
  const places = text.split("\n").flatMap((content, line) => {
    const character = input.inWord.exec(content)?.[0].length;
    return character ? [{ line, character }] : [];
  });
  // The first half of the rounds only warms the server up.
  const rounds = session.quick ? 16 : 60;
  const opens: number[] = [];
  const keystrokes: number[][] = [[], []];
  for (let round = 0, turn = 0; round < rounds; round++) {
    const isTimed = round >= rounds / 2;
    const opened = await editor.open(text);
    if (isTimed) opens.push(opened.time);
    for (let count = 0; count < 8; count++) {
      // A prime stride spreads the keystrokes over the file.
      const start = places[(turn++ * 7919) % places.length]!;
      for (const [errors, key] of ["x", input.name === "json" ? '"' : "\\"].entries()) {
        const typed = await editor.replace(start, 0, key);
        if (Math.min(typed.errors, 1) !== errors)
          throw new Error(`typing ${key} on line ${start.line} had the wrong effect`);
        if (isTimed) keystrokes[errors]!.push(typed.time);
        await editor.replace(start, 1, "");
      }
    }
    await editor.close();
  }
  await editor.quit();
  return { opens, keystrokes };
}

async function startEditor(languageId: string, flags: string[]) {
  const { connection, status } = spawnServer(join(ROOT, "scripts/bench/lsp/server.js"), ...flags);
  const uri = "untitled:bench";
  let version = 0;
  let onErrors = (_count: number) => {};
  connection.onNotification(
    "textDocument/publishDiagnostics",
    (params: { version?: number; diagnostics: { severity: number }[] }) => {
      if (params.version === version)
        onErrors(params.diagnostics.filter((it) => it.severity === 1).length);
    },
  );
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });

  async function timed(method: string, params: object, line: number) {
    const top = Math.max(0, line - VISIBLE_LINES / 2);
    const range = {
      start: { line: top, character: 0 },
      end: { line: top + VISIBLE_LINES, character: 0 },
    };
    const began = performance.now();
    const [errors] = await Promise.all([
      new Promise<number>((resolve) => (onErrors = resolve)),
      connection.sendNotification(`textDocument/${method}`, params),
      connection.sendRequest("textDocument/semanticTokens/range", { textDocument: { uri }, range }),
    ]);
    return { errors, time: performance.now() - began };
  }

  return {
    open: (text: string) =>
      timed("didOpen", { textDocument: { uri, languageId, version: ++version, text } }, 0),
    replace(start: { line: number; character: number }, length: number, text: string) {
      const range = { start, end: { ...start, character: start.character + length } };
      const params = {
        textDocument: { uri, version: ++version },
        contentChanges: [{ range, text }],
      };
      return timed("didChange", params, start.line);
    },
    close: () => connection.sendNotification("textDocument/didClose", { textDocument: { uri } }),
    async quit() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      await status;
    },
  };
}

function json(): string {
  const types = Object.entries(JSON.parse(readInstalled("mime-db/db.json")) as object);
  return JSON.stringify(Object.fromEntries(types.slice(0, 2200)), null, 2);
}

function leo(): string {
  const once = readFiles("fixtures/leo", /(?<!\.broken)\.leo$/)
    .map(({ text }) => text)
    .join("\n");
  return once.repeat(Math.ceil(LINES / once.split("\n").length));
}
