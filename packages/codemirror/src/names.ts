import { isolateHistory } from "@codemirror/commands";
import { type EditorState, type StateCommand, StateEffect, StateField } from "@codemirror/state";
import { EditorView, keymap, type Panel, showPanel } from "@codemirror/view";
import type { TextRange } from "whitebeam";
import { type Names, namesOf } from "whitebeam/ide";
import { withParse } from "./parse-state.js";

/** Moves the cursor to the definition of the name that it touches. It is bound to F12. */
export const goToDefinition: StateCommand = ({ state, dispatch }) => {
  const definition = withNames(state, (names) => names.definitionAt(state.selection.main.head));
  if (!definition) return false;
  const selection = { anchor: definition.start };
  dispatch(state.update({ selection, scrollIntoView: true, userEvent: "select" }));
  return true;
};

/** Asks for a new spelling of the name at the cursor, and then renames it. It is bound to F2. */
export const startRename: StateCommand = ({ state, dispatch }) => {
  const { head } = state.selection.main;
  const name = withNames(state, (names) => names.definitionAt(head) && names.at(head));
  if (!name || state.readOnly) return false;
  dispatch(state.update({ effects: setRenaming.of(name) }));
  return true;
};

const setRenaming = StateEffect.define<TextRange | undefined>();

/** The panel that is asking for a new name. Any edit closes it, since the name may have gone. */
const renaming = StateField.define<((view: EditorView) => Panel) | null>({
  create: () => null,
  update(panel, { effects, docChanged }) {
    for (const effect of effects) {
      if (!effect.is(setRenaming)) continue;
      const name = effect.value;
      return name ? (view) => renamePanel(view, name) : null;
    }
    return docChanged ? null : panel;
  },
  provide: (field) => showPanel.from(field),
});

/** The keys and the panel for a language that describes its names. */
export const nameCommands = [
  renaming,
  keymap.of([
    { key: "F12", run: goToDefinition },
    { key: "F2", run: startRename },
  ]),
  EditorView.baseTheme({
    ".cm-rename": { padding: "4px 6px" },
    ".cm-rename input": { margin: "0 8px", fontSize: "inherit" },
  }),
];

function renamePanel(view: EditorView, { start, end }: TextRange): Panel {
  const page = view.dom.ownerDocument;
  const dom = page.createElement("div");
  const label = dom.appendChild(page.createElement("label"));
  const refusal = dom.appendChild(page.createElement("span"));
  const input = page.createElement("input");
  dom.className = "cm-rename";
  refusal.setAttribute("role", "alert");
  label.append(view.state.phrase("Rename to"), input);
  Object.assign(input, { className: "cm-textfield", spellcheck: false });
  input.value = view.state.sliceDoc(start, end);

  input.addEventListener("keydown", (event) => {
    if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
    event.preventDefault();
    const why = event.key === "Enter" ? rename(view, start, input.value.trim()) : undefined;
    if (why) return void (refusal.textContent = why);
    view.dispatch({ effects: setRenaming.of(undefined) });
    view.focus();
  });
  return { dom, mount: () => (input.focus(), input.select()) };
}

/** Makes the rename as one step to undo, or returns the reason why not. */
function rename(view: EditorView, offset: number, newName: string): string | undefined {
  const { state } = view;
  const result = withNames(state, (names) => names.rename(offset, newName));
  if (!result) return state.phrase("The rename failed");
  if (!result.ok) {
    const { message, obstacle } = result;
    return obstacle ? `${message} (line ${state.doc.lineAt(obstacle.start).number})` : message;
  }
  const changes = result.changes.map(({ start, end, text }) => ({
    from: start,
    to: end,
    insert: text,
  }));
  view.dispatch({ changes, userEvent: "input.rename", annotations: isolateHistory.of("full") });
  return undefined;
}

function withNames<Result>(state: EditorState, ask: (names: Names) => Result): Result | undefined {
  return withParse(state, (parse, { support }) => ask(namesOf(support, parse)));
}
