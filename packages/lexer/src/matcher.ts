import type { TokenKind } from "#syntax";
import { type IrregularRule, type Mode, UNMATCHED } from "./compile.js";
import { type Dfa, type DfaState, SHORT_TOKEN, TABLE } from "./dfa.js";
import { foldCase, type LexerRule } from "./normalize.js";
import { TrackedInput } from "./scan-input.js";
import type { LexerState } from "./state.js";

const { SLOW, ENDS, ACTS, NON_ASCII } = TABLE;

/** Dead ends are remembered at every offset that is a multiple of this. */
const MILESTONE = 128;
/** A longer token is read again by the loop that can skip and can back up. */
const MAX_QUICK_TOKEN = 32;
/** The most that one call to the native engine may pass over. */
const MAX_SKIP = 1024;
/** How far past a native match its loose automaton is followed before its reach counts as unknown. */
const MAX_OVERSHOOT = 256;

/** Finds the rule that wins at an offset, whatever it takes. The result is left in its fields. */
export class TokenMatcher {
  rule = UNMATCHED;
  kind = UNMATCHED.kind;
  end = 0;
  memory: LexerState["memory"] = [];
  /** Just past the furthest unit that any match so far has looked at. */
  reach = 0;
  /** Where the last significant token ends, which scan functions may ask about. */
  triviaStart = 0;
  /**
   * By offset, states that lead to no match from there. Without it, an unterminated comment on every
   * line would be read to the end of the text once for each line.
   */
  #deadEnds: Map<number, DfaState[]> | undefined = undefined;
  #input: TrackedInput | undefined = undefined;

  constructor(
    private readonly dfa: Dfa,
    private readonly text: string,
  ) {}

  /** How far a loop that knows nothing of dead ends may read without making lexing slow. */
  get safeSpan(): number {
    return this.#deadEnds ? MILESTONE : this.text.length;
  }

  /** Whether any rule of `mode` matches at `start`. */
  match(mode: Mode, start: number, memory: LexerState["memory"]): boolean {
    this.memory = memory;
    const rivals = mode.irregular.length === 0 ? mode.irregular : this.#rivalsAt(mode, start);
    let next = 0;
    for (; next < rivals.length && rivals[next]!.leads; next++) {
      if (this.#runIrregular(rivals[next]!, start)) return true;
    }
    const isAlone = rivals.length === 0;
    const found =
      this.#runTable(mode.start, start, isAlone) || this.#runAutomaton(mode.start, start, isAlone);
    for (; next < rivals.length; next++) {
      const rival = rivals[next]!;
      if (found && mode.order.get(rival.rule)! > mode.order.get(this.rule)!) break;
      if (this.#runIrregular(rival, start)) return true;
    }
    return found;
  }

  /** Takes as the result a token that a batch has already followed to its end, in this state. */
  adopt({ rule, kind }: DfaState, end: number, memory: LexerState["memory"]): void {
    this.memory = memory;
    this.#accept(rule!, end, kind);
  }

  /** Takes the text from `start` up to where some rule matches again, in whole code points. */
  matchUnmatched(mode: Mode, start: number, memory: LexerState["memory"]): void {
    let end = start;
    do end += this.text.codePointAt(end)! > 0xffff ? 2 : 1;
    while (end < this.text.length && !this.match(mode, end, memory));
    this.memory = memory;
    this.#accept(mode.unmatched, end, mode.unmatched.kind);
  }

  /** The irregular rules that can start at an offset. */
  #rivalsAt(mode: Mode, start: number): readonly IrregularRule[] {
    const unit = start < this.text.length ? this.text.charCodeAt(start) : NON_ASCII;
    if (unit < NON_ASCII) return (mode.rivals[unit] ??= this.#findRivals(mode, start));
    return this.#findRivals(mode, start);
  }

  #findRivals({ irregular }: Mode, start: number): IrregularRule[] {
    const { dfa, text } = this;
    return irregular.filter(
      ({ bound }) => !bound || (start < text.length && dfa.step(bound, text, start)),
    );
  }

  /** Matches a short token that the fast table knows to its end. Returns false for any other. */
  #runTable(first: DfaState, start: number, isPublished: boolean): boolean {
    const { dfa, text } = this;
    const limit = Math.min(text.length, start + MAX_QUICK_TOKEN);
    let index = start;
    let { row } = first;
    if (!isPublished && index < limit) row = dfa.step(first, text, index++)?.row ?? SLOW;
    const { table } = dfa;
    for (; index < limit; index++) {
      const unit = text.charCodeAt(index);
      const cell = unit < NON_ASCII ? table[row + unit]! : SLOW;
      if (cell === SLOW) break;
      if ((cell & (ENDS | ACTS)) === 0) row = cell;
      else {
        if (index + 2 > this.reach) this.reach = index + 2;
        const { rule, kind } = dfa.stateOf(row);
        this.#accept(rule!, index, kind);
        return true;
      }
    }
    return false;
  }

