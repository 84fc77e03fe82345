import { forceLinting, setDiagnosticsEffect } from "@codemirror/lint";
import type { EditorState, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Parse } from "whitebeam";
import { parseOf } from "whitebeam/codemirror";
import { connectColorScheme } from "./color-scheme.js";
import { byId } from "./dom.js";
import { createState, setHovered } from "./editor.js";
import type { PlaygroundLanguage, Sample } from "./languages.js";
import { PatternBox } from "./pattern-box.js";
import { Picker } from "./picker.js";
import { showProblems } from "./problems.js";
import { showCost, showPosition } from "./status.js";
import { TreePane } from "./tree/pane.js";

const FROM_TREE = "select.tree";

// In a shadow root CodeMirror adopts its styles; in the page it would need an inline `<style>`.
const root = byId("editor").attachShadow({ mode: "open" });
const view = new EditorView({ root, parent: root, dispatchTransactions });

const tree = new TreePane({
  onSelect({ start, end }) {
    const selection = { anchor: end, head: start };
    view.dispatch({ selection, scrollIntoView: true, userEvent: FROM_TREE });
  },
  onHover: (range) => view.dispatch({ effects: setHovered.of(range) }),
  onActivate: () => view.focus(),
});

const patternBox = new PatternBox(view);

/** Samples keep their edits and history while another is open. */
const setAside = new Map<Sample, EditorState>();
const costs = new WeakMap<Parse, [milliseconds: number, isEdit: boolean]>();
let current: Sample | undefined;

connectColorScheme(byId("dark"));
new Picker(open).followAddress();

function open(language: PlaygroundLanguage, sample: Sample): void {
  if (current) setAside.set(current, view.state);
  current = sample;
  const started = performance.now();
  const state = setAside.get(sample) ?? createState(language, sample);
  const parse = timeParse(state, started, false);
  view.setState(state);
  view.dispatch({ scrollIntoView: true });
  byId("file-name").textContent = sample.name;
  tree.open(parse);
  followSelection();
  patternBox.open(language.support, language.examplePattern);
  forceLinting(view);
}

function dispatchTransactions(transactions: readonly Transaction[]): void {
  for (const transaction of transactions) {
    const started = performance.now();
    const { docChanged, state, changes } = transaction;
    if (docChanged) tree.edit(timeParse(state, started, true), changes);
  }
  view.update(transactions);
  for (const transaction of transactions) {
    const { docChanged, selection, effects } = transaction;
    if (docChanged) patternBox.searchSoon();
    if (transaction.isUserEvent(FROM_TREE)) showPosition(view.state);
    else if (docChanged || selection) followSelection();
    if (effects.some((effect) => effect.is(setDiagnosticsEffect))) showProblems(view);
  }
}

/** A state is parsed as it is made, and that is most of the time that making it takes. */
function timeParse(state: EditorState, started: number, isEdit: boolean): Parse | undefined {
  const parse = parseOf(state);
  if (!parse) return undefined;
  if (!costs.has(parse)) costs.set(parse, [performance.now() - started, isEdit]);
  showCost(parse, ...costs.get(parse)!);
  return parse;
}

function followSelection(): void {
  const { from, to } = view.state.selection.main;
  tree.reveal({ start: from, end: to });
  showPosition(view.state);
}
