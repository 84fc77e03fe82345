/*
 * Indentation turns the layout of lines into tokens: a newline where a logical line ends, and empty
 * indents and dedents where blocks open and close. This file has the rules, as pure functions of an
 * immutable `Layout`. line-start.ts and the scanner apply them.
 *
 *   if a:       `if` `a` `:` newline
 *     b         indent `b` newline dedent
 *   # note
 *   c           `c` newline
 *
 * An indent stands just before its line's first token. Dedents follow the newline at once, so that
 * the comments above the next line fall outside the blocks that it closes.
 */
import type { KindInfo, TokenKind } from "#syntax";
import type { LexerOptions } from "./rules.js";

/** The `indentation` option, with its kinds numbered. */
export interface Indentation {
  readonly lineBreak: TokenKind;
  readonly newline: TokenKind;
  readonly indent: TokenKind;
  readonly dedent: TokenKind;
  /** By kind: 1 for an opening bracket, and -1 for a closing one. */
  readonly nesting: Int8Array;
  readonly bullets: readonly TokenKind[];
  readonly tabWidth: number;
}

/** An open block, and those around it. The outermost is the text itself. */
interface Block {
  readonly width: number;
  /** The width of its latest line. It differs after a stray line, whose like then pass unreported. */
  readonly latest: number;
  readonly outer: Block | undefined;
}

/** The part of a lexer's state that indentation needs. */
export interface Layout {
  readonly block: Block;
  /** How many brackets are open. */
  readonly brackets: number;
  /** Whether the logical line is still to be placed in a block, has been, or has also had a token. */
  readonly line: "unplaced" | "placed" | "begun";
  /** The column just after a bullet, if that was the last token, or else 0. */
  readonly bulletEnd: number;
  /** How many dedents are still to be given for blocks that are already closed. */
  readonly dedents: number;
  /** Whether the coming line lines up with no open block, and has yet to be reported. */
  readonly isStray: boolean;
}

/** The layout at the start of a text. */
export const INITIAL_LAYOUT = beforeLine({ width: 0, latest: 0, outer: undefined });

const TAB = 0x09;
const FORM_FEED = 0x0c;
const SPACE = 0x20;
const BYTE_ORDER_MARK = 0xfeff;
const DEFAULT_TAB_WIDTH = 8;

/** Numbers the kinds that the option names. */
export function compileIndentation(
  options: NonNullable<LexerOptions["indentation"]>,
  tokens: readonly KindInfo[],
): Indentation {
  const kindOf = (name: string) => tokens.findIndex((token) => token.name === name) as TokenKind;
  const nesting = new Int8Array(tokens.length);
  for (const [opener, closer] of options.brackets ?? []) {
    nesting[kindOf(opener)] = 1;
    nesting[kindOf(closer)] = -1;
  }
  return {
    lineBreak: kindOf(options.lineBreak),
    newline: kindOf(options.newline),
    indent: kindOf(options.indent),
    dedent: kindOf(options.dedent),
    nesting,
    bullets: options.bullets?.map(kindOf) ?? [],
    tabWidth: options.tabWidth ?? DEFAULT_TAB_WIDTH,
  };
}

/** The layout before a line's first token. */
export function beforeLine(block: Block, dedents = 0, isStray = false): Layout {
  return { block, brackets: 0, line: "unplaced", bulletEnd: 0, dedents, isStray };
}

/** The layout after a line's first token. */
export function insideLine(block: Block, brackets = 0, bulletEnd = 0): Layout {
  return { block, brackets, line: "begun", bulletEnd, dedents: 0, isStray: false };
}

/** Whether blocks may open or close before the next token. */
export function awaitsBlock(layout: Layout | undefined): boolean {
  return layout !== undefined && (layout.line !== "begun" || layout.bulletEnd > 0);
}

/** The layout after a significant token. A closer with no opener counts for nothing. */
export function layoutAfter(indentation: Indentation, layout: Layout, kind: TokenKind): Layout {
  if (kind === indentation.newline) return beforeLine(layout.block);
  const brackets = Math.max(layout.brackets + indentation.nesting[kind]!, 0);
  const isSame = layout.line === "begun" && layout.bulletEnd === 0 && brackets === layout.brackets;
  return isSame ? layout : insideLine(layout.block, brackets);
}

/** Opens or closes blocks for a line of this width. Gives `layout` itself if nothing changes. */
export function placeLine(layout: Layout, width: number): Layout {
  let { block } = layout;
  if (layout.bulletEnd > 0 || (width > block.latest && width !== block.width)) {
    // A form feed after a bullet must not make its block the narrower one.
    const own = Math.max(width, layout.bulletEnd);
    block = { width: own, latest: own, outer: block };
    return { block, brackets: 0, line: "placed", bulletEnd: 0, dedents: 0, isStray: false };
  }
  if (width === block.latest) return layout;
  let inner = block;
  let dedents = 0;
  for (; width < block.latest && width !== block.width; dedents++) {
    inner = block;
    block = block.outer!;
  }
  if (width === block.latest) return beforeLine(block, dedents);
  if (width === block.width) return beforeLine({ ...block, latest: width }, dedents);
  // A stray line still looks as if it were inside the inner block, unless it is only one space off.
  return width === block.width + 1 && width < inner.latest - 1
    ? beforeLine({ ...block, latest: width }, dedents, true)
    : beforeLine({ ...inner, latest: width }, dedents - 1, true);
}

/** The column that the white space from `start`, which lies in `column`, reaches before `end`. */
export function columnAfterSpace(
  { tabWidth }: Indentation,
  text: string,
  start: number,
  end: number,
  column: number,
): number {
  for (let index = start; index < end; index++) {
    const unit = text.charCodeAt(index);
    if (unit === SPACE) column++;
    else if (unit === TAB) column += tabWidth - (column % tabWidth);
    else if (unit === FORM_FEED) column = 0;
    else if (unit !== BYTE_ORDER_MARK) break;
  }
  return column;
}

/** Whether any text would get the same tokens after both layouts. */
export function sameLayout(left: Layout | undefined, right: Layout | undefined): boolean {
  if (!left || !right) return left === right;
  const isSameLine =
    left.brackets === right.brackets &&
    left.line === right.line &&
    left.bulletEnd === right.bulletEnd &&
    left.dedents === right.dedents &&
    left.isStray === right.isStray;
  if (!isSameLine) return false;
  let first: Block | undefined = left.block;
  let second: Block | undefined = right.block;
  for (; first !== second; first = first.outer, second = second.outer) {
    if (!first || first.width !== second?.width || first.latest !== second.latest) return false;
  }
  return true;
}
