// Asks the grammar how far it gets in a text, and finds by probing the words that take it further.
import { parseWithoutRepairs } from "#parser";
import {
  type Diagnostic,
  type Language,
  type Parse,
  type SyntaxElement,
  type TextRange,
} from "whitebeam";
import { anatomyOf } from "../parts.js";
import { wordsOf } from "./words.js";

/** A parse of a text, and where it went wrong. */
export interface Probe {
  readonly parse: Parse;
  readonly fault: Diagnostic | undefined;
  /** The offset up to which the text is right, or infinity if all is. */
  readonly reach: number;
}

/** Parses a text. A complaint about a name is excused if that name is one of `standIns`. */
export function tryText(
  language: Language,
  entry: string,
  text: string,
  standIns: readonly TextRange[] = [],
): Probe {
  const parse = parseWithoutRepairs(language, text, entry);
  const fault = parse.diagnostics.find((it) => !isExcused(parse, it, standIns));
  return { parse, fault, reach: fault?.start ?? Infinity };
}

/** Whether the grammar met a token that it has no use for, and not one that it takes and objects to. */
export function isMismatch({ expected, found }: Diagnostic): boolean {
  return expected.length > 0 || found !== undefined;
}

/**
 * Whether a diagnostic leaves the tree whole, and is only about what a fragment cannot know. Such
 * are a `return` outside a function, a label that is a hole, and a trailing comma.
 */
function isExcused(parse: Parse, diagnostic: Diagnostic, standIns: readonly TextRange[]): boolean {
  const { root, language } = parse;
  const token = root.tokenAtOffset(diagnostic.start).right;
  if (!token || token.parent.kind === language.kinds.ERROR) return false;
  const anatomy = anatomyOf(language);
  if (anatomy.isSeparator(token) && token.end === diagnostic.end) {
    const next = solidTokenFrom(parse, token.end);
    return language.brackets.some(([, closer]) => closer === next?.kind);
  }
  if (isMismatch(diagnostic) || diagnostic.fix || diagnostic.suggestions) return false;
  const { start, end } = diagnostic;
  return anatomy.isKeyword(token) || standIns.some((it) => it.start === start && it.end === end);
}

/** The first token that starts at or after an offset and is not layout. */
export function solidTokenFrom({ root, language }: Parse, offset: number) {
  const anatomy = anatomyOf(language);
  let token = root.tokenAtOffset(offset).right;
  while (token && (token.start < offset || anatomy.isLayout(token))) token = token.nextToken;
  return token;
}

/** The innermost element that is a range and no more, apart from layout. */
export function elementAt(parse: Parse, range: TextRange): SyntaxElement | undefined {
  const element = parse.root.coveringElement(range);
  if (!element || element.kind === parse.language.kinds.ERROR) return undefined;
  if (element.parent?.kind === parse.language.kinds.ERROR) return undefined;
  const margins =
    parse.text.slice(element.start, range.start) + parse.text.slice(range.end, element.end);
  return margins.trim() === "" && element.parent ? element : undefined;
}

/**
 * What tells apart the states that the grammar can be in after the token that ends at `end`. It is
 * undefined if the grammar did not take that token.
 */
export function stateAfter({ parse, fault }: Probe, end: number): string | undefined {
  if (fault && fault.start < end && isMismatch(fault)) return undefined;
  const token = parse.root.tokenAtOffset(end).left;
  if (token?.end !== end || token.isTrivia) return undefined;
  if (token.parent.kind === parse.language.kinds.ERROR) return undefined;
  return `${token.parent.kind} ${fault?.code} ${fault?.expected.join()}`;
}

/** The words that are likely to take a text further: those that its error names, then common ones. */
export function wordsAfter({ parse, fault }: Probe): string[] {
  const { all, common } = wordsOf(parse.language);
  const named = all.filter((word) => fault?.expected.includes(`\`${word}\``));
  return [...new Set([...common.slice(0, 1), ...named, ...common])];
}

/** What became of a phrase. */
interface Growth {
  /** Whether the grammar took its last word. */
  readonly isTaken: boolean;
  /** The words to try after it. */
  readonly next: readonly string[];
}

/**
 * Yields what `attempt` makes of each phrase of one word, then of two, and so on, with `undefined`
 * after each length. A phrase grows by its `next` words, or by any if the grammar takes none of those.
 */
export function* phrases<Result extends Growth>(
  language: Language,
  first: readonly string[],
  maxLength: number,
  attempt: (phrase: string) => Result,
): Generator<Result | undefined> {
  const { all } = wordsOf(language);
  let level: [string, readonly string[]][] = [["", first]];
  for (let length = 1; length <= maxLength; length++) {
    const growing: typeof level = [];
    // This loop also reaches the stems that it adds.
    for (const [stem, words] of level) {
      let isStuck = true;
      for (const word of words) {
        const result = attempt(stem + word);
        isStuck &&= !result.isTaken;
        if (result.next.length > 0) growing.push([`${stem}${word} `, result.next]);
        yield result;
      }
      if (isStuck && stem && words !== all) level.push([stem, all]);
    }
    yield undefined;
    level = growing;
  }
}

/** Notes a state, and says whether it is a new one. */
export function isNew(state: string | undefined, seen: Set<string>): boolean {
  return state !== undefined && seen.size < seen.add(state).size;
}
