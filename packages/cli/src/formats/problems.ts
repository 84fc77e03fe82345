import { type Diagnostic, type Fix, LineIndex, type TextRange } from "whitebeam";
import type { LintDiagnostic } from "whitebeam/lint";

/** A range with its lines and columns. They start at 1, and columns count code points. */
export interface Place extends TextRange {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** A fix as reports store it. */
export interface PlacedFix {
  readonly title: string;
  readonly changes: readonly (Place & { readonly text: string })[];
}

/** A diagnostic as reports store it. Every field is always there, and none may ever change. */
export interface Problem extends Place {
  readonly code: string;
  readonly severity: LintDiagnostic["severity"];
  readonly source: LintDiagnostic["source"];
  readonly message: string;
  readonly expected: readonly string[];
  readonly found: string | null;
  readonly related: readonly (Place & { readonly message: string })[];
  readonly fix: PlacedFix | null;
  readonly suggestions: readonly PlacedFix[];
}

type AnyDiagnostic = Diagnostic & Partial<LintDiagnostic>;

/** Copies diagnostics field by field, so that a change in the library can't change a report. */
export function toProblems(text: string, diagnostics: readonly AnyDiagnostic[]): Problem[] {
  if (diagnostics.length === 0) return [];
  const place = placer(text, diagnostics.flatMap(rangesOf));
  const placeFix = ({ title, changes }: Fix): PlacedFix => {
    return { title, changes: changes.map((it) => ({ ...place(it), text: it.text })) };
  };
  return diagnostics.map((it) => ({
    code: it.code,
    severity: it.severity ?? "error",
    source: it.source ?? "syntax",
    message: it.message,
    ...place(it),
    expected: it.expected,
    found: it.found ?? null,
    related: it.related.map((other) => ({ message: other.message, ...place(other) })),
    fix: it.fix ? placeFix(it.fix) : null,
    suggestions: (it.suggestions ?? []).map(placeFix),
  }));
}

function rangesOf(diagnostic: AnyDiagnostic): TextRange[] {
  const { related, fix, suggestions = [] } = diagnostic;
  const changes = [fix, ...suggestions].flatMap((it) => it?.changes ?? []);
  return [diagnostic, ...related, ...changes];
}

/** Gives the place of any of some ranges. It counts in text order, to read one huge line once. */
export function placer(text: string, ranges: readonly TextRange[]): (range: TextRange) => Place {
  const lines = new LineIndex(text);
  const offsets = ranges.flatMap(({ start, end }) => [start, end]).sort((a, b) => a - b);
  const positions = new Map(offsets.map((offset) => [offset, lines.position(offset, "utf-32")]));
  return ({ start, end }) => {
    const [from, to] = [positions.get(start)!, positions.get(end)!];
    const [line, column] = [from.line + 1, from.column + 1];
    return { start, end, line, column, endLine: to.line + 1, endColumn: to.column + 1 };
  };
}
