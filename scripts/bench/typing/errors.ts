import { makeSlips, pick, pickStatements, visibleTokens } from "#testing";
import { applyChanges, describeKinds, type Parse, type TextRange } from "whitebeam";
import { applyChange, type Change } from "../edit/editors.js";
import { undo } from "../edit/keystrokes.js";

/** A valid text, with our parse of it and its tokens. */
export interface Sample {
  text: string;
  parse: Parse;
  tokens: readonly TextRange[];
}

type Judge = (text: string) => boolean;

const ERRORS = 10;
// Some places turn out not to suit.
const PLACES_PER_ERROR = 4;

/** Ten calls or values that were broken off, each on a new line where the whole would be valid. */
export function unfinishedLines(
  sample: Sample,
  line: string,
  random: () => number,
  isValid: Judge,
): Change[] {
  const { text } = sample;
  const insert = (start: number, inserted: string) => {
    const indentation = text.slice(text.lastIndexOf("\n", start - 1) + 1, start);
    return { start, end: start, text: `${inserted}\n${indentation}` };
  };
  const places = pickStatements([sample], PLACES_PER_ERROR * ERRORS, random, () => true);
  return firstTen(
    text,
    places.map(({ statement }) => insert(statement.start, line.slice(0, line.indexOf("‸")))),
    ({ start }) => isValid(applyChange(text, insert(start, line.replace("‸", "")))),
  );
}

/** Ten of the slips that the recovery score makes, each on another line. */
export function seededSlips(sample: Sample, random: () => number, isValid: Judge): Change[] {
  const slips = makeSlips([sample], PLACES_PER_ERROR * ERRORS, random, () => false);
  return firstTen(
    sample.text,
    slips.map(({ slip }) => slip),
    (slip) => !isValid(applyChange(sample.text, slip)),
  );
}

/**
 * Types a letter into names and strings all over a sample, and deletes each again. Returns the same
 * keystrokes for the clean text and for the text with the errors, on whose lines none falls.
 */
export function keystrokesAround(
  { text, parse }: Sample,
  errors: Change[],
  count: number,
  random: () => number,
): Record<"clean" | "broken", { text: string; changes: Change[] }> {
  const kinds = describeKinds(parse.language.kinds);
  const places = visibleTokens(parse.root).flatMap((token) => {
    const { isKeyword, literal } = kinds[token.kind]!;
    const isWord = !isKeyword && literal === undefined && /^["']?[a-z]{2}/i.test(token.text);
    return isWord ? [token.start + 2] : [];
  });
  const letterAt = (start: number) => ({ start, end: start, text: "x" });
  const chosen: number[] = [];
  while (2 * chosen.length < count) {
    const start = pick(places, random);
    if (errors.some((error) => isOnOneLine(text, error.start, start))) continue;
    if (parse.edit([letterAt(start)]).diagnostics.length === 0) chosen.push(start);
  }
  const shifted = (offset: number) =>
    errors
      .filter(({ start }) => start < offset)
      .reduce((sum, error) => sum + error.text.length - (error.end - error.start), offset);
  const typeAndDelete = (start: number) => [letterAt(start), undo(letterAt(start))];
  return {
    clean: { text, changes: chosen.flatMap(typeAndDelete) },
    broken: { text: withErrors(text, errors), changes: chosen.map(shifted).flatMap(typeAndDelete) },
  };
}

/** Applies errors to a text. The copy is flat, so that no parser pays for joining its parts. */
export function withErrors(text: string, errors: Change[]): string {
  return Buffer.from(applyChanges(text, errors)).toString();
}

function firstTen(text: string, changes: Change[], suits: (change: Change) => boolean): Change[] {
  const kept: Change[] = [];
  for (const change of changes) {
    if (kept.some(({ start }) => isOnOneLine(text, start, change.start))) continue;
    if (suits(change)) kept.push(change);
    if (kept.length === ERRORS) return kept.sort((a, b) => a.start - b.start);
  }
  throw new Error(`the input has no room for ${ERRORS} errors`);
}

function isOnOneLine(text: string, one: number, other: number): boolean {
  return !text.slice(Math.min(one, other), Math.max(one, other)).includes("\n");
}
