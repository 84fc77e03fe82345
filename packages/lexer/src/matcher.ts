import type { TokenKind } from "#syntax";
import type { IrregularRule, Mode } from "./compile.js";
import { type Dfa, type DfaState, NON_ASCII } from "./dfa.js";
import { foldCase, type Rule } from "./normalize.js";
import { TrackedInput } from "./scan-input.js";
import type { LexerState } from "./state.js";

/** Dead ends are remembered at every offset that is a multiple of this. */
const MILESTONE = 128;
/** How far past a native match its loose automaton is followed before its reach counts as unknown. */
const MAX_OVERSHOOT = 256;

/** Finds the rule that wins at an offset, whatever it takes. The result is left in its fields. */
export class Matcher {
  rule!: Rule;
  kind!: TokenKind;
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
    const { dfa, text } = this;
    this.memory = memory;
    const rivals =
      mode.irregular.length === 0
        ? mode.irregular
        : mode.irregular.filter(
            ({ bound }) => !bound || (start < text.length && dfa.step(bound, text, start)),
          );
    const found = this.#runAutomaton(mode.start, start, rivals.length === 0);
    for (const rival of rivals) {
      if (found && mode.order.get(rival.rule)! > mode.order.get(this.rule)!) break;
      if (this.#runIrregular(rival, start)) return true;
    }
    return found;
  }

  /** Takes the text from `start` up to where some rule matches again, in whole code points. */
  matchUnmatched(mode: Mode, start: number, memory: LexerState["memory"]): void {
    let end = start;
    do end += this.text.codePointAt(end)! > 0xffff ? 2 : 1;
    while (end < this.text.length && !this.match(mode, end, memory));
    this.memory = memory;
    this.#accept(mode.unmatched, end, mode.unmatched.kind);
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
      const next = dfa.step(state, text, index);
      const unit = text.charCodeAt(index);
      if (unit < NON_ASCII && (publishFirst || index > start)) dfa.publish(state, unit, next);
      state = next;
      if (state?.rule) {
        accepted = state;
        end = index + 1;
        trail = undefined;
      }
    }
    // One more: the end of the text, or the other half of a pair, may have been looked at.
    this.reach = Math.max(this.reach, index + 1);
    for (const [offset, state] of trail ?? []) {
      this.#deadEnds ??= new Map();
      this.#deadEnds.set(offset, [state, ...(this.#deadEnds.get(offset) ?? [])]);
    }
    if (accepted) this.#accept(accepted.rule!, end, accepted.kind);
    return accepted !== undefined;
  }

  #runIrregular({ rule, regExps, bound }: IrregularRule, start: number): boolean {
    const { scan, ignoreCase, push, pop, next } = rule.options;
    if (scan) {
      const input = new TrackedInput(this.text, start, this.triviaStart, this.memory);
      const matched = scan(input);
      this.reach = Math.max(this.reach, input.reach);
      const changesState = input.memory !== this.memory || Boolean(push ?? pop ?? next);
      if (!matched || (input.end === start && !changesState)) return false;
      this.memory = input.memory;
      this.#accept(rule, input.end, rule.kind);
      return true;
    }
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

  #accept(rule: Rule, end: number, kind: TokenKind): void {
    this.rule = rule;
    this.end = end;
    this.kind = kind;
  }
}
