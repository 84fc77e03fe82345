import { type Edit, MID_LINE, type NearToken } from "./window.js";

const LINE_BREAK = 0x3fff;
/** How many sightings of a token it takes before its own pairs outweigh the text's average. */
const SMOOTHING = 3;
/** With fewer tokens than this, a text says little about what is usual. */
const ENOUGH_TOKENS = 100;

/**
 * Which token follows which in this very text, with a line break as one more token. Of two repairs
 * that both work, the one that gives the more usual text wins.
 */
export class Habits {
  readonly #pairs = new Map<number, number>();
  readonly #singles = new Map<number, number>();
  readonly #acrossLines = new Set<number>();
  #total = 0;

  constructor(tokens: readonly NearToken[]) {
    let previous: number = LINE_BREAK;
    for (const { kind, indent, isMadeUp } of tokens) {
      if (isMadeUp) continue;
      if (indent !== MID_LINE) {
        this.#acrossLines.add(key(previous, kind));
        this.#count(previous, (previous = LINE_BREAK));
      }
      this.#count(previous, (previous = kind));
    }
  }

  /** Whether the text has `second` right after `first` anywhere, be it on the next line. */
  has(first: number, second: number): boolean {
    return this.#pairs.has(key(first, second)) || this.#acrossLines.has(key(first, second));
  }

  /** How much less likely the text is after an edit, in nats. Mending a slip makes it likelier. */
  surpriseOf({ from, to, insert }: Edit, tokens: readonly NearToken[]): number {
    const previous = tokens[from - 1]?.kind ?? LINE_BREAK;
    const first = tokens[from]!;
    const next = tokens[to] ?? first;
    const before = first.indent === MID_LINE ? previous : LINE_BREAK;
    const after = next.indent === MID_LINE ? next.kind : LINE_BREAK;
    const weight = Math.min(1, (this.#total / ENOUGH_TOKENS) ** 2);
    const swap = (left: number, right: number) =>
      this.#seams(left, insert, right) - this.#surprise(left, right, 1);

    if (to > from) {
      const { kind: last } = tokens[to - 1]!;
      const old = this.#surprise(before, first.kind, 1) + this.#surprise(last, after, 1);
      // A stray token is likelier to be a common one.
      return (
        weight * (this.#seams(before, insert, after) - old - Math.log(this.#share(first.kind)))
      );
    }
    const atLineEnd = swap(previous, after);
    const mayStartLine = after === LINE_BREAK && insert.length === 1;
    return weight * (mayStartLine ? Math.min(atLineEnd, swap(LINE_BREAK, next.kind)) : atLineEnd);
  }

  /** Only the ends of a longer insertion count, since it stands for whatever was lost. */
  #seams(before: number, insert: readonly number[], after: number): number {
    if (insert.length > 0) {
      return this.#surprise(before, insert[0]!, 0) + this.#surprise(insert.at(-1)!, after, 0);
    }
    return before === LINE_BREAK && after === LINE_BREAK ? 0 : this.#surprise(before, after, 0);
  }

  /** `own` is 1 for a pair in the text, which must not vouch for itself. */
  #surprise(first: number, second: number, own: 0 | 1): number {
    const seen = Math.max(0, (this.#pairs.get(key(first, second)) ?? 0) - own);
    const chances = Math.max(0, (this.#singles.get(first) ?? 0) - own);
    return -Math.log((seen + SMOOTHING * this.#share(second)) / (chances + SMOOTHING));
  }

  #share(kind: number): number {
    return ((this.#singles.get(kind) ?? 0) + 1) / (this.#total + ENOUGH_TOKENS);
  }

  #count(first: number, second: number): void {
    this.#pairs.set(key(first, second), (this.#pairs.get(key(first, second)) ?? 0) + 1);
    this.#singles.set(second, (this.#singles.get(second) ?? 0) + 1);
    this.#total++;
  }
}

function key(first: number, second: number): number {
  // Stays a small integer for the kinds that real grammars have; a rare collision only blurs a cost.
  return ((first & 0x3fff) << 16) | second;
}
