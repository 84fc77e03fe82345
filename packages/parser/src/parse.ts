import {
  dumpTree,
  placeRoot,
  type SyntaxNode,
  type TextChange,
  type TextRange,
  type TokenKind,
} from "#syntax";
import { applyChanges, checkNewText, orderChanges } from "./changes.js";
import type { Diagnostic } from "./diagnostic.js";
import { type Outcome, parseJob } from "./engine/driver.js";
import type { Job } from "./engine/session.js";
import type { Language } from "./language.js";
import { LIMITS } from "./limits.js";
import { acceptedAt } from "./repair/accepted.js";
import { findChangedRanges, type PreviousTree } from "./reuse/changed-ranges.js";
import { OldTree, unchangedStretches } from "./reuse/old-tree.js";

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
  /** Where the text or the tree differs from before `edit`. After a fresh parse it is all of it. */
  readonly changedRanges: readonly TextRange[];
  /**
   * Parses the text with `changes` made, reusing what they leave alone. They are in this text's
   * offsets and must not overlap. Pass `newText` if you have it, to spare a copy.
   */
  edit(changes: readonly TextChange[], newText?: string, options?: CancelOptions): Parse;
  /** The kinds of token that the grammar would take at `offset`, in place of any token there. */
  expectedAt(offset: number): TokenKind[];
}

/** The one callback that stands for both ways of cancelling. */
export function cancellation({
  isCancelled,
  deadline,
}: CancelOptions): (() => boolean) | undefined {
  if (deadline === undefined) return isCancelled;
  return () => Date.now() >= deadline || isCancelled?.() === true;
}

/** The implementation of `Parse`. */
export class ParseResult implements Parse {
  readonly text: string;
  readonly root: SyntaxNode;
  readonly diagnostics: readonly Diagnostic[];
  readonly hasMoreDiagnostics: boolean;
  readonly cancelled: boolean;
  readonly reusedLength: number;
  readonly #job: Job;
  readonly #outcome: Outcome;
  /** The changed ranges, or what it takes to find them: old chunks, but no old text. */
  #changed: readonly TextRange[] | PreviousTree | undefined;

  constructor(
    readonly language: Language,
    readonly entry: string,
    job: Job,
    outcome: Outcome,
    previous?: PreviousTree,
  ) {
    const { text, grammar, start } = job;
    const { chunk, diagnostics } = outcome;
    this.text = text;
    this.root = placeRoot({ text, kinds: grammar.kinds }, chunk, start);
    this.hasMoreDiagnostics = diagnostics.length > LIMITS.diagnostics;
    this.diagnostics = this.hasMoreDiagnostics ? capped(diagnostics) : diagnostics;
    this.cancelled = outcome.cancelled;
    this.reusedLength = outcome.reusedLength;
    this.#job =
      job.old || job.isCancelled ? { ...job, old: undefined, isCancelled: undefined } : job;
    this.#outcome = outcome;
    this.#changed = previous;
  }

  get changedRanges(): readonly TextRange[] {
    const changed = this.#changed ?? [{ start: 0, end: this.text.length }];
    if (!("stretches" in changed)) return changed;
    const { kinds } = this.#job.grammar;
    return (this.#changed = findChangedRanges(kinds, changed, this.#outcome.chunk));
  }

  edit(changes: readonly TextChange[], newText?: string, options: CancelOptions = {}): Parse {
    const ordered = orderChanges(changes, this.text.length);
    if (newText !== undefined) checkNewText(this.text.length, ordered, newText);
    const { chunk } = this.#outcome;
    const stretches = unchangedStretches(ordered);
    const job: Job = {
      ...this.#job,
      text: newText ?? applyChanges(this.text, ordered),
      old: new OldTree(chunk, stretches),
      isCancelled: cancellation(options),
    };
    return new ParseResult(this.language, this.entry, job, parseJob(job), { chunk, stretches });
  }

  expectedAt(offset: number): TokenKind[] {
    const { chunk, repairs } = this.#outcome;
    const old = new OldTree(chunk, unchangedStretches([]));
    return acceptedAt({ ...this.#job, old }, this.root, repairs, offset);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    const problems = this.diagnostics.map(
      (it) => `\n${it.code}@${it.start}..${it.end}: ${it.message}`,
    );
    return dumpTree(this.root) + problems.join("");
  }
}

/** The first so many, though never without the one that says the rest of the text went unparsed. */
function capped(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const stop = diagnostics
    .filter(({ code }) => code === "too-deep" || code === "cancelled")
    .slice(-1);
  const others = diagnostics.filter((diagnostic) => diagnostic !== stop[0]);
  return [...others.slice(0, LIMITS.diagnostics - stop.length), ...stop];
}
