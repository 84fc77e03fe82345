import type { TextRange } from "whitebeam";
import type { Change } from "../edit/editors.js";

const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** Pairs the offsets of the brackets among the tokens of a statement, from opener to closer. */
export function matchBrackets(
  text: string,
  tokens: readonly TextRange[],
  statement: TextRange,
): Map<number, number> {
  const pairs = new Map<number, number>();
  const open: number[] = [];
  for (const { start, end } of tokens) {
    if (start < statement.start || end > statement.end || end - start !== 1) continue;
    if (text[start]! in CLOSERS) open.push(start);
    else if (open.length > 0 && text[start] === CLOSERS[text[open.at(-1)!]!]) {
      pairs.set(open.pop()!, start);
    }
  }
  return pairs;
}

/**
 * The changes that type a statement back into a text that lacks it, a character at a time. Each
 * opener in `closed` brings its closer along, as in an editor, and the first line break inside the
 * pair puts that closer on its own line. Typing over what the editor has put in changes nothing.
 */
export function typeStatement(
  text: string,
  statement: TextRange,
  closed: ReadonlyMap<number, number> = new Map(),
): Change[] {
  const changes: Change[] = [];
  // For each open pair, the part of the text that already stands after the caret.
  const ahead: { start: number; end: number }[] = [];
  for (let at = statement.start; at < statement.end;) {
    const inner = ahead.at(-1);
    if (inner?.start === at) {
      at = ahead.pop()!.end;
      continue;
    }
    const character = String.fromCodePoint(text.codePointAt(at)!);
    const closer = closed.get(at);
    let added = "";
    if (closer !== undefined) {
      added = text[closer]!;
      ahead.push({ start: closer, end: closer + 1 });
    } else if (character === "\n" && inner) {
      added = /\n[ \t]*$/.exec(text.slice(at + 1, inner.start))?.[0] ?? "";
      // A blank line may come before a closer that has been moved already.
      if (inner.end - inner.start > 1) added = "";
      inner.start -= added.length;
    }
    changes.push({ start: at, end: at, text: character + added });
    at += character.length;
  }
  return changes;
}

/** The one change that turns a text into another. */
export function difference(from: string, to: string): Change {
  const shorter = Math.min(from.length, to.length);
  let start = 0;
  while (start < shorter && from[start] === to[start]) start++;
  let kept = 0;
  while (kept < shorter - start && from.at(-1 - kept) === to.at(-1 - kept)) kept++;
  return { start, end: from.length - kept, text: to.slice(start, to.length - kept) };
}
