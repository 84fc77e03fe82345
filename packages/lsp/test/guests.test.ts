import { expect, test } from "vitest";
import { javascriptSupport } from "whitebeam/javascript";
import { htmlSupport } from "../../../examples/html/support.js";
import { applied, at, RICH, summary } from "./editor.js";
import { openProject, place } from "./project.js";

const PAGE = `<p>a</p>
<script type="module">
  import { twice } from "./a.js";
  // Counts.
  function count(n) {
    debugger;
    return twice(n);
  }
  count(1);
</script>
<script type="application/json">{"a" 1}</script>`;
const LIBRARY = "export function twice() {}";

async function start(disk = {}) {
  const options = { languages: [htmlSupport, javascriptSupport] };
  const capabilities = { textDocument: { ...RICH.textDocument, diagnostic: {} } };
  return openProject({ "a.js": LIBRARY, ...disk }, { options, capabilities });
}

/** Opens the page with the cursor before some of its text. */
const openAt = async (text: string) =>
  (await start()).open("p.html", PAGE.replace(text, `|${text}`));

test("scripts have diagnostics, and a comment that silences one", async () => {
  const { ask } = await openAt("debugger");
  const { items } = await ask("diagnostic");
  expect(summary(items)).toEqual([
    "no-debugger 5:4-5:13",
    expect.stringMatching(/^missing-token 10:/),
  ]);
  const actions = await ask("codeAction", {
    range: { start: at(5, 4), end: at(5, 4) },
    context: {},
  });
  expect(applied(PAGE, actions.at(-1).edit)).toContain(
    "    // whitebeam-disable-next-line no-debugger\n    debugger;",
  );
});

test("scripts have symbols, folds, tokens, selections, completion and indentation", async () => {
  const { ask } = await openAt("count(1)");
  expect((await ask("documentSymbol")).map(({ name }) => name)).toEqual(["count", "a"]);
  expect((await ask("foldingRange")).map(({ startLine }) => startLine)).toEqual([1, 4]);
  const range = { start: at(8, 0), end: at(8, 7) };
  expect((await ask("semanticTokens/range", { range })).data.slice(0, 3)).toEqual([8, 2, 5]);
  const [selection] = await ask("selectionRange", { positions: [at(8, 3)] });
  expect(selection.range).toEqual({ start: at(8, 2), end: at(8, 7) });
  const offered = await ask("completion");
  expect((offered.items ?? offered).map(({ label }) => label)).toEqual(
    expect.arrayContaining(["twice", "const"]),
  );
  const options = { tabSize: 4, insertSpaces: true };
  const [edit] = await ask("onTypeFormatting", { position: at(5, 4), ch: "\n", options });
  expect(edit.newText).toMatch(/^ +$/);
});

test("names in a script have definitions, references, hovers and renames", async () => {
  const { ask, rename } = await openAt("count(1)");
  expect(place(await ask("definition"))).toBe("p.html 4:11-4:16");
  expect(await ask("references")).toHaveLength(2);
  expect((await ask("hover")).contents.value).toBe("function count(n) { … }\n\nCounts.");
  expect(await rename("total")).toEqual({ "p.html": PAGE.replaceAll("count", "total") });
});

test("a module script's imports are followed, in both directions", async () => {
  expect(place(await (await openAt("twice(n)")).ask("definition"))).toBe("a.js 0:16-0:21");
  const { rename } = (await start({ "p.html": PAGE })).open("a.js", LIBRARY.replace("tw", "t|w"));
  expect((await rename("double"))["p.html"]).toBe(PAGE.replaceAll("twice", "double"));
});
