// Reads a pattern with the language's own grammar, which knows nothing of holes or fragments.
import type { Language } from "whitebeam";
import { PatternError } from "../error.js";
import type { ShapeList } from "../shape.js";
import { Draft, type Fragment, type Setting, splitAtHoles } from "./draft.js";
import { outline, partsOfFragment } from "./outline.js";
import { beginningsOf } from "./settings.js";
import { type Attempt, Filler } from "./stand-ins.js";
import { solidTokenFrom } from "./trial.js";
import { wordsOf } from "./words.js";

/** The most tokens in a pattern. Matching takes a few calls of the stack for each. */
const MAX_TOKENS = 500;
/** The most parses for one pattern, besides those that find the language's beginnings. */
const MAX_TRIALS = 20_000;
const PLACEHOLDER = "$PATTERN";
const ADVICE = `if it is part of something larger, give that as its context, with ${PLACEHOLDER} in its place`;

/** The ways to read a pattern. There is one, or two if brackets can be either block or value. */
export function readPattern(language: Language, source: string, context?: string): ShapeList[] {
  const tokens = [...language.lexer.tokenize(source)].filter(
    (it) => !it.isTrivia && it.text.trim(),
  );
  if (tokens.length === 0) throw new PatternError(source, "the pattern has no code");
  if (tokens.length > MAX_TOKENS) {
    throw new PatternError(source, `the pattern has over ${MAX_TOKENS} tokens`, tokens[MAX_TOKENS]);
  }
  const reader = new Reader(language, splitAtHoles(source));
  const readings = context === undefined ? reader.readAlone() : reader.readIn(context);
  for (const { shapes } of readings) {
    if (shapes[0]!.type !== "many" && shapes.at(-1)!.type !== "many") continue;
    throw new PatternError(source, "`$$$` needs code on both sides, or a list around it");
  }
  return readings;
}

class Reader {
  readonly #filler: Filler;
  /** The failure that got furthest, which is the one to report. */
  #best: Attempt | undefined;

  constructor(
    private readonly language: Language,
    private readonly fragment: Fragment,
  ) {
    this.#filler = new Filler(language, MAX_TRIALS);
  }

  readIn(context: string): ShapeList[] {
    const [before, after, extra] = typeof context === "string" ? context.split(PLACEHOLDER) : [];
    if (before === undefined || after === undefined || extra !== undefined) {
      throw new PatternError(String(context), `a context must have ${PLACEHOLDER} in it once`);
    }
    return [this.#readAsEntry(before, after) ?? this.#fail(context)];
  }

  readAlone(): ShapeList[] {
    const reading = this.#readAsEntry("", "");
    if (!reading) return [this.#readAfterBeginning() ?? this.#fail(undefined)];
    // As `{ a: 1 }` in JavaScript, a statement in brackets may be a value somewhere else.
    if (!/^\s*\{/.test(this.fragment.source)) return [reading];
    const value = this.#readAsEntry("(", ")");
    const kindOf = ({ shapes: [first] }: ShapeList) => "kind" in first! && first.kind;
    return value && kindOf(value) !== kindOf(reading) ? [reading, value] : [reading];
  }

  #readAsEntry(before: string, after: string): ShapeList | undefined {
    const starts = this.language.entries.map((entry) => this.#begin({ entry, before, after }));
    for (const isThorough of [false, true]) {
      for (const [index, start] of starts.entries()) {
        const attempt = (starts[index] = this.#filler.fill(start, isThorough));
        const reading = attempt.fault ? undefined : this.#outline(attempt);
        if (reading) return reading;
        if (!this.#best || attempt.progress > this.#best.progress) this.#best = attempt;
      }
      starts.sort((left, right) => right.progress - left.progress);
    }
    return undefined;
  }

  #readAfterBeginning(): ShapeList | undefined {
    const isOneNode = (attempt: Attempt) => {
      const [only, other] = partsOfFragment(attempt)?.elements ?? [];
      // Any text is one token after a quote, so a token counts only if it is one by itself too.
      const isMadeUp = only?.isToken && !this.#isOneToken(only.text);
      return only !== undefined && !other && !isMadeUp;
    };
    const stalled: Attempt[] = [];
    const finish = (attempt: Attempt) => {
      if (attempt.reach < attempt.draft.range.end || !isOneNode(attempt)) return undefined;
      const closed = this.#filler.close(attempt, isOneNode);
      return closed && this.#outline(closed);
    };
    for (const setting of beginningsOf(this.language)) {
      const attempt = this.#filler.fill(this.#begin(setting), false);
      const reading = finish(attempt);
      if (reading) return reading;
      if (attempt.progress > this.#best!.progress) stalled.push(attempt);
    }
    for (const attempt of stalled.sort((left, right) => right.progress - left.progress)) {
      const reading = finish(this.#filler.fill(attempt, true));
      if (reading) return reading;
    }
    return undefined;
  }

  #isOneToken(text: string): boolean {
    const [token] = this.language.lexer.tokenize(text);
    return token?.text === text && token.kind !== this.language.kinds.UNKNOWN;
  }

  /** The first attempt in a setting, without the holes that turn out to be in strings or comments. */
  #begin(setting: Setting): Attempt {
    const attemptWith = (fragment: Fragment) =>
      this.#filler.attempt(new Draft(fragment, setting, this.#namesFor(fragment)));
    const attempt = attemptWith(this.fragment);
    const { parse, draft } = attempt;
    const holes = this.fragment.holes.filter((_, index) => {
      const place = draft.places[index]!;
      const around = parse.root.coveringElement(place);
      if (!around?.isToken || around.kind === this.language.kinds.UNKNOWN) return true;
      return around.text.trim().length <= place.end - place.start;
    });
    return holes.length === draft.places.length
      ? attempt
      : attemptWith({ ...this.fragment, holes });
  }

  /** Holes get different names, since a grammar may refuse one twice, unless they are the same hole. */
  #namesFor({ holes }: Fragment): string[] {
    const word = wordsOf(this.language).open[0]!;
    const spellings = holes.map(({ spelling }) => spelling);
    const isName = /^\w$/.test(word) && this.#isOneToken(word.repeat(2));
    return spellings.map((it) => (isName ? word.repeat(spellings.indexOf(it) + 1) : word));
  }

  #outline(attempt: Attempt): ShapeList | undefined {
    const { source, holes } = attempt.draft.fragment;
    const clash = holes.find(
      ({ name, type }) => name && holes.find((it) => it.name === name)!.type !== type,
    );
    if (clash)
      throw new PatternError(source, `\`${clash.name}\` is both one element and a list`, clash);
    return outline(attempt, this.#filler);
  }

  #fail(context: string | undefined): never {
    const { source } = this.fragment;
    const { draft, fault, parse } = this.#best!;
    const advice = context === undefined ? ADVICE : undefined;
    if (!fault) {
      const reason = "the pattern is not a whole node, nor a run of whole items";
      throw new PatternError(source, reason, undefined, advice);
    }
    if (context !== undefined && fault.start < draft.range.start) {
      throw new PatternError(context, `in the context: ${fault.message}`, fault);
    }
    const hole = draft.places.findIndex(
      (it) => it.start === solidTokenFrom(parse, fault.start)?.start,
    );
    const spelling = draft.fragment.holes[hole]?.spelling;
    const message =
      spelling && fault.found
        ? fault.message.replace(fault.found, () => `\`${spelling}\``)
        : fault.message;
    const range = { start: draft.toSource(fault.start), end: draft.toSource(fault.end) };
    throw new PatternError(source, `not valid ${this.language.name}: ${message}`, range, advice);
  }
}
