// Runs in the browser, and times keystrokes in an editor with `basicSetup`.
/* global document, requestAnimationFrame */
import { javascript } from "@codemirror/lang-javascript";
import { forceParsing, syntaxTreeAvailable } from "@codemirror/language";
import { basicSetup, EditorView } from "codemirror";
import { whitebeam } from "whitebeam/codemirror";
import { javascriptSupport } from "whitebeam/javascript";

const LANGUAGES = { lezer: javascript(), whitebeam: whitebeam(javascriptSupport) };
/** How far past the view CodeMirror parses when it is idle. */
const PARSED_AHEAD = 100_000;
const NO_TIMEOUT = 1e9;
const COPIES = 50;

let views = {};

/** Opens a document in each language, with the cursor at `position`. */
export function load(doc, position) {
  for (const view of Object.values(views)) view.destroy();
  views = {};
  for (const [name, language] of Object.entries(LANGUAGES)) {
    views[name] = new EditorView({
      doc,
      selection: { anchor: position },
      extensions: [basicSetup, EditorView.theme({ "&": { height: "880px" } }), language],
    });
  }
}

/** Types the keys and takes them out again. It gives the milliseconds of each. */
export async function type(language, keys) {
  const view = views[language];
  const { head } = view.state.selection.main;
  document.body.replaceChildren(view.dom);
  view.focus();
  view.dispatch({ effects: EditorView.scrollIntoView(head, { y: "center" }) });
  await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
  const samples = [...keys].map((key) => timeKey(view, key));
  view.dispatch({ changes: { from: head, to: head + keys.length } });
  return samples;
}

/** The mean milliseconds to make a string of the document with one more character, as an edit does. */
export function timeCopy() {
  let text = views.whitebeam.state.doc.toString();
  const began = performance.now();
  for (let at = 1; at <= COPIES; at++) text = [text.slice(0, at), "a", text.slice(at)].join("");
  return (performance.now() - began) / COPIES;
}

function timeKey(view, key) {
  // The work that Lezer leaves for idle time is done off the clock, as if the typist had paused.
  forceParsing(view, Math.min(view.viewport.to + PARSED_AHEAD, view.state.doc.length), NO_TIMEOUT);
  const { head } = view.state.selection.main;
  view.coordsAtPos(head);
  const began = performance.now();
  view.dispatch({
    changes: { from: head, insert: key },
    selection: { anchor: head + 1 },
    scrollIntoView: true,
  });
  // What is in view must be parsed, but no more. Asking for coordinates lays the page out.
  if (!syntaxTreeAvailable(view.state, view.viewport.to)) {
    forceParsing(view, view.viewport.to, NO_TIMEOUT);
  }
  const isShown = view.coordsAtPos(head);
  const time = performance.now() - began;
  if (!isShown || !view.contentDOM.querySelector(".cm-line span[class^=ͼ]")) {
    throw new Error("the cursor is not in a highlighted view");
  }
  return time;
}
