// Runs in the browser: one editor with `basicSetup`, whose text shows its selection.
/* global document */
import { javascript } from "@codemirror/lang-javascript";
import { markdown } from "@codemirror/lang-markdown";
import { LanguageDescription, syntaxHighlighting } from "@codemirror/language";
import { classHighlighter } from "@lezer/highlight";
import { basicSetup, EditorView } from "codemirror";
import { whitebeam } from "whitebeam/codemirror";
import { javascriptSupport } from "whitebeam/javascript";
import { htmlSupport } from "../../../examples/html/support.js";

const LANGUAGES = {
  lezer: javascript(),
  whitebeam: whitebeam(javascriptSupport),
  html: whitebeam(htmlSupport),
};

let view;

/** Opens a text with the cursor at its `|`. */
export function open(name, marked, isInMarkdown) {
  const support = LANGUAGES[name];
  const codeLanguages = [LanguageDescription.of({ name: "js", support })];
  const language = isInMarkdown ? [markdown({ codeLanguages }), support.support] : support;
  view?.destroy();
  view = new EditorView({
    parent: document.body,
    doc: marked.replace("|", ""),
    selection: { anchor: marked.indexOf("|") },
    extensions: [basicSetup, syntaxHighlighting(classHighlighter), language],
  });
  view.focus();
}

/** The text, with `|` for the cursor or `«»` around the selection. */
export function read() {
  const { state } = view;
  const { from, to, empty } = state.selection.main;
  const selected = empty ? "|" : `«${state.sliceDoc(from, to)}»`;
  return state.sliceDoc(0, from) + selected + state.sliceDoc(to);
}
