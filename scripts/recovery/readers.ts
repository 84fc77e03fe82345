import type { Tree } from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import { parseTree, printParseErrorCode, type ParseError } from "jsonc-parser";
import type TreeSitter from "tree-sitter";
import type TypeScript from "typescript";
import { type NodeShape, type Reading, readingOf } from "#testing";
import type { Language, TextChange } from "whitebeam";
import { treeSitter, walkTreeSitter } from "../support/tree-sitter.js";
import { parseWithTypescript } from "../support/typescript-parser.js";

/** A parser whose results are turned into plain data. */
export interface Reader {
  name: string;
  read(text: string): Reading;
  /** Starts to follow the edits of a text. Without this, each state is read afresh. */
  open?(text: string): (change: TextChange, text: string) => Reading;
}

type Diagnostic = Reading["diagnostics"][number];

/** Reads with one of our languages. */
export function whitebeamReader(language: Language): Reader {
  return {
    name: "Whitebeam",
    read: (text) => readingOf(language.parse(text)),
    open(text) {
      let parse = language.parse(text);
      return (change, newText) => readingOf((parse = parse.edit([change], newText)));
    },
  };
}

/** Reads with Lezer. */
export function lezerReader(parser: LRParser): Reader {
  return { name: "Lezer", read: (text) => lezerReading(parser.parse(text)) };
}

/** Reduces a tree of Lezer's. Each error node counts as a diagnostic. */
export function lezerReading(tree: Tree): Reading {
  const nodes: NodeShape[] = [];
  const diagnostics: Diagnostic[] = [];
  let depth = 0;
  tree.iterate({
    enter({ type, from, to }) {
      if (type.isError) diagnostics.push({ message: "error node", start: from });
      nodes.push({ kind: type.name, start: from, end: to, depth: depth++ });
    },
    leave: () => void depth--,
  });
  return { nodes, diagnostics };
}

/** Reads with tree-sitter. */
export function treeSitterReader(grammar: string): Reader {
  const parse = treeSitter(grammar);
  return { name: "tree-sitter", read: (text) => treeSitterReading(parse(text)) };
}

/** Reduces a tree of tree-sitter's. Each outermost error or missing node counts as a diagnostic. */
export function treeSitterReading(tree: TreeSitter.Tree): Reading {
  const nodes: NodeShape[] = [];
  const diagnostics: Diagnostic[] = [];
  let errorDepth = Infinity;
  walkTreeSitter(tree, (cursor, depth) => {
    const { nodeType: kind, startIndex: start, endIndex: end } = cursor;
    if (depth <= errorDepth) {
      const isError = kind === "ERROR" || cursor.nodeIsMissing;
      if (isError) diagnostics.push({ message: kind, start });
      errorDepth = isError ? depth : Infinity;
    }
    if (cursor.nodeIsNamed) nodes.push({ kind, start, end, depth });
  });
  return { nodes, diagnostics };
}

/** Reads strict JSON with jsonc-parser. */
export const jsoncParserReader: Reader = {
  name: "jsonc-parser",
  read(text) {
    const errors: ParseError[] = [];
    const root = parseTree(text, errors, { disallowComments: true });
    const nodes = root
      ? flatten(
          root,
          (node) => node.children ?? [],
          ({ type, offset, length }) => ({ kind: type, start: offset, end: offset + length }),
        )
      : [];
    const diagnostics = errors.map(({ error, offset }) => ({
      message: printParseErrorCode(error),
      start: offset,
    }));
    return { nodes, diagnostics };
  },
};

/** Reads with TypeScript's parser. The name of the file chooses the language. */
export function typescriptReader(fileName: string): Reader {
  const read = (text: string): Reading => {
    const { file, diagnostics } = parseWithTypescript(fileName, text);
    const nodes = flatten<TypeScript.Node>(
      file,
      (node) => {
        const children: TypeScript.Node[] = [];
        node.forEachChild((child) => void children.push(child));
        return children;
      },
      (node) => ({ kind: String(node.kind), start: node.getStart(file), end: node.end }),
    );
    return {
      nodes,
      diagnostics: diagnostics.map(({ code, start }) => ({ message: `TS${code}`, start })),
    };
  };
  return { name: "TypeScript", read };
}

function flatten<Node>(
  root: Node,
  childrenOf: (node: Node) => Node[],
  describe: (node: Node) => Omit<NodeShape, "depth">,
): NodeShape[] {
  const nodes = [];
  const pending = [{ node: root, depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    nodes.push({ ...describe(next.node), depth: next.depth });
    for (const node of childrenOf(next.node).toReversed()) {
      pending.push({ node, depth: next.depth + 1 });
    }
  }
  return nodes;
}
