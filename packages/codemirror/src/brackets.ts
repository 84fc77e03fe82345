import { bracketMatching } from "@codemirror/language";
import type { EditorState, Extension } from "@codemirror/state";
import { Decoration, type DecorationSet, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { matchingBracket } from "whitebeam/ide";
import { parseField, withParse } from "./parse-state.js";

const MATCHING = Decoration.mark({ class: "cm-matchingBracket" });
const UNMATCHED = Decoration.mark({ class: "cm-nonmatchingBracket" });

/** Marks the bracket at each cursor and its partner, with the classes that themes know. */
export const bracketMarks: Extension = [
  // This brings the default colours, and silences a matcher that would count brackets in strings.
  bracketMatching({ renderMatch: () => [] }),
  ViewPlugin.define(
    (view) => ({
      marks: marksOf(view.state),
      update({ state, startState, selectionSet, changes }: ViewUpdate) {
        const isStale =
          selectionSet || state.field(parseField) !== startState.field(parseField, false);
        // Redrawing next to the cursor would break off an input method's composition.
        if (isStale) this.marks = view.composing ? this.marks.map(changes) : marksOf(state);
      },
    }),
    { decorations: (plugin) => plugin.marks },
  ),
];

function marksOf(state: EditorState): DecorationSet {
  const marks = withParse(state, (parse) =>
    state.selection.ranges.flatMap(({ empty, head }) => {
      const match = empty ? matchingBracket(parse, head) : undefined;
      if (!match) return [];
      const { bracket, partner } = match;
      if (!partner) return [UNMATCHED.range(bracket.start, bracket.end)];
      return [bracket, partner].map(({ start, end }) => MATCHING.range(start, end));
    }),
  );
  return Decoration.set(marks ?? [], true);
}
