import type { LongToken } from "#lexer";
import { type Chunk, HOLE, type TextChange } from "#syntax";
import type { Outcome } from "../engine/driver.js";
import type { Engine } from "../engine/engine.js";
import { firstFrom, NEVER } from "../engine/plan.js";
import { isAt, provenanceOf } from "./provenance.js";

/** A stretch of the new text that the changes left alone. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  /** Its new offsets less its old ones. */
  readonly shift: number;
}

/** The tree before an edit, and how its text maps to the new one. */
export interface PreviousTree {
  readonly chunk: Chunk;
  readonly stretches: readonly Stretch[];
}

/** A token may depend on the units just before it: `\b`, `^`, the halves of a CRLF. */
const LOOKBEHIND = 2;

/** The stretches between changes that are in text order. The last has no end. */
export function unchangedStretches(changes: readonly TextChange[]): Stretch[] {
  const stretches: Stretch[] = [];
  let start = 0;
  let shift = 0;
  for (const change of changes) {
    stretches.push({ start, end: change.start + shift, shift });
    shift += change.text.length - (change.end - change.start);
    start = change.end + shift;
  }
  stretches.push({ start, end: NEVER, shift });
  return stretches;
}

/** The tree before an edit, as a store of list items that need not be parsed again. */
export class OldTree {
  /** No chunk starts in this range of the new text, so most look-ups end at once. */
  #barrenStart = 0;
  #barrenEnd = 0;

  constructor(
    private readonly outcome: Outcome,
    private readonly stretches: readonly Stretch[],
  ) {}

  /** The largest old chunk that `list` would parse again just the same from where `p` stands. */
  find(p: Engine, list: object): Chunk | undefined {
    const offset = p.consumedEnd;
    if (offset >= this.#barrenStart && offset < this.#barrenEnd) return undefined;
    const stretch = this.#stretchAt(offset);
    const isFirst = stretch === this.stretches[0];
    if (offset >= stretch.end || (!isFirst && offset < stretch.start + LOOKBEHIND))
      return undefined;
    const { repairs } = p.plan;
    const nextRepair = repairs[firstFrom(repairs, offset)]?.start ?? NEVER;
    const room = Math.min(stretch.end, nextRepair, p.session.stopAt) - offset;

    let { chunk } = this.outcome;
    let inside = offset - stretch.shift;
    let index = chunk.leafAt(inside);
    while (chunk.kindAt(index) === HOLE) {
      inside -= chunk.startAt(index);
      chunk = chunk.holeAt(index);
      const provenance = inside === 0 ? provenanceOf(chunk) : undefined;
      const fits = provenance?.list === list && chunk.length + provenance.lookahead <= room;
      if (fits && isAt(p, provenance.entry)) return chunk;
      index = chunk.leafAt(inside);
    }
    if (chunk.holes.length === 0) index = chunk.count;
    while (index < chunk.count && chunk.kindAt(index) !== HOLE) index++;
    this.#barrenStart = offset + 1;
    this.#barrenEnd = Math.min(offset - inside + chunk.startAt(index), stretch.end);
    return undefined;
  }

  /** The long token that started here, if the changes have left all that it depends on. */
  longTokenAt(start: number): LongToken | undefined {
    const { shift, end } = this.#stretchAt(start);
    const token = this.outcome.longTokens?.get(start - shift);
    return token && start + token.length + 2 <= end ? token : undefined;
  }

  #stretchAt(offset: number): Stretch {
    return this.stretches[firstFrom(this.stretches, offset + 1) - 1]!;
  }
}
