import {
  EOF,
  type KindSet,
  partsOf,
  quote,
  type TextChange,
  type TextRange,
  type TokenKind,
} from "#syntax";
import { copyOf } from "../plain-data.js";
import type { Diagnostic, Fix, RelatedRange } from "../diagnostic.js";
import type { Grammar } from "./grammar.js";
import type { OpenBracket } from "./state.js";

/** A look at the token that could have been for any kind, as with `current`. */
export const ANY = -1;
/** Ends the tests that the last `Label` stands for. */
export const END_LABEL = -2;

/** Folds the tests after it into one phrase. */
export interface Label {
  readonly folds: string;
}

/** One look at the current token: for a kind, a set, something described in words, or a mark. */
export type Test = number | KindSet<TokenKind> | string | Label;

/** A place where the parser could not go on. The range is that of the token in the way. */
export interface Failure extends TextRange {
  readonly kind: TokenKind;
  /** The grammar's own words, if it gave any. */
  readonly message: string | undefined;
  /** The kind that `expect` asked for, if that is what failed. */
  readonly required: TokenKind | undefined;
  readonly tests: readonly Test[];
  readonly previousEnd: number;
  readonly afterLineBreak: boolean;
  readonly bracket: OpenBracket | undefined;
  /** How many made-up tokens were still to come before the one in the way. */
  readonly pending: number;
}

/** More than `quote` shows of a token, even if each character takes two units. */
const MAX_READ = 128;
const MAX_LISTED = 8;

/** Puts a failure into words. */
export function describeFailure(grammar: Grammar, text: string, failure: Failure): Diagnostic {
  const { required, bracket } = failure;
  const expected = listExpected(grammar, failure);
  const found = describeToken(grammar, text, failure);
  const isMissing = required !== undefined;
  const closes = bracket && required === grammar.closers[bracket.kind];
  return {
    code: isMissing ? "missing-token" : "unexpected-token",
    message: failure.message ?? mismatch(expected, found),
    ...(isMissing ? missingRange(failure) : { start: failure.start, end: failure.end }),
    expected,
    found,
    related: closes ? pointAtOpener(grammar, bracket) : [],
  };
}

/** Something that is missing at the end of a line is shown there, not at the next line's token. */
export function missingRange(failure: Failure): TextRange {
  const { start, end, previousEnd } = failure;
  const isAtLineEnd = previousEnd > 0 && (failure.afterLineBreak || failure.kind === EOF);
  return isAtLineEnd ? { start: previousEnd, end: previousEnd } : { start, end };
}

/** "expected …, found …". */
export function mismatch(expected: readonly string[], found: string): string {
  if (expected.length === 0) return `did not expect ${found}`;
  if (expected.length <= 2) return `expected ${expected.join(" or ")}, found ${found}`;
  const shown =
    expected.length <= MAX_LISTED
      ? expected
      : [...expected.slice(1 - MAX_LISTED), `${expected.length - MAX_LISTED + 1} others`];
  return `expected one of ${shown.slice(0, -1).join(", ")} or ${shown.at(-1)}, found ${found}`;
}

/** A token as a message shows it: quoted, shortened and safe to print. */
export function describeToken(
  { kinds }: Grammar,
  text: string,
  { kind, start, end }: TextRange & { readonly kind: TokenKind },
): string {
  const piece = copyOf(text.slice(start, Math.min(end, start + MAX_READ)));
  if (kind === EOF || /^[ \t\r\n]*$/.test(piece)) return kinds[kind]!.display;
  return quote(piece);
}

/** The note that goes with a missing closer. */
export function pointAtOpener(
  { kinds }: Grammar,
  { kind, start, end }: OpenBracket,
): RelatedRange[] {
  return end > start ? [{ start, end, message: `this ${kinds[kind]!.display} is not closed` }] : [];
}

/** A fix of one change. */
export function singleFix(title: string, change: TextChange): Fix {
  return { title, changes: [change] };
}

/** One thing that a message could list, and the kinds that it is known to stand for. */
interface Phrase {
  readonly isLabel: boolean;
  readonly members: Set<number>;
}

function listExpected(grammar: Grammar, failure: Failure): string[] {
  const phrases = [...collectPhrases(grammar, failure)];
  // A label that takes the token in the way says nothing of what was wanted in its place.
  const labels = phrases.filter(([, it]) => it.isLabel && !it.members.has(failure.kind));
  const isImplied = ({ isLabel, members }: Phrase) =>
    members.size > 0 &&
    labels.some(
      ([, label]) =>
        (!isLabel || label.members.size > members.size) &&
        [...members].every((kind) => label.members.has(kind)),
    );
  return phrases.filter(([, phrase]) => !isImplied(phrase)).map(([words]) => words);
}

function collectPhrases({ kinds }: Grammar, { tests, kind: found }: Failure): Map<string, Phrase> {
  const phrases = new Map<string, Phrase>();
  const add = (words: string, isLabel: boolean, members: Iterable<number> = []) => {
    const known = phrases.get(words);
    const all = new Set([...(known?.members ?? []), ...members]);
    phrases.set(words, { isLabel: isLabel || known?.isLabel === true, members: all });
  };
  const addSet = (set: KindSet) => {
    if (set.label !== undefined) return add(set.label, true, set);
    for (const part of partsOf(set)) {
      if (typeof part === "number") add(kinds[part]!.display, false, [part]);
      else addSet(part);
    }
  };
  const folds: string[] = [];
  for (const test of tests) {
    if (test === ANY || test === found) continue;
    if (test === END_LABEL) folds.pop();
    else if (typeof test === "string") {
      if (folds.length === 0) add(test, false);
    } else if (typeof test === "object" && "folds" in test) {
      if (folds.push(test.folds) === 1) add(test.folds, true);
    } else if (folds.length > 0) add(folds[0]!, true, typeof test === "number" ? [test] : test);
    else if (typeof test === "number") add(kinds[test]!.display, false, [test]);
    else if (test.label !== undefined || !test.has(found)) addSet(test);
  }
  return phrases;
}
