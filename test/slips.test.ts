import { expect, test } from "vitest";
import { applyChanges, dumpTree, type Parse, renderDiagnostics } from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { json } from "whitebeam/json";
import { leo } from "whitebeam/leo";
import { checkFixtures } from "whitebeam/testing";
import { tsx, typescript } from "whitebeam/typescript";
import { lua } from "../examples/lua/grammar.js";
import { python } from "../examples/python/grammar.js";
import { toml } from "../examples/toml/grammar.js";

test.each([json, leo, javascript, typescript, tsx, lua, python, toml])(
  "the slips in $name give the trees, diagnostics and fixes beside them",
  async (language) => {
    const folder = new URL(`../fixtures/slips/${language.name}`, import.meta.url);
    await checkFixtures(language, folder, { update: process.env.UPDATE === "1", print });
  },
);

/** What a user would be shown, then the text that each fix gives, then the tree. */
function print(parse: Parse): string {
  const { text, root, diagnostics, language, entry } = parse;
  expect(diagnostics, "a slip must be reported").not.toEqual([]);
  const fixes = diagnostics.flatMap(({ fix }) => {
    if (!fix) return [];
    const fixed = applyChanges(text, fix.changes);
    const left = language.parse(fixed, { entry }).diagnostics.length;
    const lines = fixed.trimEnd().replace(/^(?=.)/gm, "    ");
    return `fix: ${fix.title} (errors left: ${left})\n${lines}`;
  });
  return [renderDiagnostics(parse), ...fixes, dumpTree(root)].join("\n\n");
}
