import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import {
  createMessageConnection,
  type Diagnostic,
  type Location,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node.js";
import { GRAMMAR, sandbox } from "./sandbox.js";

/** Starts the server in one folder, for a workspace in another. */
async function connect(flags: string, files: Record<string, string>, workspace = ".") {
  const { start, path } = sandbox(files);
  const child = start(`lsp --stdio ${flags}`);
  onTestFinished(() => void child.kill());
  const client = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const shown: string[] = [];
  client.onNotification("window/showMessage", ({ message }) => void shown.push(message));
  client.listen();
  const rootUri = pathToFileURL(path(workspace)).href;
  await client.sendRequest("initialize", {
    rootUri,
    capabilities: { textDocument: { diagnostic: {} } },
  });
  const problemsIn = async (name: string, text: string) => {
    const textDocument = { uri: `${rootUri}/${name}`, languageId: "", version: 1, text };
    await client.sendNotification("textDocument/didOpen", { textDocument });
    const report = await client.sendRequest("textDocument/diagnostic", { textDocument });
    return (report as { items: Diagnostic[] }).items;
  };
  return { problemsIn, shown, client, rootUri, path };
}

test("the server reads files as `check` does", async () => {
  const config = {
    rules: { "no-duplicate-keys": "error" },
    overrides: [{ files: ["*.conf"], language: "jsonc" }],
    patternRules: [{ name: "no-f", language: "javascript", pattern: "f($A)", message: "not $A" }],
  };
  const files = {
    "app/whitebeam.config.json": JSON.stringify(config),
    "app/package.json": '{"type": "commonjs"}',
  };
  const { problemsIn } = await connect("--clientProcessId=" + process.pid, files, "app");
  expect(await problemsIn("a.conf", '{"a": 1, "a": 2} // fine')).toMatchObject([
    { code: "no-duplicate-keys", severity: 1 },
  ]);
  expect(await problemsIn("a.js", "export {};")).toHaveLength(1);
  expect(await problemsIn("a.mjs", "export {};")).toEqual([]);
  expect(await problemsIn("b.js", "f(1);")).toMatchObject([{ code: "no-f", message: "not 1" }]);
});

test("a noisy grammar is served, even beside a broken config", async () => {
  const { problemsIn, shown } = await connect("--language ./noisy.ts", {
    ...GRAMMAR,
    "noisy.ts": 'export * from "./grammar.js"; console.log("hello");',
    "whitebeam.config.json": '{"nope": 1}',
  });
  expect(await problemsIn("unnamed", "a; b")).toHaveLength(1);
  expect(shown).toEqual([expect.stringContaining("there is no setting `nope`")]);
});

test("the index skips what `check` ignores, and sees the disk change unprompted", async () => {
  const user = 'import { a } from "../a.js";';
  const { problemsIn, client, rootUri, path } = await connect("", {
    "whitebeam.config.json": '{"ignore": ["vendor"]}',
    ".gitignore": "built",
    ...Object.fromEntries(
      ["src", "vendor", "built", "node_modules"].map((it) => [`${it}/b.js`, user]),
    ),
  });
  await problemsIn("a.js", "export let a;");
  const users = async () => {
    const found: Location[] = await client.sendRequest("textDocument/references", {
      textDocument: { uri: `${rootUri}/a.js` },
      position: { line: 0, character: 11 },
      context: { includeDeclaration: false },
    });
    return found.map(({ uri }) => uri.slice(rootUri.length));
  };
  expect(await users()).toEqual(["/src/b.js"]);
  writeFileSync(path(".gitignore"), "src");
  expect(await users()).toEqual(["/built/b.js"]);
});
