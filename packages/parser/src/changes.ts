import type { TextChange } from "#syntax";

/**
 * Applies changes that are all in the offsets of `text`. They may come in any order, but must be
 * within the text and must not overlap. Insertions at one place keep their order.
 */
export function applyChanges(text: string, changes: readonly TextChange[]): string {
  const parts: string[] = [];
  let kept = 0;
  for (const change of orderChanges(changes, text.length)) {
    parts.push(text.slice(kept, change.start), change.text);
    kept = change.end;
  }
  parts.push(text.slice(kept));
  // Joining copies, so the result does not keep the old text alive as a concatenation would.
  return parts.join("");
}

/** Checks changes to a text of the given length, and puts them in text order. */
export function orderChanges(changes: readonly TextChange[], length: number): TextChange[] {
  const ordered = changes.toSorted(
    (left, right) => left.start - right.start || left.end - right.end,
  );
  let previous: TextChange | undefined;
  for (const change of ordered) {
    const { start, end, text } = change;
    if (typeof text !== "string") throw new TypeError(`the change at ${start}..${end} has no text`);
    if (
      !Number.isInteger(start) ||
      !Number.isInteger(end) ||
      start < 0 ||
      end < start ||
      end > length
    ) {
      throw new RangeError(
        `the change at ${start}..${end} is out of range for a text of length ${length}`,
      );
    }
    if (previous && start < previous.end) {
      throw new RangeError(
        `the changes at ${previous.start}..${previous.end} and ${start}..${end} overlap`,
      );
    }
    previous = change;
  }
  return ordered;
}

/** Checks, in time that depends only on the changes, that `newText` can be their result. */
export function checkNewText(
  oldLength: number,
  ordered: readonly TextChange[],
  newText: string,
): void {
  let shift = 0;
  for (const { start, end, text } of ordered) {
    if (!newText.startsWith(text, start + shift)) {
      throw new RangeError(`the new text does not have the change at ${start}..${end}`);
    }
    shift += text.length - (end - start);
  }
  if (newText.length !== oldLength + shift) {
    throw new RangeError(
      `the new text has length ${newText.length}; the changes give ${oldLength + shift}`,
    );
  }
}
