import type { TextChange } from "../elements.js";

/**
 * Makes changes in text order as small as they can be: each loses what it would write back as it
 * was, and those that touch become one. None splits a CRLF or a surrogate pair that it did not.
 */
export function shrinkChanges(text: string, changes: readonly TextChange[]): TextChange[] {
  const joined: TextChange[] = [];
  for (const whole of changes) {
    const change = trim(text, whole);
    if (isEmpty(change)) continue;
    const last = joined.at(-1);
    if (last?.end !== change.start) joined.push(change);
    else joined[joined.length - 1] = { ...last, end: change.end, text: last.text + change.text };
  }
  return joined.map((change) => trim(text, change)).filter((change) => !isEmpty(change));
}

function trim(source: string, { start, end, text }: TextChange): TextChange {
  const old = source.slice(start, end);
  const most = Math.min(old.length, text.length);
  let head = 0;
  while (head < most && old.charCodeAt(head) === text.charCodeAt(head)) head++;
  if (splitsPair(old, head) || splitsPair(text, head)) head--;
  let tail = 0;
  while (tail < most - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  if (splitsPair(old, old.length - tail) || splitsPair(text, text.length - tail)) tail--;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

function splitsPair(text: string, offset: number): boolean {
  if (offset === 0) return false;
  return text.codePointAt(offset - 1)! > 0xffff || text.startsWith("\r\n", offset - 1);
}

function isEmpty({ start, end, text }: TextChange): boolean {
  return start === end && text === "";
}
