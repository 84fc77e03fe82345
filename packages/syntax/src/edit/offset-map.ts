import type { TextChange, TextRange } from "../elements.js";
import { firstWhere } from "../search.js";

/** Carries offsets over to the text that some changes, in text order, give. */
export class OffsetMap {
  /** By index: how far the changes before that one move what follows them. */
  readonly #shifts = [0];

  constructor(private readonly changes: readonly TextChange[]) {
    for (const { start, end, text } of changes) {
      this.#shifts.push(this.#shifts.at(-1)! + text.length - (end - start));
    }
  }

  /** The new offset, in front of what any change that touches it puts there. */
  before(offset: number): number {
    const index = firstWhere(this.changes, ({ end }) => end >= offset);
    return Math.min(offset, this.changes[index]?.start ?? offset) + this.#shifts[index]!;
  }

  /** The new offset, behind what any change that touches it puts there. */
  after(offset: number): number {
    const index = firstWhere(this.changes, ({ start }) => start > offset);
    return Math.max(offset, this.changes[index - 1]?.end ?? offset) + this.#shifts[index]!;
  }

  /** The new range, grown to take in the changes that touch it. */
  rangeOf({ start, end }: TextRange): TextRange {
    return { start: this.before(start), end: this.after(end) };
  }

  /** These changes and then `later` ones, which are to their result `text`, as one list. */
  followedBy(later: readonly TextChange[], text: string): TextChange[] {
    const earlier = this.changes.map((change, index) => {
      const start = change.start + this.#shifts[index]!;
      return { start, end: start + change.text.length, index };
    });
    const parts = [...earlier, ...later].sort((a, b) => a.start - b.start);
    const merged: TextChange[] = [];
    for (let at = 0, passed = 0; at < parts.length;) {
      const { start } = parts[at]!;
      const oldStart = start - this.#shifts[passed]!;
      let [end, copied, written] = [start, start, ""];
      for (; at < parts.length && parts[at]!.start <= end; at++) {
        const part = parts[at]!;
        end = Math.max(end, part.end);
        if ("index" in part) passed = part.index + 1;
        else [written, copied] = [written + text.slice(copied, part.start) + part.text, part.end];
      }
      written += text.slice(copied, end);
      merged.push({ start: oldStart, end: end - this.#shifts[passed]!, text: written });
    }
    return merged;
  }
}
