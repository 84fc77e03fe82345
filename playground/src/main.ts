import { isolateHistory } from "@codemirror/commands";
import { forceLinting, setDiagnosticsEffect } from "@codemirror/lint";
import type { EditorState, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Parse } from "whitebeam";
import { parseOf } from "whitebeam/codemirror";
import type { LanguageSupport } from "whitebeam/ide";
import { connectColorScheme } from "./color-scheme.js";
import { byId } from "./dom.js";
import { createState, setHovered, withSupport } from "./editor.js";
import { Faults } from "./faults.js";
import type { PlaygroundLanguage, Sample } from "./languages.js";
import { PatternBox } from "./pattern-box.js";
import { Picker } from "./picker.js";
import { showProblems } from "./problems.js";
import { connectRepairs } from "./repairs.js";
import { showCost, showPosition } from "./status.js";
import { followSubject } from "./subject.js";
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
const showRepairs = connectRepairs(view);
const faults = new Faults();

/** A sample's state, and what it was made from. Either can be saved anew while the page is open. */
interface Opened {
  state: EditorState;
  readonly support: LanguageSupport;
  readonly text: Sample["text"];
}

/** Samples keep their edits and history while another is open. */
const opened = new Map<Sample, Opened>();
const costs = new WeakMap<Parse, [milliseconds: number, isEdit: boolean]>();
let current: Opened | undefined;

connectColorScheme(byId("dark"));
addEventListener("error", ({ error }) => error && faults.threw(error));
const picker = new Picker(open);
followSubject(faults, (subject) => picker.offer(subject)).catch((it) => faults.loaded(it));

function open(language: PlaygroundLanguage, sample: Sample): void {
  if (current) current.state = view.state;
  faults.textChanged();
  const started = performance.now();
  const state = stateFor(language.support, sample);
  opened.set(sample, (current = { state, support: language.support, text: sample.text }));
  const parse = timeParse(state, started, false);
  view.setState(state);
  view.dispatch({ scrollIntoView: true });
  byId("file-name").textContent = sample.name;
  tree.open(parse);
  followSelection();
  patternBox.open(language.support, language.examplePattern);
  showProblems(view);
  showRepairs();
  forceLinting(view);
}

function stateFor(support: LanguageSupport, sample: Sample): EditorState {
  const known = opened.get(sample);
  if (!known) return createState(support, sample, (error) => faults.threw(error));
  let { state } = known;
  if (known.support !== support) state = withSupport(state, support, sample.name);
  if (known.text === sample.text) return state;
  // As a change, this can be undone, so the edits made in the page are not lost.
  const changes = { from: 0, to: state.doc.length, insert: sample.text() };
  return state.update({ changes, annotations: isolateHistory.of("full") }).state;
}

function dispatchTransactions(transactions: readonly Transaction[]): void {
  for (const transaction of transactions) {
    if (transaction.docChanged) faults.textChanged();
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
    if (!effects.some((effect) => effect.is(setDiagnosticsEffect))) continue;
    showProblems(view);
    showRepairs();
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
