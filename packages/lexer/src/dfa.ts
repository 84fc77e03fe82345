import { doubled, type TokenKind } from "#syntax";
import { wideLoop } from "./loops.js";
import type { NfaBuilder, NfaNode } from "./nfa.js";
import { foldCase, type LexerRule } from "./normalize.js";

/*
 * The fast table has a row for each state and a cell for each ASCII character. A cell holds the
 * index at which the next row starts, and in its low bits whether a token ended before the character:
 *
 *   row | ENDS   the token is over, and this character starts the next one
 *   row          the token goes on
 *   ENDS         the token is over; what this character starts is not known yet
 *   ACTS         the token is over, and it changes the state or may be faulty
 *   SLOW         ask the general matcher
 */
const ROW_SHIFT = 7;
const SLOW = 0;
/** Also the size of a token on the tape, so that the scanner can add it without a branch. */
const ENDS = 2;
const ACTS = 4;

/** The first character that the fast table does not cover, and so the length of a row. */
export const NON_ASCII = 1 << ROW_SHIFT;

/** The fast table's layout, for the scanner to copy into constants that V8 can fold. */
export const TABLE = { ROW_SHIFT, SLOW, ENDS, ACTS, NON_ASCII } as const;

/** A token must be this long for `skipLoop` to be worth a try. */
export const SHORT_TOKEN = 24;

const INITIAL_ROWS = 64;
const MAX_STATES = 1 << 14;
const FIRST_ASTRAL = 0x10000;

/**
 * The automaton's nodes that are alive after some text, best first. Dropping those behind a match
 * gives the answer of a backtracking engine (first rule wins, lazy repeats stop early) in one pass.
 */
export interface DfaState {
  /** Where its row starts in the fast table, or `SLOW` if the table was full. */
  readonly row: number;
  /** Tells which start it came from. Starts share no state, since a row leads back to its own. */
  readonly origin: number;
  readonly threads: readonly NfaNode[];
  /** The text so far while it could still become a keyword, so keywords need no substring. */
  readonly exactPrefix: string | undefined;
  readonly foldedPrefix: string | undefined;
  /** The rule that matches if the text ends here, and the kind that it gives. */
  readonly rule: LexerRule | undefined;
  readonly kind: TokenKind;
  /** By character class: null where nothing goes on, undefined until first needed. */
  readonly next: (DfaState | null | undefined)[];
  /** Matches a run that leads back to this state: null if it is not worth it, undefined until asked. */
  loop: RegExp | null | undefined;
}

/** Characters that no pattern or keyword tells apart. */
interface CharClass {
  readonly id: number;
  /** By test id. */
  readonly passes: readonly boolean[];
  readonly unit: string;
  readonly startsPair: boolean;
}

/** A deterministic automaton whose states are made when text first leads to them. */
export class Dfa {
  table = new Int32Array(INITIAL_ROWS << ROW_SHIFT);
  /** By the number of a row: the kind to emit, or 0 if the token needs more than that. */
  readonly accepts = new Uint16Array(MAX_STATES);
  readonly #states = new Map<string, DfaState>();
  readonly #byRow: (DfaState | undefined)[] = [undefined];
  readonly #classes = new Map<string, CharClass>();
  readonly #asciiClasses = new Array<CharClass | undefined>(NON_ASCII);
  readonly #otherClasses = new Map<number, CharClass>();
  readonly #secondHalves = new Map<NfaNode, NfaNode>();
  readonly #exactPrefixes = new Set<string>();
  readonly #foldedPrefixes = new Set<string>();
  readonly #keywordUnits = new Set<string>();

  constructor(
    private readonly nfa: NfaBuilder,
    rules: Iterable<LexerRule>,
  ) {
    for (const { keywords, options } of rules) {
      const prefixes = options.ignoreCase ? this.#foldedPrefixes : this.#exactPrefixes;
      for (const word of keywords.keys()) {
        for (let length = 1; length <= word.length; length++) prefixes.add(word.slice(0, length));
        for (const unit of foldCase(word).split("")) this.#keywordUnits.add(unit);
      }
    }
    // Classes are signed by every test, so the one that pairs need must exist before any class does.
    nfa.anyUnit(nfa.choice([]));
  }

  /** A state before any text. Every pattern must have been built by now. */
  start(node: NfaNode): DfaState {
    // With the node itself among its threads, no text can lead back to this state.
    return this.#intern(node.id, [node, ...closure([node])], "", "");
  }

