/*
 * A guest is a stretch of a file in another language, whether the host's grammar embeds it or its
 * support injects it. Each has a text and a parse of its own, which start at 0, so services and
 * rules treat it as a file. Only their answers are moved to the offsets of the real file.
 */
import type { Parse, SyntaxElement, TextRange } from "whitebeam";
import type { LanguageSupport } from "../support.js";

/** A part of a file that is in another language. Its range runs over all its `ranges`. */
export interface Guest extends TextRange {
  readonly support: LanguageSupport;
  /** The parse of its own text, whose offsets start at 0. It is made when it is first read. */
  readonly parse: Parse;
  /** Where its text stands in the file, in order. Between two of them is a hole. */
  readonly ranges: readonly TextRange[];
  /** Copies something with a range in the guest's text, giving it that range in the file. */
  toHost<Item extends TextRange>(item: Item): Omit<Item, "start" | "end"> & TextRange;
  /** The offset in the guest's text for one in the file. In a hole, that is the hole's start. */
  toGuest(offset: number): number;
  /** Whether a range of the guest's text takes in any part of a hole. */
  touchesHole(range: TextRange): boolean;
}

/** Says that some text of the host is in another language. */
export interface Injection {
  /** The name, a language id or a file extension without its dot. An unknown one is ignored. */
  readonly language: string;
  /** The entry to parse it with, where that is not the default. */
  readonly entry?: string | undefined;
  /** Ranges within the element, in order, that are read as one text. The default is all of it. */
  readonly ranges?: readonly TextRange[] | undefined;
  /** What the guest reads for each hole between two ranges. The default is nothing. */
  readonly placeholder?: string | undefined;
  /**
   * Lets a guest without holes indent its lines: `flush` with the line that it starts on, or as a
   * `block` one level deeper. By default the host decides, and so leaves a string alone.
   */
  readonly indent?: "block" | "flush" | undefined;
}

/** A language's name, or a function that decides. It returns undefined to leave plain text. */
export type InjectionRule = string | ((element: SyntaxElement) => Injection | undefined);
