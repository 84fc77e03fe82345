import { applyChanges, type Language, type Parse, type TextChange } from "whitebeam";
import { expectSameParse } from "./compare.js";
import { describeDiagnostics, excerpt } from "./describe.js";
import { lengthen, randomEdit, reindent, undo } from "./edits.js";
import { CheckError, type CheckFailure, failureOf } from "./failure.js";
import { expectInvariants } from "./invariants.js";
import { seededRandom } from "./random.js";
import { measure, readingOf } from "./recovery/measure.js";
import { findUndeclaredPairs } from "./recovery/pairs.js";
import { scoresOf, type SlipCase } from "./recovery/score.js";
import { applySlip, makeSlips } from "./recovery/slips.js";
import { pickStatements, typeBack, type TypingCase } from "./recovery/typing.js";
import { type TypoCase, judgeFixes, makeTypos } from "./recovery/typos.js";
import { worstOf } from "./recovery/worst.js";

/** A text in the language, with a name for messages. */
export interface GrammarSample {
  readonly name: string;
  readonly text: string;
  readonly entry?: string | undefined;
}

/** The options of `checkGrammar`. */
export interface GrammarOptions {
  /** Decides the slips and edits. The default is 1. */
  readonly seed?: number | undefined;
  /** How many invalid texts to score. The default is 300. */
  readonly slips?: number | undefined;
  /** How many typos to try the fixes on. The default is as many as `slips`. */
  readonly typos?: number | undefined;
  /** How many statements to type back. The default is one for every 30 `slips`. */
  readonly statements?: number | undefined;
  /** How many edits to compare with a fresh parse. The default is 300. */
  readonly edits?: number | undefined;
  /** Whether valid samples must stay valid when their indentation changes. The default is true. */
  readonly reindent?: boolean | undefined;
  /** The milliseconds after which one parse counts as endless. The default is 10,000. */
  readonly timeout?: number | undefined;
  /** Another parser's verdict on a slip. By default the grammar is its own judge. */
  readonly isValid?: ((text: string) => boolean) | undefined;
}

/** What `checkGrammar` measured. Shares run from 0 to 1, and are NaN if there was nothing to count. */
export interface GrammarReport {
  /** How many slips left a sample invalid and were scored. */
  readonly slips: number;
  /** The share of slips after which every node off the edited line kept its kind, range and depth. */
  readonly contained: number;
  /** The share of slips that gave exactly one diagnostic. */
  readonly single: number;
  /** Descriptions of up to 20 slips that did most harm, worst first. */
  readonly worst: readonly string[];
  /** The share of all the slips' diagnostics that start on their slip's line. */
  readonly onLine: number;
  /** Descriptions of up to 20 slips with diagnostics on other lines, worst first. */
  readonly worstOffLine: readonly string[];
  /**
   * How many typos left a sample invalid and were scored. In a typo, one punctuation mark or
   * keyword is lost or doubled, or two letters of a keyword are swapped.
   */
  readonly typos: number;
  /** The share of typos for which a diagnostic has a `fix`. */
  readonly fixOffered: number;
  /** The share of those fixes that bring the sample's tokens back. */
  readonly fixRight: number;
  /** Descriptions of up to 20 typos: those with wrong fixes, then those with none. */
  readonly worstTypos: readonly string[];
  /** How many statements of 2 to 8 lines were taken out and typed back a character at a time. */
  readonly statements: number;
  /** The share of keystrokes after which every node outside the statement kept its kind, range and depth. */
  readonly stable: number;
  /** Descriptions of up to 20 statements with unstable keystrokes, worst first. */
  readonly worstStatements: readonly string[];
  /** The names of token kinds that pair up throughout the samples, but are not in `brackets`. */
  readonly undeclaredPairs: readonly (readonly [open: string, close: string])[];
  readonly edits: number;
  /**
   * The share of a long text that is not parsed again when one token is retyped. Short texts are
   * always parsed again, so it is measured on valid samples lengthened to 50,000 characters.
   */
  readonly reused: number;
  /** The names of the samples that have errors. They are edited, but not scored. */
  readonly invalidSamples: readonly string[];
}

const CHAIN_LENGTH = 12;
const SLIPS_PER_STATEMENT = 30;
const WORST_KEPT = 20;
const REUSE = { length: 50_000, samples: 2, attempts: 4, edits: 2 };

/**
 * Tries a grammar on slips (small seeded mistakes), typing and chains of edits in its samples, and
 * returns its scores. Throws a `CheckError` as soon as a parse throws, does not end, breaks an
 * invariant, or differs after an edit from a fresh one.
 */
