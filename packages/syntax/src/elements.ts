import type { Piece } from "./edit/piece.js";
import type { GreenNode, GreenToken } from "./green.js";
import type { KindSet } from "./kind-set.js";
import type { Kind, NodeKind, TokenKind } from "./kinds.js";

/** A half-open range of UTF-16 offsets. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
}

/** Replaces a range of a text. */
export interface TextChange extends TextRange {
  readonly text: string;
}

/** A node or a token. `isToken` tells which. */
export type SyntaxElement = SyntaxNode | SyntaxToken;

/** What nodes and tokens have in common. */
export interface SyntaxElementBase extends TextRange {
  readonly kindName: string;
  /** The exact source text, inner trivia included. */
  readonly text: string;
  readonly nextSibling: SyntaxNode | undefined;
  readonly previousSibling: SyntaxNode | undefined;
  readonly nextSiblingOrToken: SyntaxElement | undefined;
  readonly previousSiblingOrToken: SyntaxElement | undefined;
  /** The first token after this element, anywhere in the tree, trivia included. */
  readonly nextToken: SyntaxToken | undefined;
  /** The last token before this element, anywhere in the tree, trivia included. */
  readonly previousToken: SyntaxToken | undefined;
  /**
   * The nodes that contain this element, innermost first. For a node, the first is the node itself.
   */
  ancestors(): IterableIterator<SyntaxNode>;
  /** The root of a new tree that has `piece` in this element's place and shares the rest. */
  replaceWith(piece: Piece): SyntaxNode;
}

/** A leaf of a tree, with its position and parent. */
export interface SyntaxToken extends SyntaxElementBase {
  readonly isToken: true;
  readonly kind: TokenKind;
  readonly isTrivia: boolean;
  readonly parent: SyntaxNode;
  /** This token without its position. */
  readonly green: GreenToken;
}

/** A node of a tree, with its position and parent. Every route to it gives the same object. */
export interface SyntaxNode extends SyntaxElementBase {
  readonly isToken: false;
  readonly kind: NodeKind;
  readonly parent: SyntaxNode | undefined;
  /** This subtree without its position. */
  readonly green: GreenNode;
  readonly firstChild: SyntaxNode | undefined;
  readonly lastChild: SyntaxNode | undefined;
  readonly firstChildOrToken: SyntaxElement | undefined;
  readonly lastChildOrToken: SyntaxElement | undefined;
  /** The first token at any depth, or undefined in an empty node. */
  readonly firstToken: SyntaxToken | undefined;
  /** The last token at any depth, or undefined in an empty node. */
  readonly lastToken: SyntaxToken | undefined;
  /** The child nodes. */
  children(): IterableIterator<SyntaxNode>;
  /** The child nodes and tokens, trivia included. */
  childrenWithTokens(): IterableIterator<SyntaxElement>;
  /** The first child of a kind, or of any kind in a set. */
  child(kind: NodeKind | KindSet<NodeKind>): SyntaxNode | undefined;
  child(kind: TokenKind | KindSet<TokenKind>): SyntaxToken | undefined;
  child(kind: Kind | KindSet): SyntaxElement | undefined;
  /** This node and all nodes below it, in preorder. */
  descendants(): IterableIterator<SyntaxNode>;
  /** This node and all nodes and tokens below it, in preorder. */
  descendantsWithTokens(): IterableIterator<SyntaxElement>;
  /** Visits this subtree in text order. */
  walk(visitor: Visitor): void;
  /** A cursor that stands on this node and stays within it. */
  cursor(): Cursor;
  /**
   * The tokens that touch `offset` within this node. Inside a token both sides are that token; a
   * side is undefined at the node's edge, and both are outside it. Empty tokens are never found.
   */
  tokenAtOffset(offset: number): {
    readonly left: SyntaxToken | undefined;
    readonly right: SyntaxToken | undefined;
  };
  /**
   * The deepest element that contains the range, or undefined if this node does not. An empty range
   * on a boundary gives the token after it.
   */
  coveringElement(range: TextRange): SyntaxElement | undefined;
}

/** The callbacks of `SyntaxNode.walk`. */
export interface Visitor {
  /** Called before a node's children. Return `"skip"` to pass over them; `leave` still follows. */
  enter?(node: SyntaxNode): "skip" | undefined | void;
  /** Called after a node's children. */
  leave?(node: SyntaxNode): void;
  /** Called for each token, trivia included. */
  token?(token: SyntaxToken): void;
}

/** The fastest way through a tree: it makes no object for the elements that it passes. */
export interface Cursor extends TextRange {
  readonly kind: Kind;
  readonly kindName: string;
  readonly isToken: boolean;
  readonly text: string;
  /** How far below the cursor's first node it stands. */
  readonly depth: number;
  /** Steps to the next node or token in preorder. Returns false when there is none. */
  next(): boolean;
  /** Steps over the current element's children. Returns false when nothing follows. */
  skip(): boolean;
  /** Skips, in logarithmic time, until the current element ends after `offset`. */
  skipTo(offset: number): boolean;
  /** The node or token that the cursor stands on. */
  element(): SyntaxElement;
}
