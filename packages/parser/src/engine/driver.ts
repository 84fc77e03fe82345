import type { LongToken } from "#lexer";
import { type Chunk, Tape, UNKNOWN } from "#syntax";
import type { Diagnostic } from "../diagnostic.js";
import { LIMITS } from "../limits.js";
import { Repairer, type MadeRepair } from "../repair/repairer.js";
import { Trail } from "../reuse/trail.js";
import { collectDiagnostics } from "./collect.js";
import type { Engine } from "./engine.js";
import { NEVER } from "./plan.js";
import { appendRest, packRoot } from "./root.js";
import { type Job, Session } from "./session.js";

/** What parsing a text comes to. */
export interface Outcome {
  /** Holds the root as its first element. */
  readonly chunk: Chunk;
  /** In text order. There may be more than the limit allows. */
  readonly diagnostics: readonly Diagnostic[];
  readonly repairs: readonly MadeRepair[];
  readonly cancelled: boolean;
  /** Just past the furthest unit that the result depends on. */
  readonly reach: number;
  /** How much of the text was taken from the old tree. */
  readonly reusedLength: number;
  /** The long tokens outside of what was reused, which the next edit is likely to meet again. */
  readonly longTokens?: ReadonlyMap<number, LongToken>;
}

const DEEP = 500;

/**
 * Parses a text. A pass halts at its first new error; a repair is sought; and the next pass runs
 * with it, jumping over what is already known. So the result depends on the text alone.
 */
export function parseJob(job: Job): Outcome {
  if (job.text.length > LIMITS.textLength) return refuse(job);
  const session = new Session(job);
  for (;;) {
    try {
      return parseWithRepairs(session);
    } catch (error) {
      // Recursion that opens no node and no bracket escapes the limits, and large frames beat them.
      const reached = Math.min(session.engine?.scanner.start ?? 0, session.stopAt) - job.start;
      if (!isStackOverflow(error, session.engine) || reached <= 0) throw error;
      session.stopAt = job.start + stepBack(session.engine!, reached);
      session.trail = new Trail();
      session.mayRepair = false;
      // With nothing consumed, the grammar itself recurses for ever.
      if (session.stopAt <= job.start) throw error;
    }
  }
}

function parseWithRepairs(session: Session): Outcome {
  let repairs: readonly MadeRepair[] = [];
  let repairer: Repairer | undefined;
  for (;;) {
    const p = session.build(repairs);
    if (p.stop !== "stuck") return reconsider(p, finish(p, repairs));
    repairs = (repairer ??= new Repairer(session)).mend(p, repairs);
  }
}

/**
 * A grammar of plain loops has recovered in its own way. Where that went badly, and the text has
 * indentation to go by, repairs get a turn.
 */
function reconsider({ session, seeksRepairs, hasStrayed, stop }: Engine, own: Outcome) {
  if (!hasStrayed || seeksRepairs || !session.mayRepair || stop) return own;
  if (!/[\r\n][ \t]/.test(session.text)) return own;
  const repaired = parseJob({ ...session, grammar: { ...session.grammar, repair: true } });
  return repaired.diagnostics.length > own.diagnostics.length ? own : repaired;
}

function finish(p: Engine, repairs: readonly MadeRepair[]): Outcome {
  const { session, tape, stop, scanner } = p;
  const diagnostics = collectDiagnostics(p, repairs);
  if (stop) appendRest(p);
  // The choice of a repair may depend on any of the text.
  const reach = diagnostics.length > 0 ? session.text.length + 1 : scanner.reach;
  const chunk = packRoot(p, session.isPrefix && !stop ? p.consumed : tape.leafCount - 1);
  const reusedLength = session.old ? session.trail.reusedLength : 0;
  const cancelled = stop === "cancelled";
  const longTokens = session.longTokens.size > 0 ? session.longTokens : undefined;
  return { chunk, diagnostics, repairs, cancelled, reach, reusedLength, longTokens };
}

function refuse({ grammar, text, start }: Job): Outcome {
  const tape = Tape.acquire(grammar.kinds, start);
  tape.pushToken(UNKNOWN, text.length);
  tape.wrap(grammar.error, 1, 0);
  tape.wrap(grammar.root, 1, 0);
  const message = `the text is longer than the limit of ${LIMITS.textLength} UTF-16 units`;
  const diagnostic = { code: "too-large", message, start, end: start, expected: [], related: [] };
  const outcome = { repairs: [], cancelled: false, reach: text.length, reusedLength: 0 };
  return { ...outcome, chunk: tape.take(1, 0), diagnostics: [diagnostic] };
}

/** How far to parse next time: to an outer bracket if they are many, or else most of the way. */
function stepBack({ brackets, session }: Engine, reached: number): number {
  let bracket = brackets;
  while (bracket && bracket.depth > brackets!.depth * 0.75) bracket = bracket.outer;
  const viaBracket = bracket && bracket.depth > 100 ? bracket.start - session.start : reached;
  const isRetry = session.stopAt !== NEVER;
  return Math.min(
    viaBracket,
    isRetry ? Math.floor(reached * 0.75) : reached - 1 - Math.min(reached >> 2, 2000),
  );
}

/** Whether an error says that the call stack ended, in any engine's words. */
export function isStackOverflow(error: unknown, p: Engine | undefined): boolean {
  // Vitest reads imports through getters that swallow an overflow and give undefined.
  if (error instanceof TypeError && p && p.depth > DEEP) return true;
  return error instanceof Error && /stack (size|overflow)|much recursion/i.test(error.message);
}
