import { type Diagnostic, forceLinting, forEachDiagnostic } from "@codemirror/lint";
import { EditorSelection, EditorState, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { onTestFinished } from "vitest";

/** A state with a cursor at each `|` of the text. */
export function stateOf(marked: string, ...extensions: Extension[]): EditorState {
  const cursors = [...marked.matchAll(/\|/g)].map(({ index }, before) =>
    EditorSelection.cursor(index - before),
  );
  return EditorState.create({
    doc: marked.replaceAll("|", ""),
    selection: cursors.length > 0 ? EditorSelection.create(cursors) : undefined,
    extensions: [EditorState.allowMultipleSelections.of(true), extensions],
  });
}

/** An editor that lasts as long as the test. It needs a DOM. */
export function viewOf(marked: string, ...extensions: Extension[]): EditorView {
  const view = new EditorView({ state: stateOf(marked, ...extensions), parent: document.body });
  onTestFinished(() => view.destroy());
  return view;
}

/** The texts of the elements with a class. */
export function textsOf(view: EditorView, className: string): string[] {
  return [...view.dom.querySelectorAll(`.${className}`)].map((element) => element.textContent);
}

/** The editor's lint marks, where they are now. */
export function marksOf(view: EditorView): Diagnostic[] {
  const marks: Diagnostic[] = [];
  forEachDiagnostic(view.state, (mark, from, to) => marks.push({ ...mark, from, to }));
  return marks;
}

/** The editor's lint marks after a check. */
export async function lint(view: EditorView): Promise<Diagnostic[]> {
  forceLinting(view);
  await new Promise((resolve) => setImmediate(resolve));
  return marksOf(view);
}
