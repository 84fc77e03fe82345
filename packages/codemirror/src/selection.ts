import { EditorSelection, Prec, type StateCommand } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { selectionRanges } from "whitebeam/ide";
import { withParse } from "./parse-state.js";

const selectEnclosing: StateCommand = ({ state, dispatch }) => {
  const ranges = withParse(state, (parse) =>
    state.selection.ranges.map((range) => {
      const { from, to } = range;
      const wider = selectionRanges(parse, from).find(
        ({ start, end }) => end >= to && end - start > to - from,
      );
      return wider ? EditorSelection.range(wider.end, wider.start) : range;
    }),
  );
  if (!ranges) return false;
  const selection = EditorSelection.create(ranges, state.selection.mainIndex);
  dispatch(state.update({ selection, scrollIntoView: true, userEvent: "select" }));
  return true;
};

/** Takes over the key of CodeMirror's `selectParentSyntax`, which reads only Lezer trees. */
export const selectionKeymap = Prec.high(keymap.of([{ key: "Mod-i", run: selectEnclosing }]));
