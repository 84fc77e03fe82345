import type { TextRange } from "whitebeam";

/** Takes the markers out of a source, and gives the ranges that they stood around, in text order. */
export function readMarkers(
  source: string,
  [open, close]: readonly [string, string],
): { text: string; ranges: TextRange[] } {
  if (!open || !close || open === close) throw new Error("the markers must be two different texts");
  const ranges: { start: number; end: number }[] = [];
  const unclosed: typeof ranges = [];
  let text = "";
  for (let at = 0; at < source.length;) {
    if (source.startsWith(open, at)) {
      unclosed.push({ start: text.length, end: text.length });
      ranges.push(unclosed.at(-1)!);
      at += open.length;
    } else if (source.startsWith(close, at)) {
      const range = unclosed.pop();
      if (!range) throw new Error(`the marker ${close} at offset ${at} has no ${open} before it`);
      range.end = text.length;
      at += close.length;
    } else {
      text += source[at++];
    }
  }
  if (unclosed.length > 0) throw new Error(`a marker ${open} has no ${close} after it`);
  return { text, ranges };
}
