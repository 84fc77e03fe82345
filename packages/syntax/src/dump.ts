import type { Cursor, SyntaxElement } from "./elements.js";
import { escapeUnprintable } from "./escape.js";
import type { GreenToken } from "./green.js";

/** Indenting without end would make the dump of a deep tree quadratic in size. */
const MAX_INDENT = 100;
const BLOCK_LINES = 512;

/** Prints a subtree as rowan does: one `Kind@0..5` line for each element, tokens with their text. */
export function dumpTree(element: SyntaxElement): string {
  // Joined in blocks, the lines die young instead of being copied by every collection.
  const blocks: string[] = [];
  const lines: string[] = [];
  for (const line of dumpLines(element)) {
    if (lines.push(line) === BLOCK_LINES) blocks.push(lines.splice(0).join("\n"));
  }
  return blocks.concat(lines).join("\n");
}

/** The lines of `dumpTree`, one at a time, for trees whose dump would not fit in a string. */
export function* dumpLines(element: SyntaxElement): IterableIterator<string> {
  if (element.isToken) return yield describe(element);
  const cursor = element.cursor();
  do {
    const { depth } = cursor;
    const overflow = depth > MAX_INDENT ? `[${depth}] ` : "";
    yield "  ".repeat(Math.min(depth, MAX_INDENT)) + overflow + describe(cursor);
  } while (cursor.next());
}

/** Prints a token that has no position as if it stood at offset 0. */
export function dumpGreenToken({ kindName, text }: GreenToken): string {
  return describe({ kindName, text, start: 0, end: text.length, isToken: true });
}

function describe(
  element: Pick<Cursor, "kindName" | "start" | "end" | "isToken" | "text">,
): string {
  const head = `${element.kindName}@${element.start}..${element.end}`;
  if (!element.isToken) return head;
  return `${head} "${escapeUnprintable(element.text.replace(/["\\]/g, "\\$&"))}"`;
}
