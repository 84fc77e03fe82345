import { EditorView } from "@codemirror/view";

/** A diagnostic's message above its notes. Messages quote the document, so none is read as HTML. */
export function renderMessage(
  document: Document,
  message: string,
  notes: readonly string[],
): HTMLElement {
  const rendered = withCodeSpans(document, message);
  for (const note of notes) {
    rendered.appendChild(withCodeSpans(document, note)).className = "cm-diagnosticNote";
  }
  return rendered;
}

/** Puts each note on a line of its own. */
export const messageTheme = EditorView.baseTheme({
  ".cm-diagnosticNote": { display: "block", opacity: 0.75 },
});

function withCodeSpans(document: Document, text: string): HTMLElement {
  const span = document.createElement("span");
  // Where the quoted text has backticks of its own, there is no telling which ones pair up.
  const parts = text.split("`");
  const isAmbiguous = parts.length % 2 === 0 || text.includes("``");
  (isAmbiguous ? [text] : parts).forEach((part, index) => {
    if (index % 2 === 0) span.append(part);
    else span.appendChild(document.createElement("code")).textContent = part;
  });
  return span;
}