  #runAutomaton(first: DfaState, start: number, publishFirst: boolean): boolean {
    const { dfa, text } = this;
    let accepted: DfaState | undefined;
    let end = start;
    let trail: [number, DfaState][] | undefined;
    let index = start;
    for (let state: DfaState | null = first; state && index < text.length; index++) {
      if (index % MILESTONE === 0 && index - end > MILESTONE) {
        if (this.#deadEnds?.get(index)?.includes(state)) break;
        (trail ??= []).push([index, state]);
      }
      const unit = text.charCodeAt(index);
      const cell: number = unit < NON_ASCII ? dfa.table[state.row + unit]! : SLOW;
      if (cell === SLOW) {
        const next = dfa.step(state, text, index);
        if (unit < NON_ASCII && (publishFirst || index > start)) dfa.publish(state, unit, next);
        state = next;
      } else if (cell === state.row && state.loop !== null && index - start >= SHORT_TOKEN) {
        // Until there is a match, no milestone may be passed unseen.
        const span = state.rule ? MAX_SKIP : MILESTONE - (index % MILESTONE);
        index = dfa.skipLoop(state, text.slice(0, index + span), index + 1) - 1;
      } else state = cell < NON_ASCII || cell & ENDS ? null : dfa.stateOf(cell);
      if (state?.rule) {
        accepted = state;
        end = index + 1;
        trail = undefined;
      }
    }
    // One more: the end of the text, or the other half of a pair, may have been looked at.
    this.reach = Math.max(this.reach, index + 1);
    if (trail) this.#noteDeadEnds(trail);
    if (accepted) this.#accept(accepted.rule!, end, accepted.kind);
    return accepted !== undefined;
  }

  #noteDeadEnds(trail: readonly [number, DfaState][]): void {
    const known = (this.#deadEnds ??= new Map<number, DfaState[]>());
    for (const [offset, state] of trail) known.set(offset, [state, ...(known.get(offset) ?? [])]);
  }

  #runIrregular(rival: IrregularRule, start: number): boolean {
    const { rule, scan } = rival;
    if (!scan) return this.#runNative(rival, start);
    const input = (this.#input ??= new TrackedInput(this.text));
    input.reset(start, this.triviaStart, this.memory);
    const matched = scan(input);
    if (input.reach > this.reach) this.reach = input.reach;
    if (!matched) return false;
    if (input.end === start && input.memory === this.memory) {
      const { push, pop, next } = rule.options;
      if (!(push ?? pop ?? next)) return false;
    }
    this.memory = input.memory;
    this.#accept(rule, input.end, rule.kind);
    return true;
  }

  #runNative({ rule, regExps, bound }: IrregularRule, start: number): boolean {
    const { ignoreCase } = rule.options;
    let end = start;
    for (const regExp of regExps) if (end === start) end = this.#nativeEnd(regExp, start);
    this.#noteNativeReach(bound!, start, end + MAX_OVERSHOOT);
    if (end === start) return false;
    const word = rule.keywords.size > 0 ? this.text.slice(start, end) : "";
    this.#accept(rule, end, rule.keywords.get(ignoreCase ? foldCase(word) : word) ?? rule.kind);
    return true;
  }

  #nativeEnd(regExp: RegExp, start: number): number {
    regExp.lastIndex = start;
    try {
      return regExp.test(this.text) ? regExp.lastIndex : start;
    } catch {
      // The native engine runs out of stack on a huge token. Lexing must go on all the same.
      return start;
    }
  }

  #noteNativeReach(bound: DfaState, start: number, limit: number): void {
    let index = start;
    for (let state: DfaState | null = bound; state && index < this.text.length; index++) {
      if (index > limit) index = this.text.length - 1;
      else state = this.dfa.step(state, this.text, index);
    }
    this.reach = Math.max(this.reach, index + 1);
  }

  #accept(rule: LexerRule, end: number, kind: TokenKind): void {
    this.rule = rule;
    this.end = end;
    this.kind = kind;
  }
}
