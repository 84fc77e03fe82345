// The branches of keyword blocks such as `if … then … else … end`. Grammars shape their trees in
// many ways, so a word counts whether it is a child of the block or starts a clause of its own.
import type { Kind, Language, Parse, SyntaxElement, SyntaxToken } from "whitebeam";
import { bracketsOf, LONG_LIST } from "./brackets.js";
import { isBlank } from "./comments.js";
import { oncePer } from "./once.js";
import { spellingsOf } from "./spellings.js";

/** What may end the header and the body of a branch. */
export interface BranchWords {
  readonly headers: ReadonlySet<Kind>;
  readonly middles: ReadonlySet<Kind>;
  readonly closers: ReadonlySet<Kind>;
}

/** By the word that starts a branch: an opener or a middle word, which several pairs may share. */
export const branchWordsOf = oncePer((language: Language): ReadonlyMap<Kind, BranchWords> => {
  const table = new Map<Kind, Record<keyof BranchWords, Set<Kind>>>();
  for (const [opener, closer] of language.brackets) {
    const words = language.blockWords.get(opener);
    if (!words && !isWord(language, opener)) continue;
    const { header, middle = [] } = words ?? {};
    for (const kind of [opener, ...middle]) {
      const known = table.get(kind) ?? {
        headers: new Set(),
        middles: new Set(),
        closers: new Set(),
      };
      if (header !== undefined) known.headers.add(header);
      for (const word of middle) known.middles.add(word);
      known.closers.add(closer);
      table.set(kind, known);
    }
  }
  return table;
});

/** Where the branch that `word` starts gives way to the next or to the closer, or else just ends. */
export function endOfBranch({ language }: Parse, word: SyntaxToken, words: BranchWords): number {
  const { parent } = word;
  const stop = findStop(language, word, words) ?? closerInside(language, word, words);
  if (stop) return stop.start;
  let next = parent.lastToken?.nextToken;
  while (next && !isCode(next)) next = next.nextToken;
  if (next && (words.middles.has(next.kind) || words.closers.has(next.kind))) return next.start;
  // The first branch may be a node of its own, with other clauses between it and the closer.
  const startsBlock = parent.start === word.start && parent.parent?.start === word.start;
  return (startsBlock ? findStop(language, parent, words)?.start : undefined) ?? parent.end;
}

/** Where the header of that branch ends: after its header word, or else with its line. */
export function endOfHeader(
  parse: Parse,
  word: SyntaxToken,
  words: BranchWords,
  end: number,
): number {
  if (words.headers.size > 0) {
    const { closerOf } = bracketsOf(parse.language);
    for (let it = word.nextSiblingOrToken; it && it.start < end; it = it.nextSiblingOrToken) {
      const first = firstTokenOf(it);
      if (first && words.headers.has(first.kind) && isCode(first)) return first.end;
      if (it.isToken && words.closers.has(closerOf.get(it.kind)!)) break;
    }
  }
  let headerEnd = word.end;
  for (let it = word.nextSiblingOrToken; it && it.start < end;) {
    if (!spansLines(it.text) || (it.end <= end && continuesHeader(parse.language, it, end))) {
      if (isCode(it)) headerEnd = it.end;
      it = it.nextSiblingOrToken;
    } else it = it.isToken ? undefined : it.firstChildOrToken;
  }
  return headerEnd;
}

/** Whether a text has a line break. */
export function spansLines(text: string): boolean {
  return /[\r\n]/.test(text);
}

/** The first sibling after `from` that is the block's closer, or starts with a middle word. */
function findStop(language: Language, from: SyntaxElement, words: BranchWords) {
  const { closerOf } = bracketsOf(language);
  const { middles, closers } = words;
  const last = from.parent?.lastChildOrToken;
  const spansParent = middles.size === 0 && from.start === from.parent?.start;
  let open = 0;
  for (let it = from.nextSiblingOrToken, seen = 0; it; it = it.nextSiblingOrToken, seen++) {
    if (seen === LONG_LIST && spansParent && open === 0 && closers.has(last!.kind)) return last;
    if (closers.has(closerOf.get(it.kind)!)) open++;
    else if (closers.has(it.kind) && open-- === 0) return it;
    else if (open === 0 && middles.size > 0 && it.kind !== language.kinds.ERROR) {
      if (middles.has(firstTokenOf(it)?.kind ?? it.kind)) return it;
    }
  }
  return undefined;
}

/** The closer, if it is the end of a later sibling, such as a function's body. */
function closerInside(
  language: Language,
  word: SyntaxToken,
  words: BranchWords,
): SyntaxToken | undefined {
  const { closerOf } = bracketsOf(language);
  const isOpener = ({ kind }: SyntaxElement) => words.closers.has(closerOf.get(kind)!);
  let last = word.parent.lastChildOrToken;
  if (last?.isToken) return undefined;
  for (; last && !last.isToken; last = last.lastChildOrToken) {
    if ([...last.childrenWithTokens()].some(isOpener)) return undefined;
  }
  if (!last || !words.closers.has(last.kind)) return undefined;
  // It may instead close an inner block whose first branch is a node of its own.
  const first = last.parent.firstToken!;
  if (!isOpener(first)) return last;
  return (findStop(language, first, words) ?? closerInside(language, first, words)) && last;
}

/** A header may run over several lines inside brackets, or up to a word such as `then`. */
function continuesHeader(language: Language, element: SyntaxElement, end: number): boolean {
  if (element.isToken) return false;
  const { firstChildOrToken: first, lastChildOrToken: last } = element;
  const closer = bracketsOf(language).closerOf.get(first!.kind);
  if (closer === last!.kind && !branchWordsOf(language).has(first!.kind)) return true;
  let next = element.nextSiblingOrToken;
  while (next && !isCode(next) && !spansLines(next.text)) next = next.nextSiblingOrToken;
  return next !== undefined && next.start < end && isWord(language, next.kind);
}

function isWord(language: Language, kind: Kind): boolean {
  return spellingsOf(language)[kind]!.some((spelling) => /\p{L}$/u.test(spelling));
}

function isCode(element: SyntaxElement): boolean {
  if (!element.isToken) return element.end > element.start;
  return !element.isTrivia && !isBlank(element.text, 0, element.text.length);
}

function firstTokenOf(element: SyntaxElement): SyntaxToken | undefined {
  return element.isToken ? element : element.firstToken;
}
