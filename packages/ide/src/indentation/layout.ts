// How a text is laid out now: where its lines start, how deep they are, and which hold content.
import type { Parse, SyntaxElement, SyntaxNode, SyntaxToken } from "whitebeam";
import { partnerOf } from "../brackets.js";
import { isBlank } from "../comments.js";
import type { Rules } from "./rules.js";

/** How many tokens or siblings to look back over before settling for the line that was reached. */
export const LOOK_BACK = 256;

/** The measures of indentation, with no gaps. */
export interface Measures {
  readonly unit: number;
  readonly tabSize: number;
  readonly useTabs: boolean;
  readonly movedTo: ((lineStart: number) => number | undefined) | undefined;
}

/** Reads the lines of a parse. All widths are in columns. */
export class Layout {
  readonly text: string;
  /** Where the line in question starts. Nothing from here on is on a line above. */
  limit = 0;
  /** The node of the last look-up. The next is near it, which saves going down from the root. */
  #near: SyntaxNode;

  constructor(
    readonly parse: Parse,
    readonly rules: Rules,
    readonly measures: Measures,
  ) {
    this.text = parse.text;
    this.#near = parse.root;
  }

  /** The end of the spaces and tabs at an offset. */
  skipSpaces(offset: number): number {
    while (isSpace(this.text[offset])) offset++;
    return offset;
  }

  isLineEnd(offset: number): boolean {
    return offset === this.text.length || isBreak(this.text[offset]);
  }

  startsLine({ start }: { readonly start: number }): boolean {
    while (isSpace(this.text[start - 1])) start--;
    return start === 0 || isBreak(this.text[start - 1]);
  }

  /** The indentation of the line that holds an offset. */
  indentAt(offset: number): number {
    const start = lineStart(this.text, offset);
    return this.measures.movedTo?.(start) ?? this.#width(start, this.skipSpaces(start));
  }

  columnAt(offset: number): number {
    const start = lineStart(this.text, offset);
    const indent = this.indentAt(start);
    return this.#width(this.skipSpaces(start), offset, indent);
  }

  /** Whether an element is neither trivia, nor empty, nor a token that stands for a line break. */
  isCode(element: SyntaxElement): boolean {
    if (!element.isToken) return element.end > element.start;
    if (element.isTrivia) return false;
    return !isBlank(this.text, element.start, element.end) || this.#isStringPiece(element);
  }

