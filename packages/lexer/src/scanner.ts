import { EOF, GrammarError, type Tape, type TokenKind } from "#syntax";
import type { ForeignScanner, Program } from "./compile.js";
import { TABLE } from "./dfa.js";
import { Matcher } from "./matcher.js";
import { type Rule, ruleError } from "./normalize.js";
import { initialState, type LexerState, stateAfter } from "./state.js";

/** A token whose rule has a `diagnostic`, and the ones before it. */
export interface FlaggedToken {
  readonly start: number;
  readonly end: number;
  readonly rule: Rule;
  readonly previous: FlaggedToken | undefined;
}

const { ROW_SHIFT, DEAD, NON_ASCII } = TABLE;

/** Longer tokens go to the general matcher, which knows how to stay linear. */
const MAX_FAST_TOKEN = 1024;
const MAX_EMPTY_TOKENS = 100_000;

/** Runs a lexer over one text. Ordinary tokens cost a table look-up a character and no object. */
export class Scanner {
  /** The range of the last token. */
  start = 0;
  end = 0;
  /** The state after the last token. */
  state: LexerState;
  flagged: FlaggedToken | undefined = undefined;
  private readonly table: Uint16Array;
  private readonly accepts: Uint16Array;
  private readonly trivia: Uint8Array;
  private readonly matcher: Matcher;
  private emptyTokens = 0;
  private lastEnd = 0;

  constructor(
    private readonly program: Program,
    private readonly text: string,
    private readonly foreign: ForeignScanner | undefined,
  ) {
    this.state = initialState(program);
    this.table = program.dfa.table;
    this.accepts = program.dfa.accepts;
    this.trivia = program.trivia;
    this.matcher = new Matcher(program.dfa, text);
  }

  /** Just past the furthest unit that any token so far depends on. */
  get reach(): number {
    return Math.max(this.matcher.reach, this.end + 1);
  }

  /** Notes that the text up to `reach` was looked at. Call it before moving back. */
  extendReach(reach: number): void {
    this.matcher.reach = Math.max(this.reach, reach);
  }

  /** Appends to `tape` the trivia at `start` and the token after it, and returns that token's kind. */
  next(tape: Tape, start: number): TokenKind {
    const { text, table, accepts, trivia } = this;
    const { length } = text;
    for (;;) {
      const limit = length - start > MAX_FAST_TOKEN ? start + MAX_FAST_TOKEN : length;
      let row = this.state.mode.start.row;
      let end = start;
      let kind = 0;
      while (end < limit) {
        const unit = text.charCodeAt(end);
        if (unit >= NON_ASCII) break;
        const next = table[(row << ROW_SHIFT) + unit]!;
        if (next !== row) {
          if (next === DEAD) {
            kind = accepts[row]!;
            break;
          }
          row = next;
        }
        end++;
      }
      if (kind === 0) {
        kind = this.scan(start);
        end = this.end;
      }
      tape.pushToken(kind, end);
      if (trivia[kind] === 0) {
        this.start = start;
        this.end = end;
        return kind as TokenKind;
      }
      start = end;
    }
  }

  /** Goes back to the start of the last token, given an earlier place and the state there. */
  backUp(offset: number, state: LexerState): void {
    const { start } = this;
    this.extendReach(0);
    if (state !== this.state) {
      const { flagged } = this;
      for (this.state = state; offset < start; offset = this.end) this.scan(offset);
      this.flagged = flagged;
    }
    this.unflagFrom(start);
  }

  /** Forgets the flagged tokens from `offset` on. */
  unflagFrom(offset: number): void {
    while (this.flagged && this.flagged.start >= offset) this.flagged = this.flagged.previous;
  }

  /** Scans one token at `start` with the rules of another state. Returns `EOF` if none matches. */
  scanIn(stateName: string, start: number): TokenKind {
    const mode = this.program.modes.get(stateName);
    if (!mode) throw new GrammarError(`there is no lexer state \`${stateName}\``);
    return this.matcher.match(mode, start, this.state.memory) ? this.commit(start) : EOF;
  }

  /** Scans one token at `start` the general way, teaching the fast table as it goes. */
  private scan(start: number): TokenKind {
    const { matcher, state, foreign } = this;
    const atEnd = start >= this.text.length;
    if (foreign && !atEnd) {
      const token = foreign(start);
      this.end = token.end;
      return token.kind;
    }
    if (matcher.match(state.mode, start, state.memory)) return this.commit(start);
    this.end = start;
    if (atEnd) return EOF;
    matcher.matchUnmatched(state.mode, start, state.memory);
    return this.commit(start);
  }

  private commit(start: number): TokenKind {
    const { rule, kind, end, memory } = this.matcher;
    if (end > this.lastEnd) this.emptyTokens = 0;
    this.lastEnd = end;
    if (end === start && ++this.emptyTokens > MAX_EMPTY_TOKENS) {
      throw ruleError(rule.name, `it matches empty text for ever at offset ${start}`);
    }
    this.end = end;
    this.state = stateAfter(this.program, this.state, rule, memory);
    if (rule.options.diagnostic) this.flagged = { start, end, rule, previous: this.flagged };
    return kind;
  }
}
