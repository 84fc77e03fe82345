import { EOF, GrammarError, type Tape, type TokenKind } from "#syntax";
import { Batcher, LONG_TOKEN } from "./batch.js";
import type { ForeignScanner, Mode, Program } from "./compile.js";
import { ruleError } from "./draft.js";
import { awaitsBlock, beforeLine, insideLine, type Layout, layoutAfter } from "./indentation.js";
import { lexLineStart, NOT_READY, placeReadyLine } from "./line-start.js";
import { TokenMatcher } from "./matcher.js";
import type { LexerRule } from "./normalize.js";
import type { TokenDiagnostic } from "./rules.js";
import { initialState, type LexerState, MAX_STATE_DEPTH, stateAfter, withLayout } from "./state.js";

/** A faulty token, and the ones before it. */
export interface FlaggedToken {
  readonly start: number;
  readonly end: number;
  readonly rule: LexerRule;
  readonly fault: string | TokenDiagnostic;
  readonly count: number;
  readonly previous: FlaggedToken | undefined;
}

/** A long token that the automaton alone has matched. It depends on its text and two units more. */
export interface LongToken {
  readonly mode: Mode;
  readonly kind: number;
  readonly length: number;
}

/** Spares the scanner reading a long string or comment again, in a later pass or after an edit. */
export interface LongTokenCache {
  /** By start: those that were met in this text. */
  readonly longTokens: Map<number, LongToken>;
  readonly old: { longTokenAt(start: number): LongToken | undefined } | undefined;
}

const MIN_BATCH = 8;
const MAX_BATCH = 128;
const LONG_TRIVIA = 256;
const MAX_EMPTY_TOKENS = 100_000;
/** Far more than are ever shown, even if repairs skip many of them. */
const MAX_FLAGGED = 1 << 16;
const TOO_DEEP = { code: "too-deep", message: "the nesting is too deep" };

/** Runs a lexer over one text. Ordinary tokens cost a table look-up a character and no object. */
export class Scanner {
  /** The range of the last token. */
  start = 0;
  end = 0;
  /** The state after the last token. */
  state: LexerState;
  flagged: FlaggedToken | undefined = undefined;
  /** Called when many trivia in a row end the tape. It may add more, and pack those. */
  onLongTrivia: (() => void) | undefined = undefined;
  private readonly trivia: Uint8Array;
  private readonly hasLayout: boolean;
  private readonly matcher: TokenMatcher;
  readonly #batcher: Batcher;
  #batchSize = MIN_BATCH;
  #emptyTokens = 0;
  #lastEnd = 0;

  constructor(
    readonly program: Program,
    readonly text: string,
    private readonly foreign: ForeignScanner | undefined,
    firstState?: string,
    private readonly cache?: LongTokenCache,
  ) {
    this.state = initialState(program, firstState);
    this.trivia = program.trivia;
    this.hasLayout = program.indentation !== undefined;
    const { dfa } = program.automata();
    this.matcher = new TokenMatcher(dfa, text);
    this.#batcher = new Batcher(dfa, text);
  }

  /** Just past the furthest unit that any token so far depends on. */
  get reach(): number {
    return Math.max(this.matcher.reach, this.end + 2);
  }

  /** Notes that the text up to `reach` was looked at. Call it before moving back. */
  extendReach(reach: number): void {
    this.matcher.reach = Math.max(this.reach, reach);
  }

  /** Appends to `tape` any trivia and the token after it, and returns that token's kind. */
  next(tape: Tape): TokenKind {
    if (this.hasLayout) return this.#nextInLayout(tape);
    const first = tape.leafCount;
    let leaf = first;
    let kind: number;
    do {
      if (leaf >= tape.readyEnd) leaf = this.#refill(tape, leaf, first);
      kind = tape.leaves[2 * leaf++]!;
    } while (this.trivia[kind] !== 0);
    return this.#handOut(tape, leaf, kind);
  }

