import { describe, expect, test, vi } from "vitest";
import { HIGHLIGHT_TYPES } from "whitebeam/ide";
import { javascriptSupport } from "whitebeam/javascript";
import { noUnusedNames } from "whitebeam/lint";
import { show } from "./editor.js";
import { openProject, place } from "./project.js";

const LIBRARY = {
  "a@1.js": "/**\n * Doubles.\n */\nexport function twice(n) {\n  return n * 2;\n}",
  "all.js": 'export * from "./a@1.js"; export * from "./all.js";',
  "alias.js": 'export { twice as double } from "./all";',
  "user.js": 'import { double } from "./alias.js"; double(1);',
  "whole.js": 'import * as a from "./a@1.js"; a.twice(1);',
  "other.js": "export const twice = 2;",
};

describe("navigation", () => {
  test.each([
    ["let a; function f(a) { g(a|, ", "m.js 0:18-0:19"],
    ['import { double } from "./alias.js"; dou|ble();', "a@1.js 3:16-3:21"],
    ['import * as all from "./all"; all.tw|ice', "a@1.js 3:16-3:21"],
    ['import * as all from "./all"; a|ll', "all.js 0:0-0:0"],
    ['import { lost } from "./all.js"; lost|', "m.js 0:9-0:13"],
    ["nowhere|", null],
  ])("the definition in %s", async (text, expected) => {
    const found = await (await openProject(LIBRARY)).open("m.js", text).ask("definition");
    expect(found && place(found)).toBe(expected);
  });

  test("references follow re-exports and aliases, and prefer open text", async () => {
    const { open } = await openProject(LIBRARY);
    const { ask } = open("user.js", '\nimport { double } from "./alias.js"; double|;');
    const others = [
      ...["alias.js 0:9-0:14", "user.js 1:37-1:43", "user.js 1:9-1:15", "whole.js 0:33-0:38"],
    ];
    const found = async (includeDeclaration) =>
      (await ask("references", { context: { includeDeclaration } })).map(place).sort();
    expect(await found(false)).toEqual(others);
    expect(await found(true)).toEqual(["a@1.js 3:16-3:21", ...others]);
  });

  test("highlights tell reads from writes", async () => {
    const found = await (
      await openProject({})
    )
      .open("m.js", "let a; a++; f(a|)")
      .ask("documentHighlight");
    expect(found.map(({ kind, range }) => `${kind} ${show(range)}`)).toEqual([
      ...["3 0:4-0:5", "3 0:7-0:8", "2 0:14-0:15"],
    ]);
  });
});

describe("rename", () => {
  test("crosses files, and keeps an alias where the new name is taken", async () => {
    const { open } = await openProject({
      ...LIBRARY,
      "taken.js": 'import { twice } from "./all.js"; let dual = twice;',
    });
    const file = open("m.js", 'import { twice } from "./all.js"; f({ twi|ce });');
    expect(show(await file.ask("prepareRename"))).toBe("0:38-0:43");
    expect(await file.rename("dual")).toEqual({
      "a@1.js": LIBRARY["a@1.js"].replace("twice", "dual"),
      "alias.js": 'export { dual as double } from "./all";',
      "whole.js": 'import * as a from "./a@1.js"; a.dual(1);',
      "taken.js": 'import { dual as twice } from "./all.js"; let dual = twice;',
      "m.js": 'import { dual } from "./all.js"; f({ twice: dual });',
    });
  });

  test.each(["./ignored.js", "package", "./listed.js"])("leaves %s alone", async (from) => {
    const disk = { "ignored.js": "export let a;", "listed.js": "let a; export { a };" };
    const file = (await openProject(disk)).open("m.js", `import { a } from "${from}"; a|;`);
    expect(await file.rename("b")).toEqual({ "m.js": `import { a as b } from "${from}"; b;` });
  });

  test.each([
    ["class", "", "`class` is a keyword"],
    ["1 2", "", "not a valid name"],
    ["c", "", "`c` is already defined (m.js, line 2)"],
    ["b", 'export * from "./m.js"; export let b;', "`b` is already exported (x.js, line 1)"],
    ["b", 'export * as m from "./m.js";', "its whole file (x.js, line 1)"],
    ["b", 'import * as m from "./m.js"; const { a } = m;', "its whole file (x.js, line 1)"],
    ["b", 'import * as m from "./m.js"; m["a"];', "its whole file (x.js, line 1)"],
  ])("to %s is refused beside `%s`", async (name, other, message) => {
    const file = (await openProject({ "x.js": other })).open("m.js", "export let a|;\nlet c;");
    await expect(file.rename(name)).rejects.toThrow(message);
  });

  test("is refused early where there is no definition", async () => {
    const { open } = await openProject({});
    await expect(open("m.js", "window|").ask("prepareRename")).rejects.toThrow("no name here");
    expect(await open("n.js", "1|").ask("prepareRename")).toBeNull();
  });
});

describe("hover", () => {
  test.each([
    ['import { twice } from "./all.js"; twice|', "export function twice(n) { … }\n\nDoubles."],
    ["// Far.\n\n/// One.\r\n/// Two.\r\nconst a = 1; a|", "const a = 1;\n\nOne.\nTwo."],
    ["f(); // About f.\nlet a\na|", "let a"],
    ["// About f.\nfunction f(a = {}) { a| }", "a = {}"],
  ])("in %j", async (text, value) => {
    const { contents } = await (await openProject(LIBRARY)).open("m.js", text).ask("hover");
    expect(contents).toEqual({ kind: "plaintext", value });
  });

  test("keeps a comment from turning into markup", async () => {
    const capabilities = { textDocument: { hover: { contentFormat: ["markdown"] } } };
    const file = (await openProject({}, { capabilities })).open("m.js", "// ``` <b>\nlet a|");
    const { value } = (await file.ask("hover")).contents;
    expect(value).toBe("```javascript\nlet a\n```\n\n````text\n``` <b>\n````");
  });
});

