// Finds the bracket that is to blame for an error that showed far from it. It reads the tree only
// along the error's own ancestors, and the text only for the indentation of lines.
import { indentWidthAt } from "#lexer";
import { EOF, type SyntaxElement, type SyntaxNode, type SyntaxToken } from "#syntax";
import type { Failure } from "../engine/failure.js";
import type { Grammar } from "../engine/grammar.js";
import type { Loop } from "../engine/items.js";
import {
  endsLikeWrapper,
  indentBefore,
  indentOfLine,
  isAligned,
  MAX_LINE,
  NO_INDENT,
  spansLines,
} from "../engine/lines.js";
import * as Role from "../engine/role.js";
import { TUNING } from "../tuning.js";

/** A token at which the brackets and the indentation part ways. */
export interface Culprit {
  /**
   * - `unclosed`: the token starts the first line that lies outside a bracket which is still open.
   * - `unopened`: it starts a body that no bracket opens.
   * - `stray`: it closes a bracket whose lines go on, or it repeats an opener.
   * - `runaway`: it runs over several lines, and ends shortly before the error.
   */
  readonly fault: "unclosed" | "unopened" | "stray" | "runaway";
  readonly start: number;
  readonly previousEnd: number;
}

interface Pair {
  readonly opener: SyntaxToken;
  readonly closer: SyntaxToken | undefined;
  /** Where the innermost construct around it that starts a line does so, and at what indentation. */
  readonly owner: number;
  readonly base: number;
}

/** Reads the layout of the tree that the parser had built when it failed. */
export class Blame {
  /** Searching backwards is slow, and a minified text is all one line. */
  readonly #firstLineEnd: number;

  constructor(
    private readonly grammar: Grammar,
    private readonly text: string,
    private readonly root: SyntaxNode,
    private readonly failure: Failure,
    /** The lists that were open there. A word that starts none of their items is one like `else`. */
    private readonly loops: readonly Loop[],
  ) {
    const end = text.indexOf("\n");
    this.#firstLineEnd = end < 0 ? text.length : end;
  }

  /** The likely culprits, the likelier first. Each is sought only if those before it were not to blame. */
  *culprits(): Iterable<Culprit> {
    const { kind, start, bracket } = this.failure;
    const runaway = this.#lastRunaway();
    if (runaway) yield this.#at("runaway", runaway);
    // After a lost quote the brackets mean nothing.
    if (runaway && !spansLines(this.text, runaway.end - 1, start + 1)) return;
    if (!bracket && kind !== EOF) yield* this.#closedEarly();
    yield* this.#unclosed();
    if (bracket && kind !== EOF) yield* this.#closedEarly();
  }

