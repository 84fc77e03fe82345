import { type Diagnostic, forEachDiagnostic } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { byId, element } from "./dom.js";
import { counted } from "./format.js";

const MOST_LISTED = 100;

/** Lists the editor's lint marks, each with a way to its place and with its fixes. */
export function showProblems(view: EditorView): void {
  const problems: Diagnostic[] = [];
  forEachDiagnostic(view.state, (problem) => problems.push(problem));
  problems.sort((left, right) => left.from - right.from);

  const items = problems.slice(0, MOST_LISTED).map((problem) => itemFor(view, problem));
  const unlisted = problems.length - items.length;
  if (unlisted > 0) items.push(element("li", "remark", `and ${counted(unlisted, "other")}`));
  if (items.length === 0)
    items.push(element("li", "remark", "Break something: the tree will cope."));
  byId("problems").replaceChildren(...items);

  const counts = ["error", "warning", "info"].flatMap((severity) => {
    const { length } = problems.filter((problem) => problem.severity === severity);
    return length > 0 ? counted(length, severity === "info" ? "note" : severity) : [];
  });
  const summary = counts.join(", ") || "none";
  // A screen reader speaks every write, even of the same words.
  if (byId("problem-count").textContent !== summary) byId("problem-count").textContent = summary;
}

function itemFor(view: EditorView, problem: Diagnostic): HTMLElement {
  const { severity, message, source = "", actions = [] } = problem;
  const button = (className: string, act: (from: number, to: number) => void) => {
    const made = element("button", className);
    made.addEventListener("click", () => {
      // The mark has moved with any edits since the list was made.
      let place: [number, number] | undefined;
      forEachDiagnostic(view.state, (other, from, to) => {
        if (other === problem) place = [from, to];
      });
      if (place) act(...place);
      view.focus();
    });
    return made;
  };

  const line = view.state.doc.lineAt(problem.from);
  const jump = button("jump", (anchor, head) => {
    view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
  });
  const dot = element("span", `dot ${severity}`);
  dot.role = "img";
  dot.ariaLabel = severity;
  jump.append(
    dot,
    element("span", "place", `${line.number}:${problem.from - line.from + 1}`),
    element("span", "message", problem.renderMessage?.(view) ?? message),
    element("span", "code", source),
  );
  const fixes = actions.map((action) => {
    const fix = button("fix", (from, to) => action.apply(view, from, to));
    const [, verb, quoted] = /^([^`]*)`([^`]+)`$/.exec(action.name) ?? [];
    fix.append(...(quoted ? [verb!, element("code", "", quoted)] : [action.name]));
    return fix;
  });
  return element("li", "problem", jump, element("span", "fixes", ...fixes));
}
