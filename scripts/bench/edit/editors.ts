import { TreeFragment } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import type Parser from "tree-sitter";
import { type Reading, readingOf } from "#testing";
import type { Language, Parse } from "whitebeam";
import { lezerReading, treeSitterReading } from "../../recovery/readers.js";
import { treeSitter } from "../../support/tree-sitter.js";

/** `text` replaces the range from `start` to `end`. */
export interface Change {
  start: number;
  end: number;
  text: string;
}

/**
 * Gets ready to apply a change to an open document, and returns the step to time. What an editor
 * knows anyway (the new text, rows and columns) is worked out before the clock starts.
 */
export type PrepareChange = (change: Change, newText: string) => () => unknown;

/** A document that takes changes, and can show its present tree. */
export type OpenDocument = PrepareChange & { read(): Reading };

/** An incremental parser. */
export interface Editor {
  name: string;
  open(text: string): OpenDocument;
}

/** Edits with one of our languages. */
export function whitebeamEditor(language: Language): Editor {
  return { name: "Whitebeam", open: (text) => editParse(language.parse(text)) };
}

/** Edits onward from a parse of ours. */
export function editParse(parse: Parse): OpenDocument {
  const prepare: PrepareChange = (change, newText) => () => {
    parse = parse.edit([change], newText);
    return parse.root.end + parse.diagnostics.length;
  };
  return Object.assign(prepare, { read: () => readingOf(parse) });
}

/** Edits with a Lezer grammar. */
export function lezerEditor(parser: LRParser): Editor {
  return {
    name: "Lezer",
    open(text) {
      let tree = parser.parse(text);
      let fragments = TreeFragment.addTree(tree);
      const prepare: PrepareChange =
        ({ start, end, text }, newText) =>
        () => {
          const range = { fromA: start, toA: end, fromB: start, toB: start + text.length };
          const reusable = TreeFragment.applyChanges(fragments, [range]);
          tree = parser.parse(newText, reusable);
          fragments = TreeFragment.addTree(tree, reusable);
        };
      return Object.assign(prepare, { read: () => lezerReading(tree) });
    },
  };
}

/** Edits with a tree-sitter grammar, by the name of its npm package. */
export function treeSitterEditor(grammar: string): Editor {
  const parse = treeSitter(grammar);
  return {
    name: "tree-sitter",
    open(text) {
      let tree = parse(text);
      const prepare: PrepareChange = (change, newText) => {
        const newEnd = change.start + change.text.length;
        const edit: Parser.Edit = {
          startIndex: change.start,
          oldEndIndex: change.end,
          newEndIndex: newEnd,
          startPosition: pointAt(text, change.start),
          oldEndPosition: pointAt(text, change.end),
          newEndPosition: pointAt(newText, newEnd),
        };
        text = newText;
        return () => {
          tree.edit(edit);
          tree = parse(newText, tree);
        };
      };
      return Object.assign(prepare, { read: () => treeSitterReading(tree) });
    },
  };
}

/** Applies a change. `join` makes one flat string; `+` would leave that work to the first reader. */
export function applyChange(text: string, change: Change): string {
  return [text.slice(0, change.start), change.text, text.slice(change.end)].join("");
}

function pointAt(text: string, offset: number): Parser.Point {
  let row = 0;
  let lineStart = 0;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) {
    row++;
    lineStart = at + 1;
  }
  return { row, column: offset - lineStart };
}
