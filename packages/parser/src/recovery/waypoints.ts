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
  readonly values: ContextValues;
  readonly waypoints: Waypoint[];
}

/**
 * What one replay has found out about each list that it entered. A trial is bound to do the same up
 * to its repair, so it jumps from list to list down to there, and reads only the heads of items.
 */
export class Waypoints {
  readonly #tracks = new Map<number, Track[]>();

  /** Before `windowStart`, only a list's last waypoint is of use. */
  constructor(private readonly windowStart: number) {}

  /** Starts the record of the list that begins here. */
  open(p: Engine, loop: Loop): Track {
    const track = { loop, values: p.values, waypoints: [] };
    const others = this.#tracks.get(p.consumedEnd);
    if (others) others.push(track);
    else this.#tracks.set(p.consumedEnd, [track]);
    return track;
  }

  /** Notes the state here. */
  add(p: Engine, { waypoints }: Track, isEnd: boolean): void {
    if (!p.isUntouched) return;
    const { start } = p.scanner;
    if (start < this.windowStart) waypoints.length = 0;
    waypoints.push({ place: placeOf(p), start, isEnd });
  }

  /** Jumps as far as it can in the list that begins here. Returns whether that is its end. */
  follow(p: Engine, loop: Loop, before: number): boolean {
    if (!p.isUntouched || p.scanner.start >= before) return false;
    const waypoint = this.#tracks
      .get(p.consumedEnd)
      ?.findLast((it) => it.loop === loop && sameValues(it.values, p.values))
      ?.waypoints.findLast(({ start }) => start < before);
    if (!waypoint || waypoint.place.consumedEnd === p.consumedEnd) return false;
    jumpToPlace(p, waypoint.place);
    return waypoint.isEnd;
  }
}
