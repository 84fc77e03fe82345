import { type ContextValues, sameValues } from "../context.js";
import type { Engine } from "../engine/engine.js";
import { jumpToPlace, type Loop } from "../engine/items.js";
import { type Place, placeOf } from "../engine/state.js";

/** The state between two items, or after the last, and where the next token starts. */
interface Waypoint {
  readonly place: Place;
  readonly start: number;
  readonly isEnd: boolean;
}

/** The waypoints in one list. */
export interface Track {
  readonly loop: Loop;
  readonly offset: number;
  readonly values: ContextValues;
  /** An attempt sees none of the repairs that were made inside it, so it may go another way. */
  readonly isTentative: boolean;
  readonly waypoints: Waypoint[];
}

/**
 * What one replay has found out about each list that it entered. A trial is bound to do the same up
 * to its repair, so it jumps from list to list down to there, and reads only the heads of items.
 */
export class Waypoints {
  /** In the order in which they began, and by offset. */
  readonly #tracks: Track[] = [];
  readonly #byOffset = new Map<number, Track[]>();

  /** Before `windowStart`, only a list's last waypoint is of use. */
  constructor(private readonly windowStart: number) {}

  /** Starts the record of the list that begins here. */
  open(p: Engine, loop: Loop): Track {
    const { consumedEnd: offset, values } = p;
    const track = { loop, offset, values, isTentative: p.speculating > 0, waypoints: [] };
    this.#tracks.push(track);
    this.#byOffset.set(offset, [...(this.#byOffset.get(offset) ?? []), track]);
    return track;
  }

  /** Notes the state here. */
  add(p: Engine, track: Track, isEnd: boolean): void {
    const { waypoints } = track;
    const { start } = p.scanner;
    // The lists inside an earlier item are known only if it was not reused, which must not matter.
    while (p.consumedEnd <= this.windowStart && this.#tracks.at(-1) !== track) {
      this.#byOffset.get(this.#tracks.pop()!.offset)!.pop();
    }
    if (!p.isUntouched) return;
    if (start < this.windowStart) waypoints.length = 0;
    waypoints.push({ place: placeOf(p), start, isEnd });
  }

  /** Jumps as far as it can in the list that begins here. Returns whether that is its end. */
  follow(p: Engine, loop: Loop, before: number): boolean {
    if (!p.isUntouched || p.scanner.start >= before) return false;
    const isThis = (track: Track) =>
      track.loop === loop &&
      sameValues(track.values, p.values) &&
      (track.isTentative === p.speculating > 0 ||
        track.waypoints.at(-1)?.place.repairCount === p.repairCount);
    const waypoint = this.#byOffset
      .get(p.consumedEnd)
      ?.findLast(isThis)
      ?.waypoints.findLast(({ start }) => start < before);
    if (!waypoint || waypoint.place.consumedEnd === p.consumedEnd) return false;
    jumpToPlace(p, waypoint.place);
    return waypoint.isEnd;
  }
}
