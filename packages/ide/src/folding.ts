import {
  type Cursor,
  describeKinds,
  type Kind,
  type Parse,
  type SyntaxToken,
  type TextRange,
} from "whitebeam";
import { type BranchWords, branchWordsOf, endOfBranch, endOfHeader, spansLines } from "./blocks.js";
import { bracketsOf, LONG_LIST } from "./brackets.js";
import { isBlank } from "./comments.js";
import { fileLayer, type Layer } from "./guests/layer.js";
import { oncePer } from "./once.js";
import { PathCursor } from "./path.js";
import { matches, tabulateRecord } from "./selector.js";
import type { LanguageOrSupport, LanguageSupport } from "./support.js";

/** The text that a fold hides. It always holds a line break. */
export interface FoldingRange extends TextRange {
  /**
   * `brackets` is what lies between a pair, so the closer stays in view; in a keyword block it is
   * the body of one branch, after the header. `comment`, and `region` for the support's own
   * selectors, run from the end of the first line to that of the last with code.
   */
  readonly kind: "brackets" | "comment" | "region";
}

/**
 * The folds of whatever begins within `range`, ordered by start, outer ones first. Ask for one
 * line to learn what folds there. A bracket that is never closed folds to the end of its node.
 */
export function foldingRanges(
  support: LanguageOrSupport,
  parse: Parse,
  range: TextRange = parse.root,
): FoldingRange[] {
  const [file, ...guests] = fileLayer(support, parse).layersIn(range);
  const folds = ownFolds(file!, range);
  for (const guest of guests) {
    for (const fold of ownFolds(guest, guest.rangeIn(range))) folds.push(guest.toHost(fold));
  }
  folds.sort((left, right) => left.start - right.start || right.end - left.end);
  if (guests.length === 0) return folds;
  // A host sees the comments of a guest that is in its tree.
  return folds.filter(
    (it, at) => it.start !== folds[at - 1]?.start || it.end !== folds[at - 1]?.end,
  );
}

function ownFolds({ support, parse }: Layer, range: TextRange): FoldingRange[] {
  const { start: from, end: to } = range;
  const table = compile(support);
  const infos = describeKinds(parse.language.kinds);
  const folds = new FoldList(parse.text);
  const brackets = new OpenBrackets(parse, folds);
  const branchWords = branchWordsOf(parse.language);
  const path = new PathCursor(parse);
  const { cursor } = path;
  const contentEnd = contentEnds(parse);
  let commentsEnd = 0;

  let more = path.nextAfter(from);
  for (; more && cursor.start < to; more = path.nextAfter(from)) {
    const { kind, start, end } = cursor;
    if (start < from) continue;
    brackets.pass(cursor);
    brackets.open(cursor, path.ends[cursor.depth - 1]!);
    const words = branchWords.get(kind);
    if (words) foldBranch(parse, cursor.element() as SyntaxToken, words, folds);
    if (table[kind]!.some(([selector]) => matches(selector, path))) {
      folds.addBelowFirstLine("region", start, cursor.isToken ? end : contentEnd(end));
    } else if (infos[kind]!.isTrivia && start >= commentsEnd && !isBlank(parse.text, start, end)) {
      commentsEnd = endOfComments(parse, cursor);
      folds.addBelowFirstLine("comment", start, commentsEnd);
    }
  }
  brackets.finish(more ? cursor : undefined);
  return folds.ranges;
}

const compile = oncePer(({ language, fold = [] }: LanguageSupport) =>
  tabulateRecord(language, Object.fromEntries(fold.map((selector) => [selector, true]))),
);

function foldBranch(parse: Parse, word: SyntaxToken, words: BranchWords, folds: FoldList): void {
  // A word that the parser skipped starts nothing.
  if (word.parent.kind === parse.language.kinds.ERROR) return;
  const end = endOfBranch(parse, word, words);
  if (folds.lineEndFrom(word.end) >= end) return;
  const start = endOfHeader(parse, word, words, end);
  if (spansLines(parse.text.slice(start, end)) && !isBlank(parse.text, start, end)) {
    folds.ranges.push({ kind: "brackets", start, end });
  }
}

/**
 * Where line breaks are tokens, a node may end with the blank lines and comments that lead to the
 * next one. This finds the end of its last line of code. Nested nodes often share an end.
 */
function contentEnds({ root, text }: Parse): (end: number) => number {
  const known = new Map<number, number>();
  return (end) => {
    if (known.has(end)) return known.get(end)!;
    let found = end;
    for (let token = root.tokenAtOffset(end).left; token; token = token.previousToken) {
      if (!token.isTrivia && !isBlank(text, token.start, token.end)) break;
      const lineEnd = token.text.search(/[\r\n]/);
      if (lineEnd >= 0) found = token.start + lineEnd;
    }
    known.set(end, found);
    return found;
  };
}

