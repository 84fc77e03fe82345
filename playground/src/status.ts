import type { EditorState } from "@codemirror/state";
import { changedRanges, type Parse } from "whitebeam";
import { byId, element } from "./dom.js";
import { counted, duration, percentage } from "./format.js";

const MOST_MARKS = 50;
/** Trees are reused in chunks of a few thousand characters. */
const SHORT_TEXT = 3000;

/** Shows what a parse cost, and after an edit what it reused and where the tree changed. */
export function showCost(parse: Parse, milliseconds: number, isEdit: boolean): void {
  const { length } = parse.text;
  const figure = (text: string) => element("b", "", text);
  byId("size").textContent = counted(length, "character");
  byId("time").replaceChildren(
    isEdit ? "Reparsed in " : "Parsed in ",
    figure(duration(milliseconds)),
  );

  const [reuse, map] = [byId("reuse"), byId("reuse-map")];
  byId("changes").hidden = !isEdit;
  if (!isEdit) return reuse.replaceChildren("Edit the text to see how much of the tree is reused");
  const isTooShort = parse.reusedLength === 0 && length < SHORT_TEXT;
  const rest = isTooShort
    ? "a text this short is parsed whole"
    : `${counted(length - parse.reusedLength, "character")} parsed again`;
  reuse.replaceChildren("Reused ", figure(percentage(parse.reusedLength, length)), `; ${rest}`);
  map.replaceChildren(
    ...changedRanges(parse)
      .slice(0, MOST_MARKS)
      .map(({ start, end }) => {
        const mark = element("i", "");
        mark.style.left = percentage(start, length);
        mark.style.width = percentage(end - start, length);
        return mark;
      }),
  );
}

/** Shows where the cursor is. */
export function showPosition({ doc, selection }: EditorState): void {
  const { head } = selection.main;
  const { number, from } = doc.lineAt(head);
  byId("position").textContent = `Line ${number}, column ${head - from + 1}, offset ${head}`;
}
