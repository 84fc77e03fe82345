// Moves what is known about errors along with the text that they are in.
import type { TextRange } from "#syntax";
import type { Diagnostic, Fix } from "../diagnostic.js";
import type { MadeRepair } from "../engine/plan.js";

/** Anything with a range, moved by `shift`. */
export function shiftRange<Range extends TextRange>(range: Range, shift: number): Range {
  return { ...range, start: range.start + shift, end: range.end + shift };
}

/** A diagnostic with all of its ranges moved. */
export function shiftDiagnostic(diagnostic: Diagnostic, shift: number): Diagnostic {
  if (shift === 0) return diagnostic;
  const { related, fix, suggestions } = diagnostic;
  const shiftFix = ({ title, changes }: Fix): Fix => ({
    title,
    changes: changes.map((change) => shiftRange(change, shift)),
  });
  return {
    ...shiftRange(diagnostic, shift),
    related: related.map((range) => shiftRange(range, shift)),
    ...(fix && { fix: shiftFix(fix) }),
    ...(suggestions && { suggestions: suggestions.map(shiftFix) }),
  };
}

/** A repair with all of its offsets moved. */
export function shiftRepair(repair: MadeRepair, shift: number): MadeRepair {
  if (shift === 0) return repair;
  const { scope, fence, basis } = repair;
  return {
    ...repair,
    start: repair.start + shift,
    end: repair.end + shift,
    fence: fence && { at: fence.at + shift, item: fence.item + shift },
    scope: { loop: scope.loop, start: scope.start + shift },
    diagnostic: shiftDiagnostic(repair.diagnostic, shift),
    previousEnd: repair.previousEnd + shift,
    noticedAt: repair.noticedAt + shift,
    basis: basis && { ...basis, start: basis.start + shift, end: basis.end + shift },
  };
}
