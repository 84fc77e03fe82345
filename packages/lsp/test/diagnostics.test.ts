import { expect, test } from "vitest";
import { applied, at, insertion, RICH, show, startEditor, summary } from "./editor.js";

const PULLING = { textDocument: { diagnostic: {} } };
const LONG = `debugger;\n${"let_it_be();\n".repeat(2000)}`;
const onLine = (line, only) => ({
  range: { start: at(line, 0), end: at(line, 999) },
  context: { diagnostics: [], only },
});

test.each([
  [undefined, "utf-16", 8],
  [["utf-16", "utf-8"], "utf-16", 8],
  [["utf-7", "utf-8", "utf-16"], "utf-8", 11],
  [["utf-32"], "utf-32", 7],
])("offered %j, it counts past CRLF and emoji in %s", async (positionEncodings, chosen, column) => {
  const editor = await startEditor({ ...RICH, general: { positionEncodings } });
  expect(editor.offered.positionEncoding).toBe(chosen);
  const file = editor.open("a.json", '{"😀": 0,\r\n"é😀": 1\r\n}');
  expect(await editor.pushed()).toEqual([]);

  await file.change(insertion(at(1, column), ' "": 2'));
  expect((await file.parse()).text).toBe('{"😀": 0,\r\n"é😀": 1 "": 2\r\n}');
  const place = `1:${column + 1}-1:${column + 3}`;
  expect(await editor.pushed()).toEqual([`missing-token ${place}`]);
  expect(show((await file.ask("hover", { position: at(1, column + 1) })).range)).toBe(place);
  const { data } = await file.ask("semanticTokens/range", onLine(1));
  expect(data.slice(0, 3)).toEqual([1, 0, column - 3]);

  const [fix] = await file.ask("codeAction", onLine(1));
  const [{ range, newText }] = fix.edit.documentChanges[0].edits;
  await file.change({ range, text: newText });
  expect((await file.parse()).text).toBe('{"😀": 0,\r\n"é😀": 1, "": 2\r\n}');
  expect(await editor.pushed()).toEqual([]);
});

test("pushed diagnostics carry version, severity and related places, and go with the document", async () => {
  const editor = await startEditor(RICH);
  const file = editor.open("a.json", '{"a": 1, "a": 2}');
  const first = { uri: file.uri, range: { start: at(0, 1), end: at(0, 4) } };
  expect(await editor.next("textDocument/publishDiagnostics")).toMatchObject({
    ...{ uri: file.uri, version: 1 },
    diagnostics: [
      { severity: 2, code: "no-duplicate-keys", relatedInformation: [{ location: first }] },
    ],
  });
  await file.close();
  expect(await editor.pushed()).toEqual([]);
  expect(await file.ask("documentSymbol")).toBeNull();
});

test("a client that pulls is sent nothing, and is told when nothing has changed", async () => {
  const editor = await startEditor(PULLING);
  expect(editor.offered.diagnosticProvider).toBeDefined();
  const file = editor.open("a.js", LONG);
  const { items, resultId: previousResultId } = await file.ask("diagnostic");
  expect(summary(items)).toEqual(["no-debugger 0:0-0:9"]);
  expect((await file.ask("diagnostic", { previousResultId })).kind).toBe("unchanged");
  await file.change(insertion(at(5, 0), "debugger;"));
  expect((await file.ask("diagnostic", { previousResultId })).items).toHaveLength(2);
  expect(editor.heard).toEqual([]);
});

test("in a long file the rules wait for a pause, and their marks move meanwhile", async () => {
  const editor = await startEditor();
  const file = editor.open("a.js", LONG);
  expect(await editor.pushed()).toEqual(["no-debugger 0:0-0:9"]);
  await file.change({ text: `x;\n${LONG}` }, insertion(at(5, 0), "debugger; ("));
  const [moved, syntax, ...rest] = await editor.pushed();
  expect([moved, rest]).toEqual(["no-debugger 1:0-1:9", []]);
  expect(await editor.pushed()).toEqual([moved, "no-debugger 5:0-5:9", syntax]);
  expect((await file.parse()).reusedLength).toBeGreaterThan(LONG.length / 2);
});

test("a client that can be asked to pull again gets the rules' findings that way", async () => {
  const editor = await startEditor({
    ...PULLING,
    workspace: { diagnostics: { refreshSupport: true } },
  });
  const file = editor.open("a.js", LONG);
  await file.ask("diagnostic");
  await file.change(insertion(at(5, 0), "debugger;"));
  expect((await file.ask("diagnostic")).items).toHaveLength(1);
  await editor.next("workspace/diagnostic/refresh");
  expect((await file.ask("diagnostic")).items).toHaveLength(2);
});

test("code actions fix, suggest, suppress and fix all", async () => {
  const editor = await startEditor(RICH);
  const text = "f(1;\r\n  debugger;\r\na === NaN;\r\n`\r\n`; [, a];";
  const file = editor.open("a.js", text);
  const outcomes = async (line, only) =>
    (await file.ask("codeAction", onLine(line, only))).map((it) => applied(text, it.edit));

  expect(await outcomes(1)).toEqual([
    text.replace("  debugger;\r\n", ""),
    text.replace("debugger", "// whitebeam-disable-next-line no-debugger\r\n  debugger"),
  ]);
  expect((await file.ask("codeAction", onLine(1)))[0]).toMatchObject({
    ...{ kind: "quickfix", diagnostics: [{ code: "no-debugger" }] },
    edit: { documentChanges: [{ textDocument: { version: 1 } }] },
  });
  expect((await outcomes(2))[0]).toContain("Number.isNaN(a);");
  // This line starts inside a template, where a comment would be text.
  expect(await outcomes(4)).toEqual([]);
  expect(await outcomes(1, ["refactor"])).toEqual([]);
  expect(await outcomes(1, ["source.fixAll"])).toEqual([]);

  const leo = "const A: field = 0x10field;";
  const fixable = editor.open("a.leo", leo);
  expect((await fixable.ask("codeAction", onLine(0)))[0].isPreferred).toBe(true);
  const [fixAll] = await fixable.ask("codeAction", onLine(0, ["source.fixAll"]));
  expect(applied(leo, fixAll.edit)).toBe("const A: field = 16field;");
});

test("a poor client gets fixes as commands, which refuse a changed text", async () => {
  const editor = await startEditor({ workspace: { applyEdit: true } });
  const file = editor.open("a.json", "[1,]");
  const [command] = await file.ask("codeAction", onLine(0));
  expect(editor.offered.executeCommandProvider.commands).toEqual([command.command]);
  const run = () => editor.connection.sendRequest("workspace/executeCommand", command);
  await run();
  expect(applied("[1,]", (await editor.next("workspace/applyEdit")).edit)).toBe("[1]");
  await file.change({ text: "[]" });
  await expect(run()).rejects.toThrow("has changed");
});
