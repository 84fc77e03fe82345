import type { Parse, TextChange } from "whitebeam";
import { pick } from "./random.js";

/** What tends to change how far a token reaches, and what tends to be mishandled. */
const AWKWARD = [
  ..."\"'`\\/*#(){}[]<>,;:.=- \t\n\r\0a1é😀\ufeff",
  "\r\n",
  "/*",
  "*/",
  "//",
  "\ud83d",
];
const LONGEST_SPAN = 40;
const LONG_ENOUGH = 6000;

/** Makes an edit such as a person might: mostly one change, and sometimes two far apart. */
export function randomEdit({ text, root }: Parse, random: () => number): TextChange[] {
  const below = (limit: number) => Math.floor(random() * limit);
  const span = () => {
    const start = below(text.length + 1);
    return { start, end: Math.min(text.length, start + 1 + below(LONGEST_SPAN)) };
  };
  const token = () => root.tokenAtOffset(below(text.length)).right ?? { ...span(), text: "" };
  const insert = (at: number, inserted: string) => ({ start: at, end: at, text: inserted });
  const replace = ({ start, end }: { start: number; end: number }, by: string) => {
    return { start, end, text: by };
  };
  const makers: (() => TextChange)[] = [
    () => insert(span().start, pick(AWKWARD, random)),
    () => insert(token().end, token().text),
    () => insert(span().start, text.slice(span().start).slice(0, below(LONGEST_SPAN))),
    () => insert(pick([0, text.length], random), token().text),
    () => replace(token(), ""),
    () => replace(token(), token().text),
    () => replace(span(), ""),
  ];
  const first = pick(makers, random)();
  const second = pick(makers, random)();
  return random() < 0.2 && first.end < second.start ? [first, second] : [first];
}

/** The changes that take back `changes`, which are in text order and were made to `text`. */
export function undo(text: string, changes: readonly TextChange[]): TextChange[] {
  let shift = 0;
  return changes.map((change) => {
    const start = change.start + shift;
    shift += change.text.length - (change.end - change.start);
    return { start, end: start + change.text.length, text: text.slice(change.start, change.end) };
  });
}

/**
 * A short text is parsed afresh after any edit, which would prove nothing about reuse. This repeats
 * an item of some list, with its separator, or failing that the whole text. A long text stays as it is.
 */
export function lengthen(
  { text, root }: Parse,
  random: () => number,
  length = LONG_ENOUGH,
): string {
  if (text.length === 0 || text.length >= length) return text;
  const items = [...root.descendants()].flatMap(({ kind, end, previousSibling: before }) =>
    before?.kind === kind && before.end < end ? [{ start: before.end, end }] : [],
  );
  const { start, end } = items.length > 0 ? pick(items, random) : root;
  const copies = text.slice(start, end).repeat(Math.ceil(length / (end - start)));
  return text.slice(0, end) + copies + text.slice(end);
}

/** Gives each indented line of a text another indentation, where that is trivia. */
export function reindent({ root }: Parse, random: () => number): string {
  const indentation = () => pick(["", " ", "\t", "    ", "         "], random);
  let text = "";
  for (const element of root.descendantsWithTokens()) {
    if (!element.isToken) continue;
    const isBlank = element.isTrivia && element.text.trim() === "";
    text += isBlank ? element.text.replace(/(?<=[\r\n])[ \t]+$/, indentation) : element.text;
  }
  return text;
}
