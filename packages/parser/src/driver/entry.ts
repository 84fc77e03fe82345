import { EOF, GrammarError } from "#syntax";
import type { Engine } from "../engine/engine.js";
import { type ListRunner, type Loop, watchMarkers } from "../engine/items.js";
import { Machine } from "../engine/machine.js";
import type { NodeMarker } from "../engine/marker.js";
import type { Session } from "../engine/session.js";
import { skipRest } from "../engine/skip.js";
import { endsInRunaway } from "../recovery/runaway.js";

/** The entry rule, as a list of one item, so that it has a turn at errors as any other does. */
export const ENTRY: Loop = {
  step(p) {
    const { rule, isPrefix } = p.session.job;
    rule(p);
    if (isPrefix) return false;
    if (!p.at(EOF)) {
      p.errorExpected();
      skipRest(p);
    } else if (p.seeksRepairs && p.scanner.start > p.session.plan.settled && endsInRunaway(p)) {
      // The grammar has no quarrel with a string that never ends, but the lines in it may be code.
      p.errorExpected();
    }
    return false;
  },
  resume(p) {
    if (p.session.job.isPrefix || p.kind === EOF) return false;
    p.errorExpected();
    skipRest(p);
    return false;
  },
  isSpent: () => false,
  mayStart: () => true,
  endsAt: (kind) => kind === EOF,
};

/** An engine at the start of the text. */
export function newEngine(session: Session, lists: ListRunner): Engine {
  return new Machine(session, lists);
}

/** Runs the entry once. The caller must release the engine's tape. */
export function runEntry(p: Engine): void {
  p.advance();
  p.lists.repeat(p, ENTRY);
}

/** Markers carry no origin, for speed. So the pass is repeated to find the one that was dropped. */
export function findOpenMarker(session: Session, lists: () => ListRunner): GrammarError {
  const replay = (onMarker: (marker: NodeMarker, p: Engine) => void) => {
    const p = newEngine(session, lists());
    watchMarkers(p, (marker) => onMarker(marker, p));
    runEntry(p);
  };
  const markers: NodeMarker[] = [];
  replay((marker) => markers.push(marker));
  let countdown = markers.findIndex((marker) => marker.isOpen);
  let error = new GrammarError("a marker was neither completed nor abandoned");
  replay((_, p) => {
    if (countdown-- !== 0) return;
    // Made here, its stack trace shows the rule that started the marker.
    error = new GrammarError(
      `the marker started ${p.describePlace()} was left open: complete or abandon it`,
    );
  });
  return error;
}
