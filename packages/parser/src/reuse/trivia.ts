// Thousands of comment lines between two tokens are no list's items, so they are reused on their own.
import type { Chunk } from "#syntax";
import type { Engine } from "../engine/engine.js";
import { boundaryOf, type Provenance, provenanceOf } from "./provenance.js";
import type { RunStore } from "./store.js";

/** A piece is packed at this many leaves. One under a sixteenth of that stays on the tape. */
const PIECE_LEAVES = 1024;
/** A plain token depends on its text and this many units more. */
const LOOKAHEAD = 2;

/** Takes over or packs the plain trivia at the end of the tape, for as long as they go on. */
export function packTrivia(p: Engine, store: RunStore): void {
  const { tape, scanner } = p;
  // Plain tokens depend on the lexer's mode alone, which therefore stands for the list.
  const { mode } = scanner.state;
  const oldAt = (leaf: number) =>
    store.findAt(tape.startOf(leaf), (chunk) => provenanceOf(chunk)!.list === mode);

  for (let goesOn = true; goesOn;) {
    const first = tape.leafCount;
    let old: Chunk | undefined = oldAt(first);
    while (goesOn && !old && tape.leafCount - first < PIECE_LEAVES) {
      let leaf = tape.leafCount;
      goesOn = scanner.takePlainTrivia(tape);
      while (goesOn && !old && leaf < tape.leafCount) old = oldAt(++leaf);
      if (old) tape.leafCount = leaf;
    }
    if (tape.leafCount - first >= PIECE_LEAVES / 16) {
      const piece = tape.pack(first, tape.nodeCount, tape.leafCount, tape.nodeCount);
      const entry = boundaryOf(p);
      piece.provenance = {
        list: mode,
        entry,
        exit: entry,
        lookbehind: 0,
        lookahead: Math.max(LOOKAHEAD, scanner.reach - tape.startOf(tape.leafCount)),
        errors: false,
        parse: store.parse,
      } satisfies Provenance;
      tape.replace(first, tape.nodeCount, tape.leafCount, piece);
    }
    if (!old) continue;
    tape.pushChunk(old);
    tape.readyFrom = tape.leafCount;
    scanner.extendReach(tape.startOf(tape.leafCount) + provenanceOf(old)!.lookahead);
  }
}
