import { rmSync, writeFileSync } from "node:fs";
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
async function connect(
  flags: string,
  files: Record<string, string>,
  workspace = ".",
  capabilities: object = { textDocument: { diagnostic: {} } },
) {
  const { start, path } = sandbox(files);
  const child = start(`lsp --stdio ${flags}`);
  onTestFinished(() => void child.kill());
  const client = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const shown: string[] = [];
  client.onNotification("window/showMessage", ({ message }) => void shown.push(message));
  const pushed = new Map<string, unknown[]>();
  client.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
    pushed.set(
      uri,
      diagnostics.map((it: Diagnostic) => it.severity),
    );
  });
  const requests: string[] = [];
  client.onRequest((method, params) => void requests.push(`${method} ${JSON.stringify(params)}`));
  client.listen();
  const rootUri = pathToFileURL(path(workspace)).href;
  await client.sendRequest("initialize", {
    rootUri,
    capabilities,
  });
  await client.sendNotification("initialized", {});
  const pull = async (uri: string) => {
    const report = await client.sendRequest("textDocument/diagnostic", { textDocument: { uri } });
    return (report as { items: Diagnostic[] }).items;
  };
  /** Writes or deletes a file, and says that it was saved. */
  const save = (name: string, text?: string) => {
    if (text === undefined) rmSync(path(name));
    else writeFileSync(path(name), text);
    const textDocument = { uri: pathToFileURL(path(name)).href };
    return client.sendNotification("textDocument/didSave", { textDocument });
  };
  const severitiesIn = async (name: string) =>
    (await pull(`${rootUri}/${name}`)).map((it) => it.severity);
  const problemsIn = async (name: string, text: string) => {
    const textDocument = { uri: `${rootUri}/${name}`, languageId: "", version: 1, text };
    await client.sendNotification("textDocument/didOpen", { textDocument });
    return pull(textDocument.uri);
  };
  return { problemsIn, severitiesIn, save, shown, pushed, requests, client, rootUri, path };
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

const TWICE = '{"a": 1, "a": 2}';
const duplicatesAre = (severity: string) => `{"rules": {"no-duplicate-keys": "${severity}"}}`;

test("each document has its nearest config and package.json, as they are now", async () => {
  const files = {
    "app/whitebeam.config.json": duplicatesAre("error"),
    "app/in/whitebeam.config.json": duplicatesAre("info"),
    "app/node_modules/x/whitebeam.config.json": duplicatesAre("off"),
    "out/whitebeam.config.json": duplicatesAre("off"),
  };
  const { problemsIn, severitiesIn, save, shown } = await connect("", files, "app");
  const names = ["a.json", "in/a.json", "node_modules/x/a.json", "../out/a.json"];
  for (const name of names) await problemsIn(name, TWICE);
  expect(await Promise.all(names.map(severitiesIn))).toEqual([[1], [3], [1], []]);

  const after = async (text?: string) => {
    await save("app/in/whitebeam.config.json", text);
    return severitiesIn("in/a.json");
  };
  expect(await after(undefined)).toEqual([1]);
  expect(await after(duplicatesAre("warning"))).toEqual([2]);
  expect([await after("{"), await after("{"), shown.length]).toEqual([[2], [2], 1]);
  expect(await after(duplicatesAre("off"))).toEqual([]);
  expect([await after("{"), shown.length]).toEqual([[], 2]);

  expect(await problemsIn("a.js", "export {};")).toEqual([]);
  await save("app/package.json", '{"type": "commonjs"}');
  expect(await severitiesIn("a.js")).toEqual([1]);
});

test.each([
  ["mts", 'import { names } from "./grammar.js"; export default { languages: [names] };'],
  ["cts", 'module.exports = { languages: [require("./grammar.ts").names] };'],
])("a config in .%s follows the files of its grammar", async (ending, config) => {
  const { problemsIn, severitiesIn, save, shown, client, rootUri } = await connect("", {
    "grammar.ts": GRAMMAR["grammar.ts"],
  });
  expect(await problemsIn("a.names", "a;")).toEqual([]);
  await client.sendNotification("textDocument/didChange", {
    textDocument: { uri: `${rootUri}/a.names`, version: 2 },
    contentChanges: [{ text: "a!" }],
  });
  await save(`whitebeam.config.${ending}`, config);
  expect([await severitiesIn("a.names"), shown]).toEqual([[], [expect.stringContaining("lexer")]]);
  await save("lexer.ts", GRAMMAR["lexer.ts"]);
  expect(await severitiesIn("a.names")).toContain(1);
  await save("lexer.ts", GRAMMAR["lexer.ts"].replace('";"', '"!"'));
  expect([await severitiesIn("a.names"), shown.length]).toEqual([[], 1]);
});

test("a client that watches is told what to watch, and gets new diagnostics unasked", async () => {
  const workspace = {
    workspaceFolders: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
  };
  const files = {
    "one/a.json": "",
    "two/whitebeam.config.cjs": 'module.exports = require("./shared.json");',
    "two/shared.json": duplicatesAre("info"),
    "two/b.js": "function inTwo() {}",
  };
  const { client, pushed, requests, path } = await connect("", files, "one", { workspace });
  const uriOf = (name: string) => pathToFileURL(path(name)).href;
  const changeFolders = async (added: object[], removed: object[]) => {
    const event = { added, removed };
    await client.sendNotification("workspace/didChangeWorkspaceFolders", { event });
    return client.sendRequest("workspace/symbol", { query: "inTwo" });
  };
  const two = [{ uri: uriOf("two"), name: "two" }];
  expect(await changeFolders(two, [])).toHaveLength(1);
  const textDocument = { uri: uriOf("two/a.json"), languageId: "json", version: 1, text: TWICE };
  await client.sendNotification("textDocument/didOpen", { textDocument });
  await expect.poll(() => pushed.get(textDocument.uri), { timeout: 20_000 }).toEqual([3]);
  expect(requests.join()).toMatch(/whitebeam\.config\.\*.*package\.json.*shared\.json/);

  writeFileSync(path("two/shared.json"), duplicatesAre("error"));
  const changes = [{ uri: uriOf("two/shared.json"), type: 2 }];
  await client.sendNotification("workspace/didChangeWatchedFiles", { changes });
  await expect.poll(() => pushed.get(textDocument.uri), { timeout: 20_000 }).toEqual([1]);
  expect(await changeFolders([], two)).toEqual([]);
});

test("an ES module sees each new version of the CommonJS that it imports", async () => {
  const parts = ["a.cjs", "b.cts", "c.ts"];
  const partWith = (rules: string) => `module.exports = ${rules};`;
  const { problemsIn, severitiesIn, save, shown } = await connect("", {
    ...Object.fromEntries(parts.map((name) => [name, partWith("{}")])),
    "whitebeam.config.mjs": `import a from "./a.cjs"; import b from "./b.cts"; import c from "./c.ts";
      export default { ...a, ...b, ...c };`,
  });
  await problemsIn("a.json", TWICE);
  const seen = [];
  for (const [index, severity] of ["error", "info", "off"].entries()) {
    await save(parts[index]!, partWith("{ oops"));
    await severitiesIn("a.json");
    await save(parts[index]!, partWith(duplicatesAre(severity)));
    seen.push(await severitiesIn("a.json"));
  }
  expect([seen, shown.length]).toEqual([[[1], [3], []], 3]);
});
