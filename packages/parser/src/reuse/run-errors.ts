// The errors inside a run, which go with it when it is reused.
import type { FlaggedToken } from "#lexer";
import type { Chunk, TextRange } from "#syntax";
import type { Diagnostic } from "../diagnostic.js";
import type { Engine } from "../engine/engine.js";
import { addProblem } from "../engine/errors.js";
import { adoptFlagged, adoptRepairs, type Item } from "../engine/items.js";
import { indentBefore, indentOfLine } from "../engine/lines.js";
import { keyOf, type MadeRepair, type Repair } from "../engine/plan.js";
import type { Place } from "../engine/state.js";
import { provenanceOf } from "./provenance.js";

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
  const isOwn = ({ scope, diagnostic, dependsFrom }: MadeRepair) =>
    dependsFrom >= 0 &&
    scope.start >= origin &&
    rangesOf(diagnostic).every((it) => it.start >= origin);
  if (!repairs.every(isOwn)) return undefined;
  return {
    origin,
    surroundings: surroundingsOf(p, list),
    repairs: repairs.map((repair) => ({ ...repair, diagnostic: detach(repair.diagnostic) })),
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

/** Takes on the errors of a chunk that has just been jumped. */
export function adoptErrors(p: Engine, { repairs, reports, flagged }: Errors): void {
  adoptRepairs(p, repairs);
  for (const report of reports) addProblem(p, report);
  for (const token of flagged) adoptFlagged(p, token);
}

/** The bracket around a list, and how it and the list's first item are indented. */
function surroundingsOf({ text, brackets }: Engine, { listStart }: Item): string {
  const opener = brackets && indentOfLine(text, brackets.start);
  return `${brackets?.kind} ${opener} ${listStart >= 0 && indentBefore(text, listStart)}`;
}

function isSame(repair: Repair, other: Repair | undefined): boolean {
  return other !== undefined && keyOf(repair) === keyOf(other);
}

function rangesOf(diagnostic: Diagnostic): TextRange[] {
  return [diagnostic, ...diagnostic.related, ...(diagnostic.fix?.changes ?? [])];
}

/** A copy whose strings are its own: a slice of the text would keep all of that text alive. */
function detach<Data>(data: Data): Data {
  return JSON.parse(JSON.stringify(data)) as Data;
}

function shiftRange<Range extends TextRange>(range: Range, shift: number): Range {
  return { ...range, start: range.start + shift, end: range.end + shift };
}

function shiftDiagnostic(diagnostic: Diagnostic, shift: number): Diagnostic {
  if (shift === 0) return diagnostic;
  const { related, fix } = diagnostic;
  return {
    ...diagnostic,
    start: diagnostic.start + shift,
    end: diagnostic.end + shift,
    related: related.map((range) => shiftRange(range, shift)),
    ...(fix && { fix: { ...fix, changes: fix.changes.map((it) => shiftRange(it, shift)) } }),
  };
}

function shiftRepair(repair: MadeRepair, shift: number): MadeRepair {
  if (shift === 0) return repair;
  const { scope, fence } = repair;
  return {
    ...repair,
    start: repair.start + shift,
    end: repair.end + shift,
    fence: fence && { at: fence.at + shift, item: fence.item + shift },
    scope: { loop: scope.loop, start: scope.start + shift },
    diagnostic: shiftDiagnostic(repair.diagnostic, shift),
    previousEnd: repair.previousEnd + shift,
    noticedAt: repair.noticedAt + shift,
    dependsFrom: repair.dependsFrom + shift,
  };
}
