// Reads a pattern with the language's own grammar, which knows nothing of holes or fragments.
import { describeKinds, type Kind, type Language, type Token } from "whitebeam";
import { PatternError } from "../error.js";
import { anatomyOf } from "../parts.js";
import { type ShapeList, shapesIn } from "../shape.js";
import { Draft, type Fragment, type Setting, splitAtHoles } from "./draft.js";
import { outline, partsOfFragment, tokenOfHoles } from "./outline.js";
import { beginningsOf } from "./settings.js";
import { type Attempt, Filler } from "./stand-ins.js";
import { solidTokenFrom, tryText } from "./trial.js";
import { wordsOf } from "./words.js";

/** The most tokens in a pattern. Matching takes a few calls of the stack for each. */
const MAX_TOKENS = 500;
/** The most parses for one pattern, besides those that find the language's beginnings. */
const MAX_TRIALS = 20_000;
/** How many beginnings of one length get a search for longer stand-ins. */
const MAX_PROMISING = 3;
/** The most tokens before a fragment that only lacks an end. */
const MAX_SHALLOW = 2;
const PLACEHOLDER = "$PATTERN";
const ADVICE = `if it is part of something larger, give that as its context, with ${PLACEHOLDER} in its place`;

/** The ways to read a pattern. There are several where the grammar has more than one use for it. */
export function readPattern(language: Language, source: string, context?: string): ShapeList[] {
  const tokens = [...language.lexer.tokenize(source)].filter(
    (it) => !it.isTrivia && it.text.trim(),
  );
  if (tokens.length === 0) throw new PatternError(source, "the pattern has no code");
  if (tokens.length > MAX_TOKENS) {
    throw new PatternError(source, `the pattern has over ${MAX_TOKENS} tokens`, tokens[MAX_TOKENS]);
  }
  const reader = new Reader(language, splitAtHoles(source), tokens);
  const readings = context === undefined ? reader.readAlone() : reader.readIn(context);
  for (const { shapes } of readings) {
    if (shapes[0]!.type !== "many" && shapes.at(-1)!.type !== "many") continue;
    throw new PatternError(source, "`$$$` needs code on both sides, or a list around it");
  }
  return readings;
}

class Reader {
  readonly #filler: Filler;
  /** The attempt that gave a reading, or else the one that got furthest, which is reported. */
  #best: Attempt | undefined;

