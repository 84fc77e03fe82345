import type { Diagnostic, Fix, TextRange } from "whitebeam";
import type { Severity } from "whitebeam/ide";

/** A diagnostic with its severity and source. For a rule's problem, `code` is the rule's name. */
export interface LintDiagnostic extends Diagnostic {
  readonly severity: Severity;
  readonly source: "syntax" | "lint";
  /** Corrections for a person to choose from. Unlike `fix`, none is applied unasked. */
  readonly suggestions: readonly Fix[];
}

/** A problem that the linter itself reports. */
export function plainDiagnostic(
  code: string,
  severity: Severity,
  { start, end }: TextRange,
  message: string,
): LintDiagnostic {
  const lists = { expected: [], related: [], suggestions: [] };
  return { code, message, start, end, severity, source: "lint", ...lists };
}

/** The parser's diagnostics, which are all errors. */
export function fromSyntax(diagnostic: Diagnostic): LintDiagnostic {
  return { suggestions: [], ...diagnostic, severity: "error", source: "syntax" };
}
