import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { foldGutter, foldKeymap, indentOnInput, indentUnit } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import {
  Compartment,
  EditorState,
  type Extension,
  StateEffect,
  StateField,
} from "@codemirror/state";
import {
  Decoration,
  drawSelection,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { TextRange } from "whitebeam";
import { whitebeam } from "whitebeam/codemirror";
import { findLanguage, type LanguageSupport } from "whitebeam/ide";
import { element } from "./dom.js";
import { editorTheme } from "./editor-theme.js";
import type { Sample } from "./languages.js";
import { matchMarks } from "./pattern-box.js";

/** Tints the text of the tree's row that is under the pointer. */
export const setHovered = StateEffect.define<TextRange | undefined>();

const LONG_TEXT = 200_000;
const HOVERED = Decoration.mark({ class: "hovered" });

const hovered = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    for (const effect of effects) {
      if (!effect.is(setHovered)) continue;
      const { start = 0, end = 0 } = effect.value ?? {};
      return Decoration.set(start < end ? HOVERED.range(start, end) : []);
    }
    return docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.outerDecorations.from(field),
});

// Left to itself, Chromium gives text typed over a selection an inline style, against the policy.
const typeOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data, cancelable }, view) {
    const { state } = view;
    const { from, to, empty } = state.selection.main;
    if (inputType !== "insertText" || !data || !cancelable || empty) return false;
    const typed = () =>
      state.update(state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    const handlers = state.facet(EditorView.inputHandler);
    if (!handlers.some((handle) => handle(view, from, to, data, typed))) view.dispatch(typed());
    return true;
  },
});

// Tab is left unbound, so that it moves the focus on.
const BASICS = [
  lintGutter(),
  lineNumbers(),
  foldGutter({ markerDOM: (isOpen) => element("span", isOpen ? "fold open" : "fold") }),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  drawSelection(),
  history(),
  indentOnInput(),
  closeBrackets(),
  EditorState.allowMultipleSelections.of(true),
  EditorView.contentAttributes.of({ "aria-label": "Source" }),
  [closeBracketsKeymap, defaultKeymap, searchKeymap, historyKeymap, foldKeymap, lintKeymap].map(
    (keys) => keymap.of(keys),
  ),
  typeOverSelection,
  hovered,
  matchMarks,
  editorTheme,
];

const languageSlot = new Compartment();

/** The state in which a sample opens. What the grammar throws goes to `onError`. */
export function createState(
  support: LanguageSupport,
  sample: Sample,
  onError: (error: unknown) => void,
): EditorState {
  const doc = sample.text();
  const firstIndent = /^(\t| {2,})(?=\S)/m.exec(doc)?.[0] ?? "  ";
  const extensions = [
    BASICS,
    EditorView.exceptionSink.of(onError),
    indentUnit.of(firstIndent),
    languageSlot.of(languageFor(support, sample.name, doc.length)),
  ];
  return EditorState.create({ doc, extensions });
}

/** The same text, selection and history, read by another grammar. */
export function withSupport(state: EditorState, support: LanguageSupport, name: string) {
  const language = languageFor(support, name, state.doc.length);
  return state.update({ effects: languageSlot.reconfigure(language) }).state;
}

function languageFor(support: LanguageSupport, path: string, length: number): Extension {
  // Lint rules walk the whole tree, which in a long text must not happen between two words.
  const lintDelay = length > LONG_TEXT ? 1000 : 200;
  return whitebeam(support, { entry: findLanguage([support], { path })?.entry, lintDelay });
}
