import { expect, test } from "vitest";
import { at, startEditor } from "./editor.js";

async function edits(text: string, line: number, column: number, ch: string, insertSpaces = true) {
  const file = (await startEditor()).open("a.js", text);
  const options = { tabSize: 4, insertSpaces };
  return file.ask("onTypeFormatting", { position: at(line, column), ch, options });
}

function edit(line: number, width: number, newText: string) {
  return { range: { start: at(line, 0), end: at(line, width) }, newText };
}

test("Enter and the ends of closers and words are triggers", async () => {
  const { firstTriggerCharacter, moreTriggerCharacter } = (await startEditor()).offered
    .documentOnTypeFormattingProvider;
  expect(firstTriggerCharacter).toBe("\n");
  expect(moreTriggerCharacter).toEqual(expect.arrayContaining(["}", ")", "e"]));
});

test("Enter indents the new line in the editor's units", async () => {
  expect(await edits("if (a)\r\n", 1, 0, "\n")).toEqual([edit(1, 0, "    ")]);
  expect(await edits("{\n\tf(a,\n\t\n}", 2, 1, "\n", false)).toEqual([edit(2, 1, "\t\t")]);
  expect(await edits("{ `a\n` }", 1, 0, "\n")).toEqual([]);
});

test("a character moves its line only where it completes a trigger at the start", async () => {
  expect(await edits("{\n    a;\n    }", 2, 5, "}")).toEqual([edit(2, 4, "")]);
  expect(await edits("{\n a = {}\n}", 1, 7, "}")).toEqual([]);
});
