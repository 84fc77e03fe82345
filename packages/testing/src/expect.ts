import type { Diagnostic, Language, Parse, TextRange } from "whitebeam";
import { describeDiagnostics, pointAt } from "./describe.js";
import { expectInvariants } from "./invariants.js";
import { readMarkers } from "./markers.js";

/** The options of `expectOk`. */
export interface ExpectOptions<Entry extends string = string> {
  readonly entry?: Entry | undefined;
}

/** The options of `expectError`. */
export interface ExpectErrorOptions<Entry extends string = string> extends ExpectOptions<Entry> {
  /** One for each diagnostic, in order: its code, a part of its message, or a pattern for that. */
  readonly errors?: readonly (string | RegExp)[] | undefined;
  /** What stands around a marked range. The default is `["«", "»"]`. */
  readonly markers?: readonly [string, string] | undefined;
}

/** Parses a text, and throws unless it has no diagnostic. */
export function expectOk<Entry extends string>(
  language: Language<Entry>,
  text: string,
  options: ExpectOptions<NoInfer<Entry>> = {},
): Parse {
  const { entry } = options;
  const parse = language.parse(text, { entry });
  if (parse.diagnostics.length > 0) throw mismatch(`expected valid ${language.name}`, parse);
  expectInvariants(parse);
  return parse;
}

/**
 * Parses a source, and throws unless it has a diagnostic. If it marks ranges, as in `[1«» 2]`, the
 * diagnostics must be at exactly those.
 */
export function expectError<Entry extends string>(
  language: Language<Entry>,
  source: string,
  options: ExpectErrorOptions<NoInfer<Entry>> = {},
): Parse {
  const { entry, errors, markers = ["«", "»"] } = options;
  const { text, ranges } = readMarkers(source, markers);
  const parse = language.parse(text, { entry });
  if (parse.diagnostics.length === 0) {
    const whole = { start: 0, end: text.length };
    const frame = pointAt(text, ranges[0] ?? whole, "expected an error here");
    throw new Error(`expected an error, but this is valid ${language.name}\n\n${frame}`);
  }
  if (ranges.length > 0) checkRanges(parse, ranges);
  if (errors) checkErrors(parse, errors);
  expectInvariants(parse);
  return parse;
}

/** Throws unless a parse has so many diagnostics. */
export function checkCount(parse: Parse, count: number): void {
  const { length } = parse.diagnostics;
  if (length === count) return;
  throw mismatch(`expected ${count} diagnostic${count === 1 ? "" : "s"}, found ${length}`, parse);
}

function checkRanges(parse: Parse, ranges: readonly TextRange[]): void {
  const unmatched = [...parse.diagnostics];
  for (const range of ranges) {
    const index = unmatched.findIndex((it) => it.start === range.start && it.end === range.end);
    if (index < 0) {
      const frame = pointAt(parse.text, range, "this is marked");
      throw mismatch(`no diagnostic has a marked range\n\n${frame}\n\nThe parse has:`, parse);
    }
    unmatched.splice(index, 1);
  }
  checkCount(parse, ranges.length);
}

function checkErrors(parse: Parse, errors: readonly (string | RegExp)[]): void {
  checkCount(parse, errors.length);
  const index = errors.findIndex((error, at) => !matches(parse.diagnostics[at]!, error));
  if (index >= 0) throw mismatch(`diagnostic ${index + 1} does not match ${errors[index]}`, parse);
}

function matches({ code, message }: Diagnostic, error: string | RegExp): boolean {
  if (typeof error !== "string") return message.search(error) >= 0;
  return code === error || message.includes(error);
}

function mismatch(summary: string, parse: Parse): Error {
  return new Error(`${summary}\n\n${describeDiagnostics(parse)}`);
}
