import {
  deserializeParse,
  dumpTree,
  type Parse,
  renderDiagnostics,
  serializeParse,
} from "whitebeam";
import { foldingRanges, highlight, type LanguageSupport, outline, renderHtml } from "whitebeam/ide";
import { createLinter } from "whitebeam/lint";
import { treeAsJson } from "../../../packages/cli/src/formats/json.js";
import { treeAsSvg } from "../../../packages/cli/src/formats/svg.js";

/** Something that goes through a whole tree. */
export interface Walker {
  readonly name: string;
  /** Gives the size of the output, in its own unit. */
  walk(parse: Parse, support: LanguageSupport): number;
}

/** The walkers of the library and of the command line. */
export const WALKERS: readonly Walker[] = [
  { name: "dump", walk: ({ root }) => dumpTree(root).length },
  { name: "to-json", walk: (parse) => lengthOf(treeAsJson("input", parse, true)) },
  { name: "svg", walk: (parse) => lengthOf(treeAsSvg("input", parse, true)) },
  {
    name: "highlight",
    walk: (parse, support) => lengthOf(renderHtml(parse.text, highlight(support, parse))),
  },
  {
    name: "structure",
    walk: (parse, support) => outline(support, parse).length + foldingRanges(support, parse).length,
  },
  { name: "lint", walk: (parse, support) => createLinter(support).check(parse).length },
  { name: "frames", walk: (parse) => renderDiagnostics(parse).length },
  {
    name: "serialize",
    walk(parse) {
      const bytes = serializeParse(parse);
      deserializeParse(parse.language, bytes);
      return bytes.length;
    },
  },
];

function lengthOf(pieces: Iterable<string>): number {
  let length = 0;
  for (const piece of pieces) length += piece.length;
  return length;
}