  /** Appends the trivia that the next batch starts with. Returns whether it had nothing else. */
  takePlainTrivia(tape: Tape): boolean {
    const start = tape.startOf(tape.leafCount);
    let leaf = tape.leafCount;
    const mayBatch = start !== this.#batcher.stoppedAt && !this.state.mode.scansEverywhere;
    if (!mayBatch || !this.#lexPlain(tape, leaf, start)) return false;
    while (leaf < tape.readyEnd && this.trivia[tape.kindOf(leaf)] !== 0) leaf++;
    tape.leafCount = leaf;
    return leaf === tape.readyEnd;
  }

  /** Makes a token ready after the trivia up to `leaf`. Returns its leaf, as those may get packed. */
  #refill(tape: Tape, leaf: number, firstTrivia: number): number {
    if (leaf - firstTrivia > LONG_TRIVIA && this.onLongTrivia) {
      tape.leafCount = leaf;
      this.onLongTrivia();
      leaf = tape.leafCount;
      if (leaf < tape.readyEnd) return leaf;
    }
    this.#lexAhead(tape, leaf, firstTrivia);
    return leaf;
  }

  /** Batches know nothing of indentation, so it is applied to their tokens as they are handed out. */
  #nextInLayout(tape: Tape): TokenKind {
    const first = tape.leafCount;
    let leaf = first;
    if (awaitsBlock(this.state.layout)) {
      const next = placeReadyLine(this, tape);
      if (next !== NOT_READY) return this.#handOut(tape, next + 1, tape.kindOf(next));
      tape.readyEnd = 0;
    }
    const { lineBreak, newline, nesting } = this.program.indentation!;
    let kind: TokenKind;
    do {
      if (leaf >= tape.readyEnd) this.#lexAhead(tape, leaf, first);
      kind = tape.kindOf(leaf) as TokenKind;
      // A line break is already a newline if the parser has looked ahead at it.
      if (leaf >= tape.readyFrom && (kind === lineBreak || kind === newline || nesting[kind] !== 0))
        tape.leaves[2 * leaf] = kind = this.#applyLayout(kind, this.state.layout!);
      leaf++;
    } while (this.trivia[kind] !== 0);
    return this.#handOut(tape, leaf, kind);
  }

  #handOut(tape: Tape, leafCount: number, kind: number): TokenKind {
    tape.leafCount = leafCount;
    this.start = tape.leaves[2 * leafCount - 3]!;
    this.end = tape.leaves[2 * leafCount - 1]!;
    return kind as TokenKind;
  }

  /** Goes back to the start of the last token, given an earlier place and the state there. */
  backUp(tape: Tape, offset: number, state: LexerState): void {
    const { start, end } = this;
    const { layout } = this.state;
    tape.readyEnd = 0;
    this.matcher.triviaStart = offset;
    this.extendReach(0);
    if (state !== this.state) {
      const { flagged } = this;
      for (this.state = state; offset < start; offset = this.end) this.scanAt(offset);
      this.flagged = flagged;
      // The line has been placed in its block, whatever becomes of its first token.
      if (layout && end > start && awaitsBlock(this.state.layout))
        this.setLayout(insideLine(layout.block));
    }
    this.unflagFrom(start);
  }

  /** Forgets the flagged tokens from `offset` on. */
  unflagFrom(offset: number): void {
    while (this.flagged && this.flagged.start >= offset) this.flagged = this.flagged.previous;
  }

  /** Whether a token past `offset` is faulty, or may be since no more are being recorded. */
  isFlaggedAfter(offset: number): boolean {
    const { flagged } = this;
    return !!flagged && (flagged.end > offset || flagged.count === MAX_FLAGGED);
  }

  /** Scans one token at `start` with the rules of another state. Returns `EOF` if none matches. */
  scanIn(stateName: string, start: number): TokenKind {
    const mode = this.program.automata().modes.get(stateName);
    if (!mode) throw new GrammarError(`there is no lexer state \`${stateName}\``);
    return this.matcher.match(mode, start, this.state.memory) ? this.#commit(start) : EOF;
  }

  /** Makes at least one token ready at `leaf`: a batch of plain ones, or else one of any sort. */
  #lexAhead(tape: Tape, leaf: number, firstTrivia: number): void {
    const start = tape.startOf(leaf);
    tape.leafCount = leaf;
    const batcher = this.#batcher;
    const { matcher, state } = this;
    if (awaitsBlock(state.layout)) {
      matcher.triviaStart = tape.startOf(firstTrivia);
      lexLineStart(this, tape);
      tape.readyFrom = tape.readyEnd = tape.leafCount;
      return;
    }
    const mayBatch = start !== batcher.stoppedAt && !state.mode.scansEverywhere;
    if (mayBatch && this.#lexPlain(tape, leaf, start)) return;
    const { held } = batcher;
    let kind: TokenKind;
    if (start === batcher.stoppedAt && held?.origin === state.mode.start.origin) {
      matcher.adopt(held, batcher.heldEnd, state.memory);
      kind = this.#commit(start);
    } else {
      matcher.triviaStart = tape.startOf(firstTrivia);
      kind = this.scanAt(start);
    }
    tape.pushToken(kind, this.end);
    tape.readyFrom = tape.readyEnd = leaf + 1;
  }

  /** Makes a batch of plain tokens ready at `leaf`. Returns false if the first is not plain. */
  #lexPlain(tape: Tape, leaf: number, start: number): boolean {
    // Batches grow while all of them gets used, so that little is wasted after a jump.
    const continues = leaf === tape.readyEnd;
    const size = (this.#batchSize = continues
      ? Math.min(this.#batchSize * 2, MAX_BATCH)
      : MIN_BATCH);
    tape.reserve(size);
    const { cache } = this;
    const { mode } = this.state;
    const known = cache?.longTokens.get(start) ?? cache?.old?.longTokenAt(start);
    if (known?.mode === mode) {
      tape.pushToken(known.kind, start + known.length);
      tape.readyEnd = leaf + 1;
    } else tape.readyEnd = this.#batcher.run(mode, tape.leaves, leaf, size, this.matcher.safeSpan);
    if (tape.readyEnd === leaf) return false;
    if (!continues) tape.readyFrom = leaf;
    const length = tape.startOf(leaf + 1) - start;
    if (length > LONG_TOKEN)
      cache?.longTokens.set(start, { mode, kind: tape.kindOf(leaf), length });
    return true;
  }

  /** Scans one token at `start` the general way, teaching the fast table as it goes. */
  scanAt(start: number): TokenKind {
    const { matcher, state, foreign } = this;
    const atEnd = start >= this.text.length;
    if (foreign && !atEnd) {
      const token = foreign(start);
      this.end = token.end;
      return token.kind;
    }
    if (matcher.match(state.mode, start, state.memory)) return this.#commit(start);
    this.end = start;
    if (atEnd) {
      if (state.layout?.line !== "begun") return EOF;
      // The last line needs no line break, even if it leaves a bracket open.
      this.setLayout(beforeLine(state.layout.block));
      return this.program.indentation!.newline;
    }
    matcher.matchUnmatched(state.mode, start, state.memory);
    return this.#commit(start);
  }

  #commit(start: number): TokenKind {
    const { rule, kind, end, memory } = this.matcher;
    if (end > this.#lastEnd) this.#emptyTokens = 0;
    this.#lastEnd = end;
    if (end === start && ++this.#emptyTokens > MAX_EMPTY_TOKENS) {
      throw ruleError(rule.name, `it matches empty text for ever at offset ${start}`);
    }
    this.end = end;
    const { effects } = rule;
    if (effects?.push && this.state.depth === MAX_STATE_DEPTH)
      this.flag(start, end, rule, TOO_DEEP);
    else if (effects?.diagnostic) this.flag(start, end, rule, effects.diagnostic);
    this.state = stateAfter(this.program, this.state, rule, memory);
    const { layout } = this.state;
    return layout ? this.#applyLayout(kind, layout) : kind;
  }

  /** Keeps count of lines and brackets. Returns the token's kind, which a line break may change. */
  #applyLayout(kind: TokenKind, layout: Layout): TokenKind {
    const indentation = this.program.indentation!;
    if (kind === indentation.lineBreak && layout.line === "begun" && layout.brackets === 0) {
      kind = indentation.newline;
    }
    if (this.trivia[kind] === 0) this.setLayout(layoutAfter(indentation, layout, kind));
    return kind;
  }

  /** Changes the state's layout alone. */
  setLayout(layout: Layout): void {
    this.state = withLayout(this.state, layout);
  }

  /** Records what `diagnostic` has against a range, if anything. */
  flag(
    start: number,
    end: number,
    rule: LexerRule,
    diagnostic: LexerRule["options"]["diagnostic"],
  ): void {
    const { flagged: previous } = this;
    const count = (previous?.count ?? 0) + 1;
    if (count > MAX_FLAGGED) return;
    const fault =
      typeof diagnostic === "function" ? diagnostic(this.text.slice(start, end)) : diagnostic;
    if (fault) this.flagged = { start, end, rule, fault, count, previous };
  }
}
