// Compares the indentation of each line with the tree that a trial is building.
import { indentWidthAt } from "#lexer";
import type { Engine } from "../engine/engine.js";
import type { Failure } from "../engine/failure.js";
import { HEAD_LENGTH, type Item } from "../engine/items.js";
import {
  indentBefore,
  indentOfLine,
  isAligned,
  lineStartNear,
  NO_INDENT,
} from "../engine/lines.js";
import * as Role from "../engine/role.js";
import type { OpenBracket } from "../engine/state.js";

/** An open item, and how the line that it starts on is indented. */
export interface OpenItem {
  readonly start: number;
  readonly indent: number;
}

/** A token, and where the one before it ends. */
export type Focus = Pick<Failure, "start" | "previousEnd">;

interface Level {
  /** The item's indentation, if it starts a line. */
  indent: number;
  pending: number;
  /** Its first line that disagreed with the tree. */
  misfit: Focus | undefined;
}

/** What an attribute or a decorator belongs to starts below it, at its level. */
const ATTRIBUTE_LINE = /^[ \t]*(?:@|#\[)/;
/** A branch or an operand that hangs from its mark, as in `? {`. */
const HANGING = /[?:|&] /y;
const LONE_ON_LINE = /[ \t]*[\r\n]/y;

/** Follows the items inside one list. It never reads the lists around that, so nor does a repair. */
export class Layout {
  readonly #levels: Level[] = [];
  /** The token at which a body has just ended. */
  #bodyEnd = -1;

  constructor(
    private readonly p: Engine,
    private readonly scopeDepth: number,
  ) {}

  /** Notes that an item begins at the current token. */
  begin({ depth }: Item): void {
    const level = (this.#levels[depth - this.scopeDepth] ??= {} as Level);
    level.indent = indentOfCurrent(this.p);
    level.pending = this.p.pending;
    level.misfit = undefined;
  }

  /** Notes that a list ends at the current token. It is a body if it has its own lines or its own end. */
  end({ loop, listStart }: Item): void {
    const { kind, scanner, text, pending } = this.p;
    // A made-up token ends it on the line before.
    if (pending > 0) return;
    const hasLines =
      listStart >= 0 && listStart < scanner.start && indentBefore(text, listStart) > 0;
    if (hasLines || loop.endsAt(kind)) this.#bodyEnd = scanner.start;
  }

  /** The depth of the innermost list whose item began before the current token. */
  get #depthOutside(): number {
    const { items, consumed, pending, listDepth } = this.p;
    let depth = listDepth - 1;
    for (; depth >= this.scopeDepth && depth > 0; depth--) {
      if (items[depth]!.consumed !== consumed || this.#levelAt(depth).pending !== pending) break;
    }
    return depth;
  }

  /** Whether an item begins at the current token. */
  get startsItem(): boolean {
    return this.#depthOutside < this.p.listDepth - 1;
  }

  /** Whether an item begins in the middle of a line, in a list whose first item has its own. */
  get splitsLine(): boolean {
    const item = this.p.items[this.#depthOutside + 1];
    if (!this.startsItem || this.#levelAt(item!.depth).indent !== NO_INDENT) return false;
    return item!.listStart >= 0 && indentBefore(this.p.text, item!.listStart) !== NO_INDENT;
  }

  /** The first line that disagreed with the tree in an item that is still open. */
  get openMisfit(): Focus | undefined {
    return this.#levels.slice(0, this.p.listDepth - this.scopeDepth).find((it) => it.misfit)
      ?.misfit;
  }

  /** The innermost item that starts a line and holds the current token. */
  holder(): Item | undefined {
    return this.#holderFrom(this.p.listDepth - 1);
  }

  /** The indentation of an item that starts a line. */
  indentOf({ depth }: Item): number {
    return this.#levelAt(depth).indent;
  }

  /** The items that began before the current token, outermost first. */
  openItems(): OpenItem[] {
    const open: OpenItem[] = [];
    let indent = NO_INDENT;
    for (let depth = this.scopeDepth, last = this.#depthOutside; depth <= last; depth++) {
      const { start } = this.p.items[depth]!;
      if (this.#levelAt(depth).indent !== NO_INDENT) indent = this.#levelAt(depth).indent;
      if (start >= 0 && start !== open.at(-1)?.start) open.push({ start, indent });
    }
    return open;
  }

  /** Whether the current token, which starts a line with this indentation, stands where it should. */
  fits(indent: number): boolean {
    const { p } = this;
    const { text, brackets, grammar, kind } = p;
    // Where the indentation makes the brackets, they cannot disagree.
    if (brackets && isIndent(p, brackets)) return true;
    const outside = this.#depthOutside;
    const holder = this.#holderFrom(outside);
    const base = holder ? this.indentOf(holder) : this.#indentOfBracket();
    if (grammar.roles[kind] === Role.Closer) {
      if (!brackets || brackets.end === brackets.start) return true;
      return isAligned(indent, base) || closesInLine(text, indent, brackets.start);
    }
    const isInside = base === NO_INDENT || indent > base + Number(this.startsItem ? 0 : 1);
    if (outside === p.listDepth - 1) {
      const opensBody = indent === 0 && base === 0 && brackets?.end === p.consumedEnd;
      const fits =
        isInside ||
        (isAligned(indent, base) && this.#continuesAtBase(holder)) ||
        (opensBody && this.#isModule(holder));
      // A line in a long list may have been jumped, so it must leave no trace outside that list.
      const isInHead = p.consumedEnd < p.items[outside]!.listOffset + HEAD_LENGTH;
      if (!fits && holder && (holder.depth === outside || isInHead)) this.#noteMisfit(holder.depth);
      return fits;
    }
    const item = p.items[outside + 1]!;
    const { listStart, depth } = item;
    const first = listStart < 0 ? NO_INDENT : indentBefore(text, listStart);
    const isWrapped = first === 0 && base === 0 && this.#isWrapped(item, holder);
    // Outside all brackets there is nothing to close, so the line above will do as a measure.
    const isEven =
      first === NO_INDENT ||
      // A first item that stands outside its own list is no measure for the others.
      (first < base && isInside) ||
      isAligned(indent, first) ||
      (!brackets && (indent < first || isAligned(indent, indentOfLine(text, p.consumedEnd - 1))));
    const isBranch = isAligned(indent, base) && this.#isMiddleWord(holder);
    const fits = (isInside || isWrapped || isBranch) && isEven;
    if (!fits) this.#noteMisfit(depth);
    return fits;
  }

  #noteMisfit(depth: number): void {
    const { scanner, consumedEnd } = this.p;
    this.#levelAt(depth).misfit ??= { start: scanner.start, previousEnd: consumedEnd };
  }

  /** A body at the margin is a style if it is long, or if it is all of the text, as a module's is. */
  #isWrapped({ consumedEnd, listOffset }: Item, holder: Item | undefined): boolean {
    return consumedEnd >= listOffset + HEAD_LENGTH || this.#isModule(holder);
  }

  #isModule(holder: Item | undefined): boolean {
    return holder?.depth === 1 && this.p.session.isWrapped;
  }

  /** Whether the current token is declared as one like `else`, or is a keyword that starts no item. */
  #isMiddleWord(holder: Item | undefined): boolean {
    const { kind, grammar } = this.p;
    return (
      grammar.middleWords.has(kind) ||
      (grammar.kinds[kind]!.isKeyword && holder?.loop.mayStart(kind) === false)
    );
  }

  /** These go on with an item at its own level: a word such as `else`, a lone `{`, and an end tag. */
  #continuesAtBase(holder: Item | undefined): boolean {
    const { kind, previousKind, pending, grammar, text, scanner, consumedEnd } = this.p;
    const { isKeyword, literal } = grammar.kinds[kind]!;
    const isAfterCloser = grammar.roles[previousKind] === Role.Closer;
    const isMark =
      pending === 0 &&
      literal !== undefined &&
      isAfterCloser &&
      holder?.loop.mayStart(kind) === false;
    const followsBlock = isKeyword && grammar.kinds[previousKind]!.literal === "}";
    const followsBody = pending === 0 && scanner.start === this.#bodyEnd;
    if (isMark || followsBlock || followsBody || this.#isMiddleWord(holder)) return true;
    if (ATTRIBUTE_LINE.test(text.slice(lineStartNear(text, consumedEnd - 1), consumedEnd)))
      return true;
    LONE_ON_LINE.lastIndex = scanner.end;
    return grammar.roles[kind] === Role.Opener && LONE_ON_LINE.test(text);
  }

  /**
   * Where no item holds the line, the innermost bracket does. Past a list's first items it no
   * longer counts: a body that is not indented at all is a style, as around a whole module.
   */
  #indentOfBracket(): number {
    const { brackets, text, items } = this.p;
    const { consumedEnd, listOffset } = items[this.scopeDepth]!;
    const counts =
      brackets &&
      brackets.end > brackets.start &&
      (this.scopeDepth === 0 || consumedEnd < listOffset + HEAD_LENGTH);
    return counts ? indentOfLine(text, brackets.start) : NO_INDENT;
  }

  #holderFrom(depth: number): Item | undefined {
    for (; depth >= this.scopeDepth && depth > 0; depth--) {
      if (this.#levelAt(depth).indent !== NO_INDENT) return this.p.items[depth];
    }
    return undefined;
  }

  #levelAt(depth: number): Level {
    return this.#levels[depth - this.scopeDepth]!;
  }
}

/** The indentation of the current token if it starts a line, given the repairs in front of it. */
export function indentOfCurrent(p: Engine): number {
  const { text, scanner, pending, leadEnd } = p;
  const { start, end } = scanner;
  if (pending === 0 && isBlank(text, start, end)) return NO_INDENT;
  if (p.touchedAt !== start) return indentBefore(text, start);
  const repair = p.repairCount > 0 ? p.session.plan.at(p.repairCount - 1) : undefined;
  if (repair?.margin && repair.end === start) {
    return pending === p.inserted.length ? indentWidthAt(repair.margin.text, 0) : NO_INDENT;
  }
  const isHere = repair !== undefined && repair.start >= p.consumedEnd;
  if (pending > 0) {
    const isFirst = isHere && leadEnd >= 0 && pending === p.inserted.length;
    return isFirst ? indentBefore(text, repair.start) : NO_INDENT;
  }
  const own = leadEnd === start ? NO_INDENT : indentBefore(text, start);
  const inherits = own === NO_INDENT && isHere && leadEnd < 0 && repair.end > repair.start;
  return inherits ? indentBefore(text, repair.start) : own;
}

/** Whether a closer with this indentation stands under the start of its opener's line. */
export function closesInLine(text: string, indent: number, opener: number): boolean {
  const level = indentOfLine(text, opener);
  if (isAligned(indent, level)) return true;
  HANGING.lastIndex = lineStartNear(text, opener) + level;
  return level > 0 && indent === level + 2 && HANGING.test(text);
}

/** Whether a bracket is one that the lexer made of the layout. */
export function isIndent({ grammar, text }: Engine, { kind, start, end }: OpenBracket): boolean {
  return grammar.kinds[kind]!.literal === undefined && isBlank(text, start, end);
}

/** Whether a token shows nothing, as a line break, an indent or the end of the text. */
export function isBlank(text: string, start: number, end: number): boolean {
  return start === end || (text.charCodeAt(start) <= 0x20 && text.slice(start, end).trim() === "");
}
