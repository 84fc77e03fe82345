import type { TextChange, TextRange } from "whitebeam";

/** With more separate changes than this, one that spans them all is cheaper to keep. */
const MAX_CHANGES = 256;

/** A range of the old text, and how much longer it has become. */
interface Stretch extends TextRange {
  readonly growth: number;
}

/** Turns changes that each build on the one before into changes that are all to the first text. */
export class ChangeLog {
  /** In order, neither overlapping nor touching. */
  #stretches: Stretch[] = [];

  get isEmpty(): boolean {
    return this.#stretches.length === 0;
  }

  /** Notes a change that is in the offsets of the latest text. */
  add({ start, end, text }: TextChange): void {
    const stretches = this.#stretches;
    let first = 0;
    let shift = 0;
    for (; first < stretches.length; shift += stretches[first++]!.growth) {
      if (stretches[first]!.end + shift + stretches[first]!.growth >= start) break;
    }
    let past = first;
    let absorbed = 0;
    for (; past < stretches.length; absorbed += stretches[past++]!.growth) {
      if (stretches[past]!.start + shift + absorbed > end) break;
    }
    const touches = past > first;
    stretches.splice(first, past - first, {
      start: Math.min(start - shift, touches ? stretches[first]!.start : Infinity),
      end: Math.max(end - shift - absorbed, touches ? stretches[past - 1]!.end : 0),
      growth: absorbed + text.length - (end - start),
    });
    if (stretches.length <= MAX_CHANGES) return;
    const growth = stretches.reduce((sum, it) => sum + it.growth, 0);
    this.#stretches = [{ start: stretches[0]!.start, end: stretches.at(-1)!.end, growth }];
  }

  /** The changes that lead from the first text to `latest`. */
  changesTo(latest: string): TextChange[] {
    let shift = 0;
    return this.#stretches.map(({ start, end, growth }) => {
      const text = latest.slice(start + shift, end + shift + growth);
      shift += growth;
      return { start, end, text };
    });
  }

  /** Where a range of the first text is now, unless a change has cut into it. */
  move({ start, end }: TextRange): TextRange | undefined {
    let shift = 0;
    for (const stretch of this.#stretches) {
      if (stretch.start >= end) break;
      if (stretch.end > start) return undefined;
      shift += stretch.growth;
    }
    return { start: start + shift, end: end + shift };
  }
}
