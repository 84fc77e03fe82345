import { EOF, GrammarError, type Tape, type TokenKind } from "#syntax";
import type { ForeignScanner, Mode, Program } from "./compile.js";
import { TABLE } from "./dfa.js";
import { ruleError } from "./draft.js";
import { Matcher } from "./matcher.js";
import type { Rule } from "./normalize.js";
import type { TokenDiagnostic } from "./rules.js";
import { initialState, type LexerState, MAX_STATE_DEPTH, stateAfter } from "./state.js";

/** A faulty token, and the ones before it. */
export interface FlaggedToken {
  readonly start: number;
  readonly end: number;
  readonly rule: Rule;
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
export interface TokenMemo {
  /** By start: those that were met in this text. */
  readonly longTokens: Map<number, LongToken>;
  readonly old: { longTokenAt(start: number): LongToken | undefined } | undefined;
}

const { ROW_SHIFT, SLOW, ENDS, NON_ASCII } = TABLE;

const MIN_BATCH = 8;
const MAX_BATCH = 128;
/** A token longer than this starts a batch, and is remembered. */
const LONG_TOKEN = 1024;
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
  private readonly trivia: Uint8Array;
  private readonly matcher: Matcher;
  #batch = MIN_BATCH;
  /** Where a token starts that the last batch could not do. */
  #slowAt = -1;
  #emptyTokens = 0;
  #lastEnd = 0;

  constructor(
    private readonly program: Program,
    private readonly text: string,
    private readonly foreign: ForeignScanner | undefined,
    firstState?: string,
    private readonly memo?: TokenMemo,
  ) {
    this.state = initialState(program, firstState);
    this.trivia = program.trivia;
    this.matcher = new Matcher(program.dfa, text);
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
    const first = tape.leafCount;
    let leaf = first;
    let kind: number;
    do {
      if (leaf >= tape.readyEnd) this.#lexAhead(tape, leaf, first);
      kind = tape.leaves[2 * leaf++]!;
    } while (this.trivia[kind] !== 0);
    tape.leafCount = leaf;
    this.start = tape.leaves[2 * leaf - 3]!;
    this.end = tape.leaves[2 * leaf - 1]!;
    return kind as TokenKind;
  }

  /** Goes back to the start of the last token, given an earlier place and the state there. */
  backUp(tape: Tape, offset: number, state: LexerState): void {
    const { start } = this;
    tape.readyEnd = 0;
    this.matcher.triviaStart = offset;
    this.extendReach(0);
    if (state !== this.state) {
      const { flagged } = this;
      for (this.state = state; offset < start; offset = this.end) this.#scan(offset);
      this.flagged = flagged;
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
    const mode = this.program.modes.get(stateName);
    if (!mode) throw new GrammarError(`there is no lexer state \`${stateName}\``);
    return this.matcher.match(mode, start, this.state.memory) ? this.#commit(start) : EOF;
  }

  /** Makes at least one token ready at `leaf`: a batch of plain ones, or else one of any sort. */
  #lexAhead(tape: Tape, leaf: number, firstTrivia: number): void {
    const start = tape.startOf(leaf);
    // Batches grow while all of them gets used, so that little is wasted after a jump.
    const continues = leaf === tape.readyEnd;
    this.#batch = continues ? Math.min(this.#batch * 2, MAX_BATCH) : MIN_BATCH;
    tape.leafCount = leaf;
    tape.reserve(this.#batch);
    const { memo } = this;
    const { mode } = this.state;
    const known = memo?.longTokens.get(start) ?? memo?.old?.longTokenAt(start);
    if (known?.mode === mode) {
      tape.pushToken(known.kind, start + known.length);
      tape.readyEnd = leaf + 1;
    } else tape.readyEnd = start === this.#slowAt ? leaf : this.#lexBatch(tape.leaves, leaf, start);
    if (tape.readyEnd > leaf) {
      if (!continues) tape.readyFrom = leaf;
      const length = tape.startOf(leaf + 1) - start;
      if (length > LONG_TOKEN)
        memo?.longTokens.set(start, { mode, kind: tape.kindOf(leaf), length });
      return;
    }
    this.matcher.triviaStart = tape.startOf(firstTrivia);
    const kind = this.#scan(start);
    tape.pushToken(kind, this.end);
    tape.readyFrom = tape.readyEnd = leaf + 1;
  }

  /**
   * The hot loop. It writes a token at every character and moves on only where one ends, which spares
   * it a mispredicted branch for each token. Returns the leaf after the last that it wrote.
   */
  #lexBatch(leaves: Int32Array, leaf: number, start: number): number {
    const { text } = this;
    const { dfa } = this.program;
    const furthest = Math.min(text.length, start + this.matcher.safeSpan);
    const first = this.state.mode.start.row;
    const full = 2 * (leaf + this.#batch);
    let at = 2 * leaf;
    let row = first;
    let index = start;
    // A long token is finished only if it is the one that was asked for.
    while (
      index < furthest &&
      at < full &&
      (at === 2 * leaf || index < leaves[at - 1]! + LONG_TOKEN)
    ) {
      const limit = Math.min(furthest, (at > 2 * leaf ? leaves[at - 1]! : index) + LONG_TOKEN);
      const { table } = dfa;
      let unit = 0;
      let cell: number = SLOW;
      for (; index < limit && at < full; index++) {
        unit = text.charCodeAt(index);
        if (unit >= NON_ASCII) break;
        cell = table[row + unit]!;
        if (cell < NON_ASCII) break;
        leaves[at] = row;
        leaves[at + 1] = index;
        at += cell & ENDS;
        row = cell & -NON_ASCII;
      }
      if (index === limit || at === full) continue;
      // At a token's first character, irregular rules may have a say.
      if (unit >= NON_ASCII) cell = row === first ? SLOW : dfa.cellFor(row, text, index);
      if (cell === ENDS) {
        leaves[at++] = row;
        leaves[at++] = index;
        cell = unit < NON_ASCII ? table[first + unit]! : SLOW;
        if (cell !== SLOW) table[row + unit] = cell | ENDS;
      }
      if (cell === SLOW) {
        this.#slowAt = leaves[at - 1]!;
        break;
      }
      row = cell;
      index++;
    }
    const { accepts } = dfa;
    for (let each = 2 * leaf; each < at; each += 2)
      leaves[each] = accepts[leaves[each]! >> ROW_SHIFT]!;
    return at >> 1;
  }

  /** Scans one token at `start` the general way, teaching the fast table as it goes. */
  #scan(start: number): TokenKind {
    const { matcher, state, foreign } = this;
    const atEnd = start >= this.text.length;
    if (foreign && !atEnd) {
      const token = foreign(start);
      this.end = token.end;
      return token.kind;
    }
    if (matcher.match(state.mode, start, state.memory)) return this.#commit(start);
    this.end = start;
    if (atEnd) return EOF;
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
    const { diagnostic, push } = rule.options;
    if (push && this.state.depth === MAX_STATE_DEPTH) this.#flag(start, rule, TOO_DEEP);
    else if (diagnostic) this.#flag(start, rule, diagnostic);
    this.state = stateAfter(this.program, this.state, rule, memory);
    return kind;
  }

  #flag(start: number, rule: Rule, diagnostic: Rule["options"]["diagnostic"]): void {
    const { end, flagged: previous } = this;
    const count = (previous?.count ?? 0) + 1;
    if (count > MAX_FLAGGED) return;
    const fault =
      typeof diagnostic === "function" ? diagnostic(this.text.slice(start, end)) : diagnostic;
    if (fault) this.flagged = { start, end, rule, fault, count, previous };
  }
}
