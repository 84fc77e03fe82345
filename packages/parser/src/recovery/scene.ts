// The first rerun of an item: it meets the error again, and notes all that the search will need.
import { type LexerState, TokenStream } from "#lexer";
import { EOF, type TokenKind } from "#syntax";
import type { Engine } from "../engine/engine.js";
import { failureHere } from "../engine/errors.js";
import type { Failure } from "../engine/failure.js";
import { HEAD_LENGTH, type Item, type Loop } from "../engine/items.js";
import { indentBefore, lineStartNear, NO_INDENT, spansLines } from "../engine/lines.js";
import { NEVER } from "../engine/plan.js";
import { placeOf, type Problems } from "../engine/state.js";
import { takeOver } from "../reuse/runs.js";
import type { Reusable, RunStore } from "../reuse/store.js";
import { TUNING } from "../tuning.js";
import { type Focus, indentOfCurrent, isBlank, type OpenItem } from "./layout.js";
import { Rerun } from "./rerun.js";
import { Waypoints } from "./waypoints.js";

/** A significant token near an error. */
export interface NearToken {
  readonly kind: TokenKind;
  readonly start: number;
  readonly end: number;
  /** Its line's indentation if it is the first on the line. */
  readonly indent: number;
  /** What the parser made of it, if it got that far. */
  readonly seen?: Sighting;
}

/** How the parser stood at a token. */
interface Sighting {
  /** What it would have said, had it failed there. */
  readonly failure: Failure;
  readonly state: LexerState;
  readonly isMisfit: boolean;
  /** The innermost item that starts a line and holds the token. */
  readonly holder: (OpenItem & { readonly loop: Loop }) | undefined;
  /** At the start of a line and at the error: the items that a fence here could end. */
  readonly items: readonly OpenItem[];
  readonly leaf: number;
}

/** The tokens around an error. */
export interface Scene {
  readonly p: Engine;
  readonly scope: Item;
  readonly tokens: readonly NearToken[];
  /** The index of the token in the way, and how the parser fails there. */
  readonly error: number;
  readonly failure: Failure;
  /** False if it does not: then the layout alone has pointed at this token. */
  readonly hasFailed: boolean;
  readonly problems: Problems | undefined;
  /** Whether the layout went wrong before the first of the tokens. */
  readonly isMisfitEarlier: boolean;
  /** Where it went wrong in the items that are open at the error. */
  readonly openMisfit: Focus | undefined;
  /** Where the last token ends that the lexer found fault with. */
  readonly faultyEnd: number | undefined;
  readonly waypoints: Waypoints;
}

/** A replay that gets this far past its focus has missed it, and would note all the rest of the text. */
const MAX_OVERRUN = 1 << 16;
const NO_ITEMS: readonly OpenItem[] = [];

/**
 * Replays an item up to the token at `focus`, which follows the one that ends at `previousEnd`. The
 * parser need not fail there. Returns nothing if it does not get there.
 */
export function replay(
  p: Engine,
  scope: Item,
  store: RunStore,
  focus: Focus,
  stopsAtFocus: boolean,
): Scene | undefined {
  const windowStart = focus.previousEnd - TUNING.window;
  const scene = new Replay(p, scope, store, focus, stopsAtFocus, windowStart).run();
  const { start, end } = scene?.tokens[0] ?? { start: 0, end: 0 };
  if (start >= windowStart || !spansLines(p.text, start, end)) return scene;
  // The cause may be a quote that was lost on the line where this token starts.
  return new Replay(p, scope, store, focus, stopsAtFocus, lineStartNear(p.text, start)).run();
}

/** Runs an item up to the focus, and notes what it sees. */
export class Replay extends Rerun {
  readonly recordUpTo = NEVER;
  readonly #tokens: NearToken[] = [];
  readonly #waypoints: Waypoints;
  #isMisfitEarlier: boolean | undefined;
  #problems: Problems | undefined = undefined;
  #openMisfit: Focus | undefined = undefined;
  #isAtFocus = false;

  constructor(
    p: Engine,
    scope: Item,
    private readonly store: RunStore,
    private readonly focus: Focus,
    private readonly stopsAtFocus: boolean,
    private readonly windowStart: number,
  ) {
    super(p, scope);
    this.#waypoints = new Waypoints(this.windowStart);
    this.#isMisfitEarlier = scope.start >= this.windowStart ? false : undefined;
  }

