import type { TextChange, TextRange } from "#syntax";

/** A problem in a text, as plain data. */
export interface Diagnostic extends TextRange {
  /** A stable name for this kind of problem, such as `missing-token`. */
  readonly code: string;
  readonly message: string;
  /** What would have been right here, in the words of the message. */
  readonly expected: readonly string[];
  /** What stood here instead, in the words of the message. */
  readonly found?: string;
  /** Other places that explain it, such as the bracket that was never closed. */
  readonly related: readonly RelatedRange[];
  /** Present only where the correction is not in doubt. */
  readonly fix?: Fix;
  /** Corrections that are about as likely as each other, where there is no `fix`. A person must choose. */
  readonly suggestions?: readonly Fix[];
}

/** A second place that a diagnostic points at. */
export interface RelatedRange extends TextRange {
  readonly message: string;
}

/** Changes that correct a problem. */
export interface Fix {
  readonly title: string;
  readonly changes: readonly TextChange[];
}

/** What a grammar gives to `report`. The range defaults to the current token. */
export type Report = Pick<Diagnostic, "code" | "message"> & Partial<Diagnostic>;
