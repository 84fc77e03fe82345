import { type PackedGreen, packToken } from "../green.js";
import type { KindSet } from "../kind-set.js";
import type { TokenKind } from "../kinds.js";
import type { RedElement, RedNode, RedToken } from "../red.js";
import type { Bound } from "./gap.js";
import { isLayout } from "./whitespace.js";

/** How a list is written. The names are those of the parser's `list`. */
export interface ListSyntax {
  /** The token between items, if there is one. It must have a fixed spelling. */
  readonly separator?: TokenKind;
  /** With `"require"`, the first item put into an empty list gets a separator too. */
  readonly trailing?: "allow" | "forbid" | "require";
  /** The token that the items follow. The default is a `(`, `[` or `{`, if the node has one. */
  readonly open?: TokenKind | KindSet<TokenKind>;
  /** The token that follows the items. The default is a `)`, `]` or `}`, if the node has one. */
  readonly close?: TokenKind | KindSet<TokenKind>;
}

/** The tokens from one item or bracket to the next, in text order, and what they lead to. */
export interface Step {
  readonly tokens: RedToken[];
  readonly reached: RedElement | undefined;
}

type Sibling = "nextSiblingOrToken" | "previousSiblingOrToken";

/** How many significant children from its end a bracket is looked for, so long lists stay cheap. */
const BRACKET_REACH = 32;

/** Tells the items of a list's node from its brackets, separators and trivia. */
export class ListShape {
  readonly open: RedElement | undefined;
  readonly close: RedElement | undefined;
  readonly separator: PackedGreen | undefined;
  readonly requiresTrailing: boolean;

  constructor(
    readonly node: RedNode,
    { separator, trailing, open, close }: ListSyntax,
  ) {
    const { kinds } = node.placement.source;
    if (separator !== undefined) {
      const info = kinds[separator];
      if (info?.literal === undefined) {
        throw new RangeError(`the separator ${info?.name} is not a token with a fixed spelling`);
      }
      this.separator = packToken(kinds, separator, info.literal);
    }
    this.requiresTrailing = trailing === "require";
    const { firstChildOrToken: first, lastChildOrToken: last } = node;
    this.open = findBracket(first, "nextSiblingOrToken", open ?? /^[([{]$/);
    this.close = findBracket(last, "previousSiblingOrToken", close ?? /^[)\]}]$/);
    if (isIndentMark(first) && isIndentMark(last)) {
      this.open ??= first;
      this.close ??= last;
    }
    // As in `let a, b;`.
    const hasOtherSeparator = this.separator !== undefined && this.separator.text !== ";";
    if (hasOtherSeparator && last?.isToken && last.text === ";") this.close ??= last;
  }

  /** Whether the list parses as it is built, however many items it has. `(a, b)` needs two. */
  get keepsItemsApart(): boolean {
    return this.separator !== undefined && /^[[{]$/.test(this.open?.text ?? "");
  }

  /** The `;` that ends an item, where the grammar makes it a sibling and not a part of it. */
  terminatorOf(item: RedElement): RedElement | undefined {
    if (this.separator) return undefined;
    const { tokens, reached } = this.stepOn(item);
    const isBeside = tokens.every(({ text }) => /^[ \t]*$/.test(text));
    const ends = isBeside && reached?.isToken && reached.text === ";" && reached !== this.close;
    return ends ? reached : undefined;
  }

  /** Whether an element is one of the list's items. */
  isItem(element: RedElement): boolean {
    const { node, open, close } = this;
    if (element.parent !== node || this.isFiller(element)) return false;
    const isInside = element.start >= (open?.end ?? 0) && element.end <= (close?.start ?? Infinity);
    return isInside && this.boundOf(element) === "item";
  }

  boundOf(element: RedElement | undefined): Bound {
    if (!element || isPreamble(element) || isIndentMark(element)) return "edge";
    return element === this.open || element === this.close ? "bracket" : "item";
  }

  /** Goes on from a child, or from the node's start. */
  stepOn(from: RedElement | undefined): Step {
    return this.step(
      from ? from.nextSiblingOrToken : this.node.firstChildOrToken,
      "nextSiblingOrToken",
    );
  }

  /** Goes back from a child, or from the node's end. */
  stepBack(from: RedElement | undefined): Step {
    const first = from ? from.previousSiblingOrToken : this.node.lastChildOrToken;
    const step = this.step(first, "previousSiblingOrToken");
    step.tokens.reverse();
    return step;
  }

  /** What the first item follows. */
  get start(): RedElement | undefined {
    let start = this.open;
    if (start) return start;
    let child = this.node.firstChildOrToken;
    for (; child && isPreamble(child); child = child.nextSiblingOrToken) start = child;
    return start;
  }

  private step(child: RedElement | undefined, sibling: Sibling): Step {
    const tokens: RedToken[] = [];
    for (; child && this.isFiller(child); child = child[sibling]) tokens.push(child as RedToken);
    return { tokens, reached: child };
  }

  private isFiller(child: RedElement): boolean {
    if (!child.isToken || isPreamble(child)) return false;
    if (child.isTrivia || isLayout(false, child.text)) return true;
    if (child.kind === this.separator?.kind) return true;
    // Some lists take either mark, as Lua's tables do.
    return this.keepsItemsApart && /^[,;]$/.test(child.text) && child !== this.close;
  }
}

/** The empty tokens around an indented block. */
function isIndentMark(child: RedElement | undefined): boolean {
  return child?.isToken === true && child.start === child.end;
}

/** A byte-order mark or a `#!` line belongs to the file, and has to stay first. */
function isPreamble(child: RedElement): boolean {
  return child.isToken && child.isTrivia && child.start <= 1 && /^(\ufeff$|#!)/.test(child.text);
}

function findBracket(
  child: RedElement | undefined,
  sibling: Sibling,
  wanted: TokenKind | KindSet<TokenKind> | RegExp,
): RedElement | undefined {
  const matches = ({ kind, text }: RedToken) => {
    if (typeof wanted === "number") return kind === wanted;
    return wanted instanceof RegExp ? wanted.test(text) : wanted.has(kind);
  };
  for (let seen = 0; child && seen < BRACKET_REACH; child = child[sibling]) {
    if (child.isToken && child.isTrivia) continue;
    if (child.isToken && matches(child)) return child;
    seen++;
  }
  return undefined;
}
