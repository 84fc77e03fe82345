import type { Site } from "./site.js";
import type { TemplatePart } from "./template.js";

/** Empties each hole that has no items, with its separator or its line. The indexes stay. */
export function withoutEmptyLists(
  all: readonly TemplatePart[],
  { fillings }: Site,
): TemplatePart[] {
  const parts = [...all];
  const isGone = (at: number) => parts[at]?.type === "code" && parts[at].text === "";
  const cut = (at: number, stray: RegExp) => {
    const part = parts[at];
    if (part?.type !== "code" || !stray.test(part.text)) return false;
    parts[at] = { type: "code", text: part.text.replace(stray, "") };
    return true;
  };
  for (const [index, { items }] of fillings) {
    if (items.length > 0) continue;
    parts[index] = { type: "code", text: "" };
    const neighbour = (step: 1 | -1, from = index) => {
      do from += step;
      while (isGone(from));
      return from;
    };
    const previous = parts[neighbour(-1)];
    const startsStatement = previous?.type !== "code" || /[{;]\s*$/.test(previous.text);
    const isCut = cut(neighbour(1), startsStatement ? /^\s*[,;|]\s*/ : /^\s*[,|]\s*/);
    const [before, after] = [neighbour(-1), neighbour(1)];
    const startsLine = parts[before]?.type === "break";
    if (!isCut && !cut(startsLine ? neighbour(-1, before) : before, /\s*[,|]\s*$/)) {
      if (previous?.type !== "code" || /\s$/.test(previous.text)) cut(after, /^[ \t]+/);
    }
    const endsLine = (parts[after]?.type ?? "break") === "break";
    const line = startsLine ? before : before < 0 ? after : undefined;
    if (endsLine && line !== undefined && parts[line]) parts[line] = { type: "code", text: "" };
  }
  return parts;
}
