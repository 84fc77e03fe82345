/*
 * V8 forgets the shape of a class once no instance of it is alive, and then throws away all the
 * compiled code that relies on that shape. The engine's objects live only for one parse, so a full
 * collection between two keystrokes would make the next ones ten times slower. One idle instance
 * of each class, made for an empty text, prevents that.
 */
import { TokenStream, TrackedInput } from "#lexer";
import { failureHere } from "../engine/errors.js";
import { beginItem, openList } from "../engine/items.js";
import { memoOf } from "../engine/memo.js";
import { type Job, Session } from "../engine/session.js";
import { repairFor } from "../recovery/edit.js";
import { Incident } from "../recovery/incident.js";
import { Judge } from "../recovery/judge.js";
import { Lists } from "../recovery/lists.js";
import { Mender } from "../recovery/mender.js";
import { Replay } from "../recovery/scene.js";
import { Trial } from "../recovery/trial.js";
import { OldTree } from "../reuse/old-tree.js";
import { Runs } from "../reuse/runs.js";
import { RunStore } from "../reuse/store.js";
import { ENTRY, newEngine } from "./entry.js";
import { type Outcome, parseJob, Passes } from "./passes.js";

let specimens: readonly object[] | undefined;
let parses = 0;

/** Makes the instances, unless they exist. `wrap` makes a parse of an outcome. No rule of the grammar is run. */
export function keepSpecimens(like: Job, wrap: (job: Job, outcome: Outcome) => object): void {
  // A process that parses just once has no use for them, and starts sooner without.
  if (specimens || ++parses < 2 || like.grammar.program.foreign) return;
  // `wrap` calls this again.
  specimens = [];
  const idle = { ...like, text: "", start: 0, rule() {}, isCancelled: undefined };
  specimens = makeSpecimens(idle, wrap);
}

function makeSpecimens(job: Job, wrap: (job: Job, outcome: Outcome) => object): object[] {
  const session = new Session(job, undefined, {});
  const store = new RunStore(undefined, false);
  const p = newEngine(session, new Lists(store, new Mender(store, undefined)));
  p.advance();
  const item = openList(p, ENTRY);
  beginItem(p, item);
  const failure = failureHere(p, undefined, undefined);
  const replay = new Replay(p, { ...item }, store, failure, true, 0);
  const scene = replay.run()!;
  const outcome = parseJob(job);
  // Their tapes are not released, since a parse that took one over might leave it huge.
  return [
    new Passes(session, undefined, false),
    new Runs(p, item, store),
    new Incident(failure, store, undefined),
    new Judge(scene, []),
    new Trial(scene, repairFor(scene, { from: 0, to: 0, insert: [], cost: 0 })!, 0),
    new TokenStream(job.grammar.program, "", undefined),
    new TrackedInput(""),
    new OldTree(outcome, []),
    p.start(),
    memoOf(p),
    replay,
    wrap(job, outcome),
  ];
}