  #lastRunaway(): SyntaxToken | undefined {
    const earliest = this.failure.previousEnd - MAX_LINE;
    for (
      let token = this.root.lastToken;
      token && token.end > earliest;
      token = token.previousToken
    ) {
      if (!token.isTrivia && spansLines(this.text, token.start, token.end)) return token;
    }
    return undefined;
  }

  #unclosed(): Culprit[] {
    const { failure } = this;
    const last = this.#lastContentLine();
    if (!last) return [];
    const around = this.#pairsAround(last);
    const pairs = around.slice(
      around.findLastIndex((it) => this.#isWrapper(it) && it.owner === around[0]!.owner) + 1,
    );
    const indent = indentBefore(this.text, last.start);
    const isOverrun = ({ base, owner }: Pair, at: number) => {
      const inner = pairs[at + 1];
      return inner?.owner !== owner && (inner?.base ?? indent) <= base;
    };
    // A body that was never indented may be a style, so one that was goes first.
    let pair =
      pairs.find((it, at) => isOverrun(it, at) && this.#firstLineIn(it) > it.base) ??
      pairs.findLast((it, at) =>
        it.closer ? isOverrun(it, at) || this.#isOutdented(it) : this.#isPassed(it),
      );
    while (pair) {
      const line = this.#firstLineOutside(pair);
      const thief = line && this.#pairOf(line);
      if (thief && thief.opener.start > pair.opener.start) {
        pair = thief;
        continue;
      }
      const { start, previousEnd } = failure;
      const end = line
        ? this.#at("unclosed", line)
        : { fault: "unclosed" as const, start, previousEnd };
      return line || !pair.closer ? [...this.#doubled(pair), end] : [];
    }
    return [];
  }

  /** The second of two like openers that end a line. */
  #doubled({ opener }: Pair): Culprit[] {
    let next = opener.nextToken;
    while (next?.isTrivia) next = next.nextToken;
    if (next?.kind !== opener.kind || indentBefore(this.text, next.start) !== NO_INDENT) return [];
    const after = this.#lineAfter(next.start, Infinity);
    return after && this.#at("stray", after).previousEnd === next.end
      ? [this.#at("stray", next)]
      : [];
  }

  /** Follows closers that each took the opener meant for the next, back to the first of them. */
  #closedEarly(): Culprit[] {
    const { failure, text } = this;
    const startsLine = indentBefore(text, failure.start) !== NO_INDENT;
    let line = startsLine ? undefined : this.#lineBefore(failure.start, Infinity);
    for (;;) {
      const { start, kind } = line ?? failure;
      const isCloser = this.grammar.roles[kind] === Role.Closer;
      const indent = indentBefore(text, start);
      const head = this.#lineBefore(start, isCloser ? indent + 1 : indent - 2);
      const body = head && this.#lineAfter(head.start, Infinity);
      if (!head || !body || body.start >= start)
        return line && isCloser ? [this.#at("stray", line)] : [];
      const isHeadThere = !isCloser || isAligned(indentBefore(text, head.start), indent);
      const closer = isHeadThere ? this.#closerOfBody(head, body) : null;
      if (closer === null) return isCloser ? [this.#at("unopened", body)] : [];
      if (!closer) return isCloser && !line ? [this.#at("unopened", body)] : [];
      if (closer.start >= start) return [];
      if (indentBefore(text, closer.start) === NO_INDENT) {
        const next = this.#lineAfter(closer.start, Infinity);
        return [this.#at("stray", closer), ...(next ? [this.#at("unopened", next)] : [])];
      }
      line = closer;
    }
  }

  /** What closed the body under a line: undefined if nothing has, and null if nothing opened it. */
  #closerOfBody(head: SyntaxToken, body: SyntaxToken): SyntaxToken | undefined | null {
    const level = indentBefore(this.text, head.start);
    const ownPair = (line: SyntaxToken) =>
      this.#pairsAround(line).findLast(
        ({ opener, base }) => opener.start >= head.start || isAligned(base, level),
      );
    let pair = ownPair(body);
    // A head of several lines closes one bracket before it opens the body's.
    while (pair?.closer && indentBefore(this.text, pair.closer.start) === NO_INDENT) {
      const next = this.#lineAfter(pair.closer.start, Infinity);
      const later = next && ownPair(next);
      if (!later || later.opener.start < pair.closer.start) break;
      pair = later;
    }
    return pair ? pair.closer : null;
  }

  #at(fault: Culprit["fault"], token: SyntaxToken): Culprit {
    let previous = token.previousToken;
    while (previous?.isTrivia) previous = previous.previousToken;
    return { fault, start: token.start, previousEnd: previous?.end ?? token.start };
  }

  /** The last line up to the error that does not start with a closer. */
  #lastContentLine(): SyntaxToken | undefined {
    let line = this.#lineBefore(this.failure.start, Infinity);
    const earliest = this.failure.previousEnd - TUNING.window;
    while (line && line.start > earliest && this.grammar.roles[line.kind] === Role.Closer) {
      line = this.#lineBefore(line.start, Infinity);
    }
    return line;
  }

  #isOutdented({ closer, base }: Pair): boolean {
    const indent = closer ? indentBefore(this.text, closer.start) : NO_INDENT;
    return indent !== NO_INDENT && indent < base - 1;
  }

  /** Whether a pair is still open at an error whose line lies outside it. */
  #isPassed(pair: Pair): boolean {
    const { kind, start } = this.failure;
    if (kind === EOF) return true;
    return indentOfLine(this.text, start) <= pair.base;
  }

  /** Whether a pair is around all of a module, whose lines are not indented for it. */
  #isWrapper(pair: Pair): boolean {
    if (this.failure.kind === EOF || pair.base !== 0) return false;
    return this.#firstLineIn(pair) === 0 && endsLikeWrapper(this.text);
  }

  #firstLineIn({ opener }: Pair): number {
    const line = this.#lineAfter(opener.start, Infinity);
    return line ? indentBefore(this.text, line.start) : NO_INDENT;
  }

  /** The first line in a pair that is not deeper than its construct, and does not go on with that. */
  #firstLineOutside(pair: Pair): SyntaxToken | undefined {
    const limit = pair.closer?.start ?? this.failure.start;
    for (
      let line = this.#lineAfter(pair.opener.start, pair.base + 1);
      line && line.start <= limit;
    ) {
      const inner = this.#pairOf(line);
      const indent = indentBefore(this.text, line.start);
      const goesOn = inner
        ? inner.opener !== pair.opener && isAligned(indent, inner.base)
        : this.#isMiddleWord(line) && isAligned(indent, pair.base);
      if (!goesOn) return line;
      line = this.#lineAfter(line.start, pair.base + 1);
    }
    return undefined;
  }

  #isMiddleWord({ kind }: SyntaxToken): boolean {
    const { kinds, middleWords } = this.grammar;
    return (
      middleWords.has(kind) ||
      (kinds[kind]!.isKeyword && this.loops.every((it) => !it.mayStart(kind)))
    );
  }

  /** The first token of the next line after `offset` that is indented at most `level`. */
  #lineAfter(offset: number, level: number): SyntaxToken | undefined {
    const { text } = this;
    for (
      let end = text.indexOf("\n", offset);
      end >= 0 && end < this.root.end;
      end = text.indexOf("\n", end + 1)
    ) {
      const token = this.#firstOnLine(end + 1, level);
      if (token) return token;
    }
    return undefined;
  }

  /** The first token of the last line before `offset` that is indented at most `level`. */
  #lineBefore(offset: number, level: number): SyntaxToken | undefined {
    for (let start = offset; start > 0 && level >= 0;) {
      start = start <= this.#firstLineEnd ? -1 : this.text.lastIndexOf("\n", start - 1);
      const token = this.#firstOnLine(start + 1, level);
      if (token && token.start < offset) return token;
    }
    return undefined;
  }

  #firstOnLine(lineStart: number, level: number): SyntaxToken | undefined {
    const { text } = this;
    if (indentWidthAt(text, lineStart) > level) return undefined;
    let start = lineStart;
    while (text[start] === " " || text[start] === "\t") start++;
    if (start >= this.root.end || text[start] === "\n" || text[start] === "\r") return undefined;
    const { right } = this.root.tokenAtOffset(start);
    const isCode =
      right?.start === start && !right.isTrivia && right.parent.kind !== this.grammar.error;
    return isCode ? right : undefined;
  }

  /** The pair that a token closes. */
  #pairOf(token: SyntaxToken): Pair | undefined {
    if (this.grammar.roles[token.kind] !== Role.Closer) return undefined;
    return this.#pairsAround(token).findLast(
      ({ opener }) => this.grammar.closers[opener.kind] === token.kind,
    );
  }

  /** The pairs that are open at a token, outermost first. */
  #pairsAround(token: SyntaxToken): Pair[] {
    const pairs: Pair[] = [];
    for (let child: SyntaxElement = token; child.parent; child = child.parent) {
      for (const opener of this.#openersBefore(child).reverse()) {
        pairs.push({ opener, closer: this.#closerOf(opener), ...this.#ownerOf(opener) });
      }
    }
    return pairs.reverse();
  }

  /** A node's brackets come near its start, so a long list in it need not be read. */
  #openersBefore(child: SyntaxElement): SyntaxToken[] {
    const { roles } = this.grammar;
    const open: SyntaxToken[] = [];
    let sibling = child.parent!.firstChildOrToken;
    for (let left = 2 * TUNING.sites; sibling && sibling !== child && left > 0; left--) {
      if (sibling.isToken && sibling.end > sibling.start) {
        if (roles[sibling.kind] === Role.Opener) open.push(sibling);
        else if (roles[sibling.kind] === Role.Closer) open.pop();
      }
      sibling = sibling.nextSiblingOrToken;
    }
    return open;
  }

  #closerOf(opener: SyntaxToken): SyntaxToken | undefined {
    for (let open = this.failure.bracket; open; open = open.outer) {
      if (open.start === opener.start) return undefined;
    }
    const closer = this.grammar.closers[opener.kind];
    let found: SyntaxToken | undefined;
    let sibling = opener.parent.lastChildOrToken;
    for (let left = TUNING.sites; sibling && sibling !== opener && left > 0; left--) {
      if (sibling.isToken && sibling.kind === closer) found = sibling;
      sibling = sibling.previousSiblingOrToken;
    }
    const last = opener.parent.lastToken;
    return found ?? (last?.kind === closer ? last : undefined);
  }

  #ownerOf(opener: SyntaxToken): Pick<Pair, "owner" | "base"> {
    for (let element: SyntaxElement | undefined = opener; element; element = element.parent) {
      const indent = indentBefore(this.text, element.start);
      if (indent !== NO_INDENT) return { owner: element.start, base: indent };
    }
    return { owner: 0, base: 0 };
  }
}
