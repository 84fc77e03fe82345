import { syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import { logException } from "@codemirror/view";
import { IterMode, NodeProp, type SyntaxNode } from "@lezer/common";
import type { Parse } from "whitebeam";
import type { LanguageSupport } from "whitebeam/ide";
import type { Linter } from "whitebeam/lint";
import type { Excerpt } from "./excerpt.js";

/** What one call of `whitebeam` settled. */
export interface Setup {
  readonly support: LanguageSupport;
  readonly entry: string;
  readonly linter: Linter | undefined;
}

/** What a Lezer tree was made from. */
export interface Source {
  readonly parse: Parse;
  readonly setup: Setup;
  readonly excerpt: Excerpt;
  /** Whether the parse is of a whole document. */
  readonly isWhole: boolean;
}

/** A parse as it lies in a document, with the way between its offsets and the editor's positions. */
export interface Region {
  readonly parse: Parse;
  readonly support: LanguageSupport;
  offsetOf(position: number): number;
  /** At a gap, `side` picks the position before it or the one after. */
  positionOf(offset: number, side: -1 | 1): number;
}

/** Holds the source, on the root of a Lezer tree. */
export const sourceProp = new NodeProp<Source>({ perNode: true });

/**
 * The parse of a state's document, with `\n` for each line break so that its offsets are the
 * editor's positions. It is undefined if the editor's language is another, or the grammar threw.
 */
export function parseOf(state: EditorState): Parse | undefined {
  return syntaxTree(state).prop(sourceProp)?.parse;
}

/** Runs a service on the parse of the whole document. */
export function withParse<Result>(
  state: EditorState,
  service: (parse: Parse, setup: Setup) => Result,
): Result | undefined {
  const source = syntaxTree(state).prop(sourceProp);
  return source && guarded(state, () => service(source.parse, source.setup));
}

/** Runs a service on the parse at a position: the whole document's, or that of a code block. */
export function withRegion<Result>(
  state: EditorState,
  position: number,
  service: (region: Region) => Result,
): Result | undefined {
  let node: SyntaxNode | null = syntaxTree(state).topNode;
  const mode = IterMode.ExcludeBuffers;
  while (node && !node.tree!.prop(sourceProp)) {
    node = node.enter(position, -1, mode) ?? node.enter(position, 1, mode);
  }
  if (!node) return undefined;
  const { from } = node;
  const { parse, setup, excerpt } = node.tree!.prop(sourceProp)!;
  const region: Region = {
    ...{ parse, support: setup.support },
    offsetOf: (at) => excerpt.offsetOf(at - from),
    positionOf: (offset, side) => from + excerpt.positionOf(offset, side),
  };
  return guarded(state, () => service(region));
}

/**
 * CodeMirror switches off for good whatever lets an exception through, so one from a grammar or a
 * support goes to the exception sink instead.
 */
export function guarded<Result>(state: EditorState, service: () => Result): Result | undefined {
  try {
    return service();
  } catch (error) {
    logException(state, error, "whitebeam");
    return undefined;
  }
}
