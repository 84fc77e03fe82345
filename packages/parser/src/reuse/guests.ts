// The tree of an embedded language is a chunk of the host's. That chunk remembers the guest's own
// outcome, so that the next parse of the guest can take over from it.
import { type Chunk, HOLE, type KindInfo } from "#syntax";
import type { Diagnostic } from "../diagnostic.js";
import type { Scion } from "../engine/graft.js";
import { lineStartNear } from "../engine/lines.js";
import { NEVER } from "../engine/plan.js";
import type { Job } from "../engine/session.js";
import { type Kept, LOOKBEHIND, OldTree } from "./old-tree.js";

/** One parse of a guest. Its offsets are those of the text that it was parsed in, which it does not hold. */
export interface GuestRecord {
  readonly language: object;
  /** Its kinds in the host. */
  readonly kinds: object;
  readonly entry: string;
  readonly start: number;
  /** How long that text was, after any cut at the guest's end. */
  readonly textLength: number;
  /** Whether the guest found its own end. */
  readonly isOpenEnded: boolean;
  readonly outcome: Kept & {
    readonly diagnostics: readonly Diagnostic[];
    readonly cancelled: boolean;
    readonly reach: number;
  };
  readonly scion: Scion;
  /** A number higher than those of all the parses that began before it. */
  readonly parse: number;
}

/** By the content of a guest's node. */
export const guests = new WeakMap<Chunk, GuestRecord>();

/** A guest is not sought behind more trivia than this. */
const MAX_LEADING = 64;

/** How much trivia a guest's text starts with. */
export function leadOf({ scion }: GuestRecord): number {
  return scion.leading.reduce((sum, [, length]) => sum + length, 0);
}

/** A guest from before the edit, and what of it a new parse can take over. */
export class OldGuest {
  private constructor(
    readonly guest: GuestRecord,
    private readonly host: OldTree,
    /** How far it had moved in earlier edits, which left it whole. */
    private readonly drift: number,
  ) {}

  /** The guest that stood about where one now starts, if it has the same language and entry. */
  static near(
    host: OldTree,
    kinds: readonly KindInfo[],
    start: number,
    like: Pick<GuestRecord, "kinds" | "entry">,
  ): OldGuest | undefined {
    const { chunk: top, start: base = 0 } = host.outcome;
    const stretch = host.stretchAt(start);
    let offset = Math.min(start, stretch.end) - stretch.shift - base;
    for (let tries = 0; tries < MAX_LEADING && offset >= 0 && offset < top.length; tries++) {
      let [chunk, at] = [top, 0];
      let index = chunk.leafAt(offset);
      for (; chunk.kindAt(index) === HOLE; index = chunk.leafAt(offset - at)) {
        at += chunk.startAt(index);
        chunk = chunk.holeAt(index);
        const guest = guests.get(chunk);
        if (!guest) continue;
        const isLike = guest.kinds === like.kinds && guest.entry === like.entry;
        const drift = base + at - leadOf(guest) - guest.start;
        return isLike ? new OldGuest(guest, host, drift) : undefined;
      }
      if (!kinds[chunk.kindAt(index)]!.isTrivia) break;
      offset = at + chunk.endAt(index);
    }
    return undefined;
  }

  /** Its tree, for a parse of this job. */
  treeFor({ text }: Job): OldTree {
    const { guest, host, drift } = this;
    const stretches = host.stretches.map(({ start, end, shift }) => {
      const oldCut = guest.textLength + shift + drift;
      // What has seen the end of the text is good only if that is still the end.
      const isSameEnd = oldCut === text.length && end >= oldCut && start < oldCut;
      return {
        start,
        end: isSameEnd ? NEVER : Math.min(end, oldCut, text.length),
        shift: shift + drift,
      };
    });
    return new OldTree({ ...guest.outcome, start: guest.start }, stretches);
  }

  /** Whether a parse of this job would give the very same tree. Repairs depend on too much to say. */
  isIntactFor(job: Job): boolean {
    const { start, outcome, isOpenEnded } = this.guest;
    if (outcome.diagnostics.length > 0 || isOpenEnded !== job.isPrefix) return false;
    const tree = this.treeFor(job);
    const stretch = tree.stretchAt(job.start);
    const behind = lineStartNear(job.text, job.start) - LOOKBEHIND;
    return (
      job.grammar.program.isLocal &&
      start + stretch.shift === job.start &&
      (stretch === tree.stretches[0] || stretch.start <= behind) &&
      outcome.reach + stretch.shift <= stretch.end
    );
  }
}
