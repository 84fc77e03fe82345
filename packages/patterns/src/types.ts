import type { Kind, KindSet, Language, Parse, SyntaxElement, TextRange, ViewType } from "whitebeam";
import type { Captures } from "./captures.js";

/** Code with holes in it, ready to search with. */
export interface Pattern<Source extends string = string> {
  readonly language: Language;
  readonly source: Source;
  /** The code in which it was read, if that was given. */
  readonly context: string | undefined;
  /** The holes that capture, by name: `"one"` for `$A` and `"many"` for `$$$A`. */
  readonly holes: ReadonlyMap<string, "one" | "many">;
  /** The kinds that a match can start on. */
  readonly kinds: KindSet;
  /** The match that starts on an element of `parse`, if there is one. */
  match(element: SyntaxElement, parse: Parse): Match<Source> | undefined;
  /** Every match in text order, outer before inner. */
  findAll(parse: Parse): Match<Source>[];
}

/** A place where a pattern fits. Its range leaves out line breaks that end its last element. */
export interface Match<Source extends string = string> extends TextRange {
  /** The first of `elements`. */
  readonly element: SyntaxElement;
  /** One element, or several siblings if the pattern is several statements or items. */
  readonly elements: readonly SyntaxElement[];
  readonly captures: Captures<Source>;
}

/** The options of `pattern`. */
export interface PatternOptions<Source extends string = string> {
  /** The code in which to read the pattern, with `$PATTERN` in its place: `class A { $PATTERN }`. */
  readonly context?: string | undefined;
  /** What the match must satisfy. */
  readonly where?: Condition<Source> | undefined;
  /** What each hole must satisfy, by name. For `$$$A`, every item must. */
  readonly holes?: { readonly [Name in keyof Captures<Source>]?: Condition<Source> } | undefined;
}

/**
 * A test of an element. A string is a pattern, whose holes must match the same text as the outer
 * pattern's holes of the same name.
 */
export type Condition<Source extends string = string> =
  | string
  | Conditions<Source>
  | ((element: SyntaxElement, captures: Captures<Source>, parse: Parse) => boolean);

/** Tests that an element must all pass. Each has a form that is plain data. */
export interface Conditions<Source extends string = string> {
  /** A kind's name or any other selector, or else a kind, a set of kinds or a type of view. */
  readonly kind?: string | Kind | KindSet | ViewType;
  /** A regular expression that is found in its text. */
  readonly text?: string | RegExp;
  /** A pattern that it matches. */
  readonly pattern?: string;
  /** The code in which to read `pattern`. */
  readonly context?: string;
  /**
   * Whether it is a name that this file defines, as `namesOf` sees it. Given a condition, the name
   * in that definition must also satisfy it.
   */
  readonly definition?: boolean | Condition<Source>;
  /** What one of its ancestors satisfies. */
  readonly inside?: Condition<Source> | Relation<Source>;
  /** What one of its descendants satisfies. */
  readonly has?: Condition<Source> | Relation<Source>;
  /** What one of its earlier siblings satisfies. */
  readonly follows?: Condition<Source> | Relation<Source>;
  /** What one of its later siblings satisfies. */
  readonly precedes?: Condition<Source> | Relation<Source>;
  readonly not?: Condition<Source>;
  readonly any?: readonly Condition<Source>[];
  readonly all?: readonly Condition<Source>[];
}

/** Conditions on a relative, with a limit on how far to look for it. */
export interface Relation<Source extends string = string> extends Conditions<Source> {
  /** Ends the search after an element that satisfies this. `true` looks only at the nearest. */
  readonly stopAt: true | Condition<Source>;
}
