import type { LRParser } from "@lezer/lr";
import type { Language, Parse } from "whitebeam";
import { treeSitter, walkTreeSitter } from "../support/tree-sitter.js";

/** A parser in a comparison. */
export interface Contender {
  name: string;
  /** Loads a parser that is slow to start, so that a run which leaves it out doesn't wait. */
  load?(): Promise<void>;
  /** Parses a valid text to a finished tree. */
  parse(text: string): unknown;
  /** Parses, then reads the kind and range of every element through a cursor. */
  walk?(text: string): number;
  /** Its trees lie outside the JavaScript heap, where they can't be weighed. */
  isNative?: boolean;
  /** Shown for scale, and left out of the targets. */
  isLimit?: boolean;
}

/** One of our languages. */
export function whitebeamContender(language: Language): Contender {
  const parse = (text: string) => {
    const result = language.parse(text);
    if (result.diagnostics.length > 0 || result.root.end !== text.length) reject("Whitebeam");
    return result;
  };
  return { name: "Whitebeam", parse, walk: (text) => walkWhitebeam(parse(text)) };
}

/** A Lezer grammar. */
export function lezerContender(parser: LRParser): Contender {
  return {
    name: "Lezer",
    parse: (text) => parser.parse(text),
    walk(text) {
      const cursor = parser.parse(text).cursor();
      let sum = 0;
      while (cursor.next()) sum = (sum + cursor.type.id + cursor.from + cursor.to) | 0;
      return sum;
    },
  };
}

/** A tree-sitter grammar, by the name of its npm package. */
export function treeSitterContender(grammar: string): Contender {
  const parse = treeSitter(grammar);
  return {
    name: "tree-sitter",
    isNative: true,
    parse,
    walk(text) {
      let sum = 0;
      walkTreeSitter(parse(text), (cursor) => {
        sum = (sum + cursor.nodeTypeId + cursor.startIndex + cursor.endIndex) | 0;
      });
      return sum;
    },
  };
}

/** Reads the kind and range of every node and token, and gives a checksum of them. */
export function walkWhitebeam(parse: Parse): number {
  const cursor = parse.root.cursor();
  let sum = 0;
  while (cursor.next()) sum = (sum + cursor.kind + cursor.start + cursor.end) | 0;
  return sum;
}

/** Stops the run: a parser that is recovering from errors is not doing the work to be timed. */
export function reject(name: string): never {
  throw new Error(`${name} rejected a valid input`);
}
