// @vitest-environment happy-dom
import { CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { history, undo } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { expect, test } from "vitest";
import { goToDefinition, startRename, whitebeam } from "whitebeam/codemirror";
import { javascriptSupport } from "whitebeam/javascript";
import { stateOf, textsOf, viewOf } from "./editor.js";

const JS = whitebeam(javascriptSupport, { lint: false });

function answer(view: EditorView, value: string, key = "Enter") {
  const input = view.dom.querySelector<HTMLInputElement>(".cm-rename input")!;
  input.value = value;
  input.dispatchEvent(new KeyboardEvent("keydown", { key }));
}

test("completion offers the names in scope, in broken text too", () => {
  const state = stateOf("function f(size) { let hidden; }\nfunction g(side) { g(1 + si|", JS);
  const { head } = state.selection.main;
  type Source = (context: CompletionContext) => CompletionResult;
  const [source] = state.languageDataAt<Source>("autocomplete", head);
  const { options } = source!(new CompletionContext(state, head, false));
  const own = options.filter(({ label }) => /^(f|g|size|side|hidden)$/.test(label));
  expect(own.map(({ label, type }) => `${label} ${type}`)).toEqual([
    "side variable",
    "f function",
    "g function",
  ]);
});

test("going to a definition moves the cursor, if there is one", () => {
  const view = viewOf("let a; { let a; a|; }", JS);
  expect([goToDefinition(view), view.state.selection.main.head]).toEqual([true, 13]);
  expect(goToDefinition(viewOf("nowhere|", JS))).toBe(false);
});

test("a rename explains a refusal, and then is one step to undo", () => {
  const view = viewOf("let size|, b;\nf({ size });", JS, history());
  expect(startRename(view)).toBe(true);
  answer(view, "b");
  expect(textsOf(view, "cm-rename")[0]).toContain("`b` is already defined (line 1)");
  answer(view, "extent");
  expect(view.state.doc.toString()).toBe("let extent, b;\nf({ size: extent });");
  expect(textsOf(view, "cm-rename")).toEqual([]);
  undo(view);
  expect(view.state.doc.toString()).toBe("let size, b;\nf({ size });");
});

test("Escape or an edit gives up a rename, and a read-only editor starts none", () => {
  const view = viewOf("let a|;", JS);
  startRename(view);
  answer(view, "b", "Escape");
  startRename(view);
  view.dispatch({ changes: { from: 0, insert: " " } });
  expect([view.state.doc.toString(), textsOf(view, "cm-rename")]).toEqual([" let a;", []]);
  expect(startRename(viewOf("let a|;", JS, EditorState.readOnly.of(true)))).toBe(false);
});
