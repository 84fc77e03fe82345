import { type Chunk, HOLE, type KindInfo, type TextRange } from "#syntax";
import { type Parse, ParseResult } from "./parse.js";
import type { PreviousTree } from "./reuse/old-tree.js";

/**
 * Where a parse differs from the one that it was edited from: the ranges that were typed, or whose
 * tokens have other kinds, extents or ancestors. For a fresh parse it is the whole text.
 */
export function changedRanges(parse: Parse): TextRange[] {
  const { job, outcome, previous } = ParseResult.notesOf(parse);
  if (!previous) return [{ start: 0, end: parse.text.length }];
  return compare(job.grammar.kinds, previous, outcome.chunk);
}

/** Chunks that both trees share in the same place are passed over whole. */
function compare(
  kinds: readonly KindInfo[],
  { chunk, stretches }: PreviousTree,
  newChunk: Chunk,
): TextRange[] {
  const paths = new Paths();
  const before = new LeafWalker(kinds, chunk, paths);
  const after = new LeafWalker(kinds, newChunk, paths);
  const ranges: { start: number; end: number }[] = [];
  const mark = (start: number, end: number) => {
    const last = ranges.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else ranges.push({ start, end });
  };

  for (let index = 0; !after.isDone;) {
    while (after.start >= stretches[index]!.end) {
      const gapStart = stretches[index++]!.end;
      mark(gapStart, stretches[index]!.start);
    }
    const stretch = stretches[index]!;
    const start = after.start - stretch.shift;
    const isUntouched = after.start >= stretch.start && after.end <= stretch.end;
    if (isUntouched) {
      while (!before.isDone && before.start < start) {
        if (before.hole && before.end > start) before.enter();
        else before.next();
      }
    }
    const isAligned = isUntouched && !before.isDone && before.start === start;
    if (isAligned && before.isLike(after)) {
      before.next();
      after.next();
    } else if (
      isAligned &&
      before.hole &&
      (!after.hole || before.hole.length >= after.hole.length)
    ) {
      before.enter();
    } else if (after.hole) after.enter();
    else {
      mark(after.start, after.end);
      after.next();
    }
  }
  // A deletion at the very end has no token after it to be noticed by.
  const { length } = newChunk;
  if (stretches.length > 1 && stretches.at(-1)!.start === length) mark(length, length);
  return ranges;
}

/** Numbers the chains of ancestor kinds, so that comparing two is comparing two numbers. */
class Paths {
  readonly #ids = new Map<number, number>();

  extend(path: number, kind: number): number {
    const key = path * (HOLE + 1) + kind;
    if (!this.#ids.has(key)) this.#ids.set(key, this.#ids.size + 1);
    return this.#ids.get(key)!;
  }
}

interface Level {
  readonly chunk: Chunk;
  readonly offset: number;
  readonly limit: number;
  readonly path: number;
  index: number;
}

/** Stands on a token or a hole, and enters a hole only when told to. */
class LeafWalker {
  isDone = false;
  start = 0;
  end = 0;
  hole: Chunk | undefined = undefined;
  #kind = 0;
  #path = 0;
  /** How many nodes started since the last leaf, which tells where siblings were split or merged. */
  #opened = 0;
  readonly #levels: Level[];

  constructor(
    private readonly kinds: readonly KindInfo[],
    chunk: Chunk,
    private readonly paths: Paths,
  ) {
    this.#levels = [{ chunk, offset: 0, limit: chunk.count, path: 0, index: 0 }];
    this.next();
  }

  isLike(other: LeafWalker): boolean {
    const samePlace = this.#path === other.#path && this.#opened === other.#opened;
    const sameLength = this.end - this.start === other.end - other.start;
    return samePlace && sameLength && this.#kind === other.#kind && this.hole === other.hole;
  }

  enter(): void {
    const chunk = this.hole!;
    this.#levels.push({
      chunk,
      offset: this.start,
      limit: chunk.count,
      path: this.#path,
      index: 0,
    });
    this.#settle();
  }

  next(): void {
    this.#opened = 0;
    this.#settle();
  }

  #settle(): void {
    for (let level = this.#levels.at(-1); level; level = this.#levels.at(-1)) {
      const { chunk, offset, index, path } = level;
      if (index === level.limit) {
        this.#levels.pop();
        continue;
      }
      const kind = chunk.kindAt(index);
      const limit = (level.index = chunk.after(index));
      if (kind !== HOLE && !this.kinds[kind]!.isToken) {
        this.#levels.push({
          chunk,
          offset,
          limit,
          path: this.paths.extend(path, kind),
          index: index + 1,
        });
        this.#opened++;
        continue;
      }
      this.#kind = kind;
      this.#path = path;
      this.start = offset + chunk.startAt(index);
      this.end = offset + chunk.endAt(index);
      this.hole = kind === HOLE ? chunk.holeAt(index) : undefined;
      return;
    }
    this.isDone = true;
  }
}
