// The driver runs the engine over a text as often as it takes, and makes an outcome of the last pass.
import type { LongToken } from "#lexer";
import { type Chunk, Tape, UNKNOWN } from "#syntax";
import type { Diagnostic } from "../diagnostic.js";
import type { Engine } from "../engine/engine.js";
import { type MadeRepair, NEVER } from "../engine/plan.js";
import { appendRest, packRoot } from "../engine/root.js";
import { type Job, Session } from "../engine/session.js";
import { LIMITS } from "../limits.js";
import type { Witness } from "../recovery/incident.js";
import { Lists } from "../recovery/lists.js";
import { Mender } from "../recovery/mender.js";
import type { OldTree } from "../reuse/old-tree.js";
import { lengthOlderThan } from "../reuse/reused-length.js";
import { RunStore } from "../reuse/store.js";
import { packTrivia } from "../reuse/trivia.js";
import { collectDiagnostics } from "./collect.js";
import { findOpenMarker, newEngine, runEntry } from "./entry.js";

/** What parsing a text comes to. */
export interface Outcome {
  /** Holds the root as its first element. */
  readonly chunk: Chunk;
  /** In text order. There may be more than the limit allows. */
  readonly diagnostics: readonly Diagnostic[];
  readonly cancelled: boolean;
  /** Just past the furthest unit that the result depends on. */
  readonly reach: number;
  /** How much of the text was taken from the old tree. */
  readonly reusedLength: number;
  /** The long tokens outside of what was reused, which the next edit is likely to meet again. */
  readonly longTokens?: ReadonlyMap<number, LongToken> | undefined;
  readonly repairs?: readonly MadeRepair[];
}

/** Parses a text, taking over what it can from an old tree. The result depends on the text alone. */
export function parseJob(job: Job, old?: OldTree, witness?: Witness): Outcome {
  if (job.text.length > LIMITS.textLength) return refuse(job);
  let maySkim = true;
  for (let stopAt = NEVER; ;) {
    const passes = new Passes(new Session(job, old, { stopAt }), old, maySkim, witness);
    try {
      const p = passes.run();
      if (!passes.hasSkimmed) return reconsider(p, finish(p, passes.store), witness);
      p.tape.release();
    } catch (error) {
      // Recursion that opens no node and no bracket escapes the limits, and large frames beat them.
      const { engine } = passes;
      const reached = Math.min(engine?.scanner.start ?? 0, stopAt) - job.start;
      if (!isStackOverflow(error) || reached <= 0) throw error;
      stopAt = job.start + stepBack(engine!, reached);
      // With nothing consumed, the grammar itself recurses for ever.
      if (stopAt <= job.start) throw error;
    }
    maySkim = false;
  }
}

/** The passes over one text. There is just one, unless an error needs the whole text to mend it. */
export class Passes {
  readonly store: RunStore;
  /** The pass under way. */
  engine: Engine | undefined = undefined;

  constructor(
    private readonly session: Session,
    old: OldTree | undefined,
    maySkim: boolean,
    private readonly witness?: Witness,
  ) {
    this.store = new RunStore(old, maySkim);
  }

  /** Whether the last pass rests on text that was only skimmed, so that it cannot be kept. */
  get hasSkimmed(): boolean {
    return this.store.skimmedFrom < NEVER;
  }

  /** Returns the last pass, whose tape the caller must release. */
  run(): Engine {
    const { session, store } = this;
    const lists = new Lists(store, new Mender(store, this.witness));
    for (;;) {
      const p = (this.engine = newEngine(session, lists));
      p.scanner.onLongTrivia = () => packTrivia(p, store);
      const last = session.plan.repairs.at(-1);
      runEntry(p);
      if (p.depth !== 0) throw this.#openMarker();
      if (p.stop !== "stuck") return p;
      // Skimming has done its job only if this pass has mended a bracket above the skimmed text.
      const newest = session.plan.repairs.at(-1);
      const isFar = newest !== undefined && newest !== last && !newest.basis;
      if (this.hasSkimmed && !(isFar && newest.start <= store.skimmedFrom)) return p;
      store.skimmedFrom = NEVER;
      p.tape.release();
    }
  }

  #openMarker(): Error {
    return findOpenMarker(this.session, () => {
      const store = new RunStore(undefined, false);
      return new Lists(store, new Mender(store, undefined));
    });
  }
}

/**
 * A grammar of plain loops has recovered in its own way. Where that went badly, and the text has
 * indentation to go by, repairs get a turn.
 */
function reconsider(p: Engine, own: Outcome, witness: Witness | undefined): Outcome {
  const { job, mayRepair } = p.session;
  if (!p.hasStrayed || p.seeksRepairs || !mayRepair || p.stop) return own;
  if (!/[\r\n][ \t]/.test(job.text)) return own;
  const repairing = { ...job, grammar: { ...job.grammar, repair: true } };
  const repaired = parseJob(repairing, undefined, witness);
  return repaired.diagnostics.length > own.diagnostics.length ? own : repaired;
}

function finish(p: Engine, store: RunStore): Outcome {
  const { session, tape, stop, scanner } = p;
  const diagnostics = collectDiagnostics(p);
  if (stop) appendRest(p);
  // The choice of a repair may depend on any of the text.
  const reach = diagnostics.length > 0 ? p.text.length + 1 : scanner.reach;
  const chunk = packRoot(p, session.job.isPrefix && !stop ? p.consumed : tape.leafCount - 1);
  const reusedLength = session.old ? lengthOlderThan(chunk, store.parse) : 0;
  const cancelled = stop === "cancelled";
  const longTokens = session.longTokens.size > 0 ? session.longTokens : undefined;
  const { repairs } = session.plan;
  return { chunk, diagnostics, cancelled, reach, reusedLength, longTokens, repairs };
}

function refuse({ grammar, text, start }: Job): Outcome {
  const tape = Tape.acquire(grammar.kinds, start);
  tape.pushToken(UNKNOWN, text.length);
  tape.wrap(grammar.error, 1, 0);
  tape.wrap(grammar.root, 1, 0);
  const message = `the text is longer than the limit of ${LIMITS.textLength} UTF-16 units`;
  const diagnostic = { code: "too-large", message, start, end: start, expected: [], related: [] };
  const outcome = { cancelled: false, reach: text.length, reusedLength: 0 };
  return { ...outcome, chunk: tape.take(1, 0), diagnostics: [diagnostic] };
}

/** How far to parse next time: to an outer bracket if they are many, or else most of the way. */
function stepBack({ brackets, session }: Engine, reached: number): number {
  let bracket = brackets;
  while (bracket && bracket.depth > brackets!.depth * 0.75) bracket = bracket.outer;
  const viaBracket = bracket && bracket.depth > 100 ? bracket.start - session.job.start : reached;
  const isRetry = session.stopAt !== NEVER;
  return Math.min(
    viaBracket,
    isRetry ? Math.floor(reached * 0.75) : reached - 1 - Math.min(reached >> 2, 2000),
  );
}

/** Whether an error says that the call stack ended, in any engine's words. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /stack (size|overflow)|much recursion/i.test(error.message);
}
