import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { at, SERVER, startEditor } from "./editor.js";

test("the language goes by languageId, then by name, saved or not", async () => {
  const editor = await startEditor();
  for (const [name, languageId, expected] of [
    ["a.json", "leo", "leo file"],
    ["untitled:Untitled-1", "jsonc", "jsonc file"],
    ["file:///c%3A/%2Evscode/settings.json", "plaintext", "jsonc file"],
    ["git:/100%/a.mjs?ref=a.json", "", "javascript module"],
    ["a.txt", "plaintext", "undefined undefined"],
  ]) {
    const { language, entry } = await editor.open(name, "", languageId).parse();
    expect(`${language} ${entry}`).toBe(expected);
  }
});

test.each([
  ["forced", { language: "leo" }],
  ["chosen", { entry: "module" }],
])("a %s language outranks both", async (variant, expected) => {
  const editor = await startEditor({}, variant);
  expect(await editor.open("a.js", "", "javascript").parse()).toMatchObject(expected);
});

test("settings may differ by document, or turn the rules off", async () => {
  const [strict, unlinted] = await Promise.all([
    startEditor({}, "strict"),
    startEditor({}, "unlinted"),
  ]);
  const severities = async (editor, name) =>
    (await editor.open(name, "debugger;").ask("diagnostic")).items.map((it) => it.severity);
  expect(await severities(strict, "src/a.js")).toEqual([1]);
  expect(await severities(strict, "a.js")).toEqual([]);
  expect(await severities(unlinted, "a.js")).toEqual([]);
});

test("a faulty set-up is shown to the user, and syntax errors still are", async () => {
  const [misspelt, unloadable] = await Promise.all([
    startEditor({}, "misspelt"),
    startEditor({}, "unloadable"),
  ]);
  misspelt.open("a.json", "[1 2]");
  expect((await misspelt.next("window/showMessage")).message).toContain("no rule `nope`");
  expect(await misspelt.pushed()).toHaveLength(1);
  expect((await unloadable.next("window/showMessage")).message).toBe("whitebeam: no config");
});

test("what a rule prints goes to standard error, and what it throws ends nothing", async () => {
  const editor = await startEditor();
  editor.open("a.words", "reject bad throw");
  expect(await editor.pushed()).toEqual(["noisy 0:7-0:10", "rule-failed 0:11-0:16"]);
  await editor.eventually(() => expect(editor.stderr()).toMatch(/logged bad.*a stray rejection/s));
});

test("a grammar that throws is reported, and the text is not lost", async () => {
  const editor = await startEditor();
  const file = editor.open("a.words", "a rash");
  expect(await editor.pushed()).toEqual([]);
  await file.change({ range: { start: at(0, 2), end: at(0, 2) }, text: "c" });
  expect(await editor.pushed()).toEqual(["parser-failed 0:0-0:0"]);
  await expect(file.ask("foldingRange")).rejects.toThrow("a grammar's bug");
  await file.change({ range: { start: at(0, 7), end: at(0, 7) }, text: "ed bad" });
  expect(await editor.pushed()).toEqual(["noisy 0:10-0:13"]);
});

test("a failing request gets an error, and the next one an answer", async () => {
  const { connection, open, offered, next } = await startEditor();
  const file = open("listener.words", "dazzle");
  expect((await next("window/logMessage")).message).toContain("a listener's bug at 1");
  await expect(file.ask("semanticTokens/full")).rejects.toThrow("a style's bug");
  await expect(file.ask("completion", { position: {} })).rejects.toThrow("a position needs");
  await expect(connection.sendRequest("textDocument/foldingRange", {})).rejects.toThrow("`uri`");
  await expect(connection.sendRequest("test/throw")).rejects.toThrow("missing");
  await expect(connection.sendRequest("test/unsendable")).rejects.toThrow("cannot be sent");
  await expect(connection.sendRequest("test/unknown")).rejects.toMatchObject({ code: -32601 });
  await file.change({ text: 1 });
  expect(offered.hoverProvider).toBe(true);
  expect((await file.ask("hover", { position: at(0, 0) })).contents).toBe("Word");
});

/** Writes messages all at once and closes the input. Any stray output makes this throw. */
function pipe(messages) {
  const bodies = messages.map((it) =>
    typeof it === "string" ? it : JSON.stringify({ jsonrpc: "2.0", ...it }),
  );
  const input = bodies.map((body) => `Content-Length: ${body.length}\r\n\r\n${body}`).join("");
  const { stdout, status } = spawnSync(process.execPath, [SERVER, "slow"], {
    input,
    encoding: "utf8",
  });
  const [before, ...frames] = stdout.split(/Content-Length: \d+\r\n\r\n/);
  expect(before).toBe("");
  const answers = frames.map((it) => JSON.parse(it)).filter((it) => "id" in it);
  return {
    status,
    answers: Object.fromEntries(answers.map((it) => [it.id, it.error?.code ?? it.result])),
  };
}

test("the life cycle holds for a client that waits for nothing", () => {
  const textDocument = { uri: "untitled:1", languageId: "json", version: 1, text: '{"a": 1}' };
  const symbols = (id) => ({ id, method: "textDocument/documentSymbol", params: { textDocument } });
  const initialize = (id) => ({ id, method: "initialize", params: { capabilities: {} } });
  const { status, answers } = pipe([
    ...[symbols("early"), initialize("first"), initialize("second"), "{not json"],
    { method: "textDocument/didOpen", params: { textDocument } },
    ...[symbols("timely"), { id: "shutdown", method: "shutdown" }, symbols("late")],
  ]);
  expect(answers).toMatchObject({
    ...{ early: -32002, first: { serverInfo: { name: "whitebeam" } }, second: -32600 },
    ...{ timely: [{ name: "a" }], shutdown: null, late: -32600 },
  });
  expect(status).toBe(0);
  expect(pipe([initialize(1)]).status).toBe(1);
});