  /** The state after the UTF-16 unit at `index`. */
  step(state: DfaState, text: string, index: number): DfaState | null {
    const unit = text.charCodeAt(index);
    const charClass =
      unit < NON_ASCII
        ? (this.#asciiClasses[unit] ??= this.#classify(unit, unit))
        : this.#classOf(unit, text.codePointAt(index)!);
    const known = state.next[charClass.id];
    if (known !== undefined) return known;
    const next = this.#follow(state, charClass);
    // Only so many states are kept, which bounds memory for patterns with exponentially many.
    if (next?.row !== SLOW) state.next[charClass.id] = next;
    return next;
  }

  /** The state that a row, or a cell that leads to one, stands for. */
  stateOf(row: number): DfaState {
    return this.#byRow[row >> ROW_SHIFT]!;
  }

  /** The cell that the fast table would have for the character at `index`. */
  cellFor(row: number, text: string, index: number): number {
    const state = this.stateOf(row);
    return this.#cell(state, this.step(state, text, index));
  }

  /**
   * Fills in the cell for an ASCII character inside a token, and returns it. The matcher cannot be
   * left to do so: it skips most of a long token, and a batch would fail at the same place for ever.
   */
  learn(row: number, text: string, index: number): number {
    const cell = this.cellFor(row, text, index);
    return (this.table[row + text.charCodeAt(index)] = cell);
  }

  /** Copies one transition into the fast table. */
  publish(state: DfaState, unit: number, next: DfaState | null): void {
    if (state.row !== SLOW) this.table[state.row + unit] ||= this.#cell(state, next);
  }

  /**
   * Passes over text that leads back to `state`, if that is the inside of a string or a comment.
   * The native engine does so several times faster than the table. It goes up to the end of
   * `text`, which the caller must cut short, since that engine's stack is small.
   */
  skipLoop(state: DfaState, text: string, index: number): number {
    if (state.loop === undefined) {
      state.loop = wideLoop(state, (from, code) => this.step(from, String.fromCharCode(code), 0));
    }
    const { loop } = state;
    if (!loop) return index;
    loop.lastIndex = index;
    loop.test(text);
    return loop.lastIndex;
  }

  #cell({ row, rule }: DfaState, next: DfaState | null): number {
    return next?.row ?? (this.accepts[row >> ROW_SHIFT] ? ENDS : rule ? ACTS : SLOW);
  }

  #classOf(unit: number, codePoint: number): CharClass {
    let charClass = this.#otherClasses.get(codePoint);
    if (!charClass) {
      if (this.#otherClasses.size >= FIRST_ASTRAL) this.#otherClasses.clear();
      this.#otherClasses.set(codePoint, (charClass = this.#classify(unit, codePoint)));
    }
    return charClass;
  }

  #classify(code: number, codePoint: number): CharClass {
    const passes = this.nfa.tests.map((test) => test.accepts(test.unicode ? codePoint : code));
    const unit = String.fromCharCode(code);
    const startsPair = codePoint >= FIRST_ASTRAL;
    // The lower case of `İ` is two units long.
    const spelling = this.#keywordUnits.has(unit.toLowerCase()[0]!) ? unit : "";
    const key = `${passes.map(Number).join("")} ${startsPair} ${spelling}`;
    const charClass = this.#classes.get(key) ?? {
      id: this.#classes.size,
      passes,
      unit,
      startsPair,
    };
    this.#classes.set(key, charClass);
    return charClass;
  }

  #follow(state: DfaState, { passes, unit, startsPair }: CharClass): DfaState | null {
    const moved: NfaNode[] = [];
    for (const thread of state.threads) {
      if (thread.type !== "char" || !passes[thread.test.id]) continue;
      moved.push(startsPair && thread.test.unicode ? this.#secondHalf(thread.next) : thread.next);
    }
    if (moved.length === 0) return null;
    return this.#intern(
      state.origin,
      closure(moved),
      extend(state.exactPrefix, unit, this.#exactPrefixes),
      extend(state.foldedPrefix, unit.toLowerCase(), this.#foldedPrefixes),
    );
  }

  /** A Unicode test has judged the whole pair at its first unit; this node passes over the second. */
  #secondHalf(next: NfaNode): NfaNode {
    const node = this.#secondHalves.get(next) ?? this.nfa.anyUnit(next);
    this.#secondHalves.set(next, node);
    return node;
  }

  #intern(
    origin: number,
    threads: NfaNode[],
    exactPrefix?: string,
    foldedPrefix?: string,
  ): DfaState {
    const key = JSON.stringify([origin, exactPrefix, foldedPrefix, threads.map(({ id }) => id)]);
    const known = this.#states.get(key);
    if (known) return known;

    const last = threads.at(-1);
    const rule = last?.type === "accept" ? last.rule : undefined;
    const word = (rule?.options.ignoreCase ? foldedPrefix : exactPrefix) ?? "";
    const kind = (rule?.keywords.get(word) ?? rule?.kind ?? 0) as TokenKind;
    const number = this.#byRow.length;
    const row = number < MAX_STATES ? number << ROW_SHIFT : SLOW;
    const state: DfaState = {
      row,
      origin,
      threads,
      exactPrefix,
      foldedPrefix,
      rule,
      kind,
      next: [],
      loop: undefined,
    };
    if (row === SLOW) return state;
    // The call stack may end in these calls, so they come before the state is known.
    if (row === this.table.length) this.table = doubled(this.table);
    this.accepts[number] = rule && !rule.effects ? kind : 0;
    this.#byRow.push(state);
    this.#states.set(key, state);
    return state;
  }
}

function extend(prefix: string | undefined, unit: string, prefixes: ReadonlySet<string>) {
  return prefix !== undefined && prefixes.has(prefix + unit) ? prefix + unit : undefined;
}

/** Expands choices, best first, up to the first match: nothing behind it could ever win. */
function closure(nodes: readonly NfaNode[]): NfaNode[] {
  const threads: NfaNode[] = [];
  const seen = new Set<NfaNode>();
  const pending = nodes.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (seen.has(node)) continue;
    seen.add(node);
    if (node.type === "choice") pending.push(...node.branches.toReversed());
    else threads.push(node);
    if (node.type === "accept") break;
  }
  return threads;
}
