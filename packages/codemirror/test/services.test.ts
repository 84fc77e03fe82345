import { CompletionContext, type CompletionSource } from "@codemirror/autocomplete";
import { insertNewlineAndIndent, toggleComment } from "@codemirror/commands";
import { foldable, indentOnInput, indentRange } from "@codemirror/language";
import type { StateCommand } from "@codemirror/state";
import { describe, expect, test } from "vitest";
import { whitebeam } from "whitebeam/codemirror";
import { javascriptSupport } from "whitebeam/javascript";
import { jsoncSupport, jsonSupport } from "whitebeam/json";
import { leoSupport } from "whitebeam/leo";
import { stateOf } from "./editor.js";

const JSONC = whitebeam(jsoncSupport);
const LEO = whitebeam(leoSupport);

function run(command: StateCommand, marked: string, language = LEO): string {
  let state = stateOf(marked, language);
  command({ state, dispatch: (transaction) => (state = transaction.state) });
  const { head } = state.selection.main;
  return `${state.sliceDoc(0, head)}|${state.sliceDoc(head)}`;
}

describe("folding", () => {
  /** What each line folds. */
  function folds(text: string, language = JSONC) {
    const state = stateOf(text, language);
    return Array.from({ length: state.doc.lines }, (_, index) => {
      const { from, to } = state.doc.line(index + 1);
      const fold = foldable(state, from, to);
      return fold && state.sliceDoc(fold.from, fold.to);
    });
  }

  test.each([
    ['{\n"a": [\n1],\n"b": [2]}', ['\n"a": [\n1],\n"b": [2]', "\n1", null, null]],
    ["[[\n1],\n2]", ["[\n1],\n2", null, null]],
    ["[\r\n1\r\n]", ["\n1\n", null, null]],
    ["// a\n// b\n// c\n1", ["\n// b\n// c", null, null, null]],
    ["/* a */\n/* b\n*/ 1", [null, "\n*/", null]],
    ["[\n1,\n2", ["\n1,\n2", null, null]],
    ["", [null]],
  ])("%j", (text, expected) => expect(folds(text)).toEqual(expected));

  test("folds are the same all through a long text", () => {
    const item = '// a\n// b\n{\n"c": 1\n},';
    const expected = ["\n// b", null, '\n"c": 1\n', null, null];
    const all = folds(`[\n${`${item}\n`.repeat(300)}1]`).slice(1, -1);
    expect(all).toEqual(Array.from({ length: 300 }, () => expected).flat());
  });

  test("a very long line folds what opens near its end", () => {
    expect(folds(`[${"1,".repeat(5000)}[\n2]]`)).toEqual(["\n2", null]);
  });
});

describe("indentation", () => {
  test.each([
    ["fn f() {|", "fn f() {\n  |"],
    ["fn f() {|}", "fn f() {\n  |\n}"],
    ["fn f() { // c|\n}", "fn f() { // c\n  |\n}"],
    ["fn f() {\n     let a = 1u8;|", "fn f() {\n     let a = 1u8;\n     |"],
    ["fn f() {\n  g(a,\n      b);|\n}", "fn f() {\n  g(a,\n      b);\n  |\n}"],
    ["fn f(a: u8,\n     b: u8) {|\n}", "fn f(a: u8,\n     b: u8) {\n  |\n}"],
    ["fn f() {\n  g();| }", "fn f() {\n  g();\n|}"],
    ["fn f() {\n  // {|\n}", "fn f() {\n  // {\n  |\n}"],
    ["/*\n   a|\n*/", "/*\n   a\n   |\n*/"],
    ["|", "\n|"],
    ["fn f() {\n  let a =|\n}", "fn f() {\n  let a =\n    |\n}"],
  ])("Enter in %j", (before, after) => expect(run(insertNewlineAndIndent, before)).toBe(after));

  test("a whole document", () => {
    const state = stateOf('{\n"a": [\n      1,\n{\n"b": "["\n}\n  ],\n"c": 2\n   }', JSONC);
    const { newDoc } = state.update({ changes: indentRange(state, 0, state.doc.length) });
    expect(newDoc.toString()).toBe(JSON.stringify({ a: [1, { b: "[" }], c: 2 }, null, 2));
  });

  test("a range leaves templates and comments alone", () => {
    const content = "`a\n${b}\n`; /*\n*/";
    const state = stateOf(`if (a)\nx = ${content}`, whitebeam(javascriptSupport));
    const { newDoc } = state.update({ changes: indentRange(state, 0, state.doc.length) });
    expect(newDoc.toString()).toBe(`if (a)\n  x = ${content}`);
  });

  test("`else` goes back as it is typed", () => {
    const state = stateOf("if (a)\n  b;\n  els|", whitebeam(javascriptSupport), indentOnInput());
    const typed = state.update(state.replaceSelection("e"), { userEvent: "input.type" });
    expect(typed.newDoc.toString()).toBe("if (a)\n  b;\nelse");
  });

  test("a closer goes back as it is typed", () => {
    const state = stateOf("[\n  1\n  |", JSONC, indentOnInput());
    const typed = state.update(state.replaceSelection("]"), { userEvent: "input.type" });
    expect(typed.newDoc.toString()).toBe("[\n  1\n]");
  });
});

test("comments toggle where the language has them", () => {
  expect(run(toggleComment, "1|", JSONC)).toBe("// 1|");
  expect(run(toggleComment, "1|", whitebeam(jsonSupport))).toBe("1|");
});

describe("completion", () => {
  function complete(marked: string, language = JSONC, explicit = false) {
    const state = stateOf(marked, language);
    const { head } = state.selection.main;
    const [source] = state.languageDataAt<CompletionSource>("autocomplete", head);
    const result = source?.(new CompletionContext(state, head, explicit));
    if (!result || result instanceof Promise) return undefined;
    return { from: result.from, labels: result.options.map(({ label }) => label).sort() };
  }

  test("a word gets the keywords that fit there", () => {
    expect(complete('["😀", tr|]')).toEqual({ from: 7, labels: ["false", "null", "true"] });
    expect(complete("fn f() { ret| }", LEO)!.labels).toContain("return");
    expect(complete("ret|", LEO)!.labels).not.toContain("return");
  });

  test("punctuation comes only on request", () => {
    expect(complete("[1 |]")).toBeUndefined();
    expect(complete("[1 |]", JSONC, true)).toEqual({ from: 3, labels: [",", "]"] });
  });

  test.each(['["tr|"]', "[1] // tr|", "[12|]"])("%s gets nothing", (marked) => {
    expect(complete(marked, JSONC, true)).toBeUndefined();
  });

  test("it can be switched off", () => {
    expect(complete("tr|", whitebeam(jsonSupport, { completion: false }))).toBeUndefined();
  });
});
