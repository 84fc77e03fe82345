import { EOF, type KindSet, type NodeKind, partsOf, type TokenKind } from "#syntax";
import { checkList } from "../checks.js";
import type { Dialect } from "../engine/dialect.js";
import { type Engine, engineOf } from "../engine/engine.js";
import { fail, hushEchoes } from "../engine/errors.js";
import { singleFix } from "../engine/failure.js";
import type { Loop } from "../engine/items.js";
import * as Role from "../engine/role.js";
import { hasCloserAhead, isAwaited, skipOne, skipUntil } from "../engine/skip.js";
import type { Awaited, OpenBracket } from "../engine/state.js";
import type { CompletedMarker, Rule } from "../parser.js";

/** Describes a list. With neither `close` nor `until`, it ends where no item or separator follows. */
export interface ListOptions {
  /** Parses one item, or consumes nothing if there is none. */
  readonly item: Rule;
  /** The tokens that can start an item. Recovery resumes at them; label the set to name the item. */
  readonly first?: KindSet<TokenKind>;
  /** A token that the list expects first. */
  readonly open?: TokenKind;
  /** A token that ends the list and that it consumes. */
  readonly close?: TokenKind;
  /** Tokens that end the list and that it leaves to the caller. `K.EOF` suits a whole file. */
  readonly until?: TokenKind | KindSet<TokenKind>;
  /**
   * The token between items, or a set of them. Where one is missing, recovery assumes the first of
   * the set.
   */
  readonly separator?: TokenKind | KindSet<TokenKind>;
  /** Whether a separator may follow the last item. The default is `"forbid"`. */
  readonly trailing?: "allow" | "forbid" | "require";
  /** Whether there must be at least one item. */
  readonly nonEmpty?: boolean;
  /** Wraps the whole list in a node of this kind. */
  readonly node?: NodeKind;
}

const NONE = -1 as TokenKind;

/**
 * Makes a rule for a list. Lists are where the framework recovers from errors and reuses an old
 * tree, and reuse needs the same list object each time: make each one once, outside any rule.
 */
export function list(options: ListOptions & { readonly node: NodeKind }): Rule<CompletedMarker>;
export function list(options: ListOptions): Rule<void>;
export function list(options: ListOptions): Rule<CompletedMarker | void> {
  checkList(options);
  const plain = new ListShape(options);
  const { node } = options;
  // Each level of nesting keeps this frame on the stack, so it is the list's only one, and small.
  return (parser) => {
    const p = engineOf(parser);
    const shape = p.grammar.dialect === undefined ? plain : plain.in(p.grammar.dialect);
    const marker = node === undefined ? undefined : p.start();
    if (openList(p, shape)) {
      const { brackets } = p;
      if (shape.nonEmpty) requireItem(p, shape);
      else p.lists.repeat(p, shape);
      closeList(p, shape, brackets);
    }
    return marker?.complete(node!);
  };
}

/** A list's options in one fixed shape, which keeps the shared loop monomorphic. */
class ListShape implements Awaited, Loop {
  readonly item: Rule;
  readonly first: KindSet<TokenKind> | undefined;
  readonly open: TokenKind;
  readonly close: TokenKind;
  /** The one token, or else the several, that end the list. */
  readonly end: TokenKind;
  readonly ends: KindSet<TokenKind> | undefined;
  readonly isOpenEnded: boolean;
  /** The usual separator, and all of them if there are several. */
  readonly separator: TokenKind;
  readonly separators: KindSet<TokenKind> | undefined;
  readonly forbidsTrailing: boolean;
  readonly requiresTrailing: boolean;
  readonly nonEmpty: boolean;

  /** This list in each dialect that has run it, and in the last of them. */
  #variants: WeakMap<Dialect, ListShape> | undefined = undefined;
  #lastDialect: Dialect | undefined = undefined;
  #lastVariant: ListShape = this;

  constructor(private readonly options: ListOptions) {
    const { item, first, open, close, until, separator, trailing, nonEmpty } = options;
    this.item = item;
    this.first = first;
    this.open = open ?? NONE;
    this.close = close ?? NONE;
    this.end = close ?? (typeof until === "number" ? until : NONE);
    this.ends = typeof until === "object" ? until : undefined;
    this.isOpenEnded = close === undefined && until === undefined;
    this.separator = typeof separator === "object" ? firstOf(separator) : (separator ?? NONE);
    this.separators = typeof separator === "object" ? separator : undefined;
    this.forbidsTrailing = separator !== undefined && (trailing ?? "forbid") === "forbid";
    this.requiresTrailing = trailing === "require";
    this.nonEmpty = nonEmpty ?? false;
  }