/** Collects folds. It is asked about rising offsets, so one search for a line break serves many. */
class FoldList {
  readonly ranges: FoldingRange[] = [];
  readonly #lineBreak = /[\r\n]/g;
  #lineEnd = -1;

  constructor(readonly text: string) {}

  lineEndFrom(offset: number): number {
    if (this.#lineEnd >= offset) return this.#lineEnd;
    this.#lineBreak.lastIndex = offset;
    return (this.#lineEnd = this.#lineBreak.exec(this.text)?.index ?? this.text.length);
  }

  addBelowFirstLine(kind: FoldingRange["kind"], start: number, end: number): void {
    // A token may take its line break with it.
    while (end > start && isBlank(this.text, end - 1, end)) end--;
    const lineEnd = this.lineEndFrom(start);
    if (lineEnd < end) this.ranges.push({ kind, start: lineEnd, end });
  }
}

interface Opener {
  readonly closer: Kind;
  readonly depth: number;
  readonly end: number;
  readonly lineEnd: number;
  readonly parentEnd: number;
}

/** Pairs the brackets that a cursor passes, but for those of keyword blocks. */
class OpenBrackets {
  readonly #stack: Opener[] = [];
  readonly #closerOf: ReadonlyMap<Kind, Kind>;

  constructor(
    parse: Parse,
    readonly folds: FoldList,
  ) {
    const blocks = branchWordsOf(parse.language);
    const pairs = [...bracketsOf(parse.language).closerOf];
    this.#closerOf = new Map(pairs.filter(([opener]) => !blocks.has(opener)));
  }

  open({ kind, depth, end }: Cursor, parentEnd: number, isWanted = true): void {
    const closer = this.#closerOf.get(kind);
    if (closer === undefined) return;
    const lineEnd = isWanted ? this.folds.lineEndFrom(end) : Infinity;
    this.#stack.push({ closer, depth, end, lineEnd, parentEnd });
  }

  /** Ends the brackets whose node the cursor has left, and the one that it closes. */
  pass({ kind, depth, start }: Cursor): void {
    let top = this.#stack.at(-1);
    for (; top && top.depth > depth; top = this.#stack.at(-1)) this.#close(top.parentEnd);
    if (top?.depth === depth && top.closer === kind) this.#close(start);
  }

  /** Finds the closers that lie past the range, looking only at the openers' siblings. */
  finish(cursor: Cursor | undefined): void {
    const stack = this.#stack;
    for (let seen = 0; cursor && stack.length > 0; seen++) {
      const count = stack.length;
      this.pass(cursor);
      const top = stack.at(-1);
      if (top?.depth === cursor.depth) this.open(cursor, top.parentEnd, false);
      if (stack.length !== count) seen = 0;
      const isList = seen === LONG_LIST && top?.depth === cursor.depth && spansParent(top, cursor);
      if (isList && cursor.end < top.parentEnd) cursor.skipTo(top.parentEnd - 1);
      else if (!cursor.skip()) break;
    }
    while (stack.length > 0) this.#close(stack.at(-1)!.parentEnd);
  }

  #close(end: number): void {
    const opener = this.#stack.pop()!;
    if (opener.lineEnd < end) this.folds.ranges.push({ kind: "brackets", start: opener.end, end });
  }
}

function spansParent(opener: Opener, sibling: Cursor): boolean {
  const { firstChildOrToken: first, lastChildOrToken: last } = sibling.element().parent!;
  return first!.end === opener.end && last!.kind === opener.closer;
}

/** One-line comments of one kind fold together when each has a line to itself, with no gap. */
function endOfComments({ text }: Parse, cursor: Cursor): number {
  const isOneLine = (comment: string) => !spansLines(comment.trimEnd());
  let indent = cursor.start;
  while (text[indent - 1] === " " || text[indent - 1] === "\t") indent--;
  const startsLine = indent === 0 || /[\r\n\ufeff]/.test(text[indent - 1]!);
  if (!startsLine || !isOneLine(cursor.text)) return cursor.end;

  let last = cursor.element();
  for (let next = last.nextSiblingOrToken; next?.isToken; next = next.nextSiblingOrToken) {
    if (isBlank(text, next.start, next.end)) continue;
    const gap = text.slice(last.start + last.text.trimEnd().length, next.start);
    const isNextLine = gap.match(/\r\n?|\n/g)?.length === 1;
    if (next.kind !== last.kind || !isNextLine || !isOneLine(next.text)) break;
    last = next;
  }
  return last.end;
}
