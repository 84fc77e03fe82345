import assert from "node:assert/strict";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { FullDocumentDiagnosticReport } from "vscode-languageserver";
import { script } from "../support/command.js";
import { spawnServer } from "../support/lsp-client.js";
import { tokenizerFor } from "../textmate/tokenizer.js";
import { makeProject, NAME, vsixIn } from "./project.js";
import { followTutorial } from "./tutorial.js";

script(
  "check:init",
  "Start a project from the tarball, test it and package its extension.",
).parse();

const scratch = mkdtempSync(join(tmpdir(), "whitebeam-init-"));
try {
  const project = makeProject(scratch, followTutorial);
  await checkContributions(project);
  console.log(`ok    what ${basename(vsixIn(project))} contributes`);
  // Away from node_modules, as it will be once installed.
  cpSync(join(project, "dist/server.cjs"), join(scratch, "server.cjs"));
  await checkServer(join(scratch, "server.cjs"));
  console.log("ok    the bundled server");
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

async function checkContributions(project: string): Promise<void> {
  const readJson = (path: string) => JSON.parse(readFileSync(join(project, path), "utf8"));
  const { main, contributes } = readJson("package.json");
  assert(existsSync(join(project, main)));
  assert.equal(readJson(contributes.languages[0].configuration).comments.lineComment, "#");
  const grammar = readJson(contributes.grammars[0].path);
  assert.equal(grammar.scopeName, contributes.grammars[0].scopeName);
  assert.deepEqual((await tokenizerFor(grammar))("1#"), ["constant.numeric", "comment"]);
}

async function checkServer(server: string): Promise<void> {
  const { child, connection } = spawnServer(server, "--stdio");
  const timer = setTimeout(() => child.kill(), 30_000);
  try {
    const capabilities = { textDocument: { diagnostic: {} } };
    await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities });
    const textDocument = { uri: "untitled:a", languageId: NAME, version: 1, text: "a {}\nb = 1" };
    await connection.sendNotification("textDocument/didOpen", { textDocument });
    const { items } = await connection.sendRequest<FullDocumentDiagnosticReport>(
      "textDocument/diagnostic",
      { textDocument },
    );
    assert.deepEqual(items.map(({ code }) => code).sort(), ["missing-token", "no-empty-sections"]);
  } finally {
    clearTimeout(timer);
    child.kill();
  }
}
