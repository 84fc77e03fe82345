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
    this.open = findBracket(node.firstChildOrToken, "nextSiblingOrToken", open ?? /^[([{]$/);
    this.close = findBracket(node.lastChildOrToken, "previousSiblingOrToken", close ?? /^[)\]}]$/);
  }

  /** Whether an element is one of the list's items. */
  isItem(element: RedElement): boolean {
    const { node, open, close } = this;
    if (element.parent !== node || this.isFiller(element)) return false;
    const isInside = element.start >= (open?.end ?? 0) && element.end <= (close?.start ?? Infinity);
    return isInside && this.boundOf(element) === "item";
  }

  boundOf(element: RedElement | undefined): Bound {
    if (!element || isPreamble(element)) return "edge";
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
    return child.isTrivia || isLayout(false, child.text) || child.kind === this.separator?.kind;
  }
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
