import { type IndentContext, indentService, indentUnit } from "@codemirror/language";
import { indentationAt } from "whitebeam/ide";
import { type Region, withRegion } from "./parse-state.js";

/** Indents from the tree. Outside a code block, it leaves the question to the host's language. */
export const indentation = indentService.of((context, position) => {
  const { state } = context;
  return withRegion(state, state.doc.lineAt(position).to, (it) => indent(it, context, position));
});

/** `null` has CodeMirror leave a line alone, or carry on the one before. */
function indent(region: Region, context: IndentContext, position: number): number | null {
  const { parse, support, offsetOf, positionOf } = region;
  const { state, unit, simulatedBreak } = context;
  // The lines of a code block may have a prefix that its parse lacks. Only spaces can be written.
  const start = positionOf(0, 1);
  const prefix = state.sliceDoc(state.doc.lineAt(start).from, start);
  if (/\S/.test(prefix)) return null;
  const margin = context.countColumn(prefix);

  const isEmpty = context.textAfterPos(position) === "";
  const column = indentationAt(support, parse, offsetOf(position), {
    unit,
    tabSize: state.tabSize,
    useTabs: state.facet(indentUnit).startsWith("\t"),
    newLine: simulatedBreak !== position ? undefined : isEmpty ? "empty" : "split",
    // While it indents a range, CodeMirror knows where the lines above have gone.
    movedTo: (lineStart) => Math.max(0, context.lineIndent(positionOf(lineStart, 1), -1) - margin),
  });
  return column === undefined ? null : margin + column;
}
