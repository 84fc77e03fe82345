import { pick } from "../random.js";
import { LINE_BREAK, lineAround } from "./tokens.js";

/** Delete a token, insert one drawn from the same file, or cut from one to the end of its line. */
export const SLIP_KINDS = ["delete", "insert", "cut"] as const;

/** A valid text and the ranges of its significant tokens. */
export interface Sample {
  text: string;
  tokens: readonly { start: number; end: number }[];
}

/** One mistake on one line: `text` replaces the range from `start` to `end`. */
export interface Slip {
  kind: string;
  start: number;
  end: number;
  text: string;
  /** The edited line in the valid text, without its line break. */
  line: { start: number; end: number };
}

// Where hardly any slip is invalid, give up instead of searching for ever.
const ATTEMPTS_PER_SLIP = 50;

/**
 * Makes slips of each kind in turn, in samples picked at random, until `count` have left their text
 * invalid, and returns those.
 */
export function makeSlips<S extends Sample>(
  samples: readonly S[],
  count: number,
  random: () => number,
  isValid: (text: string, sample: S) => boolean,
): { sample: S; slip: Slip }[] {
  // A token that spans lines would make the slip touch more than one.
  const usable = samples
    .map((sample) => ({
      sample,
      tokens: sample.tokens.filter((t) => !LINE_BREAK.test(sample.text.slice(t.start, t.end))),
    }))
    .filter(({ tokens }) => tokens.length > 0);
  if (usable.length === 0) return [];

  return keepInvalid(count, isValid, (attempt) => {
    const { sample, tokens } = pick(usable, random);
    const kind = SLIP_KINDS[attempt % SLIP_KINDS.length]!;
    const { start, end } = pick(tokens, random);
    const line = lineAround(sample.text, start);
    const slip: Slip = { kind, start, end, text: "", line };
    if (kind === "cut") slip.end = line.end;
    if (kind === "insert") {
      const drawn = pick(tokens, random);
      slip.end = start;
      slip.text = `${sample.text.slice(drawn.start, drawn.end)} `;
    }
    return { sample, slip };
  });
}

/** Calls `make` until `count` of its slips have left their text invalid, and returns those. */
export function keepInvalid<S extends { text: string }>(
  count: number,
  isValid: (text: string, sample: S) => boolean,
  make: (attempt: number) => { sample: S; slip: Slip } | undefined,
): { sample: S; slip: Slip }[] {
  const kept = [];
  for (let attempt = 0; kept.length < count && attempt < count * ATTEMPTS_PER_SLIP; attempt++) {
    const made = make(attempt);
    if (made && !isValid(applySlip(made.sample.text, made.slip), made.sample)) kept.push(made);
  }
  return kept;
}

/** Gives the text with the slip in it. */
export function applySlip(text: string, slip: Slip): string {
  return text.slice(0, slip.start) + slip.text + text.slice(slip.end);
}

/** Says how far a slip moves the text after it. */
export function shiftOf(slip: Slip): number {
  return slip.text.length - (slip.end - slip.start);
}
