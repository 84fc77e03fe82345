import type { Parse, TextRange } from "whitebeam";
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
  /** How many diagnostics start on another line than the edited one. */
  offLine: number;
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
  const { line } = slip;
  const shift = shiftOf(slip);
  const moved = movedNodes(valid, line, shift, broken);
  const offLine = broken.diagnostics.filter(
    ({ start }) => start < line.start || start > line.end + shift,
  ).length;
  return { contained: moved.length === 0, single: broken.diagnostics.length === 1, offLine, moved };
}

/**
 * The nodes wholly outside an edited range of a valid text that have lost their kind, range or
 * depth. They have the ranges that they should have, now that the edited one is `shift` longer.
 */
export function movedNodes(
  valid: Reading,
  edited: TextRange,
  shift: number,
  broken: Reading,
): NodeShape[] {
  // With both in the order of their starts, one pass finds every match.
  const inOrder = ({ nodes }: Reading) => nodes.toSorted((a, b) => a.start - b.start);
  const found = inOrder(broken);
  const moved: NodeShape[] = [];
  let next = 0;
  for (const old of inOrder(valid)) {
    const { kind, depth } = old;
    const isBefore = old.start < edited.start && old.end <= edited.start;
    if (!isBefore && old.start <= edited.end) continue;
    const start = isBefore ? old.start : old.start + shift;
    const end = isBefore ? old.end : old.end + shift;
    while (next < found.length && found[next]!.start < start) next++;
    let isKept = false;
    for (let at = next; !isKept && found[at]?.start === start; at++) {
      const node = found[at]!;
      isKept = node.kind === kind && node.end === end && node.depth === depth;
    }
    if (!isKept) moved.push({ kind, start, end, depth });
  }
  return moved;
}