  run(): Scene | undefined {
    this.rerun();
    // The end of the text is never taken.
    if (this.stopsAtFocus && !this.p.halted)
      this.#arrive(this.p, failureHere(this.p, undefined, undefined));
    if (!this.#isAtFocus) return undefined;
    const { p, scope } = this;
    const tokens = this.#tokens;
    const error = tokens.length - 1;
    // The rules that it returned through may have put the error into their own words.
    const last = tokens[error]!;
    if (!this.stopsAtFocus)
      tokens[error] = { ...last, seen: { ...last.seen!, failure: p.failure! } };
    readRestOfLine(p, tokens);
    return {
      p,
      scope,
      tokens,
      error,
      failure: tokens[error]!.seen!.failure,
      hasFailed: !this.stopsAtFocus,
      problems: this.#problems,
      isMisfitEarlier: this.#isMisfitEarlier ?? false,
      openMisfit: this.#openMisfit,
      faultyEnd: p.scanner.flagged?.end,
      waypoints: this.#waypoints,
    };
  }

  take(p: Engine): void {
    const { start, end } = p.scanner;
    if (p.pending > 0 || this.#isAtFocus) return;
    if (start > this.focus.start + MAX_OVERRUN && p.speculating === 0) return p.halt("horizon");
    const isFocus = this.stopsAtFocus && start >= this.focus.start && end > start;
    if (isFocus) {
      this.#arrive(p, failureHere(p, undefined, undefined));
      return p.halt("horizon");
    }
    const indent = indentOfCurrent(p);
    const isMisfit = indent !== NO_INDENT && !this.layout.fits(indent);
    if (end >= this.windowStart) this.#log(failureHere(p, undefined, undefined), indent, isMisfit);
  }

  fail(p: Engine, failure: Failure): void {
    if (!p.fence && failure.pending === 0 && failure.start === this.focus.start)
      this.#arrive(p, failure);
  }

  #arrive(p: Engine, failure: Failure): void {
    const indent = failure.kind === EOF ? 0 : indentOfCurrent(p);
    const isLine = indent !== NO_INDENT && failure.kind !== EOF;
    this.#log(failure, indent, isLine && !this.layout.fits(indent));
    this.#problems = p.problems;
    this.#openMisfit = this.layout.openMisfit;
    this.#isAtFocus = true;
  }

  protected runList(item: Item): void {
    const { p, store } = this;
    const track = this.#waypoints.open(p, item.loop);
    do {
      const mayReuse = !store.isEmpty && p.isUntouched && p.consumedEnd > item.listOffset;
      let found = mayReuse && this.#find(item);
      if (found) {
        const first = placeOf(p);
        for (; found; found = this.#find(item)) takeOver(p, first, found);
        p.advance();
      }
      this.#waypoints.add(p, track, false);
    } while (this.step(item));
    this.#waypoints.add(p, track, true);
  }

  #find(item: Item): Reusable | undefined {
    const { p, store, windowStart } = this;
    const wasSkimmed =
      p.consumedEnd >= store.skimmedFrom && item.listOffset < p.consumedEnd - HEAD_LENGTH;
    return (
      store.find(p, item, windowStart) ??
      (wasSkimmed ? store.findToSkim(p, windowStart) : undefined)
    );
  }

  #log(failure: Failure, indent: number, isMisfit: boolean): void {
    const { p, layout } = this;
    const tokens = this.#tokens;
    // Tokens that an attempt took and gave back are met again.
    while (tokens.length > 0 && tokens.at(-1)!.seen!.leaf >= p.consumed) tokens.pop();
    if (indent !== NO_INDENT) this.#isMisfitEarlier ??= isMisfit || layout.openMisfit !== undefined;
    const { kind, start, end } = failure;
    const item = layout.holder();
    const holder = item && { start: item.start, indent: layout.indentOf(item), loop: item.loop };
    const mayFence =
      indent !== NO_INDENT || start >= this.focus.start || isBlank(p.text, start, end);
    const items = mayFence ? layout.openItems() : NO_ITEMS;
    const seen = { failure, state: p.scanner.state, isMisfit, holder, items, leaf: p.consumed };
    tokens.push({ kind, start, end, indent, seen });
  }
}

/** Adds the tokens after the error, up to the first on another line. */
function readRestOfLine(p: Engine, tokens: NearToken[]): void {
  const { kind } = tokens.at(-1)!;
  let left = kind === EOF ? 0 : TUNING.horizon / 4;
  readAfter(
    p,
    tokens.at(-1)!,
    (token) => tokens.push(token) && token.indent === NO_INDENT && --left > 0,
  );
}

/** Lexes on from a token that the parser has seen, for as long as `visit` returns true. */
export function readAfter(p: Engine, token: NearToken, visit: (token: NearToken) => unknown): void {
  if (token.kind === EOF) return;
  const { text, grammar, session } = p;
  const stream = new TokenStream(grammar.program, text, session.foreign);
  const { scanner } = stream;
  stream.seek(token.end, token.seen!.state);
  for (let goesOn = true; goesOn;) {
    const kind = stream.next();
    const { start, end } = scanner;
    const indent =
      kind === EOF ? 0 : isBlank(text, start, end) ? NO_INDENT : indentBefore(text, start);
    goesOn = Boolean(visit({ kind, start, end, indent })) && kind !== EOF;
  }
  p.scanner.extendReach(scanner.reach);
  stream.close();
}

/** The index of the first token on the line of the one at `index`, or else of the first of all. */
export function lineStartOf(tokens: readonly NearToken[], index: number): number {
  while (index > 0 && tokens[index]!.indent === NO_INDENT) index--;
  return index;
}

/** The index of the first token on the line after the one at `index`, or else of the last of all. */
export function nextLineOf(tokens: readonly NearToken[], index: number): number {
  while (index < tokens.length - 1 && tokens[++index]!.indent === NO_INDENT);
  return index;
}

/** The index just past the last token that shows, before the line that starts at `index`. */
export function lineEndBefore({ p, tokens }: Scene, index: number): number {
  while (index > 0 && isBlank(p.text, tokens[index - 1]!.start, tokens[index - 1]!.end)) index--;
  return index;
}

/** The index of the first token that shows, from `index` on. */
export function lineStartAfter({ p, tokens }: Scene, index: number): number {
  while (index < tokens.length - 1 && isBlank(p.text, tokens[index]!.start, tokens[index]!.end))
    index++;
  return index;
}
