import type { TextRange } from "whitebeam";
import type { Highlight } from "../highlight.js";
import type { Layer } from "./layer.js";

/**
 * The highlights of a layer and its guests that overlap `range`, in the file's order. A token is
 * cut where a guest or a hole interrupts it.
 */
export function* layeredHighlights(
  layer: Layer,
  range: TextRange,
  highlightsOf: (layer: Layer) => IterableIterator<Highlight>,
): IterableIterator<Highlight> {
  const covers = layer
    .childrenNear(range)
    .flatMap((child) => {
      const queue = new Queue(layeredHighlights(child, range, highlightsOf));
      return child.pieces.all.map(({ start, end }) => ({ start, end, queue }));
    })
    .filter(({ start, end }) => start < end)
    .sort((left, right) => left.start - right.start);
  const own = new Queue(inPieces(layer, highlightsOf(layer)));
  let from = 0;
  for (const cover of covers) {
    yield* own.take(from, cover.start, range);
    if (overlap(cover, range)) yield* cover.queue.take(cover.start, cover.end, range);
    from = cover.end;
  }
  yield* own.take(from, Infinity, range);
}

function* inPieces(layer: Layer, highlights: Iterable<Highlight>): IterableIterator<Highlight> {
  for (const highlight of highlights) {
    for (const { start, end } of layer.pieces.within(highlight)) {
      if (start < end) yield { start, end, type: highlight.type, modifiers: highlight.modifiers };
    }
  }
}

/** Deals out highlights stretch by stretch. It reads none until it is asked. */
class Queue {
  #next: Highlight | undefined;

  constructor(private readonly rest: Iterator<Highlight, undefined>) {}

  *take(from: number, to: number, range: TextRange): Iterable<Highlight> {
    for (let it; (it = this.#next ??= this.rest.next().value) && it.start < to;) {
      const part = { ...it, start: Math.max(it.start, from), end: Math.min(it.end, to) };
      if (part.start < part.end && overlap(part, range)) yield part;
      if (it.end > to) return;
      this.#next = undefined;
    }
  }
}

function overlap(one: TextRange, other: TextRange): boolean {
  return one.start < other.end && other.start < one.end;
}