export function checkGrammar(
  language: Language,
  samples: Iterable<string | GrammarSample>,
  options: GrammarOptions = {},
): GrammarReport {
  const { seed = 1, slips = 300, edits = 300, timeout = 10_000 } = options;
  const { typos = slips, statements = Math.ceil(slips / SLIPS_PER_STATEMENT) } = options;
  if (typeof samples === "string") throw new TypeError("expected a list of samples, not one text");
  for (const [name, count] of Object.entries({ slips, typos, statements, edits })) {
    if (Number.isInteger(count) && count >= 0) continue;
    throw new RangeError(`\`${name}\` must be a whole number, not ${count}`);
  }
  const trier = new Trier(language, seed, timeout);
  const parsed = [...samples].map((given, index): Parsed => {
    const sample = typeof given === "string" ? { name: `sample ${index + 1}`, text: given } : given;
    return { ...sample, parse: trier.parse(sample, sample.text) };
  });
  if (parsed.length === 0) throw new Error("there are no samples to check the grammar on");
  const valid = parsed.filter(({ parse }) => parse.diagnostics.length === 0);

  if (options.reindent !== false) for (const it of valid) tryLayout(trier, it, seededRandom(seed));
  const isValid: Judge = (text, sample) =>
    options.isValid ? options.isValid(text) : trier.parse(sample, text).diagnostics.length === 0;
  const trials = {
    slips: trySlips(trier, valid, slips, seededRandom(seed), isValid),
    typos: tryTypos(trier, valid, typos, seededRandom(seed), isValid),
    typing: tryTyping(trier, valid, statements, seededRandom(seed), isValid),
  };
  tryEdits(trier, parsed, edits, seededRandom(seed));
  const worst = worstOf(trials, WORST_KEPT);
  const parses = valid.map(({ parse }) => parse);
  return {
    slips: trials.slips.length,
    typos: trials.typos.length,
    statements: trials.typing.length,
    ...scoresOf(trials),
    worst: worst.slips,
    worstOffLine: worst.offLine,
    worstTypos: [...worst.wrongFixes, ...worst.unfixed].slice(0, WORST_KEPT),
    worstStatements: worst.typing,
    undeclaredPairs: findUndeclaredPairs(language, parses),
    edits,
    reused: edits > 0 ? measureReuse(trier, valid, seededRandom(seed)) : NaN,
    invalidSamples: parsed.filter((it) => it.parse.diagnostics.length > 0).map((it) => it.name),
  };
}

interface Parsed extends GrammarSample {
  readonly parse: Parse;
}

type Judge = (text: string, sample: Parsed) => boolean;

/** Runs parses under a deadline, and turns whatever goes wrong into a `CheckError`. */
class Trier {
  constructor(
    readonly language: Language,
    readonly seed: number,
    readonly timeout: number,
  ) {}

  parse({ name, entry }: GrammarSample, text: string, changes: readonly TextChange[] = []): Parse {
    return this.#run(name, text, changes, (deadline) => {
      return this.language.parse(text, { entry, deadline });
    });
  }

  edit(sample: GrammarSample, before: Parse, changes: readonly TextChange[]): Parse {
    const text = applyChanges(before.text, changes);
    const fresh = this.parse(sample, text, changes);
    return this.#run(sample.name, text, changes, (deadline) => {
      const edited = before.edit(changes, text, { deadline });
      if (!edited.cancelled) expectSameParse(edited, fresh);
      return edited;
    });
  }

  fail(failure: CheckFailure): never {
    const summary = `the ${this.language.name} grammar failed its check with seed ${this.seed}`;
    throw new CheckError(summary, [failure]);
  }

  #run(
    name: string,
    text: string,
    changes: readonly TextChange[],
    run: (deadline: number) => Parse,
  ): Parse {
    let parse: Parse | undefined;
    const failure = failureOf(name, text, () => {
      parse = run(Date.now() + this.timeout);
      if (parse.cancelled) throw new Error(`the parse did not end within ${this.timeout} ms`);
      expectInvariants(parse);
    });
    if (!failure) return parse!;
    const steps = changes.map((it) => `${it.start}..${it.end} became "${excerpt(it.text, 60)}"`);
    const cause = steps.length > 0 ? `after ${steps.join(" and ")}, ` : "";
    return this.fail({ ...failure, message: cause + failure.message });
  }
}

