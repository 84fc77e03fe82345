import { indentService, indentUnit } from "@codemirror/language";
import { indentationAt } from "whitebeam/ide";
import { withParse } from "./parse-state.js";

/** Indents from the tree. `null` has CodeMirror leave a line alone, or carry on the one before. */
export const indentation = indentService.of((context, position) => {
  const { state, unit, simulatedBreak } = context;
  const isEmpty = context.textAfterPos(position) === "";
  const column = withParse(state, (parse, { support }) =>
    indentationAt(support, parse, position, {
      unit,
      tabSize: state.tabSize,
      useTabs: state.facet(indentUnit).startsWith("\t"),
      newLine: simulatedBreak !== position ? undefined : isEmpty ? "empty" : "split",
      // While it indents a range, CodeMirror knows where the lines above have gone.
      movedTo: (lineStart) => context.lineIndent(lineStart, -1),
    }),
  );
  return column ?? null;
});
