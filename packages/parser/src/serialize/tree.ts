/*
 * A tree is stored as its elements in preorder, and so owes nothing to how it is packed in memory:
 *
 *   node    kind, its children, 0          token    kind, length
 *
 * A kind is a place, from 1, in the list of kinds that is stored by name beside the tree.
 */
import { type Chunk, type KindInfo, type SyntaxNode, Tape } from "#syntax";
import type { Grammar } from "../engine/grammar.js";
import type { ByteReader, ByteWriter } from "./bytes.js";
import { corrupt } from "./error.js";

const END_OF_NODE = 0;

/** Writes a tree, and gives the list of kinds that it refers to. */
export function writeTree(out: ByteWriter, root: SyntaxNode, kinds: readonly KindInfo[]) {
  const used: KindInfo[] = [];
  const places = new Uint32Array(kinds.length);
  const cursor = root.cursor();
  let depth = 0;
  do {
    for (; depth > cursor.depth; depth--) out.number(END_OF_NODE);
    const info = kinds[cursor.kind]!;
    out.number((places[info.kind] ||= used.push(info)));
    if (info.isToken) out.number(cursor.end - cursor.start);
    else depth++;
  } while (cursor.next());
  for (; depth > 0; depth--) out.number(END_OF_NODE);
  return used;
}

/** Reads a tree that refers to the kinds in `used` and must cover a text of `textLength` units. */
export function readTree(
  input: ByteReader,
  grammar: Grammar,
  used: readonly KindInfo[],
  textLength: number,
): Chunk {
  const tape = Tape.acquire(grammar.kinds, 0);
  /** Three numbers for each open node: its kind, first leaf and first node. */
  const open: number[] = [];
  let end = 0;
  do {
    const place = input.number();
    if (place === END_OF_NODE && open.length > 0) {
      const firstNode = open.pop()!;
      const firstLeaf = open.pop()!;
      tape.wrap(open.pop()!, firstLeaf, firstNode);
      continue;
    }
    const info = used[place - 1];
    if (!info) throw corrupt("an element has no kind");
    if (!info.isToken) open.push(info.kind, tape.leafCount, tape.nodeCount);
    else if (open.length === 0) throw corrupt("the root is a token");
    else if ((end += input.number()) > textLength) throw corrupt("a token runs past the text");
    else tape.pushToken(info.kind, end);
  } while (open.length > 0);
  if (end < textLength) throw corrupt("the tree ends before the text");
  const chunk = tape.take(1, 0);
  tape.release();
  return chunk;
}
