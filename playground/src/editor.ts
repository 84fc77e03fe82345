import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { foldGutter, foldKeymap, indentOnInput, indentUnit } from "@codemirror/language";
import { lintGutter, lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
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
import { element } from "./dom.js";
import { editorTheme } from "./editor-theme.js";
import type { PlaygroundLanguage, Sample } from "./languages.js";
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

/** The state in which a sample opens. */
export function createState({ support }: PlaygroundLanguage, sample: Sample): EditorState {
  const doc = sample.text();
  const firstIndent = /^(\t| {2,})(?=\S)/m.exec(doc)?.[0] ?? "  ";
  // Lint rules walk the whole tree, which in a long text must not happen between two words.
  const lintDelay = doc.length > LONG_TEXT ? 1000 : 200;
  const language = whitebeam(support, { entry: sample.entry, lintDelay });
  return EditorState.create({ doc, extensions: [BASICS, indentUnit.of(firstIndent), language] });
}
