import type { TextChange } from "whitebeam";

/** The one change that turns a text into another, without what they share at either end. */
export function difference(before: string, after: string): TextChange {
  const { head, tail } = sharedEnds(before, after);
  return { start: head, end: before.length - tail, text: after.slice(head, after.length - tail) };
}

/** How many items two sequences share at the start, and how many more at the end. */
export function sharedEnds<Item>(before: ArrayLike<Item>, after: ArrayLike<Item>) {
  const shortest = Math.min(before.length, after.length);
  let head = 0;
  while (head < shortest && before[head] === after[head]) head++;
  let tail = 0;
  while (
    head + tail < shortest &&
    before[before.length - tail - 1] === after[after.length - tail - 1]
  )
    tail++;
  return { head, tail };
}