  #isStringPiece(token: SyntaxToken): boolean {
    const { strings, quotes } = this.rules;
    return strings.has(token.kind) || quotes.has(token.parent.firstChildOrToken!.kind);
  }

  /** Whether white space that is put at an offset would become part of a string or a comment. */
  isContent(offset: number): boolean {
    const { left, right } = this.#tokensAt(offset);
    if (!left) return false;
    const isWithin = left === right;
    if (left.isTrivia) {
      // A line comment or a backslash may take in its line break.
      if (isWithin && !isBlank(this.text, offset, left.end)) return true;
    } else if (isWithin ? this.isCode(left) : this.#meetInText(left, right)) return true;
    if (!this.rules.hasVerbatim) return false;
    for (const node of left.ancestors()) {
      if (node.end > offset && this.rules.styleOf(node) === "verbatim") return true;
    }
    return false;
  }

  /** The last token of code that ends at or before an offset. */
  codeBefore(offset: number): SyntaxToken | undefined {
    let token = this.#tokensAt(offset).left;
    while (token && (token.end > offset || !this.isCode(token))) token = token.previousToken;
    return token;
  }

  /** The first token of code that ends after an offset. */
  codeAfter(offset: number): SyntaxToken | undefined {
    let token = this.#tokensAt(offset).right;
    while (token && !this.isCode(token)) token = token.nextToken;
    return token;
  }

  siblingBefore(element: SyntaxElement): SyntaxElement | undefined {
    let other = element.previousSiblingOrToken;
    while (other && !this.isCode(other)) other = other.previousSiblingOrToken;
    return other;
  }

  siblingAfter(element: SyntaxElement): SyntaxElement | undefined {
    let other = element.nextSiblingOrToken;
    while (other && !this.isCode(other)) other = other.nextSiblingOrToken;
    return other;
  }

  firstCode(element: SyntaxElement): SyntaxToken {
    if (element.isToken) return element;
    const first = element.firstToken!;
    return this.isCode(first) ? first : (this.codeAfter(first.start) ?? first);
  }

  /** The largest element below the root that starts with this one. */
  outermost(element: SyntaxElement): SyntaxElement {
    while (element.parent?.parent && !this.siblingBefore(element)) element = element.parent;
    return element;
  }

  /** The opener of a closer. Angle brackets count where they are the two ends of a node. */
  openerOf(token: SyntaxToken): SyntaxToken | undefined {
    if (this.rules.closers.has(token.kind)) {
      return partnerOf(this.parse.language, token) as SyntaxToken | undefined;
    }
    if (token.end !== token.parent.end || this.text[token.end - 1] !== ">") return undefined;
    const first = token.parent.firstChildOrToken!;
    return first !== token && this.isAngle(first) ? (first as SyntaxToken) : undefined;
  }

  /** Whether an element is a marker, such as the `?` of a conditional, that starts its line. */
  isMarker(element: SyntaxElement): boolean {
    return this.startsLine(element) && this.rules.styleOf(element) === "marker";
  }

  /** Whether an element is a `<` that starts its parent. */
  isAngle(element: SyntaxElement): boolean {
    const { start, end, parent } = element;
    return (
      element.isToken && end === start + 1 && this.text[start] === "<" && parent!.start === start
    );
  }

  /**
   * The first token of a token's line, taking bracketed groups whole. So the `{` after parameters
   * that run over several lines leads to the first of them.
   */
  lineHead(token: SyntaxToken): SyntaxToken {
    for (let seen = 0; seen < LOOK_BACK; seen++) {
      token = this.openerOf(token) ?? token;
      if (this.startsLine(token)) break;
      const before = token.previousToken;
      if (!before) break;
      // Code in a template's hole goes by the line that the hole is on.
      if (this.#meetInText(before, token) && /[\r\n]/.test(before.text)) break;
      token = before;
    }
    return token;
  }

  #tokensAt(offset: number): ReturnType<SyntaxNode["tokenAtOffset"]> {
    let node = this.#near;
    while (node.parent && (node.start >= offset || node.end <= offset)) node = node.parent;
    const tokens = node.tokenAtOffset(offset);
    this.#near = tokens.right?.parent ?? node;
    return tokens;
  }

  /** Whether two tokens meet inside a string that has several, as before and after a hole. */
  #meetInText(left: SyntaxToken, right: SyntaxToken | undefined): boolean {
    if (isBreak(this.text[left.end - 1])) return this.isCode(left);
    const { quotes, closers } = this.rules;
    if (!right || right.isTrivia) {
      // The string may have no end yet, and stop after its quote, its text or a hole.
      const opener = this.openerOf(left);
      const piece =
        opener?.start === left.parent.start && !quotes.has(opener.kind) ? left.parent : left;
      const first = piece.parent?.firstChildOrToken;
      const isEnd = piece !== first && (quotes.has(piece.kind) || closers.has(piece.kind));
      return first !== undefined && quotes.has(first.kind) && !isEnd;
    }
    let shared = left.parent;
    while (shared.end < right.end) shared = shared.parent!;
    return quotes.has(shared.firstChildOrToken!.kind);
  }

  #width(start: number, end: number, column = 0): number {
    const { tabSize } = this.measures;
    for (let at = start; at < end; at++) {
      column += this.text[at] === "\t" ? tabSize - (column % tabSize) : 1;
    }
    return column;
  }
}

/** The start of the line that holds an offset. One inside a CRLF belongs to the line that it ends. */
export function lineStart(text: string, offset: number): number {
  if (text[offset - 1] === "\r" && text[offset] === "\n") offset--;
  while (offset > 0 && !isBreak(text[offset - 1])) offset--;
  return offset;
}

function isSpace(character: string | undefined): boolean {
  return character === " " || character === "\t";
}

function isBreak(character: string | undefined): boolean {
  return character === "\n" || character === "\r";
}
