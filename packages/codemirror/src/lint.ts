import { isolateHistory } from "@codemirror/commands";
import { type Action, type Diagnostic, linter } from "@codemirror/lint";
import type { EditorState, Extension, Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Fix, TextRange } from "whitebeam";
import type { LintDiagnostic } from "whitebeam/lint";
import { messageTheme, renderMessage } from "./message.js";
import { withParse } from "./parse-state.js";

const source = linter(({ state }) => problemsOf(state).map((it) => toDiagnostic(state.doc, it)));

/** Marks syntax errors and what the lint rules find, once typing has paused for `delay` ms. */
export function lintMarks(delay: number): Extension {
  return [source, linter(null, { delay }), messageTheme];
}

function problemsOf(state: EditorState): LintDiagnostic[] {
  return withParse(state, (parse, setup) => setup.linter?.check(parse)) ?? [];
}

function toDiagnostic(doc: Text, problem: LintDiagnostic): Diagnostic {
  const { start, end, severity, code, message, related } = problem;
  return {
    from: start,
    to: end,
    severity,
    source: code,
    message,
    renderMessage(view) {
      const notes = related.map(
        (note) => `${view.state.phrase("Line $", doc.lineAt(note.start).number)}: ${note.message}`,
      );
      return renderMessage(view.dom.ownerDocument, message, notes);
    },
    actions: fixesOf(problem).map((fix) => toAction(doc, problem, fix)),
  };
}

function fixesOf({ fix, suggestions }: LintDiagnostic): readonly Fix[] {
  return fix ? [fix, ...suggestions] : suggestions;
}

function toAction(linted: Text, problem: LintDiagnostic, fix: Fix): Action {
  return {
    name: fix.title,
    apply(view, start, end) {
      const { state } = view;
      if (state.readOnly) return;
      // A mark outlives edits until the next check, but the offsets in its fix do not.
      const current = state.doc === linted ? fix : findAgain(state, problem, fix, { start, end });
      if (current) applyFix(view, current);
    },
  };
}

/** The same fix for the same problem, if that still stands where its mark has moved to. */
function findAgain(state: EditorState, old: LintDiagnostic, fix: Fix, mark: TextRange) {
  const distance = ({ start, end }: TextRange) =>
    Math.abs(start - mark.start) + Math.abs(end - mark.end);
  const [nearest] = problemsOf(state)
    .filter(({ code, message }) => code === old.code && message === old.message)
    .filter(({ start, end }) => start <= mark.end && mark.start <= end)
    .sort((left, right) => distance(left) - distance(right));
  return nearest && fixesOf(nearest).find(({ title }) => title === fix.title);
}

function applyFix(view: EditorView, fix: Fix): void {
  const { lineBreak } = view.state;
  const changes = fix.changes.map(({ start, end, text }) => ({
    from: start,
    to: end,
    // Given a line separator, CodeMirror takes nothing else for a line break.
    insert: lineBreak === "\n" ? text : text.replace(/\r?\n/g, lineBreak),
  }));
  view.dispatch({ changes, userEvent: "input.fix", annotations: isolateHistory.of("full") });
}
