import type { Parse } from "whitebeam";
import { shiftOf, type Slip } from "./slips.js";

/** A node of any parser's tree. The root has depth 0. */
export interface NodeShape {
  kind: string;
  start: number;
  end: number;
  depth: number;
}

/** What a parser made of a text. */
export interface Reading {
  /** In preorder. */
  nodes: NodeShape[];
  diagnostics: readonly { message: string; start: number }[];
}

/** How well a parser came through one slip. */
export interface Outcome {
  /** Whether every node wholly off the edited line kept its kind, shifted range and depth. */
  contained: boolean;
  /** Whether there was exactly one diagnostic. */
  single: boolean;
  /** The nodes that spoil `contained`, with the ranges they should have in the broken text. */
  moved: NodeShape[];
}

/** Reduces a parse to what the score looks at. */
export function readingOf({ root, diagnostics }: Parse): Reading {
  const nodes: NodeShape[] = [];
  const cursor = root.cursor();
  do {
    const { kindName: kind, start, end, depth } = cursor;
    if (!cursor.isToken) nodes.push({ kind, start, end, depth });
  } while (cursor.next());
  return { nodes, diagnostics };
}

/** Compares a parser's reading of a valid text with its reading after a slip. */
export function measure(valid: Reading, slip: Slip, broken: Reading): Outcome {
  const found = new Set(broken.nodes.map(identify));
  const moved = nodesOffLine(valid.nodes, slip).filter((node) => !found.has(identify(node)));
  return { contained: moved.length === 0, single: broken.diagnostics.length === 1, moved };
}

function nodesOffLine(nodes: NodeShape[], slip: Slip): NodeShape[] {
  const shift = shiftOf(slip);
  return nodes.flatMap((node) => {
    if (node.start < slip.line.start && node.end <= slip.line.start) return [node];
    if (node.start <= slip.line.end) return [];
    return [{ ...node, start: node.start + shift, end: node.end + shift }];
  });
}

function identify({ kind, start, end, depth }: NodeShape): string {
  return `${kind} ${start} ${end} ${depth}`;
}