  constructor(
    private readonly language: Language,
    private readonly fragment: Fragment,
    private readonly tokens: readonly Token[],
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
    if (!reading || this.#misusesKeyword(reading)) {
      const others = isLeftOpen(this.#best!) ? [] : this.#readAfterBeginnings();
      const readings = reading ? [reading, ...others] : others;
      return readings.length > 0 ? readings : this.#fail(undefined);
    }
    const first = reading.shapes[0]!;
    if (first.type === "token") return [this.#statementOf(first.text) ?? reading];
    // As `{ a: 1 }` in JavaScript, a statement in braces may be a value somewhere else.
    const value = /^\s*\{/.test(this.fragment.source) && this.#readInParentheses();
    return value && kindOf(value) !== kindOf(reading) ? [reading, value] : [reading];
  }

  /** Whether a reading takes a reserved word for a name, as a method named `catch` does. */
  #misusesKeyword(reading: ShapeList): boolean {
    const { language } = this;
    const infos = describeKinds(language.kinds);
    const word = this.tokens[0]!;
    const first = shapesIn(reading).find(({ type }) => type !== "node");
    if (first?.type !== "token" || infos[first.kind]!.isKeyword) return false;
    const isRefused = (entry: string) => tryText(language, entry, word.text).reach === 0;
    return infos[word.kind]!.isKeyword && language.entries.some(isRefused);
  }

  /** A keyword that is a statement, as `break` is, stands for that. One that is a value does not. */
  #statementOf(word: string): ShapeList | undefined {
    const { language } = this;
    const anatomy = anatomyOf(language);
    const { elements } = partsOfFragment(this.#best!)!;
    const token = elements[0]!;
    const { parent } = token;
    if (elements.length > 1 || !anatomy.isKeyword(token) || !parent?.parent) return undefined;
    if (anatomy.partsOf(parent).elements.length > 1 || this.#readInParentheses()) return undefined;
    const shapes = [{ type: "token", kind: token.kind, text: word } as const];
    const node = { type: "node", kind: parent.kind, shapes, commas: undefined } as const;
    return { shapes: [node], commas: undefined };
  }

  /** Tries each entry with the cheapest means before it tries any with dearer ones. */
  #readAsEntry(before: string, after: string): ShapeList | undefined {
    const filler = this.#filler;
    const addSeparator = (attempt: Attempt) => this.#amend(attempt, { after: `;${after}` });
    const means: ((attempt: Attempt) => Attempt)[] = [
      addSeparator,
      (attempt) => filler.fill(attempt, !isLeftOpen(attempt)),
      (attempt) => this.#amend(attempt, { isLenient: true }),
      addSeparator,
    ];
    let attempts: Attempt[] = [];
    for (const entry of this.language.entries) {
      attempts.push(filler.fill(this.#begin({ entry, before, after }), false));
      const reading = this.#judge(attempts.at(-1)!);
      if (reading) return reading;
    }
    for (const improve of means) {
      attempts = furthestFirst(attempts);
      for (const [index, earlier] of attempts.entries()) {
        const reading = this.#judge((attempts[index] = improve(earlier)));
        if (reading) return reading;
      }
    }
    return undefined;
  }

  /** The reading that an attempt gives, if any. It notes the attempt if that is the best so far. */
  #judge(attempt: Attempt): ShapeList | undefined {
    const reading = attempt.fault ? undefined : this.#outline(attempt);
    if (reading || !this.#best || attempt.progress > this.#best.progress) this.#best = attempt;
    return reading;
  }

  #readInParentheses(): ShapeList | undefined {
    const { entry } = this.#best!.draft.setting;
    const attempt = this.#filler.fill(this.#begin({ entry, before: "(", after: ")" }), false);
    return attempt.fault ? undefined : this.#outline(attempt);
  }

  /** The attempt in another setting, if that makes it right. */
  #amend(attempt: Attempt, changes: Partial<Setting>): Attempt {
    const amended = this.#filler.attempt(attempt.draft.withSetting(changes));
    return amended.fault ? attempt : amended;
  }

  /** Every reading after the shortest beginnings that give one. */
  #readAfterBeginnings(): ShapeList[] {
    const isOneNode = (attempt: Attempt) => {
      const [only, other] = partsOfFragment(attempt)?.elements ?? [];
      // Any text is one token after a quote, so a token counts only if it is one by itself too.
      const isMadeUp = only?.isToken && !this.#isOneToken(only.text);
      return only !== undefined && !other && !isMadeUp;
    };
    const readings = new Map<Kind | undefined, ShapeList>();
    const finish = (attempt: Attempt) => {
      if (attempt.reach < attempt.draft.range.end || !isOneNode(attempt)) return;
      // What lacks the same here as it does alone is unfinished.
      if (attempt.fault && areAlike(attempt, this.#best!)) return;
      if (readings.has(partsOfFragment(attempt)!.elements[0]!.kind)) return;
      const closed = this.#filler.close(attempt, isOneNode);
      const reading = closed && this.#outline(closed);
      if (reading) readings.set(kindOf(reading), reading);
    };
    // What an entry takes to its last token is more likely half typed than part of something deep.
    const { reach, draft } = this.#best!;
    const isShallow = reach >= draft.range.end && reach < Infinity;
    for (const settings of beginningsOf(this.language, isShallow ? MAX_SHALLOW : Infinity)) {
      const attempts = settings.map((it) => this.#filler.fill(this.#begin(it), false));
      attempts.forEach(finish);
      const promising = attempts.filter(
        ({ progress, reach, draft }) => progress > this.#best!.progress && reach < draft.range.end,
      );
      for (const attempt of readings.size > 0
        ? []
        : furthestFirst(promising).slice(0, MAX_PROMISING)) {
        const filled = this.#filler.fill(attempt, true);
        if (filled !== attempt) finish(filled);
      }
      if (![...readings.values()].every((it) => this.#misusesKeyword(it))) break;
    }
    return [...readings.values()];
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
      return tokenOfHoles(attempt, index) !== undefined;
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

function kindOf({ shapes: [first] }: ShapeList): Kind | undefined {
  return "kind" in first! ? first.kind : undefined;
}

/** Of attempts that failed alike, only the first is kept. */
function furthestFirst(attempts: readonly Attempt[]): Attempt[] {
  return attempts
    .filter((it, index) => attempts.findIndex((other) => areAlike(it, other)) === index)
    .sort((left, right) => right.progress - left.progress);
}

function areAlike(left: Attempt, right: Attempt): boolean {
  return left.progress === right.progress && left.fault?.message === right.fault?.message;
}

/** Whether the text ends inside a bracket, which nothing in a hole or around it can make right. */
function isLeftOpen({ parse: { language, root }, draft, reach }: Attempt): boolean {
  if (reach < draft.range.end) return false;
  const kinds = [...root.descendantsWithTokens()].map(({ kind }) => kind);
  const count = (side: 0 | 1) =>
    kinds.filter((kind) => language.brackets.some((pair) => pair[side] === kind)).length;
  return count(0) > count(1);
}
