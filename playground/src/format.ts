/** A number with its noun, as in "1,024 characters". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A duration. Browsers round their clocks to a tenth of a millisecond at best. */
export function duration(milliseconds: number): string {
  if (milliseconds < 0.05) return "under 0.1 ms";
  return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
}

/** A share, rounded down so that only the whole is 100%. */
export function percentage(part: number, whole: number): string {
  return `${whole === 0 ? 0 : Math.floor((part * 1000) / whole) / 10}%`;
}

const PREVIEW_LENGTH = 60;
const INVISIBLE = /(?!\u200d)[\p{Cc}\p{Cf}\p{Cs}\u2028\u2029]/gu;
const SIGNS: Readonly<Record<string, string>> = { "\n": "↵", "\t": "→" };

/** The start of a range of text on one line, with a sign for all that would not show. */
export function preview(text: string, start: number, end: number): string {
  let cut = Math.min(end, start + PREVIEW_LENGTH);
  if (cut < end && text.codePointAt(cut - 1)! > 0xffff) cut++;
  const part = text.slice(start, cut);
  const shown = (part.trim() === "" ? part.replaceAll(" ", "·") : part).replace(
    INVISIBLE,
    (character) => SIGNS[character] ?? `\\u{${character.codePointAt(0)!.toString(16)}}`,
  );
  return cut < end ? `${shown}…` : shown;
}
