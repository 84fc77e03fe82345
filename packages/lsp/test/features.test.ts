import { expect, test } from "vitest";
import { at, insertion, RICH, show, startEditor } from "./editor.js";

const SOURCE = `/* a\r\n\r\n 😀 */\r\nclass A {\r\n  b(c = [\r\n    null,\r\n  ]) {}\r\n}\r\n`;
const NESTED = '{"a": {"b": null}}';

function decode({ offered }, { data }) {
  const { tokenTypes, tokenModifiers } = offered.semanticTokensProvider.legend;
  const tokens = [];
  for (let index = 0, line = 0, column = 0; index < data.length; index += 5) {
    const [down, right, length, type, bits] = data.slice(index, index + 5);
    [line, column] = [line + down, down === 0 ? column + right : right];
    const modifiers = tokenModifiers.filter((_, bit) => bits & (1 << bit));
    tokens.push(`${line}:${column}+${length} ${[tokenTypes[type], ...modifiers].join(".")}`);
  }
  return tokens;
}

async function tokensFor(semanticTokens) {
  const editor = await startEditor({ textDocument: { semanticTokens } });
  return decode(editor, await editor.open("a.js", SOURCE).ask("semanticTokens/full"));
}

test("tokens are split by line, unless the client takes them whole", async () => {
  const code = [
    ...["3:0+5 keyword", "3:6+1 class.definition", "4:2+1 method.definition"],
    ...["4:4+1 parameter.definition", "4:6+1 operator", "5:4+4 keyword"],
  ];
  expect(await tokensFor(undefined)).toEqual(["0:0+4 comment", "2:0+6 comment", ...code]);
  expect(await tokensFor({ multilineTokenSupport: true })).toEqual(["0:0+14 comment", ...code]);
});

test("tokens have only the types and modifiers that the client knows", async () => {
  const known = { tokenTypes: ["type", "function", "literal"], tokenModifiers: ["readonly"] };
  expect(await tokensFor(known)).toEqual(["3:6+1 type", "4:2+1 function", "5:4+4 literal"]);
});

test("a range has its own lines' tokens, and deltas add up to the whole", async () => {
  const editor = await startEditor();
  const file = editor.open("a.js", SOURCE);
  const range = { start: at(2, 0), end: at(3, 5) };
  const visible = await file.ask("semanticTokens/range", { range });
  expect(decode(editor, visible)).toEqual(["2:0+6 comment", "3:0+5 keyword"]);

  let { data, resultId } = await file.ask("semanticTokens/full");
  for (const change of [insertion(at(5, 0), "null,\n"), insertion(at(99, 0), " "), { text: "" }]) {
    await file.change(change);
    const delta = await file.ask("semanticTokens/full/delta", { previousResultId: resultId });
    for (const edit of delta.edits)
      data = data.toSpliced(edit.start, edit.deleteCount, ...edit.data);
    expect(delta.edits.flatMap((it) => it.data).length).toBeLessThanOrEqual(10);
    const everything = { start: at(0, 0), end: at(999, 0) };
    expect(data).toEqual((await file.ask("semanticTokens/range", { range: everything })).data);
    resultId = delta.resultId;
  }
  expect(await file.ask("semanticTokens/full/delta", { previousResultId: "?" })).toHaveProperty(
    "data",
  );
});

test("a rich client gets nested symbols, and folds with columns", async () => {
  const editor = await startEditor(RICH);
  expect(await editor.open("a.json", NESTED).ask("documentSymbol")).toMatchObject([
    { name: "a", kind: 19, selectionRange: { end: at(0, 4) }, children: [{ name: "b", kind: 21 }] },
  ]);
  const file = editor.open("a.js", "class A { constructor() {\n} }");
  expect((await file.ask("documentSymbol"))[0].children[0].kind).toBe(9);
  expect(await file.ask("foldingRange")).toEqual([
    { startLine: 0, startCharacter: 9, endLine: 1, endCharacter: 2 },
    { startLine: 0, startCharacter: 25, endLine: 1, endCharacter: 0 },
  ]);
});

test("a poor client gets flat symbols of the old kinds, and a few folds by line", async () => {
  const foldingRange = { lineFoldingOnly: true, rangeLimit: 3 };
  const editor = await startEditor({ textDocument: { foldingRange } });
  expect(await editor.open("a.json", NESTED).ask("documentSymbol")).toMatchObject([
    { name: "a", kind: 2, location: { range: { start: at(0, 1) } } },
    { name: "b", kind: 14, containerName: "a" },
  ]);
  expect(await editor.open("a.js", `${SOURCE}f([\n1\n]);`).ask("foldingRange")).toEqual([
    { startLine: 0, endLine: 2, kind: "comment" },
    { startLine: 3, endLine: 6 },
    { startLine: 8, endLine: 9 },
  ]);
});

test("selections grow to the file, and deep trees give answers that clients can read", async () => {
  const editor = await startEditor(RICH);
  const chain = async (file, position) => {
    let [selection] = await file.ask("selectionRange", { positions: [position] });
    const ranges = [];
    for (; selection; selection = selection.parent) ranges.push(show(selection.range));
    return ranges;
  };
  expect(await chain(editor.open("a.json", "[[12], 3]"), at(0, 3))).toEqual([
    ...["0:2-0:4", "0:1-0:5", "0:1-0:8", "0:0-0:9"],
  ]);
  expect(await chain(editor.open("b.json", ""), at(0, 0))).toEqual(["0:0-0:0"]);
  const sum = await chain(editor.open("a.js", `1${"+1".repeat(20_000)}`), at(0, 0));
  expect([sum.length, sum.at(-1)]).toEqual([100, "0:0-0:40001"]);

  const deep = editor.open("c.json", `${'{"a":'.repeat(300)}1${"}".repeat(300)}`);
  let level = await deep.ask("documentSymbol");
  let depth = 0;
  for (; level.length === 1; depth++) level = level[0].children;
  expect([depth, level.length]).toEqual([50, 250]);
});

test("completion offers the keywords that fit, in place of what has been typed", async () => {
  const editor = await startEditor();
  const file = editor.open("a.json", '["a", tr]');
  const items = await file.ask("completion", { position: at(0, 8) });
  expect(items.map(({ label }) => label).sort()).toEqual(["false", "null", "true"]);
  expect(show(items[0].textEdit.range)).toBe("0:6-0:8");
  expect(await file.ask("completion", { position: at(0, 2) })).toEqual([]);
});
