// The errors inside a run, which go with it when it is reused.
import type { FlaggedToken } from "#lexer";
import type { Chunk, TextRange } from "#syntax";
import type { Diagnostic } from "../diagnostic.js";
import type { Engine } from "../engine/engine.js";
import { addProblem } from "../engine/errors.js";
import { adoptFlagged, adoptRepairs, type Item } from "../engine/items.js";
import { keyOf, type MadeRepair, type Repair } from "../engine/plan.js";
import type { Place } from "../engine/state.js";
import { provenanceOf } from "./provenance.js";
import { shiftDiagnostic, shiftRange, shiftRepair } from "./shift.js";
import { surroundingsOf } from "./verdicts.js";

/** Errors in text order. */
export interface Errors {
  readonly repairs: MadeRepair[];
  readonly reports: Diagnostic[];
  readonly flagged: FlaggedToken[];
}

/** A run's errors, at the offsets that they had when the run started at `origin`. */
export interface RunErrors extends Errors {
  readonly origin: number;
  /** All that its repairs may know of the text around the list. */
  readonly surroundings: string;
}

/**
 * The errors since `from`, or false if there are none. It is undefined if one of them depends on
 * more than the run: then the run is not fit for reuse.
 */
export function errorsSince(p: Engine, list: Item, from: Place): RunErrors | false | undefined {
  const { consumedEnd: origin } = from;
  const isClean = p.problems === from.problems && p.repairCount === from.repairCount;
  if (isClean && !p.scanner.isFlaggedAfter(origin)) return false;
  const isInside = ({ start, end }: TextRange) => start >= origin && end <= p.consumedEnd;

  const reports: Diagnostic[] = [];
  for (let link = p.problems; link && link !== from.problems; link = link.previous) {
    const { problem } = link;
    if (!("code" in problem) || !rangesOf(problem).every(isInside)) return undefined;
    reports.push(detach(problem));
  }
  const flagged: FlaggedToken[] = [];
  if (p.scanner.isFlaggedAfter(Infinity)) return undefined;
  for (let token = p.scanner.flagged; token && token.end > origin; token = token.previous) {
    if (token.start === token.end) return undefined;
    if (isInside(token))
      flagged.push({ ...token, fault: detach(token.fault), previous: undefined });
  }
  const repairs = p.session.plan.repairs.slice(from.repairCount, p.repairCount);
  const isOwn = ({ scope, diagnostic, basis }: MadeRepair) =>
    basis !== undefined &&
    scope.start >= origin &&
    rangesOf(diagnostic).every((it) => it.start >= origin);
  if (!repairs.every(isOwn)) return undefined;
  return {
    origin,
    surroundings: surroundingsOf(p, list),
    repairs,
    reports: reports.reverse(),
    flagged: flagged.reverse(),
  };
}

/** The errors in a chunk that starts where `p` stands, if parsing it there would give the same. */
export function errorsIn(p: Engine, list: Item, chunk: Chunk): Errors | undefined {
  const all: Errors = { repairs: [], reports: [], flagged: [] };
  const surroundings = surroundingsOf(p, list);
  const gather = (piece: Chunk, offset: number): boolean => {
    const { errors } = provenanceOf(piece)!;
    if (errors === false) return true;
    if (errors === true)
      return piece.holes.every((it, at) => gather(it, offset + piece.startAt(at)));
    const shift = offset - errors.origin;
    for (const repair of errors.repairs) all.repairs.push(shiftRepair(repair, shift));
    for (const report of errors.reports) all.reports.push(shiftDiagnostic(report, shift));
    for (const token of errors.flagged) all.flagged.push(shiftRange(token, shift));
    return errors.repairs.length === 0 || errors.surroundings === surroundings;
  };
  return gather(chunk, p.consumedEnd) ? all : undefined;
}

/** Whether the repairs of a chunk, which looks up to `reach`, are those that a parse would apply. */
export function agreesWithPlan(p: Engine, repairs: readonly MadeRepair[], reach: number): boolean {
  const { plan } = p.session;
  if (repairs.length > 0 && p.speculating > 0) return false;
  if (!plan.at(p.repairCount)) {
    return repairs.length === 0 || (!p.observer && p.seeksRepairs && plan.affords(repairs));
  }
  return (
    repairs.every((repair, index) => isSame(repair, plan.at(p.repairCount + index))) &&
    (plan.at(p.repairCount + repairs.length)?.start ?? reach) >= reach
  );
}

/** Whether a chunk's errors would be mended in the same way, whatever brackets were open above. */
export function isBalanced(chunk: Chunk): boolean {
  const { errors, list } = provenanceOf(chunk)!;
  if (typeof errors === "boolean") return !errors || chunk.holes.every(isBalanced);
  return !errors.repairs.some(({ isAboutCloser, scope }) => isAboutCloser || scope.loop === list);
}

/** Takes on the errors of a chunk that has just been jumped. */
export function adoptErrors(p: Engine, { repairs, reports, flagged }: Errors): void {
  adoptRepairs(p, repairs);
  for (const report of reports) addProblem(p, report);
  for (const token of flagged) adoptFlagged(p, token);
}

function isSame(repair: Repair, other: Repair | undefined): boolean {
  return other !== undefined && keyOf(repair) === keyOf(other);
}

function rangesOf(diagnostic: Diagnostic): TextRange[] {
  const { related, fix, suggestions = [] } = diagnostic;
  return [diagnostic, ...related, ...[fix, ...suggestions].flatMap((it) => it?.changes ?? [])];
}

/** A copy whose strings are its own: a slice of the text would keep all of that text alive. */
function detach<Data>(data: Data): Data {
  return JSON.parse(JSON.stringify(data)) as Data;
}
