import type { EditorView } from "@codemirror/view";
import { explainRecovery, type RecoveryExplanation, type RepairTrial } from "whitebeam";
import { parseOf } from "whitebeam/codemirror";
import { byId, element } from "./dom.js";
import { counted } from "./format.js";

const MOST_ERRORS = 50;
const MOST_ATTEMPTS = 4;

/** Lets the list of problems give way to the reasons for each repair. Returns what renews them. */
export function connectRepairs(view: EditorView): () => void {
  const toggle = byId<HTMLInputElement>("explain");
  const show = () => {
    byId("problems").hidden = toggle.checked;
    byId("repairs").hidden = !toggle.checked;
    // Explaining parses the whole text again, so it is done only on request.
    if (toggle.checked) byId("repairs").replaceChildren(...itemsFor(view));
  };
  toggle.addEventListener("change", show);
  return show;
}

function itemsFor(view: EditorView): HTMLElement[] {
  const parse = parseOf(view.state);
  const all = parse?.diagnostics.length ? explainRecovery(parse) : [];
  if (all.length === 0) return [element("li", "remark", "No repair was searched for.")];
  const items = all.slice(0, MOST_ERRORS).map((it) => itemFor(view, it));
  const unlisted = all.length - items.length;
  if (unlisted > 0) items.push(element("li", "remark", `and ${counted(unlisted, "other")}`));
  return items;
}

function itemFor(view: EditorView, explanation: RecoveryExplanation): HTMLElement {
  const { start, message, attempts, verdict, tokensRead } = explanation;
  const placeOf = (offset: number) => {
    const line = view.state.doc.lineAt(offset);
    return `${line.number}:${offset - line.from + 1}`;
  };
  const rowFor = ({ isChosen, description, start, cost, charges }: RepairTrial) => {
    const parts = charges.map((it) => `${it.reason} ${it.cost}`).join(", ");
    return element(
      "li",
      isChosen ? "chosen" : "",
      element(
        "b",
        "",
        isChosen ? "Chosen: " : "",
        ...withCode(description),
        ` at ${placeOf(start)}`,
      ),
      cost === undefined ? "" : ` costs ${cost}${parts && `: ${parts}`}`,
    );
  };
  const passed = attempts.filter((it) => it.isChosen || it.cost !== undefined);
  const work = `Tried ${counted(attempts.length, "repair")} over ${counted(tokensRead, "token")}`;
  const rows = [
    ...passed.slice(0, MOST_ATTEMPTS).map(rowFor),
    element("li", "verdict", `${work}; ${verdict}.`),
  ];
  const title = [element("span", "place", placeOf(start)), " ", ...withCode(message)];
  return element("li", "repair", ...title, element("ul", "", ...rows));
}

/** A message's parts, with what it quotes in backticks set as code. */
function withCode(message: string): (Node | string)[] {
  return message.split(/`([^`]+)`/).map((part, at) => (at % 2 ? element("code", "", part) : part));
}
