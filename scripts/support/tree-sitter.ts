import { createRequire } from "node:module";
import type Parser from "tree-sitter";

/** Parses a text, reusing an edited old tree if there is one. */
export type TreeSitterParse = (text: string, old?: Parser.Tree) => Parser.Tree;

const require = createRequire(import.meta.url);

// The binding copies each chunk that it asks for. Chunks this small keep that copy out of the cost
// of a keystroke, and are still too few to slow a full parse.
const CHUNK_LENGTH = 4096;

/** Sets up native tree-sitter with the grammar in an npm package, loading both on first use. */
export function treeSitter(grammar: string): TreeSitterParse {
  let parser: Parser | undefined;
  return (text, old) => {
    if (!parser) {
      parser = new (require("tree-sitter") as typeof Parser)();
      parser.setLanguage(require(grammar));
    }
    return parser.parse((offset) => text.slice(offset, offset + CHUNK_LENGTH), old);
  };
}

/** Visits every node and token of a tree in preorder. */
export function walkTreeSitter(
  tree: Parser.Tree,
  visit: (cursor: Parser.TreeCursor, depth: number) => void,
): void {
  const cursor = tree.walk();
  for (let depth = 0; ;) {
    visit(cursor, depth);
    if (cursor.gotoFirstChild()) {
      depth++;
      continue;
    }
    while (!cursor.gotoNextSibling()) {
      if (!cursor.gotoParent()) return;
      depth--;
    }
  }
}
