import type { TextChange, TextRange } from "whitebeam";
import type { SkippedMatch } from "whitebeam/patterns";
import { type Place, placer } from "./problems.js";

/** Nested matches repeat text, which in a long chain would grow with the square of the file. */
const MOST_COPIES = 16;
const LEAST_ALLOWANCE = 1 << 20;

/** The places of a match and its captures, in the file's offsets. */
export interface FoundMatch extends TextRange {
  readonly captures: Readonly<Record<string, TextRange | readonly TextRange[]>>;
}

/** A match that was left as it is. */
export interface Skipped extends Omit<SkippedMatch, "match"> {
  readonly match: FoundMatch;
}

/** A piece of a file. Its text is `null` once the file's allowance is used up. */
interface Excerpt extends Place {
  readonly text: string | null;
}

/** A match as reports store it. */
interface PlacedMatch extends Excerpt {
  readonly captures: Readonly<Record<string, Excerpt | readonly Excerpt[]>>;
  /** Why it was not rewritten. */
  readonly skipped: { readonly code: SkippedMatch["code"]; readonly message: string } | null;
}

/** The matches of a file, and the changes that rewrite them. */
export interface Findings {
  readonly matches: readonly PlacedMatch[];
  readonly changes: readonly Excerpt[];
}

/** Copies matches field by field, so that a change in the library can't change a report. */
export function toFindings(
  text: string,
  matches: readonly FoundMatch[],
  changes: readonly TextChange[],
  skipped: readonly Skipped[],
): Findings {
  if (matches.length === 0) return { matches: [], changes: [] };
  const ranges = matches.flatMap((it): TextRange[] => [it, ...Object.values(it.captures).flat()]);
  const place = placer(text, [...ranges, ...changes]);
  let allowance = Math.max(LEAST_ALLOWANCE, MOST_COPIES * text.length);
  const excerptOf = (range: TextRange): Excerpt => {
    allowance -= range.end - range.start;
    return { ...place(range), text: allowance < 0 ? null : text.slice(range.start, range.end) };
  };
  const captureOf = (held: TextRange | readonly TextRange[]) =>
    "start" in held ? excerptOf(held) : held.map(excerptOf);
  const reasons = new Map(
    skipped.map(({ match, code, reason }) => [match, { code, message: reason }]),
  );
  const placed = matches.map((match) => ({
    ...excerptOf(match),
    captures: Object.fromEntries(
      Object.entries(match.captures).map(([name, held]) => [name, captureOf(held)]),
    ),
    skipped: reasons.get(match) ?? null,
  }));
  return { matches: placed, changes: changes.map((it) => ({ ...place(it), text: it.text })) };
}
