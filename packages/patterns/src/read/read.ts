// Reads a pattern with the language's own grammar, which knows nothing of holes or fragments.
import { internalsOf } from "#parser";
import {
  describeKinds,
  type Kind,
  type Language,
  type PatternHints,
  quote,
  type Token,
} from "whitebeam";
import { PatternError } from "../error.js";
import { anatomyOf } from "../parts.js";
import { type ShapeList, shapesIn } from "../shape.js";
import { Draft, type Fragment, PLACEHOLDER, type Setting, splitAtHoles } from "./draft.js";
import { fail } from "./failure.js";
import { outline, partsOfFragment, tokenOfHoles } from "./outline.js";
import { beginningsOf } from "./settings.js";
import { type Attempt, Filler } from "./stand-ins.js";
import { tryText } from "./probe.js";
import { firstWordOf, isOneToken } from "./words.js";

/** The most tokens in a pattern. Matching takes a few calls of the stack for each. */
const MAX_TOKENS = 500;
/** The most parses in the search for stand-ins in the entries. */
const MAX_TRIALS = 400;
/** The same in all other places, which is on top of what finds the language's beginnings. */
const MAX_TRIALS_INSIDE = 250;
/** How many beginnings of one length get a search for longer stand-ins. */
const MAX_PROMISING = 3;
/** The most tokens before a fragment that only lacks an end. */
const MAX_SHALLOW = 2;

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
  readonly #hints: PatternHints;
  /** The attempt that gave a reading, or else the one that got furthest, which is reported. */
  #best: Attempt | undefined;

  constructor(
    private readonly language: Language,
    private readonly fragment: Fragment,
    private readonly tokens: readonly Token[],
  ) {
    this.#filler = new Filler(language, MAX_TRIALS);
    this.#hints = internalsOf(language).definition.patterns ?? {};
  }

  readIn(context: string): ShapeList[] {
    const [before, after, extra] = typeof context === "string" ? context.split(PLACEHOLDER) : [];
    if (before === undefined || after === undefined || extra !== undefined) {
      throw new PatternError(String(context), `a context must have ${PLACEHOLDER} in it once`);
    }
    return [this.#readAsEntry(before, after, true) ?? fail(this.#best!, context)];
  }

  readAlone(): ShapeList[] {
    let reading = this.#readAsEntry("", "", false);
    if (!reading) {
      // The language's own contexts take a few parses, where a search for stand-ins takes hundreds.
      const given = this.#readInside([this.#contexts()], false);
      if (given.some((it) => !this.#renamesKeyword(it))) return given;
      reading = this.#readAsEntry("", "", true);
    }
    this.#filler.budget = MAX_TRIALS_INSIDE;
    if (!reading || this.#misusesKeyword(reading)) {
      const others = isLeftOpen(this.#best!) ? [] : this.#readInside(this.#places(), true);
      const readings = reading ? [reading, ...others] : others;
      return readings.length > 0 ? readings : fail(this.#best!);
    }
    const first = reading.shapes[0]!;
    if (first.type === "token") return [this.#statementOf(first.text) ?? reading];
    if (first.type !== "node" || reading.shapes.length > 1) return [reading];
    return this.#withOtherMeanings(reading);
  }

  /** A reading as one node, and those as other nodes in later entries and in the language's `alsoIn`. */
  #withOtherMeanings(reading: ShapeList): ShapeList[] {
    const { alsoIn = [] } = this.#hints;
    const { entries } = this.language;
    const { draft } = this.#best!;
    const later = entries.slice(entries.indexOf(draft.setting.entry) + 1);
    const others = [
      ...later.map((entry) => ({ entry, before: "", after: "" })),
      ...alsoIn.map((it) => this.#settingOf(it)),
    ]
      .map((it) => this.#filler.attempt(draft.withSetting(it)))
      .map((it) => (it.fault ? undefined : this.#outline(it)));
    // As `{ a: 1 }` in JavaScript, a statement in braces may be a value somewhere else.
    if (/^\s*\{/.test(this.fragment.source)) others.unshift(this.#readInParentheses());
    const readings = new Map([[kindOf(reading), reading]]);
    for (const other of others) {
      if (other?.shapes.length !== 1 || other.shapes[0]!.type !== "node") continue;
      if (!readings.has(kindOf(other))) readings.set(kindOf(other), other);
    }
    return [...readings.values()];
  }

  #contexts(): Setting[] {
    const { contexts = [], alsoIn = [] } = this.#hints;
    return [...contexts, ...alsoIn].map((it) => this.#settingOf(it));
  }

  /** Where a fragment may stand, the likeliest group first. */
  *#places(): Generator<readonly Setting[]> {
    // What an entry takes to its last token is more likely half typed than part of something deep.
    const { reach, draft } = this.#best!;
    const isShallow = reach >= draft.range.end && reach < Infinity;
    yield this.#contexts();
    if (this.#hints.contexts?.length) return;
    yield* beginningsOf(this.language, isShallow ? MAX_SHALLOW : Infinity);
  }

  #settingOf(context: string): Setting {
    const [before, after] = context.split(PLACEHOLDER) as [string, string];
    return { entry: this.language.entries[0]!, before, after };
  }

  /** Whether a reading takes the keyword at its start for a name, as a method named `switch` does. */
  #renamesKeyword(reading: ShapeList): boolean {
    const infos = describeKinds(this.language.kinds);
    const first = shapesIn(reading).find(({ type }) => type !== "node");
    if (first?.type !== "token" || infos[first.kind]!.isKeyword) return false;
    return infos[this.tokens[0]!.kind]!.isKeyword;
  }

  /** The same for a word that cannot start code, and so is likely meant as a keyword: `catch`. */
  #misusesKeyword(reading: ShapeList): boolean {
    const { language, tokens } = this;
    const isRefused = (entry: string) => tryText(language, entry, tokens[0]!.text).reach === 0;
    return this.#renamesKeyword(reading) && language.entries.some(isRefused);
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
  #readAsEntry(before: string, after: string, isThorough: boolean): ShapeList | undefined {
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
    for (const improve of isThorough ? means : [addSeparator]) {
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

  /** Every reading in the first group of settings that gives one. */
  #readInside(groups: Iterable<readonly Setting[]>, isThorough: boolean): ShapeList[] {
    const isOneNode = (attempt: Attempt) => {
      const [only, other] = partsOfFragment(attempt)?.elements ?? [];
      // Any text is one token after a quote, so a token counts only if it is one by itself too.
      const isMadeUp = only?.isToken && !isOneToken(this.language, only.text);
      return only !== undefined && !other && !isMadeUp;
    };
    const readings = new Map<Kind | undefined, ShapeList>();
    const finish = (attempt: Attempt) => {
      if (attempt.reach < attempt.draft.range.end || !isOneNode(attempt)) return;
      // What lacks the same here as it does alone is unfinished.
      if (attempt.fault && areAlike(attempt, this.#best!)) return;
      if (readings.has(partsOfFragment(attempt)!.elements[0]!.kind)) return;
      // A whole context lacks nothing, so a fault in it is the pattern's.
      if (attempt.fault && attempt.draft.setting.after) return;
      const closed = this.#filler.close(attempt, isOneNode);
      const reading = closed && this.#outline(closed);
      if (reading) readings.set(kindOf(reading), reading);
    };
    const tried: Attempt[] = [];
    for (const settings of groups) {
      if (this.#filler.budget <= 0) break;
      const attempts = settings.map((it) => this.#filler.fill(this.#begin(it), false));
      attempts.forEach(finish);
      tried.push(...attempts);
      const promising = attempts.filter(
        ({ progress, reach, draft }) => progress > this.#best!.progress && reach < draft.range.end,
      );
      for (const attempt of readings.size > 0 || !isThorough
        ? []
        : furthestFirst(promising).slice(0, MAX_PROMISING)) {
        const filled = this.#filler.fill(attempt, true);
        if (filled !== attempt) finish(filled);
      }
      if (![...readings.values()].every((it) => this.#misusesKeyword(it))) break;
    }
    // Where no entry takes even the first word, a place that does has the better complaint.
    const [furthest] = furthestFirst(tried.filter((it) => it.reach < it.draft.range.end));
    const isBetter =
      furthest &&
      this.#best!.progress === 0 &&
      furthest.progress > (this.tokens[1]?.start ?? Infinity);
    if (isThorough && readings.size === 0 && isBetter) this.#best = furthest;
    return [...readings.values()];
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
    const word = firstWordOf(this.language);
    const spellings = holes.map(({ spelling }) => spelling);
    const isName = /^\w$/.test(word) && isOneToken(this.language, word.repeat(2));
    return spellings.map((it) => (isName ? word.repeat(spellings.indexOf(it) + 1) : word));
  }

  #outline(attempt: Attempt): ShapeList | undefined {
    const { source, holes } = attempt.draft.fragment;
    const clash = holes.find(
      ({ name, type }) => name && holes.find((it) => it.name === name)!.type !== type,
    );
    if (clash)
      throw new PatternError(source, `${quote(clash.name!)} is both one element and a list`, clash);
    return outline(attempt, this.#filler);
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