describe("completion", () => {
  test.each([
    ["let my1; function f(my2) { { let my3; } g(my|", ["my2", "my1"]],
    ["let my1; my2: for (;;) { break my| }", ["my2"]],
    ["let my1; let my|", []],
    ["let my1; f.my|", []],
    ["let my1; // my|", []],
  ])("in %s", async (text, labels) => {
    const items = await (await openProject({})).open("m.js", text).ask("completion");
    expect(items.map(({ label }) => label).filter((it) => it.startsWith("my"))).toEqual(labels);
  });

  test("takes additions, and outlives a faulty one", async () => {
    const { server, open } = await openProject({});
    server.addCompletions(() => null.missing);
    server.addCompletions(async ({ text }) => [{ label: `${text.length} long` }]);
    const labels = (await open("m.js", "let a; |").ask("completion")).map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(["a", "if", "7 long"]));
  });
});

test.each([
  ["with a highlight of its own", javascriptSupport],
  ["with none", { ...javascriptSupport, highlight: { Name: "none", "LParen, RParen": "none" } }],
])("a reference %s is styled as its definition", async (_, support) => {
  const capabilities = { textDocument: { semanticTokens: { tokenTypes: HIGHLIGHT_TYPES } } };
  const { open } = await openProject({}, { capabilities, options: { languages: [support] } });
  const file = open("m.js", "function f(a) { a(f) }");
  const range = { start: { line: 0, character: 16 }, end: { line: 0, character: 19 } };
  const { data } = await file.ask("semanticTokens/range", { range });
  expect([data[3], data.at(-2)].map((it) => HIGHLIGHT_TYPES[it])).toEqual([
    "parameter",
    "function",
  ]);
});

test("unused names fade, unless damage may hide a use or the client cannot fade", async () => {
  const faded = async (text, valueSet = [1]) => {
    const textDocument = { diagnostic: {}, publishDiagnostics: { tagSupport: { valueSet } } };
    const { open } = await openProject({}, { capabilities: { textDocument } });
    const { items } = await open("m.mjs", text).ask("diagnostic");
    return items.filter(({ tags }) => tags).map((it) => `${it.severity} ${show(it.range)}`);
  };
  expect(await faded("let a, b;\nf(b);")).toEqual(["4 0:4-0:5"]);
  expect(await faded("let a;\nf(1 a a a);")).toEqual([]);
  expect(await faded("let a;", [])).toEqual([]);
});

test("an unused name that the lint rule reports is faded and not reported twice", async () => {
  const textDocument = { diagnostic: {}, publishDiagnostics: { tagSupport: { valueSet: [1] } } };
  const languages = [{ ...javascriptSupport, rules: [noUnusedNames] }];
  const options = { languages, lint: { rules: { "no-unused-names": "warning" } } };
  const { open } = await openProject({}, { capabilities: { textDocument }, options });
  const { items } = await open("m.mjs", "let a;").ask("diagnostic");
  expect(items).toMatchObject([{ code: "no-unused-names", severity: 2, tags: [1] }]);
});

test("the index reports progress, follows the disk and rereads only what changed", async () => {
  const disk = {
    "a.js": "class Shape { area() { function local() {} } }",
    "b.js": "function reshape() {}",
  };
  const workspace = { didChangeWatchedFiles: { dynamicRegistration: true } };
  const capabilities = { window: { workDoneProgress: true }, workspace };
  const { client, heard, reads } = await openProject(disk, { capabilities });
  const search = async (query) =>
    (await client.sendRequest("workspace/symbol", { query })).map(({ name }) => name);
  expect(await search("")).toEqual(["Shape", "area", "reshape"]);
  expect(await search("shp")).toEqual(["Shape", "reshape"]);
  const steps = heard.filter(({ method }) => method === "progress").map((it) => it.params.kind);
  expect([steps[0], steps.at(-1)]).toEqual(["begin", "end"]);
  expect(JSON.stringify(heard)).toContain("**/*.js");

  delete disk["b.js"];
  disk["c.js"] = "function shape() {}";
  await client.sendNotification("workspace/didChangeWatchedFiles", { changes: [] });
  await vi.waitFor(() => expect(reads).toEqual(["a.js", "b.js", "c.js"]), 10_000);
  expect(await search("shape")).toEqual(["Shape", "shape"]);
});

test("a file that is too long is reported and left out", async () => {
  const { client, heard } = await openProject({ "a.js": "function f() {}".padEnd(2_000_001) });
  expect(await client.sendRequest("workspace/symbol", { query: "" })).toEqual([]);
  expect(heard[0].params.message).toMatch(/cannot index .*a.js: it has more than 2000000/);
});

test("a user's handler wins, even one that was there first", async () => {
  const before = (connection) => connection.onHover(() => ({ contents: "mine" }));
  const options = { capabilities: { hoverProvider: true } };
  const { open, server } = await openProject({}, { before, options });
  server.connection.onDefinition(() => []);
  const { ask } = open("m.js", "let a|");
  expect([await ask("hover"), await ask("definition")]).toEqual([{ contents: "mine" }, []]);
});
