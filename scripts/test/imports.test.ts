import { expect, test } from "vitest";
import { findViolation } from "../imports/rules.js";
import { readText } from "../support/project.js";

const manifest = JSON.parse(readText("package.json"));
const check = (folder, specifier) => findViolation(`${folder}/file.ts`, specifier, manifest);

test.each([
  ["packages/parser/src", "#lexer"],
  ["packages/parser/src", "whitebeam/syntax"],
  ["packages/parser/src", "./toolkit/list.js"],
  ["packages/parser/src/engine", "../parser.js"],
  ["packages/parser/src/engine/deep", "../state.js"],
  ["packages/cli/src/formats", "../files/paths.js"],
  ["packages/parser/src", "get-east-asian-width"],
  ["packages/lsp/src", "vscode-languageserver/node.js"],
  ["packages/cli/src", "whitebeam/json"],
  ["packages/cli/src", "node:fs"],
  ["languages/json/src", "whitebeam"],
  ["languages/json/src", "whitebeam/ide"],
  ["examples/calc", "whitebeam/lsp"],
  ["examples/calc", "node:fs"],
])("%s may import %s", (folder, specifier) => {
  expect(check(folder, specifier)).toBeUndefined();
});

test.each([
  ["packages/syntax/src", "#parser", "syntax may not import parser"],
  ["packages/parser/src", "whitebeam", "parser may not import whitebeam"],
  ["packages/whitebeam/src", "whitebeam/lsp", "whitebeam may not import lsp"],
  ["packages/whitebeam/src", "whitebeam/json", "names a language"],
  ["packages/parser/src", "../../lexer/src/index.js", "leaves its own src/"],
  ["packages/parser/src/engine/deep", "../../reuse/runs.js", "engine/ may not import reuse/"],
  ["packages/parser/src/engine", "../index.js", "may not import an entry"],
  ["packages/parser/src/unheard", "../parser.js", "unheard/ has no place"],
  ["packages/parser/src/engine", "../unheard/a.js", "unheard/ has no place"],
  ["packages/parser/src", "node:util", "Node module"],
  ["packages/parser/src", "path", "Node module"],
  ["packages/eslint/src", "node:fs/promises", "command line alone"],
  ["packages/ide/src", "vscode-languageserver", "lsp adapter"],
  ["packages/ide/src", "acorn", "not a dependency"],
  ["packages/unheard/src", "whitebeam", "no place"],
  ["languages/json/src", "#parser", "internal"],
  ["languages/json/src", "whitebeam/lsp", "not for a language"],
  ["examples/calc", "#syntax", "internal"],
  ["examples/calc", "../../packages/parser/src/index.js", "not a public name"],
  ["examples/calc", "whitebeam/dist/packages/parser/internal.js", "not a public name"],
])("%s may not import %s", (folder, specifier, reason) => {
  expect(check(folder, specifier)).toContain(reason);
});

test("the parser's folders import one way", () => {
  const folders = ["engine", "reuse", "recovery", "driver", "toolkit"];
  folders.forEach((from, index) => {
    const allowed = folders.filter((to) => !check(`packages/parser/src/${from}`, `../${to}/a.js`));
    expect(allowed).toEqual(folders.slice(0, index + 1));
  });
});
