import { type RenderableDiagnostic, renderDiagnostics, type TextRange } from "whitebeam";

/** A pattern, or a condition of one, that cannot be read. Its message ends with a code frame. */
export class PatternError extends Error implements TextRange {
  override readonly name = "PatternError";
  /** The text of the pattern, which `start` and `end` point into. */
  readonly source: string;
  readonly start: number;
  readonly end: number;
  /** What is wrong, in one line. */
  readonly reason: string;
  /** The pattern with the place marked, as `renderDiagnostics` prints it. */
  readonly frame: string;

  constructor(
    source: string,
    reason: string,
    range?: TextRange,
    advice?: string,
    title = "pattern",
  ) {
    const { start, end } = range ?? { start: 0, end: source.length };
    const fix = advice === undefined ? undefined : { title: advice };
    const diagnostics: RenderableDiagnostic[] = [{ message: reason, start, end, fix }];
    const frame = renderDiagnostics({ text: source, diagnostics }, { fileName: title });
    super(frame.replace(/^error: /, ""));
    this.source = source;
    this.start = start;
    this.end = end;
    this.reason = reason;
    this.frame = frame;
  }
}