  /** The same list with the sets that a dialect gives it. */
  in(dialect: Dialect): ListShape {
    if (dialect !== this.#lastDialect) this.#turnTo(dialect);
    return this.#lastVariant;
  }

  #turnTo(dialect: Dialect): void {
    const variants = (this.#variants ??= new WeakMap());
    if (!variants.has(dialect)) {
      const options = { ...this.options };
      for (const name of ["first", "until", "separator"] as const) {
        const set = options[name];
        if (typeof set === "object") options[name] = dialect.widen(set);
      }
      variants.set(dialect, new ListShape(options));
    }
    this.#lastDialect = dialect;
    this.#lastVariant = variants.get(dialect)!;
  }

  step(p: Engine): boolean {
    const { consumed, pending } = p;
    const { first, separator } = this;
    if (!this.endsAt(p.kind) && p.kind !== EOF && (first === undefined || first.has(p.kind))) {
      this.item(p);
    }
    if (p.consumed === consumed && p.pending === pending) return withoutItem(p, this);
    if (separator !== NONE) {
      const { kind } = p;
      if (kind !== separator && !this.separators?.has(kind)) return withoutSeparator(p, this);
      const start = p.currentStart();
      p.bump();
      if (this.forbidsTrailing && this.endsAt(p.kind)) reportTrailing(p, kind, start);
    }
    p.forgetTests();
    return true;
  }

  resume(p: Engine): boolean {
    // A line break that is a token ends the unfinished item, as it would a whole one.
    if (this.separates(p.kind) || (!this.has(p.kind) && isLineBreak(p))) p.bump();
    p.forgetTests();
    return true;
  }

  /** At its end a list does nothing. Only a separator's absence could show in a later message. */
  isSpent({ kind }: Engine): boolean {
    return this.separator === NONE ? this.endsAt(kind) : kind === this.close;
  }

  mayStart(kind: TokenKind): boolean {
    return this.first?.has(kind) ?? true;
  }

  has(kind: TokenKind): boolean {
    return this.endsAt(kind) || this.separates(kind) || this.first?.has(kind) === true;
  }

  separates(kind: TokenKind): boolean {
    return kind === this.separator || this.separators?.has(kind) === true;
  }

  endsAt(kind: TokenKind): boolean {
    return kind === this.end || (this.ends !== undefined && this.ends.has(kind));
  }
}

function firstOf(kinds: KindSet<TokenKind>): TokenKind {
  return [...partsOf(kinds), ...kinds].find((part) => typeof part === "number") as TokenKind;
}

function openList(p: Engine, shape: ListShape): boolean {
  if (!p.seeksRepairs) p.seekRepairs();
  if (shape.open !== NONE && !p.expect(shape.open)) return false;
  p.startAwaiting(shape);
  if (shape.open !== NONE) p.forgetTests();
  return true;
}

function closeList(p: Engine, shape: ListShape, brackets: OpenBracket | undefined): void {
  p.stopAwaiting();
  if (shape.close === NONE || p.expect(shape.close)) return;
  // The bracket is given up, so later closers must not pair with it.
  if (brackets && p.brackets === brackets && p.grammar.closers[brackets.kind] === shape.close) {
    p.giveUp(brackets);
  }
}

function requireItem(p: Engine, shape: ListShape): void {
  const { consumed, pending } = p;
  if (!shape.endsAt(p.kind)) p.lists.repeat(p, shape);
  else if (shape.first) p.atAny(shape.first);
  if (p.consumed === consumed && p.pending === pending) p.errorExpected();
}

function withoutItem(p: Engine, shape: ListShape): boolean {
  if (shape.endsAt(p.kind)) return false;
  const needsItem = shape.forbidsTrailing && shape.separates(p.previousKind);
  if (shape.first) p.atAny(shape.first);
  if (shape.isOpenEnded) {
    if (needsItem) p.errorExpected();
    return false;
  }
  if (!needsItem) testEnd(p, shape);
  return recover(p, shape, false);
}

function withoutSeparator(p: Engine, shape: ListShape): boolean {
  const endsHere = shape.isOpenEnded || shape.endsAt(p.kind);
  if (shape.separators) p.atAny(shape.separators);
  else p.at(shape.separator);
  if (endsHere && shape.requiresTrailing) return p.expect(shape.separator);
  if (endsHere) return false;
  testEnd(p, shape);
  return recover(p, shape, true);
}

/** Adds the list's end to "expected …". That a file could also end here goes without saying. */
function testEnd(p: Engine, { end, ends }: ListShape): void {
  if (end !== NONE && end !== EOF) p.at(end);
  if (ends) p.atAny(ends);
}

/** Reports the current token and gets to where the list can go on. Returns false if it cannot. */
function recover(p: Engine, shape: ListShape, afterItem: boolean): boolean {
  const { kind, brackets, grammar } = p;
  const isInnermost = brackets !== undefined && grammar.closers[brackets.kind] === shape.end;
  const isCloser = grammar.roles[kind] === Role.Closer;
  const lacksSeparator = afterItem && (shape.first?.has(kind) ?? !isCloser);
  const lacksCloser = isInnermost && (kind === EOF || isCloser) ? shape.end : undefined;
  fail(p, undefined, lacksSeparator && kind !== EOF ? shape.separator : lacksCloser);
  if (p.kind === EOF) return false;
  if (lacksSeparator) return true;
  if (!shape.has(kind) && isAwaited(p)) return false;
  if (isCloser && isInnermost && !hasCloserAhead(p, brackets) && !p.afterLineBreak()) {
    // The wrong closer, as in `(a]`, still closes.
    skipOne(p);
    hushEchoes(p);
    return false;
  }
  if (shape.separates(kind) || (!shape.first && shape.separator === NONE)) skipOne(p);
  else {
    skipUntil(p, shape, true);
    if (shape.separates(p.kind)) p.bump();
  }
  p.forgetTests();
  return true;
}

function isLineBreak(p: Engine): boolean {
  return /^[ \t]*[\r\n]\s*$/.test(p.currentText());
}

function reportTrailing(p: Engine, separator: TokenKind, start: number): void {
  const { display } = p.grammar.kinds[separator]!;
  const end = p.consumedEnd;
  p.report({
    code: "trailing-separator",
    message: `a trailing ${display} is not allowed here`,
    start,
    end,
    fix: singleFix(`Remove ${display}`, { start, end, text: "" }),
  });
}
