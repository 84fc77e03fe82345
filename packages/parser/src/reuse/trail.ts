import type { FlaggedToken } from "#lexer";
import type { Chunk } from "#syntax";
import type { Problems } from "../engine/engine.js";
import { firstFrom } from "../engine/plan.js";
import type { OpenBracket } from "../engine/reader.js";
import type { Boundary } from "./provenance.js";

/** The whole state of a pass just after it packed or reused some items of a list. */
export interface Waypoint {
  /** Just past the furthest unit looked at so far. Named so that `firstFrom` can search on it. */
  readonly start: number;
  readonly offset: number;
  readonly boundary: Boundary;
  readonly brackets: OpenBracket | undefined;
  readonly problems: Problems | undefined;
  readonly flagged: FlaggedToken | undefined;
  readonly lastErrorStart: number;
  readonly quietEnd: number;
  /** The items since the waypoint before. */
  readonly piece: Chunk;
  readonly isReused: boolean;
}

/** Counts the lists ever made. A rule that makes a new one each time leaves no trail to follow. */
export const census = { lists: 0 };

/**
 * The waypoints that the passes over one text have left in its long lists. A later pass is bound to
 * do the same up to the place where it differs, so it can jump from list to list down to there.
 */
export class Trail {
  /** By list and the offset at which its packed part starts. */
  #lists: Map<object, Map<number, Waypoint[]>> | undefined = undefined;
  /** For each waypoint, in the order made, the array that it is in. */
  readonly #log: Waypoint[][] = [];

  /** How much of the text was taken from an old tree. */
  get reusedLength(): number {
    let length = 0;
    for (const waypoints of new Set(this.#log)) {
      for (const { piece, isReused } of waypoints) if (isReused) length += piece.length;
    }
    return length;
  }

  /** The reach of the newest waypoint. None may be added with less, so that forgetting is popping. */
  get reach(): number {
    return this.#log.at(-1)?.at(-1)!.start ?? 0;
  }

  add(list: object, offset: number, waypoint: Waypoint): void {
    this.#lists ??= new Map();
    const byOffset = this.#lists.get(list) ?? new Map<number, Waypoint[]>();
    const waypoints = byOffset.get(offset) ?? [];
    this.#lists.set(list, byOffset.set(offset, waypoints));
    waypoints.push(waypoint);
    this.#log.push(waypoints);
  }

  /** A list's waypoints, and how many of them do not depend on the text from `knownUpTo` on. */
  find(list: object, offset: number, knownUpTo: number): [readonly Waypoint[], number] | undefined {
    const waypoints = this.#lists?.get(list)?.get(offset);
    const count = waypoints ? firstFrom(waypoints, knownUpTo + 1) : 0;
    return count > 0 ? [waypoints!, count] : undefined;
  }

  /** Drops the waypoints that depend on the text from `offset` on. */
  forgetFrom(offset: number): void {
    while (this.reach > offset) this.#log.pop()!.pop();
  }
}