function tryLayout(trier: Trier, sample: Parsed, random: () => number): void {
  const text = reindent(sample.parse, random);
  // Where indentation makes tokens, this is another text and may well be invalid.
  const tokensOf = (source: string) =>
    [...trier.language.lexer.tokenize(source)]
      .flatMap((token) => (token.isTrivia ? [] : [token.kind, token.text]))
      .join();
  if (tokensOf(text) !== tokensOf(sample.text)) return;
  const parse = trier.parse(sample, text);
  if (parse.diagnostics.length === 0) return;
  const summary = "it is rejected once indented otherwise; turn `reindent` off if that is meant";
  trier.fail({ name: sample.name, text, message: `${summary}\n${describeDiagnostics(parse)}` });
}

function trySlips(
  trier: Trier,
  samples: readonly Parsed[],
  count: number,
  random: () => number,
  isValid: Judge,
): SlipCase[] {
  const prepared = samples.map((sample) => ({
    ...sample,
    reading: readingOf(sample.parse),
    tokens: [...sample.parse.root.descendantsWithTokens()].filter(
      (element) => element.isToken && !element.isTrivia && element.start < element.end,
    ),
  }));
  return makeSlips(prepared, count, random, isValid).map(({ sample, slip }) => {
    const broken = readingOf(trier.parse(sample, applySlip(sample.text, slip), [slip]));
    const outcome = measure(sample.reading, slip, broken);
    // Only a slip that moved nodes is described by them, and large samples have many.
    return {
      sample,
      slip,
      broken: outcome.contained ? { ...broken, nodes: [] } : broken,
      ...outcome,
    };
  });
}

function tryTypos(
  trier: Trier,
  samples: readonly Parsed[],
  count: number,
  random: () => number,
  isValid: Judge,
): TypoCase[] {
  return makeTypos(samples, count, random, isValid).map(({ sample, slip }) => {
    const broken = trier.parse(sample, applySlip(sample.text, slip), [slip]);
    return { sample, slip, ...judgeFixes(sample.parse, broken, (it) => trier.parse(sample, it)) };
  });
}

function tryTyping(
  trier: Trier,
  samples: readonly Parsed[],
  count: number,
  random: () => number,
  isValid: Judge,
): TypingCase[] {
  return pickStatements(samples, count, random, isValid).map(({ sample, statement }) =>
    typeBack(sample, statement, readingOf(sample.parse), (text) => {
      let parse = trier.parse(sample, text);
      return (change) => readingOf((parse = trier.edit(sample, parse, [change])));
    }),
  );
}

function tryEdits(
  trier: Trier,
  samples: readonly Parsed[],
  count: number,
  random: () => number,
): void {
  for (let done = 0, chain = 0; done < count; chain++) {
    const sample = samples[(chain >> 1) % samples.length]!;
    const history: TextChange[][] = [];
    let { parse } = sample;
    if (chain % 2 === 1) parse = trier.parse(sample, lengthen(parse, random));
    for (let step = 0; step < CHAIN_LENGTH && done < count; step++, done++) {
      // Undoing keeps a chain near valid text, and shows errors that outlive their cause.
      const undoing = random() < 0.4 ? history.pop() : undefined;
      const changes = undoing ?? randomEdit(parse, random);
      if (!undoing) history.push(undo(parse.text, changes));
      parse = trier.edit(sample, parse, changes);
    }
  }
}

function measureReuse(trier: Trier, samples: readonly Parsed[], random: () => number): number {
  let [reused, total] = [0, 0];
  const longestFirst = samples.toSorted((left, right) => right.text.length - left.text.length);
  for (const sample of longestFirst.slice(0, REUSE.samples)) {
    const parse = longAndValid(trier, sample, random);
    for (let done = 0; parse && done < REUSE.edits; done++) {
      const offset = Math.floor(random() * parse.text.length);
      const { start, end, text } = parse.root.tokenAtOffset(offset).right!;
      reused += trier.edit(sample, parse, [{ start, end, text }]).reusedLength;
      total += parse.text.length;
    }
  }
  return reused / total;
}

/** Not every node can be repeated, and text with errors is never reused. */
function longAndValid(trier: Trier, sample: Parsed, random: () => number): Parse | undefined {
  if (sample.text.length >= REUSE.length / 2) return sample.parse;
  for (let attempt = 0; attempt < REUSE.attempts && sample.text !== ""; attempt++) {
    // A few copies show it, and many copies of an error are slow to parse.
    const seed = Math.floor(random() * 2 ** 31);
    const lengthened = (length: number) =>
      trier.parse(sample, lengthen(sample.parse, seededRandom(seed), length));
    if (lengthened(sample.text.length + 1).diagnostics.length > 0) continue;
    const parse = lengthened(REUSE.length);
    // Copies of a lone word make one long word.
    const isOneToken = parse.root.firstToken?.end === parse.text.length;
    if (parse.diagnostics.length === 0 && !isOneToken) return parse;
  }
  return undefined;
}
