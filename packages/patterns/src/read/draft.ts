// A draft is a pattern as the grammar gets to see it: with code around it, and code in each hole.
import type { TextRange } from "whitebeam";

/** A hole as it is written. Its range is in the pattern. */
export interface Hole extends TextRange {
  readonly type: "one" | "many";
  /** Undefined for `$_`, `$$$` and other names that start with `_`. */
  readonly name: string | undefined;
  readonly spelling: string;
}

/** A pattern's holes, and the backslashes that keep a `$` from starting one. */
export interface Fragment {
  readonly source: string;
  readonly holes: readonly Hole[];
  readonly escapes: readonly number[];
}

/** Where a fragment is read. */
export interface Setting {
  readonly entry: string;
  readonly before: string;
  readonly after: string;
  /** Whether to excuse complaints about stand-ins, such as that no loop has this label. */
  readonly isLenient?: boolean;
}

/** What stands for the fragment in a context. */
export const PLACEHOLDER = "$PATTERN";

const HOLE = /(?<![\w$])(\\?)(\$\$\$(?:[A-Z_][A-Z\d_]*)?|\$[A-Z_][A-Z\d_]*)(?![\w$])/g;

/** Finds what is written like a hole. Only the lexer can tell which of them lie in strings. */
export function splitAtHoles(source: string): Fragment {
  const holes: Hole[] = [];
  const escapes: number[] = [];
  for (const { 1: backslash, 2: spelling, index: start } of source.matchAll(HOLE)) {
    const name = /^\$+([A-Z].*)/.exec(spelling!)?.[1];
    const type = spelling!.startsWith("$$$") ? "many" : "one";
    if (backslash) escapes.push(start);
    else holes.push({ type, name, spelling: spelling!, start, end: start + spelling!.length });
  }
  return { source, holes, escapes };
}

/** The text that is parsed for a fragment, and the way between its offsets and the pattern's. */
export class Draft {
  readonly text: string;
  /** Where the fragment lies in `text`. */
  readonly range: TextRange;
  /** Where each stand-in lies in `text`. */
  readonly places: TextRange[] = [];
  /** The stretches that were replaced: in the pattern, and in `text`. */
  readonly #swaps: [TextRange, TextRange][] = [];
  readonly #first: number;

  constructor(
    readonly fragment: Fragment,
    readonly setting: Setting,
    readonly standIns: readonly string[],
  ) {
    const { source, holes, escapes } = fragment;
    const swaps = [
      ...holes.map(({ start, end }, index) => ({ start, end, text: standIns[index]! })),
      ...escapes.map((start) => ({ start, end: start + 1, text: "" })),
    ].sort((left, right) => left.start - right.start);
    let text = setting.before;
    let at = (this.#first = source.length - source.trimStart().length);
    for (const swap of swaps) {
      text += source.slice(at, swap.start);
      const place = { start: text.length, end: text.length + swap.text.length };
      this.#swaps.push([swap, place]);
      if (swap.text) this.places.push(place);
      text += swap.text;
      at = swap.end;
    }
    text += source.slice(at).trimEnd();
    this.range = { start: setting.before.length, end: text.length };
    this.text = text + setting.after;
  }

  withStandIn(index: number, standIn: string): Draft {
    return new Draft(this.fragment, this.setting, this.standIns.with(index, standIn));
  }

  withSetting(changes: Partial<Setting>): Draft {
    return new Draft(this.fragment, { ...this.setting, ...changes }, this.standIns);
  }

  /** The offset in the pattern for one in `text`. All of a stand-in counts as its hole's start. */
  toSource(offset: number): number {
    const at = Math.min(Math.max(offset, this.range.start), this.range.end);
    const swap = this.#swaps.findLast(([, place]) => place.start <= at);
    if (!swap) return at - this.range.start + this.#first;
    const [written, place] = swap;
    return at < place.end ? written.start : written.end + at - place.end;
  }
}
