import { inspectTree, placeRoot, type SyntaxNode, type TextChange } from "#syntax";
import { applyChanges, checkNewText, orderChanges } from "./changes.js";
import type { Diagnostic } from "./diagnostic.js";
import { type Outcome, parseJob } from "./driver/passes.js";
import { keepSpecimens } from "./driver/specimens.js";
import type { Job } from "./engine/session.js";
import type { Language } from "./language.js";
import { LIMITS } from "./limits.js";
import { OldTree, type PreviousTree, unchangedStretches } from "./reuse/old-tree.js";

/** Ways to end a parse early. The result is still lossless, and has `cancelled` set. */
export interface CancelOptions {
  /** Asked now and then; parsing stops once it returns true. */
  readonly isCancelled?: (() => boolean) | undefined;
  /** A time, on the scale of `Date.now()`, at which to stop. */
  readonly deadline?: number | undefined;
}

/** A text, its tree and what is wrong with it. It is immutable and needs no disposal. */
export interface Parse {
  readonly language: Language;
  readonly entry: string;
  readonly text: string;
  readonly root: SyntaxNode;
  /** In text order. */
  readonly diagnostics: readonly Diagnostic[];
  /** Whether there were more diagnostics than `LIMITS.diagnostics`. */
  readonly hasMoreDiagnostics: boolean;
  /** Whether parsing was cancelled, leaving the rest of the text as one token in `ERROR`. */
  readonly cancelled: boolean;
  /** How much of the text `edit` took from the old tree without parsing it again. */
  readonly reusedLength: number;
  /**
   * Parses the text with `changes` made, reusing what they leave alone. They are in this text's
   * offsets and must not overlap. Pass `newText` if you have it, to spare a copy.
   */
  edit(changes: readonly TextChange[], newText?: string, options?: CancelOptions): Parse;
}

/** The one callback that stands for both ways of cancelling. */
export function cancellation({
  isCancelled,
  deadline,
}: CancelOptions): (() => boolean) | undefined {
  if (deadline === undefined) return isCancelled;
  return () => Date.now() >= deadline || isCancelled?.() === true;
}

/** What a parse keeps for later work. */
interface Notes {
  readonly job: Job;
  readonly outcome: Outcome;
  /** After an edit: the old chunks, but not the old text. */
  readonly previous: PreviousTree | undefined;
  readonly lineage: object;
}

/** The implementation of `Parse`. */
export class ParseResult implements Parse {
  readonly text: string;
  readonly root: SyntaxNode;
  readonly diagnostics: readonly Diagnostic[];
  readonly hasMoreDiagnostics: boolean;
  readonly cancelled: boolean;
  readonly reusedLength: number;
  readonly #notes: Notes;

  constructor(
    readonly language: Language,
    readonly entry: string,
    job: Job,
    outcome: Outcome,
    previous?: PreviousTree,
    lineage: object = {},
  ) {
    const { text, grammar, start } = job;
    const { chunk, diagnostics } = outcome;
    this.text = text;
    this.root = placeRoot({ text, kinds: grammar.kinds, origin: this }, chunk, start);
    this.hasMoreDiagnostics = diagnostics.length > LIMITS.diagnostics;
    this.diagnostics = this.hasMoreDiagnostics ? capped(diagnostics) : diagnostics;
    this.cancelled = outcome.cancelled;
    this.reusedLength = outcome.reusedLength;
    if (job.isCancelled) job = { ...job, isCancelled: undefined };
    this.#notes = { job, outcome, previous, lineage };
    keepSpecimens(job, (idle, empty) => {
      const parse = new ParseResult(language, entry, idle, empty);
      return [parse, parse.root.cursor()];
    });
  }

  static notesOf(parse: Parse): Notes {
    return (parse as ParseResult).#notes;
  }

  edit(changes: readonly TextChange[], newText?: string, options: CancelOptions = {}): Parse {
    const ordered = orderChanges(changes, this.text.length);
    if (newText !== undefined) checkNewText(this.text.length, ordered, newText);
    const { outcome, lineage } = this.#notes;
    const { chunk } = outcome;
    const stretches = unchangedStretches(ordered);
    // A guest's parse starts inside its text.
    const { start } = this.#notes.job;
    if (ordered[0] && ordered[0].start < start) {
      throw new RangeError(`the change at ${ordered[0].start} is before the parse's start`);
    }
    const job: Job = {
      ...this.#notes.job,
      text: newText ?? applyChanges(this.text, ordered),
      isCancelled: cancellation(options),
    };
    const edited = parseJob(
      job,
      new OldTree(start > 0 ? { ...outcome, start } : outcome, stretches),
    );
    return new ParseResult(
      this.language,
      this.entry,
      job,
      edited,
      start > 0 ? undefined : { chunk, stretches },
      lineage,
    );
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return inspectTree(this.root, this.diagnostics);
  }
}

/** An object that a parse shares with all that `edit` makes from it, as a key for caches. */
export function lineageOf(parse: Parse): object {
  return ParseResult.notesOf(parse).lineage;
}

/** The first so many, though never without the one that says the rest of the text went unparsed. */
function capped(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const stop = diagnostics
    .filter(({ code }) => code === "too-deep" || code === "cancelled")
    .slice(-1);
  const others = diagnostics.filter((diagnostic) => diagnostic !== stop[0]);
  return [...others.slice(0, LIMITS.diagnostics - stop.length), ...stop];
}
